import { check, checkOptions, LIMIT, oneOf, type Schema, STRING } from '../utils/validate.ts';
import { Graphemes } from './graphemes.ts';
import { skipCode, splitCodes, stripStyles } from './ansi.ts';
import { AnsiSlicer } from './ansi-slicer.ts';

/** Where text stands in its room. */
export type Align = 'left' | 'center' | 'right';

/** The options of {@link truncate}. */
export interface TruncateOptions {
  /** What stands for the part that was cut, such as `'…'`. It counts towards the columns. Default: nothing. */
  ellipsis?: string | undefined;
  /** Which part of a line is cut. Default: `'end'`. */
  position?: 'end' | 'middle' | 'start' | undefined;
}

export const ALIGN = /* @__PURE__ */ oneOf('left', 'center', 'right');

const TRUNCATE_SCHEMA: Schema<TruncateOptions> = {
  ellipsis: {
    expected: "text with no line break or tab, such as '…'",
    types: 'string',
    test: (ellipsis: string) => !/[\n\r\t]/.test(ellipsis),
  },
  position: /* @__PURE__ */ oneOf('end', 'middle', 'start'),
};

const NOT_SIMPLE = /[^ -~]/;
const NEXT_NOT_SIMPLE = /[^ -~]/g;

/** Whether each UTF-16 unit of `text` is one character of one column. */
export function isSimple(text: string): boolean {
  return !NOT_SIMPLE.test(text);
}

/**
 * The number of terminal columns that `text` takes. Styles take none, tab stops are 8 apart,
 * and text of several lines is as wide as its widest line.
 *
 * @example
 * width('山川'); // 4
 */
export function width(text: string): number {
  if (typeof text !== 'string') check('The text', text, STRING);
  const simple = measureSimple(text);
  if (simple !== undefined) return simple;
  const visible = stripStyles(text);
  if (!visible.includes('\n')) return advance(visible, 0);
  return visible.split('\n').reduce((widest, line) => Math.max(widest, advance(line, 0)), 0);
}

/** The width of printable ASCII, styled or not, which needs no copy. Other text gives nothing. */
function measureSimple(text: string): number | undefined {
  let hidden = 0;
  NEXT_NOT_SIMPLE.lastIndex = 0;
  while (NEXT_NOT_SIMPLE.test(text)) {
    const start = NEXT_NOT_SIMPLE.lastIndex - 1;
    const end = (NEXT_NOT_SIMPLE.lastIndex = skipCode(text, start));
    if (end === 0) return undefined;
    hidden += end - start;
  }
  return text.length - hidden;
}

/** The column after one line of unstyled text that starts at `column`. */
export function advance(visible: string, column: number): number {
  if (isSimple(visible)) return column + visible.length;
  const graphemes = new Graphemes(visible, 0, column);
  while (graphemes.next());
  return graphemes.column;
}

/**
 * Cuts each line of `text` to at most `columns`. No character is cut in two, and open styles are closed.
 *
 * @example
 * truncate('山川海', 5); // '山川'
 * truncate('src/layout/width.ts', 12, { ellipsis: '…', position: 'middle' }); // 'src/la…th.ts'
 */
export function truncate(text: string, columns: number, options?: TruncateOptions): string {
  check('The text', text, STRING);
  check('The number of columns', columns, LIMIT);
  if (options !== undefined) checkOptions(options, TRUNCATE_SCHEMA);
  else if (isSimple(text)) return text.slice(0, columns);
  if (width(text) <= columns) return text;

  const ellipsis = truncate(options?.ellipsis ?? '', columns);
  const room = columns - width(ellipsis);
  const position = options?.position ?? 'end';
  const headRoom = position === 'end' ? room : position === 'middle' ? Math.ceil(room / 2) : 0;
  const { visible, codes } = splitCodes(text);
  const slicer = new AnsiSlicer(visible, codes);
  return visible.replace(/[^\n]+/g, (line: string, offset: number) => {
    const take = (start: number, end: number): string => slicer.take(offset + start, offset + end);
    if (advance(line, 0) <= columns) return take(0, line.length);
    const headEnd = position === 'start' ? 0 : findHeadEnd(line, headRoom);
    const head = take(0, headEnd) + ellipsis;
    if (position === 'end') return line.endsWith('\r') ? `${head}\r` : head;
    return head + take(findTailStart(line, width(head), columns), line.length);
  });
}

/** The end of the longest start of `line` that fits in `columns`. */
function findHeadEnd(line: string, columns: number): number {
  const graphemes = new Graphemes(line);
  while (graphemes.next() && graphemes.column <= columns);
  return graphemes.start;
}

/** The start of the longest end of `line` that fits between the columns `from` and `to`. */
function findTailStart(line: string, from: number, to: number): number {
  const excess = advance(line, 0) - (to - from);
  const graphemes = new Graphemes(line);
  while (graphemes.column < excess && graphemes.next());
  // A tab may be wider in its new place.
  while (advance(line.slice(graphemes.end), from) > to && graphemes.next());
  return graphemes.end;
}

/** Adds `room` columns of `fill` around `text`. An odd column goes to the right. */
export function pad(text: string, room: number, align: Align, fill = ' '): string {
  if (room <= 0) return text;
  if (align === 'left') return text + repeatTo(fill, room);
  if (align === 'right') return repeatTo(fill, room) + text;
  return repeatTo(fill, Math.floor(room / 2)) + text + repeatTo(fill, Math.ceil(room / 2));
}

/** Repeats `fill` to exactly `columns`. A space makes up for half a wide character. */
export function repeatTo(fill: string, columns: number): string {
  if (fill === ' ' || fill === '0') return fill.repeat(columns);
  const step = width(fill);
  if (step === 0) return ' '.repeat(columns);
  const rest = truncate(fill, columns % step);
  return fill.repeat(Math.floor(columns / step)) + rest + ' '.repeat((columns % step) - width(rest));
}
