// Tells about how long a value's text will be, before it is made. A list can hold the same list twice, and that one
// another, so a value that takes a few bytes can have a text of terabytes. Each walk here follows the one that will
// make the text, and is charged as it goes, so it stops at the limits.
import { isDataValue } from '../expression/data-interface.ts';
import { Empty } from '../item/empty.ts';
import { Fault } from '../utils/fault.ts';
import { isPlainObject } from '../utils/validate.ts';
import type { Budget } from './budget.ts';

/** How a value becomes text: as `String(value)` makes it, as a placeholder prints it, or as JSON or YAML. */
type Notation = 'string' | 'repr' | 'json' | 'yaml';

const MAX_DEPTH = 100;
const STEPS_PER_PART: Readonly<Record<Notation, number>> = { string: 1, repr: 4, json: 3, yaml: 40 };

/**
 * Charges for turning `value` into text, and gives the length of that text, leaving out what escapes may add. Each level
 * of nesting is `indent` characters further in.
 */
export function chargeTextOf(value: unknown, notation: Notation, budget: Budget, indent = 0): number {
  if (typeof value === 'string') {
    budget.chargeCharacters(value.length);
    return value.length;
  }
  if (typeof value === 'number' || value == null) return 1;
  const isData = notation === 'json' || notation === 'yaml';
  const ancestors: unknown[] = [];
  let length = 0;
  visit(value);
  return length;

  function add(count: number): void {
    budget.chargeCharacters(count);
    budget.checkSize((length += count));
  }

  function visit(given: unknown): void {
    budget.charge(STEPS_PER_PART[notation] + ancestors.length / 16);
    const part = isData ? toJsonValue(given) : given;
    if (typeof part === 'string') add(part.length);
    else if (typeof part === 'bigint') add(budget.chargeBigInt(part) > 20 ? String(part).length : 1);
    else if (typeof part === 'function' && part !== Empty && notation === 'string') throwFunctionAsText();
    else if (typeof part === 'object' && part !== null && !ancestors.includes(part)) visitObject(part);
    else if (typeof part === 'number') add(1);
  }

  function visitObject(object: object): void {
    if (ancestors.push(object) > MAX_DEPTH) throwTooDeep();
    if (ArrayBuffer.isView(object) || object instanceof ArrayBuffer) {
      budget.chargeList(object.byteLength, STEPS_PER_PART[notation]);
      add(object.byteLength);
    } else if (notation === 'yaml' && isIterator(object)) {
      throw new Fault(
        'forbidden',
        'This template can use !yaml on a list, and not on an iterator. Write [...value].',
      );
    } else if (Array.isArray(object) || !(notation === 'string' || isDataValue(object))) {
      for (const part of listParts(object, isData, budget)) {
        add(indent * ancestors.length);
        visit(part);
      }
    }
    // The text of the value itself is made once, and can be measured afterwards. A list may hold it many times.
    if (ancestors.length > 1 && !isData) add(measureOwnText(object, budget));
    ancestors.pop();
  }
}

/** Charges for printing `value` as a placeholder does, which is by its own `toString` if it has one. */
export function chargePrinting(value: unknown, budget: Budget): number {
  const hasText = typeof value === 'object' && value !== null && hasOwnText(value);
  return chargeTextOf(value, hasText ? 'string' : 'repr', budget);
}

/**
 * Throws for a list or a plain object whose text would be over the limit, since the program's function that gets it may
 * turn it into text. `known` has the lengths so far, so that data which is passed again and again is walked once.
 */
export function checkTotalSize(
  value: unknown,
  budget: Budget,
  known: Map<unknown, number>,
  depth = 0,
): number {
  if (typeof value === 'string') return value.length;
  if (typeof value === 'bigint') return budget.chargeBigInt(value);
  if (!Array.isArray(value) && !isPlainObject(value)) return 1;
  let length = known.get(value);
  if (length !== undefined) return length;
  if (depth === MAX_DEPTH) throwTooDeep();
  // A cycle adds nothing.
  known.set(value, (length = 1));
  budget.charge(2);
  try {
    for (const part of listParts(value, false, budget))
      length += checkTotalSize(part, budget, known, depth + 1);
    budget.checkSize(length);
  } catch (thrown) {
    known.delete(value);
    throw thrown;
  }
  known.set(value, length);
  return length;
}

/** The items of a collection, or the keys and the values of an object. */
function listParts(object: object, runsGetters: boolean, budget: Budget): Iterable<unknown> {
  if (Array.isArray(object)) {
    budget.chargeList(object.length);
    return object as unknown[];
  }
  if (object instanceof Map || object instanceof Set) return object as Iterable<unknown>;
  const keys = Object.keys(object);
  budget.charge(keys.length);
  const read = (key: string): unknown =>
    runsGetters ? Reflect.get(object, key) : Object.getOwnPropertyDescriptor(object, key)?.value;
  return [...keys, ...keys.map(read)];
}

/** An iterable that is no collection, and so cannot be measured without using it up. */
function isIterator(object: object): boolean {
  return (
    Symbol.iterator in object && !(Array.isArray(object) || object instanceof Map || object instanceof Set)
  );
}

function toJsonValue(value: unknown): unknown {
  const toJSON: unknown =
    typeof value === 'object' && value !== null ? Reflect.get(value, 'toJSON') : undefined;
  return typeof toJSON === 'function' ? toJSON.call(value, '') : value;
}

function hasOwnText(object: object): boolean {
  const method: unknown = Reflect.get(object, 'toString');
  return typeof method === 'function' && !Array.isArray(object) && !isGeneric(method, object);
}

/** Whether this is the `toString` that every object has, in any realm. */
function isGeneric(method: unknown, object: object): boolean {
  let root = object;
  for (let next: unknown = root; next !== null; next = Object.getPrototypeOf(next)) root = next as object;
  return root !== object && method === Reflect.get(root, 'toString');
}

function measureOwnText(object: object, budget: Budget): number {
  if (ArrayBuffer.isView(object) || !hasOwnText(object)) return 0;
  budget.charge(object instanceof Date ? 16 : 2);
  try {
    return (object as { toString(): string }).toString().length || 0;
  } catch {
    // What makes the text will meet this error too, or will not ask.
    budget.charge(50);
    return 0;
  }
}

/** The text of a function is the program's source code. */
function throwFunctionAsText(): never {
  throw new Fault('forbidden', 'A function cannot be used as a text or a number. Call it, with parentheses.');
}

function throwTooDeep(): never {
  throw new Fault('limit', `A value is over the limit of ${MAX_DEPTH} levels. Nest it less deeply.`);
}
