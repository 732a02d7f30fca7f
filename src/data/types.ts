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

/** A fault in one line of a file. */
export class LineError extends Error {}

export function createLineError(file: string, line: number, message: string): LineError {
  return new LineError(`${file}, line ${line}: ${message}`);
}
