import { check, COLUMNS, STRING } from '../utils/validate.ts';
import { Graphemes } from './graphemes.ts';
import { splitCodes } from './ansi.ts';
import { AnsiSlicer } from './ansi-slicer.ts';
import { advance, isSimple } from './width.ts';

/** The columns between which the text of one line stands. */
export interface Room {
  readonly from: number;
  readonly to: number;
}

/**
 * Breaks `text` into lines of at most `columns`, at spaces and between CJK characters. Line breaks, inner
 * spaces and each line's indent are kept. Styles and hyperlinks close at each break and reopen after it.
 *
 * @example
 * wrap('one two three', 7); // 'one two\nthree'
 */
export function wrap(text: string, columns: number): string {
  check('The text', text, STRING);
  check('The number of columns', columns, COLUMNS);
  const room = { from: 0, to: columns };
  return breakLines(text, () => room, true).join('\n');
}

/** The lines of `text`, each with its styles closed. `nextRoom` is called once for each, in order. */
export function breakLines(text: string, nextRoom: () => Room, breakWords: boolean): string[] {
  const { visible, codes } = splitCodes(text);
  const slicer = new AnsiSlicer(visible, codes);
  const lines: string[] = [];
  let offset = 0;

  for (const whole of visible.split('\n')) {
    const carriageReturn = whole.endsWith('\r') ? '\r' : '';
    const line = carriageReturn ? whole.slice(0, -1) : whole;
    const indent = line.slice(0, skipSpaces(line, 0));
    const findEnd = isSimple(line) ? findSimpleEnd : findAnyEnd;
    let start = indent.length;
    do {
      const { from, to } = nextRoom();
      // An indent can be far longer than the room, so only as much of it is measured as could fit.
      const column = indent ? advance(indent.slice(0, Math.max(1, to - from + 1)), from) : from;
      const keepsIndent = !indent || columnAfterOne(line, start, column) <= to;
      const end =
        to === Infinity ? line.length : findEnd(line, start, keepsIndent ? column : from, to, breakWords);
      // The first line's indent is cut from the text itself, to keep its styles.
      const isFirst = keepsIndent && start === indent.length;
      const piece = slicer.take(offset + (isFirst ? 0 : start), offset + end);
      lines.push((keepsIndent && !isFirst ? indent : '') + piece + carriageReturn);
      start = skipSpaces(line, end);
    } while (start < line.length);
    offset += whole.length + 1;
  }
  const rest = slicer.skipTo(Infinity);
  if (rest) lines.push(`${lines.pop() ?? ''}${rest}`);
  return lines;
}

/** Where the piece of `line` that starts at `start` and `column` must end, to stay within the column `to`. */
function findAnyEnd(line: string, start: number, column: number, to: number, breakWords: boolean): number {
  const graphemes = new Graphemes(line, start, column);
  let lastBreak = start;
  let wasSpace = false;
  while (graphemes.next()) {
    const at = graphemes.start;
    const isSpace = isSpaceAt(line, at) && graphemes.end === at + 1;
    if (isSpace ? !wasSpace : graphemes.canBreakBefore) lastBreak = at;
    wasSpace = isSpace;
    if (graphemes.column <= to) continue;
    if (lastBreak > start) return lastBreak;
    if (breakWords && at > start) return at;
  }
  return line.length;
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
