import type { TableRecord } from '../types.ts';
import type { Layout } from './layout.ts';

/** Finds the rows of a sheet that nobody has filled in. They have only what was copied down: formulas and empty boxes. */
export class UnfilledRowFinder {
  readonly #layout: Layout;
  readonly #lines: number[] = [];
  /** The columns in which every row so far has a typed value. */
  #typedColumns: readonly number[] | undefined;

  constructor(layout: Layout) {
    this.#layout = layout;
  }

  /** Whether the record is such a row. It must be asked about each record in turn. */
  check(record: TableRecord): boolean {
    const { cells, stored, formulas } = record;
    if (!stored || this.#layout.width < 2) return false;
    const isTyped = (position: number): boolean =>
      Boolean(cells[position]) && !formulas?.has(position) && stored[position]?.boolean !== false;
    const typedColumns = this.#typedColumns;
    if (typedColumns?.every(isTyped) && typedColumns.length > 0) return false;

    const filled = cells.flatMap((cell, position) => (cell ? position : []));
    if (filled.some(isTyped)) {
      this.#typedColumns = (typedColumns ?? filled).filter(isTyped);
      return false;
    }
    // A row can be all formulas and still be data, as in a schedule of payments or a copy of another sheet.
    const isUnfilled = typedColumns?.length
      ? typedColumns.every((position) => !cells[position])
      : formulas !== undefined && filled.every((position) => isEmptyResult(record, position));
    if (isUnfilled) this.#lines.push(record.line);
    return isUnfilled;
  }

  /** One note names them all, since there may be thousands. */
  note(): void {
    if (this.#lines.length === 0) return;
    const { extraRows, describeOption } = this.#layout.settings;
    const reason = 'nothing is filled in there but formulas or empty check boxes';
    this.#layout.note(
      this.#lines,
      extraRows === 'skip'
        ? `Skipped, since ${reason}.`
        : `Read as data, though ${reason}. Add ${describeOption('extraRows', 'skip')} to leave such rows out.`,
    );
  }
}

/** What a formula gives for empty cells: zero, false or an error. */
function isEmptyResult({ cells, stored }: TableRecord, position: number): boolean {
  const value = stored?.[position];
  return value ? value.number === '0' || value.boolean === false : cells[position]?.startsWith('#') === true;
}
