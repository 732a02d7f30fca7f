// The methods that a sandboxed template may call. Each only reads its receiver, and has a known cost.
import { lookBehind } from '../expression/guard.ts';
import { isNative } from '../pretty/own-text.ts';
import { nameOf } from '../pretty/reflect.ts';
import { ARRAY_METHODS } from './array-methods.ts';
import { chargeLocale } from './locales.ts';
import { type Call, chargeArguments, defineRules, type Rule, type Rules } from './rule.ts';
import { STRING_METHODS } from './string-methods.ts';

const NUMBER_METHODS = defineRules({
  'toFixed toPrecision toExponential toString valueOf'(call) {
    const { receiver, budget } = call;
    chargeArguments(call, 1);
    // A number that is far from 1, or that is asked for many digits, needs arithmetic on long integers.
    const isHard = Math.abs(Math.log10(Math.abs(Number(receiver)) || 1)) > 15 || Number(call.args[0]) > 16;
    budget.charge(isHard ? 200 : 2);
    if (typeof receiver === 'bigint') budget.chargeBigInt(receiver);
  },
  toLocaleString(call: Call) {
    if (typeof call.receiver === 'bigint') call.budget.chargeDigits(call.budget.chargeBigInt(call.receiver));
    call.budget.charge(4);
    chargeLocale('number', call.args, call.budget);
  },
});

const BOOLEAN_METHODS = defineRules({ 'toString valueOf': () => undefined });

const DATE_PARTS = 'FullYear Month Date Day Hours Minutes Seconds Milliseconds';
const DATE_METHODS = defineRules({
  [`${DATE_PARTS.replace(/\w+/g, 'get$& getUTC$&')} getTime getTimezoneOffset valueOf`]: () => undefined,
  'toISOString toJSON toString toDateString toTimeString toUTCString'({ budget }) {
    budget.charge(10);
  },
  'toLocaleString toLocaleDateString toLocaleTimeString'(call) {
    call.budget.charge(20);
    chargeLocale('date', call.args, call.budget);
  },
});

const chargeLookup: Rule = ({ args: [key], budget }) => {
  if (typeof key === 'string') budget.chargeCharacters(key.length);
};
const SET_METHODS = defineRules({
  has: chargeLookup,
  'keys values entries': () => undefined,
  forEach(call) {
    call.watch(0);
  },
});
const MAP_METHODS = new Map([...SET_METHODS, ['get', chargeLookup]]);

/** The built-in methods by the kind of their receiver, with the prototype that has them. */
export const METHODS: Readonly<Record<string, readonly [prototype: object, rules: Rules<never>]>> = {
  String: [String.prototype, STRING_METHODS],
  Array: [Array.prototype, ARRAY_METHODS],
  Number: [Number.prototype, NUMBER_METHODS],
  BigInt: [BigInt.prototype, NUMBER_METHODS],
  Boolean: [Boolean.prototype, BOOLEAN_METHODS],
  Date: [Date.prototype, DATE_METHODS],
  Map: [Map.prototype, MAP_METHODS],
  Set: [Set.prototype, SET_METHODS],
};

/** The rule for `fn`, if it is the allowed method `key` of `receiver`. */
export function findMethodRule(
  fn: unknown,
  receiver: unknown,
  key: PropertyKey | undefined,
): Rule | undefined {
  const kind = findKind(receiver);
  if (key === undefined || !Object.hasOwn(METHODS, kind)) return undefined;
  const [prototype, rules] = METHODS[kind] as (typeof METHODS)[string];
  const rule = rules.get(key) as Rule | undefined;
  const method = lookBehind(fn) as object;
  // A subclass may have put its own code in the method's place. Another realm has its own copy of the engine's.
  return rule && (method === Reflect.get(prototype, key) || (isNative(method) && nameOf(method) === key))
    ? rule
    : undefined;
}

/** Whether any kind of value has an allowed method of this name. */
export function isMethodName(key: PropertyKey): boolean {
  return Object.values(METHODS).some(([, rules]) => rules.has(key));
}

function findKind(value: unknown): string {
  if (typeof value === 'string') return 'String';
  if (Array.isArray(value)) return 'Array';
  const kind = Object.prototype.toString.call(value).slice('[object '.length, -1);
  // The rules count on a real array and on primitives, which another object may only claim to be.
  return typeof value !== 'object' || kind === 'Date' || kind === 'Map' || kind === 'Set' ? kind : '';
}
