import { BOOLEAN, check, checkOptions, COLUMNS, type Schema, STRING } from '../utils/validate.ts';
import { Graphemes } from './graphemes.ts';
import { splitCodes } from './ansi.ts';
import { AnsiSlicer } from './ansi-slicer.ts';
import { advance, isSimple } from './width.ts';
import { findWordBreak } from './word-breaks.ts';

/** The options of {@link wrap}. */
export interface WrapOptions {
  /** Whether to split a word that is longer than the line. Default: `true`. */
  breakWords?: boolean | undefined;
}

/** The columns between which the text of one line stands. */
export interface Room {
  readonly from: number;
  readonly to: number;
}

export const SOFT_HYPHEN = '\xad';

const MAX_UNIT_LENGTH = 40;

const WRAP_SCHEMA: Schema<WrapOptions> = { breakWords: BOOLEAN };

/**
 * Breaks `text` into lines of at most `columns`, between words and at soft hyphens. Line breaks, inner
 * spaces and each line's indent are kept. Styles and hyperlinks close at each break and reopen after it.
 *
 * @example
 * wrap('one two three', 7); // 'one two\nthree'
 */
export function wrap(text: string, columns: number, options?: WrapOptions): string {
  check('The text', text, STRING);
  check('The number of columns', columns, COLUMNS);
  if (options !== undefined) checkOptions(options, WRAP_SCHEMA);
  const room = { from: 0, to: columns };
  return breakLines(text, () => room, options?.breakWords ?? true).join('\n');
}

/**
 * The lines of `text`, each with its styles closed. `nextRoom` is called once for each, in order.
 * No match of the global pattern `unit` is split.
 */
export function breakLines(text: string, nextRoom: () => Room, breakWords: boolean, unit?: RegExp): string[] {
  const { visible, codes } = splitCodes(text);
  const slicer = new AnsiSlicer(visible, codes);
  const lines: string[] = [];
  let offset = 0;

  for (const whole of visible.split('\n')) {
    const carriageReturn = whole.endsWith('\r') ? '\r' : '';
    const line = carriageReturn ? whole.slice(0, -1) : whole;
    // The last line has no line ending of its own, so its breaks are like the one before it.
    const isLast = offset + whole.length === visible.length;
    const atBreak = isLast && visible[offset - 2] === '\r' ? '\r' : carriageReturn;
    const indent = line.slice(0, skipSpaces(line, 0));
    const findEnd = isSimple(line) ? findSimpleEnd : findAnyEnd;
    let start = indent.length;
    do {
      const { from, to } = nextRoom();
      // An indent can be far longer than the room, so only as much of it is measured as could fit.
      const column = indent ? advance(indent.slice(0, Math.max(1, to - from + 1)), from) : from;
      const keepsIndent = !indent || columnAfterOne(line, start, column) <= to;
      const left = keepsIndent ? column : from;
      let end = to === Infinity ? line.length : findEnd(line, start, left, to, breakWords);
      const split = unit && findSplitUnit(line, start, end, unit);
      if (split) end = split[0] > start ? split[0] : split[1];
      // The first line's indent is cut from the text itself, to keep its styles.
      const isFirst = keepsIndent && start === indent.length;
      let piece = slicer.take(offset + (isFirst ? 0 : start), offset + end);
      if (endsInSoftHyphen(line, end) && (!breakWords || advance(line.slice(start, end), left) < to)) {
        piece = piece.replace(/\xad(?=[^\xad]*$)/, '-');
      }
      start = skipSpaces(line, end);
      lines.push(
        (keepsIndent && !isFirst ? indent : '') + piece + (start < line.length ? atBreak : carriageReturn),
      );
    } while (start < line.length);
    offset += whole.length + 1;
  }
  const rest = slicer.skipTo(Infinity);
  if (rest) lines.push(`${lines.pop() ?? ''}${rest}`);
  return lines;
}

/** The start and the end of the match of `unit` that a cut at `at` would split. No match spans `from`. */
export function findSplitUnit(
  line: string,
  from: number,
  at: number,
  unit: RegExp,
): [number, number] | undefined {
  for (const { 0: match, index } of line.slice(from, at + MAX_UNIT_LENGTH).matchAll(unit)) {
    const start = from + index;
    if (start < at && start + match.length > at) return [start, start + match.length];
  }
  return undefined;
}

/** Where the piece of `line` that starts at `start` and `column` must end, to stay within the column `to`. */
function findAnyEnd(line: string, start: number, column: number, to: number, breakWords: boolean): number {
  const graphemes = new Graphemes(line, start, column);
  let lastBreak = start;
  let afterSpace = -Infinity;
  for (let used = column; graphemes.next(); used = graphemes.column) {
    const at = graphemes.start;
    const isSpace = isSpaceAt(line, at) && graphemes.end === at + 1;
    if (isSpace) {
      if (at > afterSpace) lastBreak = at;
      afterSpace = at + 1;
    } else if (graphemes.canBreakBefore && used > column && !isInvisibleWord(line, afterSpace, at)) {
      // A hyphen needs a column, unless the line is going to be too long anyway.
      if (used < to || !endsInSoftHyphen(line, at) || (!breakWords && lastBreak === start)) lastBreak = at;
    }
    if (graphemes.column <= to) continue;
    if (!isSpace) lastBreak = findWordBreak(line, lastBreak, at);
    if (lastBreak > start) return lastBreak;
    if (breakWords && at > start) return at;
  }
  return line.length;
}

/** Whether only a soft hyphen or a zero-width space stands between a space and `at`. The space is the better break. */
function isInvisibleWord(line: string, afterSpace: number, at: number): boolean {
  return at === afterSpace + 1 && advance(line.charAt(afterSpace), 0) === 0;
}

/** Whether a break at `at` falls inside a word, after a soft hyphen. */
function endsInSoftHyphen(line: string, at: number): boolean {
  return line[at - 1] === SOFT_HYPHEN && at < line.length && !isSpaceAt(line, at);
}

/** `findAnyEnd` for ASCII, which can jump to the end of the room and look back. */
function findSimpleEnd(line: string, start: number, column: number, to: number, breakWords: boolean): number {
  const limit = start + Math.max(1, to - column);
  if (limit >= line.length) return line.length;
  for (let at = limit; at > start; at--) {
    if (isSpaceAt(line, at) && !isSpaceAt(line, at - 1)) return at;
  }
  if (breakWords) return limit;
  const space = line.indexOf(' ', limit);
  return space === -1 ? line.length : space;
}

function columnAfterOne(line: string, start: number, column: number): number {
  const graphemes = new Graphemes(line, start, column);
  graphemes.next();
  return graphemes.column;
}

function skipSpaces(line: string, start: number): number {
  let at = start;
  while (at < line.length && isSpaceAt(line, at)) at++;
  return at;
}

function isSpaceAt(line: string, at: number): boolean {
  const unit = line.charCodeAt(at);
  return unit === 0x20 || unit === 0x09;
}
