import { LOCALE, TIME_ZONE } from '../format/locale.ts';
import { ENCODING } from '../output/encodings.ts';
import { BOOLEAN, FUNCTION, isCount, isStringArray, oneOf, type Schema, STRING } from '../utils/validate.ts';
import type { DataError } from './errors.ts';
import type { DescribeOption } from './types.ts';

/** The options of {@link readRows}. Most are flags of the command too: `extraRows` is `--extra-rows`. */
export interface ReadRowsOptions {
  /** The name of a workbook's sheet. It is needed if several visible ones have data. */
  sheet?: string | undefined;
  /** The encoding of a text file. Default: UTF-8, or what its byte-order mark says. */
  encoding?: string | undefined;
  /** What separates the cells: one character, or `'tab'`. Default: detected. */
  separator?: string | undefined;
  /** The number of the line that names the columns, from 1. Default: detected. */
  header?: number | undefined;
  /** The names of the columns, for a table with no header. With `header`, they replace the names on that line. */
  columns?: readonly string[] | undefined;
  /** Names that the header should have, such as a template's `names`. They help to detect it. */
  names?: readonly string[] | undefined;
  /** What to do with a row of units, a row of totals or a footer. Default: it is an error. */
  extraRows?: 'skip' | 'keep' | undefined;
  /** What to do with a row that has too few cells. Default: it is an error. */
  shortRows?: 'pad' | 'skip' | undefined;
  /** The language of the data. It settles numbers and dates that can be read in two ways. */
  locale?: string | undefined;
  /** The zone of the data's times that have no offset. Default: the machine's. */
  timeZone?: string | undefined;
  /** The first of the hundred years that a year of two digits can mean. */
  firstYear?: number | undefined;
  /**
   * Gives the values of JSON and YAML as JavaScript's own strings, numbers, booleans and `null`, and not as cells.
   * So `'NO'` is true, and `'1' + '2'` is `'12'`. It changes nothing in a table.
   */
  plain?: boolean | undefined;
  /** Is told, once each, of the lines that were skipped, and of those that were read though they were in doubt. */
  onNote?: ((note: string) => void) | undefined;
}

/** The options, with what differs between a program and the command. */
export interface ReadSettings extends Readonly<ReadRowsOptions> {
  readonly describeOption: DescribeOption;
  /** Takes the error of a table's row, which is then left out. Without it, the error is thrown. */
  readonly onRowError?: ((error: DataError, kind: string) => void) | undefined;
}

export const READ_SCHEMA: Schema<ReadRowsOptions> = {
  sheet: STRING,
  encoding: ENCODING,
  separator: {
    expected: "one character, or 'tab'",
    types: 'string',
    test: (separator: string) => /^(?:[^"\r\n]|tab)$/.test(separator),
  },
  header: {
    expected: 'a whole number from 1',
    types: 'number',
    test: (line: number) => isCount(line) && line > 0,
  },
  columns: {
    expected: 'a list with at least one name',
    types: 'object',
    test: (names: unknown) => isStringArray(names) && names.some(Boolean),
  },
  names: { expected: 'an array of strings', types: 'object', test: isStringArray },
  extraRows: oneOf('skip', 'keep'),
  shortRows: oneOf('pad', 'skip'),
  locale: LOCALE,
  timeZone: TIME_ZONE,
  firstYear: {
    expected: 'a year such as 1950',
    types: 'number',
    test: (year: number) => isCount(year) && year >= 1000 && year < 9000,
  },
  plain: BOOLEAN,
  onNote: FUNCTION,
};
