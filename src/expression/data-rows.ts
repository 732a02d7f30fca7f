// To a program, a row of a data file is an ordinary object. Here a template learns what more there is to it.

export interface DataRow {
  /** The row as a scope, which also has `row` and `index`. */
  toScope(): object;
  /** What a template gets for a field that the row lacks. */
  readAbsent(key: string): unknown;
}

// A program that reads no data file never looks anything up.
let rows: WeakMap<object, DataRow> | undefined;

export function registerRow(object: object, row: DataRow): void {
  (rows ??= new WeakMap()).set(object, row);
}

/** The scope that a row stands for. Any other scope is returned as it is. */
export function toScope(scope: object): object {
  return rows?.get(scope)?.toScope() ?? scope;
}

/** The value of a member that came out `undefined`. */
export function readAbsent(owner: unknown, key: PropertyKey): unknown {
  return typeof key === 'symbol' ? undefined : rows?.get(owner as object)?.readAbsent(String(key));
}
