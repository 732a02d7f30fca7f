import { isBlank, normalizeNumber } from '../cells/parse-number.ts';
import type { TableRecord } from '../types.ts';
import type { Layout } from './layout.ts';
import { countFilled, findColumnKind, isFigure } from './shape.ts';

const WORD =
  '(?:grand |sub-? ?)?total(?:s|e|es|t)?|sum|summe|gesamt(?:summe|ergebnis)?|totaal|summa|итого|合計|合计|总计|합계';
const STARTS_AS_TOTAL = new RegExp(`^(?:${WORD})(?=[ :(]|$)`, 'i');
const IS_TOTAL = new RegExp(`^(?:${WORD}):?$`, 'i');
// As a spreadsheet labels a subtotal: "North Total".
const ENDS_AS_TOTAL = / (?:total|ergebnis)$/i;
// After the word "Total", a capital starts what may be a name: "Total Fitness", but not "Total due" or "Total (EUR)".
const NAME = /^ +\p{Lu}/u;
const HAS_CONTENT = /[\p{L}\p{N}]/u;
const MARKS = ['.', ','] as const;

/** The sums of some rows. Each column has two, one for each decimal mark. */
interface Sums {
  rows: number;
  readonly values: number[];
}

/** Finds rows of totals by their labels. Where the label leaves doubt, it adds up the rows above. */
export class TotalsFinder {
  readonly #layout: Layout;
  /** The lines of totals that the sums have not come to yet. */
  readonly #found = new Set<number>();
  /** A second reading, which starts only when a sum is needed, so that most tables pay nothing. */
  #records: Iterator<TableRecord, undefined> | undefined;
  #next: TableRecord | undefined;
  #all: Sums = { rows: 0, values: [] };
  /** Since the last row of totals. */
  #group: Sums = { rows: 0, values: [] };
  #hasEmptyStart = false;
  #hasInnerLabel = false;

  constructor(layout: Layout) {
    this.#layout = layout;
  }

  /**
   * Whether the workbook says that it is totals, or it has a label such as "Total". A label that may also be a name
   * leaves it `'unsure'`, unless the row has the sum of the rows above.
   */
  identify(record: TableRecord, isFirst: boolean): boolean | 'unsure' {
    const verdict = record.isTotals ?? (!isFirst && this.#identifyByLabel(record));
    if (verdict === true) this.#found.add(record.line);
    return verdict;
  }

  #identifyByLabel(record: TableRecord): boolean | 'unsure' {
    const label = record.cells.find(Boolean) ?? '';
    const word = STARTS_AS_TOTAL.exec(label)?.[0];
    if (word === undefined && !ENDS_AS_TOTAL.test(label)) return false;
    const others = record.cells.filter((cell) => HAS_CONTENT.test(cell) && !isBlank(cell)).slice(1);
    if (!others.some(isFigure)) return false;

    const hasOnlyFigures = others.every(isFigure);
    const mayBeName =
      word === undefined || (!/^(?:sub|grand)/i.test(word) && NAME.test(label.slice(word.length)));
    // People also type totals into the last row of a table that has no row for them.
    const declared = this.#layout.table.findDeclaredTable?.(record.line);
    if (declared && declared.totalsRows > 0) return false;
    if (hasOnlyFigures && (!mayBeName || this.#isOutOfPlace(record, label))) return true;
    if (this.#countSums(record, word === undefined || !mayBeName ? 1 : 2) > 0) return true;
    return hasOnlyFigures && !declared && 'unsure';
  }

  /** A label is no name if the rows above have dates or numbers in its column. */
  #isOutOfPlace({ cells, line }: TableRecord, label: string): boolean {
    const rows = this.#layout.firstRows.filter((row) => row.line < line);
    return !/text|blank/.test(findColumnKind(rows, cells.indexOf(label)));
  }

  /**
   * Whether it is a row of totals, provided that it ends the table. It has sums, and is the first row to have an empty
   * first cell, or the first to have the word "Total" further right. A word that recurs there is a category.
   */
  isFinal(record: TableRecord): boolean {
    if (record.cells[0] === '' && !this.#hasEmptyStart && this.#layout.firstRows[0]?.cells[0]) {
      this.#hasEmptyStart = true;
      if (this.#countSums(record, 2) === countFilled(record)) return true;
    }
    if (this.#hasInnerLabel || !hasTotalLabel(record)) return false;
    this.#hasInnerLabel = true;
    return this.#countSums(record, 2) > 0;
  }

  /** How many of the record's cells are the sum of at least `fewestRows` rows above. */
  #countSums(record: TableRecord, fewestRows: number): number {
    this.#addRowsAbove(record.line);
    // Once the table has had totals, a group may be a single row.
    const sums = this.#all.rows >= fewestRows ? [this.#all, this.#group] : [];
    const isSum = (value: number, index: number): boolean =>
      value !== 0 && sums.some(({ values }) => Math.abs((values[index] ?? 0) - value) < 0.0051);
    return record.cells.filter(
      (cell, position) =>
        cell !== '' && readNumbers(record, position).some((value, mark) => isSum(value, 2 * position + mark)),
    ).length;
  }

  #addRowsAbove(line: number): void {
    this.#records ??= this.#layout.table.readRecords()[Symbol.iterator]();
    for (this.#next ??= this.#records.next().value; this.#next && this.#next.line < line;) {
      const record = this.#next;
      if (this.#found.delete(record.line)) this.#group = { rows: 0, values: [] };
      else if (record.line > this.#layout.header.line)
        for (const sums of [this.#all, this.#group]) add(record, sums);
      this.#next = this.#records.next().value;
    }
  }
}

export function hasTotalLabel({ cells }: TableRecord): boolean {
  return cells.some((cell) => cell !== '' && IS_TOTAL.test(cell));
}

function add(record: TableRecord, sums: Sums): void {
  sums.rows++;
  record.cells.forEach((cell, position) => {
    if (cell === '') return;
    readNumbers(record, position).forEach((value, mark) => {
      sums.values[2 * position + mark] = (sums.values[2 * position + mark] ?? 0) + value;
    });
  });
}

/** The cell's number with each decimal mark, or 0 where it has none. */
function readNumbers({ cells, stored }: TableRecord, position: number): number[] {
  return MARKS.map((mark) =>
    Number(stored?.[position]?.number ?? normalizeNumber(cells[position] ?? '', mark) ?? 0),
  );
}
