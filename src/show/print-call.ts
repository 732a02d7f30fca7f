// The call of `show` itself, in its three forms: with no values, as a tag, and with values.
import { NO_VALUES } from '../expression/scope.ts';
import { WRITE_BACKEND } from '../say/write-backend.ts';
import { LINE_TEMPLATES } from '../template/cache.ts';
import { addVariables } from '../template/transform-protocol.ts';
import { render } from '../template/render.ts';
import type { Written } from '../template/source.ts';
import { isOn, type ListEntries } from './output.ts';
import { createPlaceEntry } from './probes/index.ts';
import type { ShowCall } from './show-call.ts';
import { runUntraced } from './trace/context.ts';
import { fillMessage, listValues } from './label-values.ts';

export function printCall(call: ShowCall): void {
  // Read the site while the stack is short: `captureStackTrace` pays for each frame that it skips.
  // eslint-disable-next-line @typescript-eslint/no-unused-expressions -- the getter keeps what it finds
  call.site;
  call.output.print(listCall(call, 'here'), call.values.length > 0 ? call.place : undefined);
}

export function printExit(call: ShowCall): void {
  const { output, values } = call;
  if (!isOn(output.settings)) return;
  const list = listCall(call, 'exit');
  output.print((formatter) => [
    ...(values.length > 0 ? [createPlaceEntry(formatter, 'exit', call)] : []),
    ...list(formatter),
  ]);
}

export function formatCall(call: ShowCall): string {
  const { output, values } = call;
  const { settings } = output;
  const [list, place] = [listCall(call, 'here'), values.length > 0 ? call.place : undefined];
  return runUntraced(() =>
    output.draw(list, place, WRITE_BACKEND.findColumns(settings), settings.options.color === true),
  );
}

function listCall(call: ShowCall, word: string): ListEntries {
  const { values } = call;
  return (formatter) => {
    if (values.length === 0) return [createPlaceEntry(formatter, word, call)];
    const { args } = call;
    const [strings] = values;
    if (args.length > 0 || !isTemplate(strings, values.length)) {
      return listValues(formatter, values, args, (template, scope) => fill(call, template, scope, NO_VALUES));
    }
    return [fillMessage(strings.raw.join('${…}'), () => fill(call, strings, undefined, values.slice(1)))];
  };
}

/** Unlike a sayer, `show` is given anything, so this must run no getter and survive any Proxy. */
function isTemplate(value: unknown, count: number): value is TemplateStringsArray {
  try {
    const raw: unknown = Array.isArray(value) && Object.getOwnPropertyDescriptor(value, 'raw')?.value;
    return Array.isArray(raw) && raw.length === count;
  } catch {
    return false;
  }
}

function fill(
  call: ShowCall,
  written: Written,
  scope: object | undefined,
  values: readonly unknown[],
): string {
  const { context } = call.output.settings;
  return render(
    LINE_TEMPLATES.get(written, context.placeholders),
    addVariables(context, call.names),
    scope,
    values,
  );
}
