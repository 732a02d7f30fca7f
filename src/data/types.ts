import type { Header } from './header.ts';

/** Data as it was read. A table holds only text. */
export type Datum = string | number | bigint | boolean | null | readonly Datum[] | DataObject;

/** A row of a table, or an object of JSON. */
export class DataObject {
  readonly header: Header;
  readonly values: readonly Datum[];

  constructor(header: Header, values: readonly Datum[]) {
    this.header = header;
    this.values = values;
  }
}

export interface Row {
  readonly datum: Datum;
  /** Counts from 1. It is 0 for an object that is all of the data. */
  readonly index: number;
  /** The line of the file on which it starts. */
  readonly line: number;
}

export interface Data {
  readonly name: string;
  /** Whether every row has the same fields. */
  readonly isTable: boolean;
  /** Whether `1.234` is taken for a fraction in this kind of file, unless something speaks against it. */
  readonly favorsPoint: boolean;
  /** The rows from the first, as often as it is called. */
  readRows(): Iterable<Row>;
}

export function describeRow(file: string, { index, line }: Row): string {
  return index === 0 ? file : `row ${index} (${file}, line ${line})`;
}

/** What a workbook holds for a cell that is not plain text. One of the fields is set. */
export interface StoredValue {
  /** Decimal digits, as JavaScript writes a number. */
  readonly number?: string;
  /** ISO 8601, with no offset. */
  readonly date?: string;
  readonly boolean?: boolean;
  /** Why the cell has no value. It completes a sentence that starts with "the cell". */
  readonly fault?: string;
}

/** One line of a CSV file (or several, if a quoted cell spans them), or one row of a sheet. */
export interface TableRecord {
  /** The text of each cell as it is shown, trimmed. At least one is not empty. */
  readonly cells: readonly string[];
  readonly line: number;
  /** By position, for the cells that have one. */
  readonly stored?: readonly (StoredValue | undefined)[];
  readonly isHidden?: boolean;
}

/** A sheet of a workbook. Its records leave out the empty cells at their ends. */
export interface Sheet {
  readonly name: string;
  /** The records from the first, as often as it is called. */
  readRecords(): Iterable<TableRecord>;
}

/** Writes an option as its user gives it: `sheet: 'Paid'` in a program, and `--sheet Paid` in the command. */
export type DescribeOption = (name: string, value?: string | number) => string;
