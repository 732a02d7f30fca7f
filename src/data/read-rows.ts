import { PATH, toPath } from '../output/paths.ts';
import { repr } from '../pretty/repr.ts';
import { check, checkOptions } from '../utils/validate.ts';
import { Column } from './cells/column-stats.ts';
import { InputFile } from './io/input-file.ts';
import { openData } from './open.ts';
import { READ_SCHEMA, type ReadRowsOptions } from './options.ts';
import { toValue } from './template/row-scope.ts';
import type { DescribeOption } from './types.ts';

/** A value from a data file. It prints as it was typed, or as the spreadsheet shows it. */
export interface Cell {
  /** What it prints as. */
  readonly text: string;
  /** Whether it is empty, or says that it has no value, as `n/a` does. */
  readonly isBlank: boolean;
  /** The number that it stands for. Throws a `DataError` if there is none, or if it could be two. */
  asNumber(): number;
  /** The time that it stands for. A day starts at midnight in `timeZone`. Throws as `asNumber` does. */
  asDate(): Date;
  /** The same as `text`. */
  toString(): string;
}

/**
 * The cells of a row, by the names of their columns: `row.firstName` finds the column `First Name`.
 * In JSON and YAML, a field may also hold an array or an object, and in JSON a number or a boolean. Under the option
 * `plain` they have no cells, so give `readRows` the type of your rows.
 */
export type Row = Readonly<Record<string, Cell>>;

const describeOption: DescribeOption = (name, value) =>
  value === undefined ? `the option "${name}"` : `${name}: ${repr(value)}`;

/**
 * The rows of a data file. It is read as the rows are asked for, and anew each time that they are iterated.
 *
 * @example
 * for (const letter of Template.readFrom('letter.txt').renderAll(readRows('members.xlsx'))) say.verbatim(letter);
 *
 * @param path - The file, or `'-'` for standard input.
 * @typeParam Shape - The type of a row. It is not checked against the file.
 */
export function readRows<Shape = Row>(path: string | URL, options: ReadRowsOptions = {}): Iterable<Shape> {
  check('The path', path, PATH);
  checkOptions(options, READ_SCHEMA);
  const settings = { ...options, describeOption };
  const name = toPath(path);
  let file: InputFile | undefined;
  return {
    *[Symbol.iterator]() {
      // What came through a pipe is kept, since it cannot be read again.
      if (!file || (name !== '-' && file.stats.isFile())) {
        const encodingOption = describeOption('encoding');
        file = new InputFile(name, {
          encoding: settings.encoding,
          encodingOption,
          isReread: true,
          isReopened: true,
        });
      }
      const column = new Column(openData(file, settings), settings);
      for (const row of column.data.readRows()) yield toValue({ datum: row.datum, column, row }) as Shape;
    },
  };
}
