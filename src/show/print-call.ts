// The call of `show` itself, in its three forms: with no values, as a tag, and with values.
import { NO_VALUES } from '../expression/scope.ts';
import { WRITE_BACKEND } from '../say/write-backend.ts';
import { LINE_TEMPLATES } from '../template/cache.ts';
import { addVariables } from '../template/transform-protocol.ts';
import { render } from '../template/render.ts';
import type { Written } from '../template/source.ts';
import { isOn, type Listing } from './output.ts';
import { tellPlace } from './probes/index.ts';
import type { Request } from './show-call.ts';
import { runUntraced } from './trace/context.ts';
import { fillMessage, listValues } from './label-values.ts';

export function printCall(request: Request): void {
  // Read before the stack grows, since the engine takes apart every frame that it skips.
  // eslint-disable-next-line @typescript-eslint/no-unused-expressions -- the getter keeps what it finds
  request.site;
  request.channel.print(listCall(request, 'here'), request.values.length > 0 ? request.place : undefined);
}

export function printExit(request: Request): void {
  const { channel, values } = request;
  if (!isOn(channel.settings)) return;
  const list = listCall(request, 'exit');
  channel.print((page) => [...(values.length > 0 ? [tellPlace(page, 'exit', request)] : []), ...list(page)]);
}

export function formatCall(request: Request): string {
  const { channel, values } = request;
  const { settings } = channel;
  const [list, place] = [listCall(request, 'here'), values.length > 0 ? request.place : undefined];
  return runUntraced(() =>
    channel.draw(list, place, WRITE_BACKEND.findColumns(settings), settings.options.color === true),
  );
}

function listCall(request: Request, word: string): Listing {
  const { values } = request;
  return (page) => {
    if (values.length === 0) return [tellPlace(page, word, request)];
    const { args } = request;
    const [strings] = values;
    if (args.length > 0 || !isTemplate(strings, values.length)) {
      return listValues(page, values, args, (template, scope) => fill(request, template, scope, NO_VALUES));
    }
    return [fillMessage(strings.raw.join('${…}'), () => fill(request, strings, undefined, values.slice(1)))];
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
  request: Request,
  written: Written,
  scope: object | undefined,
  values: readonly unknown[],
): string {
  const { context } = request.channel.settings;
  return render(
    LINE_TEMPLATES.get(written, context.placeholders),
    addVariables(context, request.names),
    scope,
    values,
  );
}
