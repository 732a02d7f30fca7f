// Reads the fields of objects, Maps and arrays in one way.
import { isDataValue, toScope } from '../expression/data-interface.ts';
import { listNames } from '../expression/scope.ts';
import { escapeControls } from '../utils/controls.ts';
import { suggest } from '../utils/suggest.ts';
import { describe, isIterable, isRecord } from '../utils/validate.ts';

const MAX_LISTED_FIELDS = 20;

/** The items of an iterable, as an array. `subject` starts the message of an error. */
export function listItems(subject: string, items: unknown): readonly unknown[] {
  if (isIterable(items)) return Array.isArray(items) ? items : [...items];
  const fix = !isRecord(items)
    ? ''
    : 'then' in items || Symbol.asyncIterator in items
      ? ' Await them first.'
      : ' Use Object.values() or Object.entries(), or put it in an array.';
  throw new TypeError(`${subject} must be an array or another iterable, not ${describe(items)}.${fix}`);
}

/** Whether a row's fields have names. An array's have positions, and any other value is a row of one cell. */
export function hasNames(row: unknown): row is object {
  return isRecord(row) && !(row instanceof Date || isDataValue(row));
}

/** The keys of all rows, in order of first appearance. */
export function listKeys(rows: readonly unknown[]): unknown[] {
  const keys = new Set<unknown>();
  let previous: readonly unknown[] = [];
  for (const row of rows) {
    const own = listOwnKeys(row);
    // Most rows have the keys of the one before, and comparing is quicker than adding to a set.
    for (let index = 0; index < own.length; index++) if (own[index] !== previous[index]) keys.add(own[index]);
    previous = own;
  }
  return [...keys];
}

function listOwnKeys(row: unknown): readonly unknown[] {
  if (row instanceof Map || Array.isArray(row)) return [...(row.keys() as Iterable<unknown>)];
  return hasNames(row) ? Object.keys(row) : row == null ? [] : [0];
}

/** A getter of the row's class is a field. What all objects or all arrays have is not. */
export function hasField(row: unknown, key: unknown): boolean {
  if (row instanceof Map) return row.has(key);
  const name = key as PropertyKey;
  if (Array.isArray(row)) return name !== 'length' && Object.hasOwn(row, name);
  if (!hasNames(row)) return key === 0;
  return Object.hasOwn(row, name) || (name in row && !(name in Object.prototype));
}

export function readField(row: unknown, key: unknown): unknown {
  // Most rows are object literals, which need none of the tests for other kinds.
  if (isRecord(row) && Object.getPrototypeOf(row) === Object.prototype && Object.hasOwn(row, key as string))
    return row[key as string];
  if (!hasField(row, key)) return undefined;
  if (row instanceof Map) return row.get(key);
  return Array.isArray(row) || hasNames(row)
    ? (row as Record<PropertyKey, unknown>)[key as PropertyKey]
    : row;
}

export function isInSomeRow(rows: readonly unknown[], key: unknown): boolean {
  return rows.some((row) => hasField(row, key));
}

/** The message for a field that no row has, and that is therefore probably misspelt. */
export function explainUnknownField(rows: readonly unknown[], key: unknown, isInTemplate: boolean): string {
  const keys = listKeys(rows).map(String);
  const names = hasNames(rows[0]) ? listNames(toScope(rows[0])) : [];
  const list = keys.length > 0 ? ` The fields are ${keys.slice(0, MAX_LISTED_FIELDS).join(', ')}.` : '';
  const fix =
    suggest(String(key), isInTemplate ? [...names, ...keys] : [...keys, ...names]) ||
    `${list} If it is optional, set missing: 'empty'.`;
  return escapeControls(`No row has the field "${String(key)}".${fix}`);
}
