import { type Parameter, readDefault } from '../../callsite/parse-parameters.ts';
import { width } from '../../layout/width.ts';
import { escapeControls } from '../../pretty/quote.ts';
import { printFlat } from '../../pretty/tree.ts';
import type { EntryFormatter } from '../entry-formatter.ts';
import { shorten } from '../text.ts';

export type NamedArgument = [name: string, value: unknown];

// However many arguments there are, each keeps this much room.
const MIN_ARGUMENT_COLUMNS = 8;

/** The arguments that were passed, under the names of their parameters. */
export function nameArguments(parameters: readonly Parameter[], args: readonly unknown[]): NamedArgument[] {
  const rest = parameters.findIndex(({ name }) => name.startsWith('...'));
  const values = rest === -1 || args.length <= rest ? args : [...args.slice(0, rest), args.slice(rest)];
  return values.map((value, index) => [parameters[index]?.name ?? `arg${index}`, value]);
}

/** Those of the parameters whose default is known. */
export function nameDefaults(parameters: readonly Parameter[]): NamedArgument[] {
  const named = parameters.map((parameter): NamedArgument => [parameter.name, readDefault(parameter)]);
  return named.filter(([, value]) => value !== undefined);
}

/**
 * Returns a function that gives `add(a=0, b=5)` within some columns, for which it cuts the longest values.
 * The values are printed at once, since the traced function may change them.
 */
export function prepareCallText(
  formatter: EntryFormatter,
  name: string,
  args: readonly NamedArgument[],
): (columns: number) => string {
  const title = formatter.paint('label', escapeControls(name));
  const texts = args.map(([, value]) => shorten(printFlat(formatter.build(value)), formatter.columns));
  const join = (values: readonly string[]): string =>
    `${title}(${args.map(([key], index) => `${escapeControls(key)}=${values[index] ?? ''}`).join(', ')})`;
  const whole = join(texts);
  return (columns) => {
    if (width(whole) <= columns) return whole;
    const limit = Math.max(MIN_ARGUMENT_COLUMNS, findLimit(texts.map(width), columns - width(join([]))));
    const text = join(texts.map((value) => shorten(value, limit)));
    return width(text) <= columns ? text : `${shorten(text, Math.max(width(title) + 2, columns - 1))})`;
  };
}

/** The greatest limit on each of the widths with which their sum is within `room`. */
function findLimit(widths: number[], room: number): number {
  for (const [index, own] of widths.sort((a, b) => a - b).entries()) {
    const share = Math.floor(room / (widths.length - index));
    if (own > share) return share;
    room -= own;
  }
  return Infinity;
}
