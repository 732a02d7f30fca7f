import { describe, isRecord, check, STRING } from '../utils/validate.ts';
import type { Anything } from '../item/empty.ts';
import { toText } from '../pretty/repr.ts';
import { LINE_TEMPLATES, POSITIONAL_TEMPLATES } from '../template/cache.ts';
import { type Call, readCall } from '../template/call-arguments.ts';
import { addVariables, takeVariables, type VariableGetters } from '../template/transform-protocol.ts';
import { withEnding } from '../template/render.ts';
import { type EscapedText, renderContent } from './escaped-text.ts';
import type { OnlyOnSay, Positional, SayerCalls, Verbatim, WriterMethod } from './types.ts';
import type { SayOptions } from './options.ts';
import { Printer } from './printer.ts';
import type { Settings } from './settings.ts';

export interface Sayer<Result = string> extends SayerCalls<Result> {
  /** @hidden */
  table: WriterMethod;
  /** @hidden */
  tree: WriterMethod;
  /** @hidden */
  box: WriterMethod;
  /** @hidden */
  status(this: OnlyOnSay, ...args: Anything[]): unknown;
  /** @hidden */
  stream(this: OnlyOnSay, ...args: Anything[]): unknown;
}

/**
 * A function that fills templates: {@link say}, {@link fmt} or an {@link interpolator}.
 *
 * @typeParam Result - What its calls return.
 */
export class Sayer<Result = string> extends Printer<SayOptions, Result> {
  /** Joins values by `sep`, and reads no placeholder in them. */
  get verbatim(): Verbatim<Result> {
    return this.method('verbatim', (settings, values) => this.print(join(values, settings), settings));
  }

  /**
   * Fills `{}` and `{0}` from the arguments, as Python's `str.format` does.
   *
   * @example
   * say.positional('{} + {} = {:.1f}', 3, 5, 8); // 3 + 5 = 8.0
   */
  get positional(): Positional<Result> {
    return this.method('positional', (settings, [template, ...values]) => {
      check('The template', template, STRING);
      const compiled = POSITIONAL_TEMPLATES.get(template as string, '{}');
      return this.print(renderContent(compiled, settings, settings.context, undefined, values), settings);
    });
  }

  /** @internal */
  protected invoke(args: readonly unknown[]): Result {
    const base = this.current;
    const names = takeVariables(args);
    const call = readCall(args);
    if (!call) return this.print(join(args, base), base);
    if (typeof call.written === 'string' && args.length > 1) checkScope(args);
    if (call.options === undefined) return this.print(fill(call, base, names, this.isWriter), base);
    return this.withOptions(base, call.options, (settings) =>
      this.print(fill(call, settings, names, this.isWriter), settings),
    );
  }
}

function fill(
  { written, scope, values }: Call,
  settings: Settings,
  names: VariableGetters | undefined,
  isWriter: boolean,
): string | EscapedText {
  const { context } = settings;
  const template = LINE_TEMPLATES.get(written, context.placeholders);
  const named = addVariables(context, names);
  const endsLine = isWriter && settings.options.end === undefined;
  return renderContent(template, settings, endsLine ? withEnding(named, template) : named, scope, values);
}

export function join(values: readonly unknown[], { options: { sep = ' ' } }: Settings): string {
  return values.map(toText).join(sep);
}

/** `say('total', 5)` is the habit of `console.log`, and must not lose the 5. */
export function checkScope(args: readonly unknown[]): void {
  const scope = args[1];
  const isScope = isRecord(scope) ? !isPrinted(args[0] as string, scope) : scope === undefined;
  if (args.length <= 3 && (isScope || (scope === null && args.length === 3))) return;
  const found = args.length > 3 ? `${args.length - 1} arguments` : describe(scope);
  throw new TypeError(
    `A template is followed by a scope and options, not by ${found}. To print several values, use say.verbatim(a, b).`,
  );
}

/** An error or a date after plain words was meant to be seen, as in `say('Failed:', error)`. */
function isPrinted(template: string, value: object): boolean {
  return (value instanceof Error || value instanceof Date) && !/[<{]/.test(template);
}
