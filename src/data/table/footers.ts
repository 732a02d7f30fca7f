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
  /** The last row, if it is the first to have only one cell. */
  #loneRow: TableRecord | undefined;

  constructor(layout: Layout) {
    this.#layout = layout;
    const { header, firstRows } = layout;
    this.areGapsRare = !firstRows.every((row, index) => hasGap(firstRows[index - 1] ?? header, row));
  }

  addRow(record: TableRecord): void {
    const filled = countFilled(record);
    this.#loneRow =
      filled === 1 && this.#fewestFilled > 2 && this.#fewestFilled < Infinity ? record : undefined;
    if (filled < this.#fewestFilled) this.#fewestFilled = filled;
  }

  /** A footer has one or two cells. It is set apart from the rows, or else it reads as a remark. */
  isFooter(record: TableRecord, isSetApart: boolean): boolean {
    const filled = countFilled(record);
    if (filled > 2 || this.#fewestFilled === Infinity) return false;
    // In a list of one column, every row is a single cell.
    if (this.#layout.width < 2) return isSetApart && REMARK.test(record.cells[0] ?? '');
    if (isSetApart) return isTitle(record) || filled < this.#fewestFilled;
    if (this.#fewestFilled === 1 || !isTitle(record)) return false;
    if (REMARK.test(record.cells[0] ?? '')) return true;
    const rows = this.#layout.firstRows.filter(({ line }) => line < record.line);
    return findKind(record, 0) === 'text' && !/text|blank/.test(findColumnKind(rows, 0));
  }

  /** With nothing else against it, a last line of one cell is a row. It is named, since it may still be a footer. */
  noteLastRow(): void {
    const row = this.#loneRow;
    if (row && (row.cells.length > 1 || this.#layout.table.separator === undefined))
      this.#layout.note(row.line, 'Read as data, though it has only one cell. If it is a footer, remove it.');
  }
}
