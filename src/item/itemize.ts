import { check, checkOptions, describe, isIterable, type Validator, type Schema } from '../utils/validate.ts';
import { type Anything, isEmpty } from './empty.ts';
import { Item } from './item.ts';

/** The options of {@link itemize} and {@link itemizeAll}. */
export interface ItemizeOptions {
  /** The keys for a tuple's values, or for a scalar: an array, or a string with spaces or commas between them. */
  readonly fields?: string | readonly string[] | undefined;
}

/** The Item that a row becomes. Only an object's keys are known to the compiler. */
export type ItemOf<Row> = 0 extends 1 & Row
  ? Item
  : Row extends Iterable<Anything> | Date
    ? Item
    : Row extends object
      ? Item<Row>
      : Item;

const ROWS: Validator = { expected: 'an array or another iterable', types: 'object', test: isIterable };
const SCHEMA: Schema<ItemizeOptions> = {
  fields: {
    expected: 'one or more different names, in a string or an array',
    types: 'string object',
    test: areFields,
  },
};

/**
 * An {@link Item} for each row, made lazily. An object or a `Map` keeps its own keys. A tuple or
 * a scalar takes them from `fields`.
 *
 * @example
 * const [first] = itemize([['ping', 3]], { fields: 'command count' });
 * first.count; // 3
 */
export function itemize<Row>(
  rows: Iterable<Row>,
  options: ItemizeOptions = {},
): Generator<ItemOf<Row>, void> {
  checkOptions<ItemizeOptions>(options, SCHEMA);
  // Without `fields`, a string is more likely to be unparsed JSON than a list of characters.
  const areCharacters = typeof rows === 'string' && options.fields !== undefined;
  if (!areCharacters && !isEmpty(rows)) check('The rows', rows, ROWS);
  return generateItems(rows, splitFields(options.fields ?? [])) as Generator<ItemOf<Row>, void>;
}

/** {@link itemize}, as an array. */
export function itemizeAll<Row>(rows: Iterable<Row>, options?: ItemizeOptions): ItemOf<Row>[] {
  return [...itemize(rows, options)];
}

function* generateItems(rows: Iterable<unknown>, fields: readonly string[]): Generator<Item, void> {
  let number = 0;
  for (const row of rows) yield toItem(row, fields, ++number);
}

function toItem(row: unknown, fields: readonly string[], number: number): Item {
  if (/^\[object (Object|Map)\]$/.test(Object.prototype.toString.call(row))) return new Item(row as object);
  if (fields.length === 0) {
    throw new TypeError(
      `Row ${number} is ${describe(row)}, which has no keys. Name them in the option "fields".`,
    );
  }
  const values: readonly unknown[] = Array.isArray(row) ? row : [row];
  if (values.length > fields.length) {
    throw new RangeError(
      `Row ${number} has ${values.length} values, but the option "fields" names ${fields.length}. Give each a name.`,
    );
  }
  return new Item(Array.from(values, (value, index) => [fields[index], value]));
}

function splitFields(fields: string | readonly string[]): readonly string[] {
  return typeof fields === 'string' ? (fields.match(/[^\s,]+/g) ?? []) : [...fields];
}

function areFields(fields: string | readonly string[]): boolean {
  const names = typeof fields === 'string' || Array.isArray(fields) ? splitFields(fields) : [];
  return (
    names.length > 0 &&
    new Set(names).size === names.length &&
    names.every((name) => typeof name === 'string')
  );
}
