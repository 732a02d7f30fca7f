// All that the engine knows of data files. `src/data` implements it for cells, rows and the scope of a row.
//
// The rows may come from another copy of the package, so each part is known by a `Symbol.for` key. A change that an
// older copy could not follow needs new keys.
import { hasBrand } from '../utils/brand.ts';

const VALUE = /* @__PURE__ */ Symbol.for('sayfmt.data.value');
const SCOPE = /* @__PURE__ */ Symbol.for('sayfmt.data.scope');

/** The key of the own property in which a row keeps its {@link DataRow}. */
export const ROW = /* @__PURE__ */ Symbol.for('sayfmt.data.row');

/**
 * A value that is text in some uses and a number or a date in others, as a spreadsheet's cell is. Each method answers
 * for one use, or throws a `Fault` if the value does not suit it. `other` is the other operand, as it was evaluated.
 *
 * To take a spec or a conversion for numbers, it also has the methods `FORMAT_WITH` and `TO_DECIMAL` of `format`.
 */
export abstract class DataValue {
  get [VALUE](): true {
    return true;
  }

  /** Whether it holds as a condition. */
  abstract isTrue(): boolean;

  /** Whether `??` takes the default in its place. */
  abstract isNullish(): boolean;

  /** What `typeof` says of it. */
  abstract typeOf(): string;

  /** The value as the file has it, which `?.` and a user's conversions see. */
  abstract unwrap(): unknown;

  /** The value with the type that the file gives it, which the escapes see. */
  abstract toJSON(): unknown;

  /** The value whose member `key` is read. */
  abstract toReceiver(key: PropertyKey): unknown;

  /** What `fn` gets as its argument. */
  abstract toArgument(fn: unknown): unknown;

  /** The operand of `==`, `===` and their negations. */
  abstract toEquatable(other: unknown): unknown;

  /** The operand of `<`, `<=`, `>` and `>=`. */
  abstract toOrdered(other: unknown): unknown;

  /** The operand of `+`, which adds numbers and joins text. */
  abstract toAddend(other: unknown): unknown;

  /** The operand of arithmetic that a bigint can do exactly, such as `-` and `*`. */
  abstract toNumeric(other?: unknown): unknown;

  /** The operand of `/` and `**`, for which a bigint would lose the fraction. */
  abstract toNumber(): number;

  /** The text, which is also the key in `object[value]` and the operand of `in`. */
  abstract toString(): string;

  /** A better result than `approximate`, which the operator gave for the doubles `a` and `b`. */
  refine?(operator: string, a: number, b: number, approximate: number): number | undefined;
}

/** To a program, a row is an ordinary object. A template reads it through this. */
export interface DataRow {
  /** The row as a scope, which also has `row` and `index`. */
  toScope(): DataScope;
  /** What a template gets for a field that the row lacks. */
  readAbsent(key: string): unknown;
}

/**
 * The names of a row. Data is never a function, so a column does not hide a built-in that is called, and no built-in
 * stands in for an absent column.
 */
export abstract class DataScope extends Map<string, unknown> {
  get [SCOPE](): true {
    return true;
  }

  /** Throws for a placeholder's value that must not be printed. */
  abstract checkResult(value: unknown): void;
}

export function isDataValue(value: unknown): value is DataValue {
  return value instanceof DataValue || hasBrand(value, VALUE);
}

/** Whether a {@link DataValue} may have a getter of this name. All its other members must be methods. */
export function isDataGetter(key: string): boolean {
  return key === 'text' || key === 'isBlank' || key === 'length' || key === 'numberLiteral';
}

/**
 * Whether a plain read of `owner`, which gave `found`, must be done again through {@link DataValue.toReceiver}. Asking
 * for the brand takes as long as the read, so it is left until the result could be a data value's.
 */
export function needsReceiver(owner: unknown, found: unknown, mayBeGetter: boolean): owner is DataValue {
  return (found === undefined || typeof found === 'function' || mayBeGetter) && isDataValue(owner);
}

export function isDataScope(scope: unknown): scope is DataScope {
  return scope instanceof DataScope || hasBrand(scope, SCOPE);
}

/** `value`, or what the file has for it if it is a {@link DataValue}. */
export function unwrap(value: unknown): unknown {
  return isDataValue(value) ? value.unwrap() : value;
}

/** `value`, or the typed value that the file has for it if it is a {@link DataValue}. */
export function toTyped(value: unknown): unknown {
  return isDataValue(value) ? value.toJSON() : value;
}

/** The value whose member `key` is read in the place of `value`'s. */
export function toReceiver(value: unknown, key: PropertyKey): unknown {
  return isDataValue(value) ? value.toReceiver(key) : value;
}

/** Converts a key once, so that what is checked is what is read. */
export function toKey(value: unknown): PropertyKey {
  return typeof value === 'symbol' || typeof value === 'number' ? value : String(value);
}

/** The scope that a row stands for. Any other scope is returned as it is. */
export function toScope(scope: object): object {
  return findRow(scope)?.toScope() ?? scope;
}

/** The value of a member that came out `undefined`. */
export function readAbsent(owner: unknown, key: PropertyKey): unknown {
  if (typeof key === 'symbol' || typeof owner !== 'object' || owner === null) return undefined;
  return findRow(owner)?.readAbsent(String(key));
}

/** It asks for a descriptor, since a program's own proxy may throw when a key that it does not know is read. */
function findRow(object: object): DataRow | undefined {
  if (!Object.hasOwn(object, ROW)) return undefined;
  const row: unknown = Object.getOwnPropertyDescriptor(object, ROW)?.value;
  return typeof row === 'object' && row !== null && 'toScope' in row ? (row as DataRow) : undefined;
}
