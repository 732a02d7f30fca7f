import type { TableRecord } from '../types.ts';
import type { Layout } from './layout.ts';
import { countFilled, findColumnKind, findKind, hasGap, isTitle } from './shape.ts';

// Such as "Source: survey", "* estimated", "(2 rows)" and "Printed 5/3/2024".
const REMARK = /^(?:[#*©(]|.*?\p{L}:(?:\s|$)|(?=.*\p{L}{3}).*?\s\d{1,4}[-/.]\d\d?[-/.]\d)/u;

/** Tells a footer from a row, by the rows that came before it. */
export class FooterFinder {
  /** False for a file with an empty line after each row. */
  readonly areGapsRare: boolean;
  /** The least number of filled cells that a row has had so far. */
  #fewestFilled = Infinity;
  readonly #layout: Layout;
  #hasEmptyStart = false;
  /** The last row, if it is unlike those before it, and in what way. */
  #oddRow: { readonly line: number; readonly oddity: string } | undefined;

  constructor(layout: Layout) {
    this.#layout = layout;
    const { header, firstRows } = layout;
    this.areGapsRare = !firstRows.every((row, index) => hasGap(firstRows[index - 1] ?? header, row));
  }

  addRow(record: TableRecord, isSetApart: boolean): void {
    const filled = countFilled(record);
    const oddity = this.#fewestFilled < Infinity ? this.#findOddity(record, filled, isSetApart) : undefined;
    this.#oddRow = oddity === undefined ? undefined : { line: record.line, oddity };
    this.#hasEmptyStart ||= record.cells[0] === '';
    if (filled < this.#fewestFilled) this.#fewestFilled = filled;
  }

  /** A footer has one or two cells. It is set apart from the rows, or else it reads as a remark. */
  isFooter(record: TableRecord, isSetApart: boolean): boolean {
    const filled = countFilled(record);
    if (filled > 2 || this.#fewestFilled === Infinity) return false;
    // In a list of one column, every row is a single cell.
    if (this.#layout.width < 2) return isSetApart && this.isRemark(record);
    if (isSetApart) return isTitle(record) || filled < this.#fewestFilled;
    if (this.#fewestFilled === 1 || !isTitle(record)) return false;
    if (this.isRemark(record)) return true;
    const rows = this.#layout.firstRows.filter(({ line }) => line < record.line);
    return findKind(record, 0) === 'text' && !/text|blank/.test(findColumnKind(rows, 0));
  }

  /** Whether its words show that it is no row, as those of `Source: survey` do. */
  isRemark({ cells }: TableRecord): boolean {
    return REMARK.test(cells[0] ?? '');
  }

  /** With nothing else against it, a last line that is odd is a row. It is named, since it may still be a footer. */
  noteLastRow(): void {
    const row = this.#oddRow;
    if (row) this.#layout.note(row.line, `Read as data, though ${row.oddity}. If it is not data, remove it.`);
  }

  #findOddity(record: TableRecord, filled: number, isSetApart: boolean): string | undefined {
    // A line that is too short for CSV is reported as that.
    if (this.#layout.isShort(record)) return undefined;
    if (filled === 1 && this.#fewestFilled > 2) return 'it has only one cell';
    if (isSetApart) return 'it follows totals or an empty line';
    return record.cells[0] === '' && !this.#hasEmptyStart
      ? 'no other row has an empty first cell'
      : undefined;
  }
}
