// To a program, a row of a data file is an ordinary object. A template reads it through a `DataRow`.
// `src/data` is a higher layer, so it registers here how to recognize a row.

export interface DataRow {
  /** The row as a scope, which also has `row` and `index`. */
  toScope(): object;
  /** What a template gets for a field that the row lacks. */
  readAbsent(key: string): unknown;
}

/** Finds the `DataRow` of an object that is a row. */
type FindRow = (object: object) => DataRow | undefined;

// A program that reads no data file never looks anything up.
let findRow: FindRow | undefined;

export function setRowFinder(find: FindRow): void {
  findRow = find;
}

/** The scope that a row stands for. Any other scope is returned as it is. */
export function toScope(scope: object): object {
  return findRow?.(scope)?.toScope() ?? scope;
}

/** The value of a member that came out `undefined`. */
export function readAbsent(owner: unknown, key: PropertyKey): unknown {
  if (typeof key === 'symbol' || typeof owner !== 'object' || owner === null) return undefined;
  return findRow?.(owner)?.readAbsent(String(key));
}
