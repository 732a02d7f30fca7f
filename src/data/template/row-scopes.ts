import type { Scope } from '../../expression/scope.ts';
import { type CellSettings, Column } from '../cells/column-stats.ts';
import { Header } from '../header.ts';
import { type Data, DataObject, type Row } from '../types.ts';
import { type ScopeRow, RowScope, toValue } from './row-scope.ts';

/** One filling of the template. */
export interface Fill {
  readonly scope: Scope;
  /** Absent where the template is filled only once. */
  readonly row?: Row;
}

export interface MergeOptions {
  /** Each is `NAME=VALUE`. */
  readonly assignments: readonly string[];
  readonly isOnce: boolean;
  readonly settings: CellSettings;
}

/** The scopes with which the template is filled. */
export function listFills(data: Data | undefined, options: MergeOptions): Iterable<Fill> {
  const assigned = readAssignments(options);
  if (data === undefined) return [{ scope: new RowScope([assigned], {}) }];
  const column = new Column(data, options.settings);
  return options.isOnce ? [fillOnce(assigned, column)] : fillEach(assigned, column);
}

function fillOnce(assigned: ScopeRow, column: Column): Fill {
  const rows = [...column.data.readRows()];
  const whole = rows[0]?.index === 0 ? [{ row: rows[0], column }] : [];
  const own = { rows: () => rows.map((row) => toValue(row.datum, column, row)) };
  return { scope: new RowScope([assigned, ...whole], own) };
}

function* fillEach(assigned: ScopeRow, column: Column): Generator<Fill> {
  for (const row of column.data.readRows()) {
    const own = { row: () => toValue(row.datum, column, row), index: () => row.index || 1 };
    const scope = new RowScope([assigned, { row, column }], own);
    yield row.index === 0 ? { scope } : { scope, row };
  }
}

/** The values of `--set` are the cells of a row of their own. The last one for a name wins. */
function readAssignments({ assignments, settings }: MergeOptions): ScopeRow {
  const values = new Map(assignments.map((each) => each.split(/=([^]*)/, 2) as [string, string]));
  const row = {
    datum: new DataObject(new Header([...values.keys()]), [...values.values()]),
    index: 0,
    line: 1,
  };
  return {
    row,
    column: new Column({ name: '--set', isTable: true, favorsPoint: true, readRows: () => [row] }, settings),
  };
}
