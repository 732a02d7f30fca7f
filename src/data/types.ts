import type { NumberLiteral } from '../format/number-literal.ts';
import { type DataPlace, describePlace } from './errors.ts';
import type { Header } from './header.ts';

/** Data as it was read. */
export type Datum = string | number | bigint | boolean | null | StoredCell | readonly Datum[] | DataObject;

/** A cell whose file says what its text means, so that nothing has to be read from the text. */
export class StoredCell {
  readonly text: string;
  readonly stored: StoredValue;

  constructor(text: string, stored: StoredValue) {
    this.text = text;
    this.stored = stored;
  }
}

export function isCellDatum(datum: Datum): datum is string | null | StoredCell {
  return typeof datum === 'string' || datum === null || datum instanceof StoredCell;
}

/** A row of a table, or an object of JSON. */
export class DataObject {
  readonly header: Header;
  readonly values: readonly Datum[];

  constructor(header: Header, values: readonly Datum[]) {
    this.header = header;
    this.values = values;
  }
}

/** A row as a reader gives it. `toValue` makes the public `Row` of read-rows.ts from it. */
export interface Row {
  readonly datum: Datum;
  /** Counts from 1. It is 0 for an object that is all of the data. */
  readonly index: number;
  /** The line of the file on which it starts. */
  readonly line: number;
}

/** An open data file, in any format. */
export interface Data {
  readonly name: string;
  readonly sheet?: string | undefined;
  /** The line that names a table's columns, if it was detected and not given. */
  readonly detectedHeader?: number | undefined;
  /** Whether every row has the same fields. */
  readonly isTable: boolean;
  /** Whether `1.234` is a fraction by default in this kind of file, as it is in JSON. */
  readonly favorsPoint: boolean;
  /** The rows from the first, as often as it is called. */
  readRows(): Iterable<Row>;
}

export function locateRow({ name, sheet }: Pick<Data, 'name' | 'sheet'>, { index, line }: Row): DataPlace {
  return { file: name, sheet, line: index === 0 ? undefined : line };
}

/** `row 2 (members.csv, line 3)`. A sheet's rows go by the numbers that the spreadsheet shows. */
export function describeRow(data: Pick<Data, 'name' | 'sheet'>, row: Row): string {
  const place = describePlace(locateRow(data, row));
  return row.index === 0 || data.sheet !== undefined ? place : `row ${row.index} (${place})`;
}

/** What a scalar of YAML is, if it is not text. */
export type Literal = NumberLiteral | boolean | null;

/** What a workbook or YAML holds for a cell that is not plain text. A time of day has both `number` and `date`. */
export interface StoredValue {
  /** Decimal digits, as JavaScript writes a number. */
  readonly number?: string | undefined;
  /** ISO 8601, with no offset. */
  readonly date?: string;
  readonly boolean?: boolean;
  /** What it is written as in JSON, YAML and SQL. Without this, it is text there. */
  readonly literal?: Literal;
  /** Why the cell has no value. It completes a sentence that starts with "the cell". */
  readonly fault?: string;
}

/** One line of a CSV file (or several, if a quoted cell spans them), or one row of a sheet. */
export interface TableRecord {
  /** The text of each cell as it is shown, trimmed. At least one is not empty. */
  readonly cells: readonly string[];
  readonly line: number;
  /** Set if the record spans several lines. */
  readonly lastLine?: number;
  /** By position, for the cells that have one. */
  readonly stored?: readonly (StoredValue | undefined)[];
  /** By position, the formulas of a sheet's row. One that is shared with an earlier cell is empty. */
  readonly formulas?: ReadonlyMap<number, string> | undefined;
  readonly isHidden?: boolean;
  /** Whether the workbook says that it is a row of totals, by a table or by a formula. */
  readonly isTotals?: boolean;
}

/** A sheet of a workbook. Its records leave out the empty cells at their ends. */
export interface Sheet {
  readonly name: string;
  /** The rows in which a cell is merged with those below it. They are known once all records were read. */
  readonly mergedLines: ReadonlySet<number>;
  /** Whether a merged cell starts in this row. It reads all of the sheet. */
  readonly hasMerge: (line: number) => boolean;
  /** The range that was made a table and has this row, if there is one. */
  readonly findDeclaredTable: (line: number) => { readonly totalsRows: number } | undefined;
  /** The records from the first, as often as it is called. */
  readRecords(): Iterable<TableRecord>;
}

/** Writes an option as its user gives it: `sheet: 'Paid'` in a program, and `--sheet Paid` in the command. */
export type DescribeOption = (name: string, value?: string | number | true | readonly string[]) => string;
