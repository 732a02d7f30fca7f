// Prepares text that must stay within its columns: a table's cell, a tree's label, or the inside of a box.
import { ESC, splitCodes, stripStyles } from '../layout/ansi.ts';
import { AnsiSlicer } from '../layout/ansi-slicer.ts';
import { Graphemes } from '../layout/graphemes.ts';
import { isSimple, truncate, width } from '../layout/width.ts';
import { breakLines, findSplitUnit, SOFT_HYPHEN } from '../layout/wrap.ts';
import { escapeControls } from '../pretty/quote.ts';

/** What is done with text that is wider than its column. */
export type Overflow = 'wrap' | 'truncate';

// A style, a hyperlink, or else a control character, a direction override or half of a surrogate pair.
const CODE_OR_CONTROL =
  /\x1b\[[\d;:]*m|\x1b\]8;[^\0-\x1f\x7f-\x9f;]*;[^\0-\x1f\x7f-\x9f]*(?:\x07|\x1b\\)|\r\n|[\0-\t\v-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff]/gu;

/** Spells out every control character but line breaks, styles and hyperlinks, so that data cannot move the cursor. */
export function toPrintable(text: string): string {
  return text.replace(CODE_OR_CONTROL, (found) =>
    found === '\r\n' ? '\n' : found.length === 1 ? escapeControls(found) : found,
  );
}

/**
 * The lines of printable text within `columns`. Each closes its own styles, so none reaches a border.
 * No match of `unit` is split.
 */
export function fitLines(
  text: string,
  columns: number,
  overflow: Overflow = 'wrap',
  unit?: RegExp,
): string[] {
  const room = { from: 0, to: overflow === 'wrap' ? columns : Infinity };
  return breakLines(text, () => room, true, unit).map((line) => {
    // The soft hyphens that no break has used must go, because some terminals give them a column.
    const shown = line.replaceAll(SOFT_HYPHEN, '');
    return overflow === 'wrap' ? shown : cutLine(shown, columns, unit);
  });
}

function cutLine(line: string, columns: number, unit: RegExp | undefined): string {
  const cut = truncate(line, columns, { ellipsis: '…' });
  if (!unit || cut === line) return cut;
  const visible = stripStyles(line);
  const split = findSplitUnit(visible, 0, stripStyles(cut).length - 1, unit);
  return split ? cutLine(line, width(visible.slice(0, split[0])) + 1, undefined) : cut;
}

/** The fewest columns that `text` can be wrapped to, which is the width of its widest character or `unit`. */
export function findWidestCharacter(text: string, unit?: RegExp): number {
  const units = unit && stripStyles(text).match(unit);
  if (units) return units.reduce((most, each) => Math.max(most, width(each)), findWidestCharacter(text));
  if (isSimple(text)) return Math.min(1, text.length);
  const graphemes = new Graphemes(stripStyles(text));
  let widest = 0;
  for (let before = 0; graphemes.next(); before = graphemes.column) {
    widest = Math.max(widest, graphemes.column - before);
  }
  return widest;
}

/** Drops the spaces at the end of a line, also those inside a style. */
export function trimEnd(line: string): string {
  if (!line.includes(ESC)) return line.slice(0, findEnd(line));
  const { visible, codes } = splitCodes(line);
  const end = findEnd(visible);
  return end === visible.length ? line : new AnsiSlicer(visible, codes).take(0, end);
}

function findEnd(visible: string): number {
  let end = visible.length;
  while (end > 0 && visible.charCodeAt(end - 1) === 0x20) end--;
  return end;
}
