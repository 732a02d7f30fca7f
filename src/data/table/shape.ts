// What a line of a table looks like. The detection of headers, totals and footers is built from these measures.
import { parseDate } from '../cells/parse-date.ts';
import { isBlank, normalizeAnyNumber } from '../cells/parse-number.ts';
import { DEFAULT_LOCALE } from '../../format/locale.ts';
import type { TableRecord } from '../types.ts';

/** An `address` is that of an email or of a web page. */
export type CellKind = 'blank' | 'text' | 'year' | 'number' | 'date' | 'address';

const FIGURE = /^[^\p{L}\d]*\d\P{L}*$/u;
const YEAR = /^(?:19|20)\d\d$/;
const YEAR_AND_MONTH = /^(?:19|20)\d\d[-/][01]\d$/;
const ADDRESS = /^(?:[^\s@]+@[^\s@]+\.\w+|https?:\/\/\S+)$/;
const ROWS_COMPARED = 20;

export function countFilled({ cells }: TableRecord): number {
  let count = 0;
  for (const cell of cells) if (cell !== '') count++;
  return count;
}

/** The number of cells up to the last one that is filled. */
export function measureWidth({ cells }: TableRecord): number {
  return cells.findLastIndex(Boolean) + 1;
}

/** Whether an empty line is between the two. */
export function hasGap(above: TableRecord | undefined, below: TableRecord | undefined): boolean {
  return above !== undefined && below !== undefined && below.line > (above.lastLine ?? above.line) + 1;
}

/** One cell alone, or a label such as `Exported:` with its value. */
export function isTitle(record: TableRecord): boolean {
  const filled = countFilled(record);
  if (filled !== 2) return filled === 1;
  const [first = '', second = ''] = record.cells;
  return first.endsWith(':') && !second.endsWith(':');
}

/** Whether a cell is a number, an amount, a date or the like. */
export function isFigure(cell: string): boolean {
  return FIGURE.test(cell) || normalizeAnyNumber(cell) !== undefined;
}

export function findKind({ cells, stored }: TableRecord, position: number): CellKind {
  const cell = cells[position] ?? '';
  if (isBlank(cell)) return 'blank';
  if (YEAR.test(cell)) return 'year';
  if (stored?.[position]?.date !== undefined || YEAR_AND_MONTH.test(cell)) return 'date';
  if (/\D/.test(cell) && parseDate(cell, DEFAULT_LOCALE)) return 'date';
  if (stored?.[position]?.number !== undefined || isFigure(cell)) return 'number';
  return ADDRESS.test(cell) ? 'address' : 'text';
}

/** The commonest kind among the first rows, unless half of them are text. Years among other numbers are numbers. */
export function findColumnKind(rows: readonly TableRecord[], position: number): CellKind {
  const kinds = rows.slice(0, ROWS_COMPARED).map((row) => findKind(row, position));
  const count = (kind: CellKind): number => kinds.filter((each) => each === kind).length;
  const filled = kinds.length - count('blank');
  if (filled === 0 || count('text') * 2 >= filled) return filled === 0 ? 'blank' : 'text';
  if (count('year') === filled) return 'year';
  return (['date', 'address'] as const).find((kind) => count(kind) * 2 > filled) ?? 'number';
}

/**
 * Compares a line with the rows below it, in the columns that do not hold text. A cell is a _value_ if it is of its
 * column's kind. It is a _label_ if it is text, or one of several years or dates above another kind.
 */
export function compareWithRows(
  record: TableRecord,
  rows: readonly TableRecord[],
): { labels: number; values: number } {
  let [labels, periods, values] = [0, 0, 0];
  for (let position = 0; position < record.cells.length; position++) {
    if (record.cells[position] === '') continue;
    const [kind, below] = [findKind(record, position), findColumnKind(rows, position)];
    if (kind === 'blank' || below === 'blank' || below === 'text') continue;
    if (kind === below || (kind === 'number' && below === 'year')) values++;
    else if (kind === 'text') labels++;
    else if (kind === 'year' || kind === 'date') periods++;
  }
  return { labels: labels + (periods > 1 ? periods : 0), values };
}
