import { Column } from '../../data/cells/column-stats.ts';
import { Header } from '../../data/header.ts';
import type { ReadSettings } from '../../data/options.ts';
import { createRowNames, type Fields, RowScope, toValue } from '../../data/template/row-scope.ts';
import { type Data, DataObject, describeRow, type Row } from '../../data/types.ts';
import type { Scope } from '../../expression/scope.ts';
import { splitAssignment } from '../flags.ts';

/** One rendering of the template. */
export interface Fill {
  readonly scope: Scope;
  /** Absent where the template is filled only once. */
  readonly row?: Row;
}

export interface FillOptions {
  /** Each is `NAME=VALUE`. */
  readonly assignments: readonly string[];
  readonly isOnce: boolean;
  readonly settings: ReadSettings;
}

/** The scopes with which the template is filled. The data is read as they are asked for. */
export function* listFills(data: Data | undefined, options: FillOptions): Generator<Fill> {
  const assigned = readAssignments(options);
  const column = data && new Column(data, options.settings);
  if (!column) {
    yield { scope: new RowScope(assigned, {}) };
  } else if (options.isOnce) {
    const rows = Array.from(column.data.readRows(), (row) => ({ datum: row.datum, column, row }));
    const whole = rows[0]?.row.index === 0 ? [rows[0]] : [];
    yield { scope: new RowScope([...assigned, ...whole], { rows: () => rows.map(toValue) }) };
  } else {
    for (const row of column.data.readRows()) {
      const fields = { datum: row.datum, column, row };
      const scope = new RowScope([...assigned, fields], createRowNames(fields));
      yield row.index === 0 ? { scope } : { scope, row };
    }
  }
}

/** The row of a fill as messages name it, or `''` if it has none. */
export function describeFill(data: Data | undefined, { row }: Fill): string {
  return data && row ? describeRow(data, row) : '';
}

/** Ends a message with the row that it is about, as `describeFill` gives it. */
export function appendRow(message: string, rowName: string): string {
  return rowName === '' ? message : `${message}\n  for ${rowName}`;
}

/** The values of `--set` are the cells of a row of their own. The last one for a name wins. */
function readAssignments({ assignments, settings }: FillOptions): Fields[] {
  if (assignments.length === 0) return [];
  const values = new Map(assignments.map(splitAssignment));
  const datum = new DataObject(new Header([...values.keys()]), [...values.values()]);
  const row = { datum, index: 0, line: 1 };
  const data = { name: '--set', isTable: true, favorsPoint: true, readRows: () => [row] };
  return [{ datum, row, column: new Column(data, settings) }];
}
