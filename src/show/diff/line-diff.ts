import { width } from '../../layout/width.ts';
import { wrap } from '../../layout/wrap.ts';
import { CHARACTERS_PER_ITEM } from '../../pretty/custom-printers.ts';
import { escapeChar, escapeControls } from '../../pretty/quote.ts';
import type { EntryFormatter } from '../entry-formatter.ts';
import { keepEnd, shorten } from '../text.ts';
import { findHunks, type Hunk } from './hunks.ts';

/** The lines that are printed around a change, and the columns around a change within a long line. */
const CONTEXT_LINES = 2;
const CONTEXT_COLUMNS = 20;

/** Two texts as a unified diff, with at most `maxItems` of their lines. */
export function printLineDiff(
  formatter: EntryFormatter,
  oldText: string,
  newText: string,
  columns: number,
): string[] {
  const [before, after] = [oldText.split('\n'), newText.split('\n')];
  const room = Math.max(2 * CONTEXT_COLUMNS, columns - 2);
  // Each row is drawn later, since most of a long diff is left out.
  const rows: (() => string[])[] = [];
  const addContext = (start: number, end: number): void => {
    for (const line of before.slice(start, end))
      rows.push(() => [`  ${shorten(escapeControls(line), room)}`.trimEnd()]);
  };
  const addChanged = (sign: '-' | '+', lines: readonly string[], partners: readonly string[]): void => {
    const mark = (row: string, index: number): string =>
      formatter.paint(sign === '-' ? 'removed' : 'added', `${index === 0 ? sign : ' '} ${row}`.trimEnd());
    for (const [index, line] of lines.entries()) {
      rows.push(() => fitLine(formatter, line, partners[index], room).map(mark));
    }
  };

  const hunks = findHunks({ before, after, keyOf: (line) => line });
  const isNear = (a: Hunk | undefined, b: Hunk | undefined): boolean =>
    a !== undefined && b !== undefined && b.oldStart - a.oldEnd <= 2 * CONTEXT_LINES;
  for (const [index, hunk] of hunks.entries()) {
    const { oldStart, oldEnd, newStart, newEnd } = hunk;
    const next = hunks[index + 1];
    if (!isNear(hunks[index - 1], hunk)) {
      const above = Math.min(oldStart, CONTEXT_LINES);
      const heading = `@@ -${oldStart - above + 1} +${newStart - above + 1} @@`;
      if (oldStart > above) rows.push(() => [formatter.paint('note', heading)]);
      addContext(oldStart - above, oldStart);
    }
    const [removed, added] = [before.slice(oldStart, oldEnd), after.slice(newStart, newEnd)];
    addChanged('-', removed, added);
    addChanged('+', added, removed);
    addContext(oldEnd, next && isNear(hunk, next) ? next.oldStart : oldEnd + CONTEXT_LINES);
  }
  const lines = rows.slice(0, formatter.maxItems).flatMap((draw) => draw());
  return rows.length > formatter.maxItems
    ? [...lines, formatter.more(rows.length - formatter.maxItems).text]
    : lines;
}

/** Two texts that would look the same, such as a space and a no-break space, get escapes for all but ASCII. */
export function escapeLookalikes(first: string, second: string): [string, string] {
  const fold = (text: string): string =>
    text.normalize('NFKC').replace(/\p{Default_Ignorable_Code_Point}/gu, '');
  if (first === second || fold(first) !== fold(second)) return [first, second];
  const escape = (text: string): string => text.replace(/[\x80-\uffff]/g, escapeChar);
  return [escape(first), escape(second)];
}

/** A changed line, in which what differs from its `partner` is emphasised. A long one keeps only what is near that. */
function fitLine(
  formatter: EntryFormatter,
  given: string,
  partner: string | undefined,
  columns: number,
): string[] {
  const [line, other] = escapeLookalikes(given, partner ?? '');
  const shorter = Math.min(line.length, other.length);
  let [head, tail] = [0, 0];
  while (head < shorter && line[head] === other[head]) head++;
  while (head + tail < shorter && line.at(-tail - 1) === other.at(-tail - 1)) tail++;
  // Neither cut may fall inside a surrogate pair.
  if (/[\ud800-\udbff]/.test(line.charAt(head - 1))) head--;
  if (/[\udc00-\udfff]/.test(line.charAt(line.length - tail))) tail--;

  // Spaces at the end of a line could not be seen.
  const spaces = line.length - line.trimEnd().length;
  const marked = line.trimEnd() + line.slice(line.length - spaces).replaceAll(' ', '·');
  const cuts = [0, head, line.length - tail, line.length];
  const [start = '', middle = '', end = ''] = [0, 1, 2].map((at) =>
    escapeControls(marked.slice(cuts[at], cuts[at + 1])),
  );
  const shown = shorten(middle, Math.max(1, formatter.maxItems) * CHARACTERS_PER_ITEM);
  const changed = head + tail > 0 && shown ? formatter.paint('label', shown) : shown;
  if (width(start + middle + end) <= columns) return [start + changed + end];
  const text = keepEnd(start, CONTEXT_COLUMNS) + changed + shorten(end, CONTEXT_COLUMNS);
  return wrap(text, columns, { breakWords: true }).split('\n');
}
