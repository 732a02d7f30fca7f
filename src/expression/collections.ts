// The built-ins that make lists and objects. They are our own, so that they take cells and work on Node 20.
import { Fault } from '../utils/fault.ts';
import { describe } from '../utils/validate.ts';
import { isDataValue, toKey, toReceiver } from './data-interface.ts';
import { guardCallback, toArgument } from './guard.ts';
import { requireIterable } from './operators.ts';

const MAX_RANGE = 10_000_000;

/** Python's `range`, as an array. */
export function range(...args: unknown[]): number[] {
  const { start, step, length } = measureRange(args);
  if (length > MAX_RANGE)
    throw new Fault('limit', 'range() is over the limit of 10,000,000 numbers. Give it a smaller range.');
  const numbers: number[] = [];
  for (let index = 0; index < length; index++) numbers.push(start + index * step);
  return numbers;
}

/** The numbers that `range` would give for these arguments. */
export function measureRange(args: readonly unknown[]): { start: number; step: number; length: number } {
  if (args.length === 0 || args.length > 3)
    throw new TypeError('Write range(stop), range(start, stop) or range(start, stop, step).');
  const [start, stop, step = 1] = (
    args.length === 1 ? [0, ...args] : args.filter((arg, index) => index < 2 || arg !== undefined)
  ).map(toInteger) as [number, number, number?];
  if (step === 0) throw new RangeError('The step of range() cannot be 0. Write -1 to count down.');
  return { start, step, length: Math.max(0, Math.ceil((stop - start) / step)) };
}

/** `Array.from`. JavaScript's own would construct whatever function is its `this`. */
export function from(items: unknown, map?: unknown): unknown[] {
  if (items == null) throw new TypeError(`Array.from() takes a list or { length }, not ${describe(items)}.`);
  const list = toReceiver(items, Symbol.iterator) as Iterable<unknown>;
  return map === undefined ? Array.from(list) : Array.from(list, toCallback('Array.from', map));
}

/** `Object.groupBy`. As there, the result has no prototype, so any text can be a key. */
export function groupBy(items: unknown, getKey: unknown): Record<PropertyKey, unknown[]> {
  const callback = toCallback('Object.groupBy', getKey);
  const groups = Object.create(null) as Record<PropertyKey, unknown[]>;
  let index = 0;
  for (const item of requireIterable(items)) (groups[toKey(callback(item, index++))] ??= []).push(item);
  return groups;
}

function toInteger(value: unknown): number {
  const number = isDataValue(value) ? value.toNumber() : typeof value === 'bigint' ? Number(value) : value;
  if (Number.isSafeInteger(number)) return (number as number) + 0;
  const fix =
    typeof number === 'string'
      ? ' Write Number(…).'
      : Number.isFinite(number) && !Number.isInteger(number)
        ? ' Round it first.'
        : '';
  throw new TypeError(`range() takes whole numbers, not ${describe(number)}.${fix}`);
}

function toCallback(caller: string, fn: unknown): (item: unknown, index: number) => unknown {
  if (typeof fn !== 'function')
    throw new TypeError(
      `${caller}() takes a function after the list, as in (x) => x.name, not ${describe(fn)}.`,
    );
  const guarded = guardCallback(fn) as (item: unknown, index: number) => unknown;
  return (item, index) => guarded(toArgument(item, fn), index);
}
