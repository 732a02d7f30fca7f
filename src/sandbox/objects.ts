// The costs and the rules of the objects and lists that a template makes.
import { isDataValue } from '../expression/data-interface.ts';
import { Fault } from '../utils/fault.ts';
import { isIterable } from '../utils/validate.ts';
import type { Budget } from './budget.ts';

const STEPS_PER_FIELD = 6;

/** JavaScript calls a function of these names by itself, where no call is written, and so none could be measured. */
const HOOKS = ['toString', 'valueOf', 'toJSON', 'toLocaleString'];

/** The items of an iterable, which go after `count` others. An iterator of the program's may never end. */
export function collect(items: Iterable<unknown>, budget: Budget, count = 0): readonly unknown[] {
  if (Array.isArray(items)) {
    budget.checkSize(count + items.length, 'items');
    budget.chargeList(items.length);
    return items;
  }
  const list: unknown[] = [];
  for (const item of items) {
    budget.charge(2);
    budget.checkSize(count + list.push(item), 'items');
  }
  return list;
}

/** `value` as an array, if it is a collection or an iterator. Any other value is returned as it is. */
export function collectIfIterable(value: unknown, budget: Budget): unknown {
  return isIterable(value) && !isDataValue(value) ? collect(value, budget) : value;
}

/** Charges for listing or copying the fields of `source`. Those of a text or a list are its positions. */
export function chargeCopy(source: unknown, budget: Budget): void {
  const value = isDataValue(source) ? source.unwrap() : source;
  if (typeof value === 'string' || Array.isArray(value) || ArrayBuffer.isView(value))
    budget.chargeList((value as { length?: number }).length ?? 0, STEPS_PER_FIELD);
  else if (typeof value === 'object' && value !== null) chargeKeys(Object.keys(value), budget);
}

/** Charges for an object with these keys. */
export function chargeKeys(keys: readonly PropertyKey[], budget: Budget): void {
  budget.chargeList(keys.length, STEPS_PER_FIELD);
  // For a key that is a small integer, an engine makes room for all the integers below it.
  let highest = 0;
  for (const key of keys)
    if (typeof key !== 'symbol' && String(key).length < 6) highest = Math.max(highest, Number(key) || 0);
  budget.charge(Math.min(highest, 1024 * keys.length, 8192) / 3);
}

/** Throws if a copy of `source` would have such a function, which would then run on fields that the template chose. */
export function assertNoHooks(source: unknown): void {
  if (typeof source !== 'object' || source === null) return;
  for (const key of [...HOOKS, ...Object.getOwnPropertySymbols(source)]) {
    const field = Object.getOwnPropertyDescriptor(source, key);
    if (field?.enumerable && (field.get ?? typeof field.value === 'function')) assertNoHook(key);
  }
}

/** Throws for a function under a key by which JavaScript would call it. */
export function assertNoHook(key: PropertyKey): void {
  if (typeof key !== 'symbol' && !HOOKS.includes(String(key))) return;
  throw new Fault(
    'forbidden',
    `This template cannot make an object with its own "${String(key)}". Leave that field out.`,
  );
}
