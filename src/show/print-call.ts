// The call of `show` itself, in its three forms: with no values, as a tag, and with values.
import { NO_VALUES } from '../expression/scope.ts';
import { host } from '../host/index.ts';
import { unwrapProxy } from '../pretty/proxies.ts';
import type { Settings } from '../say/settings.ts';
import { LINE_TEMPLATES, POSITIONAL_TEMPLATES } from '../template/cache.ts';
import type { Call } from '../template/call-arguments.ts';
import { addVariables, type VariableGetters } from '../template/transform-protocol.ts';
import { render } from '../template/render.ts';
import type { Written } from '../template/source.ts';
import { check, STRING } from '../utils/validate.ts';
import type { ListEntries } from './output.ts';
import type { ShowCall } from './show-call.ts';
import { runUntraced } from './trace/context.ts';
import { fillMessage, listValues } from './label-values.ts';

export function printCall(call: ShowCall): void {
  // Read the site while the stack is short: `captureStackTrace` pays for each frame that it skips.
  // eslint-disable-next-line @typescript-eslint/no-unused-expressions -- the getter keeps what it finds
  call.site;
  call.output.print(listCall(call), call.values.length > 0 ? call.place : undefined);
}

export function exit(call: ShowCall): never {
  const list = listCall(call);
  call.print(
    (formatter) => [call.toPlaceEntry(formatter, 'exit'), ...(call.values.length > 0 ? list(formatter) : [])],
    true,
  );
  return host.exit(1);
}

export function printPositional(call: ShowCall): void {
  const [template, ...values] = call.values as [string, ...unknown[]];
  check('The template', template, STRING);
  const context = { ...call.output.settings.context, printsPromises: true };
  call.print(() => [
    fillMessage(template, () => render(POSITIONAL_TEMPLATES.get(template, '{}'), context, undefined, values)),
  ]);
}

export function formatCall(call: ShowCall): string {
  const { settings } = call.output;
  const [columns, color] = [call.output.columns, settings.options.color === true];
  const place = call.values.length > 0 ? call.place : undefined;
  return runUntraced(() => call.output.draw(listCall(call), place, columns, color));
}

function listCall(call: ShowCall): ListEntries {
  const { values } = call;
  return (formatter) => {
    if (values.length === 0) return [call.toPlaceEntry(formatter, 'here')];
    const { args } = call;
    const [strings] = values;
    if (args.length > 0 || !isTemplate(strings, values.length)) {
      return listValues(formatter, values, args, (template, scope) => fill(call, template, scope));
    }
    return [fillMessage(strings.raw.join('${…}'), () => fill(call, strings, undefined, values.slice(1)))];
  };
}

/** Unlike a sayer, `show` is given anything, so this must run no getter and survive any Proxy. */
function isTemplate(value: unknown, count: number): value is TemplateStringsArray {
  try {
    const raw: unknown =
      Array.isArray(value) && Object.getOwnPropertyDescriptor(unwrapProxy(value), 'raw')?.value;
    return Array.isArray(raw) && raw.length === count;
  } catch {
    return false;
  }
}

function fill(call: ShowCall, written: Written, scope?: object, values = NO_VALUES): string {
  return fillTemplate(call.output.settings, { written, scope, values }, call.names);
}

/** Unlike a sayer, `show` prints a promise in a placeholder, since its state may be what the user looks for. */
export function fillTemplate(
  { context }: Settings,
  { written, scope, values }: Pick<Call, 'written' | 'scope' | 'values'>,
  names: VariableGetters | undefined,
): string {
  const template = LINE_TEMPLATES.get(written, context.placeholders);
  return render(template, addVariables({ ...context, printsPromises: true }, names), scope, values);
}
