import { escapeMessage } from '../utils/controls.ts';

/**
 * The kinds of {@link DataError}:
 * - `'unreadable'`: the file is empty, cannot be decoded, or is in a format that is not read.
 * - `'syntax'`: the file breaks the rules of its format.
 * - `'ambiguous'`: the data can be read in more than one way, and an option must say which.
 * - `'format'`: a cell is not the number or the date that it is used as.
 * - `'limit'`: the file is nested too deeply, or unpacks to too much.
 * - The system's code, such as `'ENOENT'`: the file cannot be opened.
 */
export type DataErrorCode = 'unreadable' | 'syntax' | 'ambiguous' | 'format' | 'limit' | `E${string}`;

/** A file, and perhaps a line in it. */
export interface DataPlace {
  readonly file: string;
  /** The name of the sheet, in a workbook. */
  readonly sheet?: string | undefined;
  /** Counts from 1. In a workbook, it is the number of the row. */
  readonly line?: number | undefined;
}

/** A fault in a data file. */
export class DataError extends Error implements DataPlace {
  /** Always `'DataError'`. */
  override readonly name = 'DataError';
  /** The kind of fault. */
  readonly code: DataErrorCode;
  /** The path, as it was given. */
  readonly file: string;
  /** The name of the sheet, in a workbook. */
  readonly sheet: string | undefined;
  /** From 1, unless the fault is in the file as a whole. In a workbook, it is the number of the row. */
  readonly line: number | undefined;

  /** The message must name the place itself. @internal */
  constructor(code: DataErrorCode, place: DataPlace, message: string, options?: ErrorOptions) {
    super(escapeMessage(message), options);
    this.code = code;
    this.file = place.file;
    this.sheet = place.sheet;
    this.line = place.line;
  }
}

/** An error whose message starts with its place. */
export function createDataError(code: DataErrorCode, place: DataPlace, reason: string): DataError {
  return new DataError(code, place, `${describePlace(place)}: ${reason}`);
}

/** An error about a file as a whole. `predicate` follows the file's name, as "is empty." does. */
export function createFileError(code: DataErrorCode, file: string, predicate: string): DataError {
  return new DataError(code, { file }, `${file} ${predicate}`);
}

/** `members.csv, line 7`, or `members.xlsx, sheet "Paid", row 7`. */
export function describePlace({ file, sheet, line }: DataPlace): string {
  const whole = sheet === undefined ? file : `${file}, sheet "${sheet}"`;
  return line === undefined ? whole : `${whole}, ${sheet === undefined ? 'line' : 'row'} ${line}`;
}
