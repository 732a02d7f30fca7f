// The built-in functions that a sandboxed template may call, and pass to a method.
import { createBuiltins, FALLBACKS } from '../expression/builtins.ts';
import { measureRange } from '../expression/collections.ts';
import { isDataValue, toKey, toReceiver } from '../expression/data-interface.ts';
import { lookBehind } from '../expression/guard.ts';
import type { Builtins } from '../expression/scope.ts';
import { DEFAULT_LOCALE } from '../format/locale.ts';
import { parseSpec } from '../format/spec.ts';
import { Fault } from '../utils/fault.ts';
import { isIterable, isRecord } from '../utils/validate.ts';
import { chargePrinting, chargeTextOf } from './measure.ts';
import { assertNoHook, chargeCopy, chargeKeys, collect, collectIfIterable } from './objects.ts';
import { chargeKey } from './operators.ts';
import { chargeSpec, chargeSpecText } from './printing.ts';
import { type Call, chargeArguments, defineRules, type Rule, toCount } from './rule.ts';

const MATH =
  'abs acos acosh asin asinh atan atanh cbrt ceil clz32 cos cosh exp expm1 floor fround log log10 log1p log2 random ' +
  'round sign sin sinh sqrt tan tanh trunc';

/** By the way that a template writes them. */
export const BUILTIN_RULES = defineRules({
  // As a callback, each of these also gets the whole list, which it does not read.
  [`${MATH.replace(/\w+/g, 'Math.$&')} Number String Number.parseFloat`](call) {
    chargeArguments(call, 1);
  },
  'Math.atan2 Math.imul Math.pow Number.parseInt'(call) {
    chargeArguments(call, 2);
  },
  'Math.max Math.min Math.hypot String.fromCharCode String.fromCodePoint'(call) {
    chargeArguments(call);
  },
  'Boolean Array.isArray Number.isFinite Number.isInteger Number.isNaN Number.isSafeInteger': () => undefined,
  'Object.keys Object.values Object.entries'({ args, budget }) {
    chargeCopy(args[0], budget);
  },
  'Object.fromEntries': chargeFromEntries,
  'Object.groupBy': chargeGroupBy,
  'Array.from': chargeArrayFrom,
  range({ args, budget }) {
    budget.chargeList(measureRange(args).length, 0.25);
  },
  'JSON.parse'(call) {
    assertNoCallback(call, 'parse');
    call.budget.charge(2 * chargeArguments(call, 1));
  },
  'JSON.stringify'(call) {
    assertNoCallback(call, 'stringify');
    const [value, , space] = call.args;
    const indent = typeof space === 'string' ? space.length : typeof space === 'number' ? toCount(space) : 0;
    chargeTextOf(value, 'json', call.budget, Math.min(indent, 10));
  },
  len({ args, budget }) {
    const [value] = args;
    if (!isRecord(value)) return;
    if (!isIterable(value)) chargeCopy(value, budget);
    else if (typeof (value.size ?? value.length) !== 'number') args[0] = collect(value, budget);
  },
  format({ args: [value, spec = ''], budget }) {
    if (typeof spec !== 'string') return;
    chargeSpecText(spec, budget);
    chargeSpec(value, parseSpec(spec), budget);
  },
  escape({ args, budget }) {
    budget.charge(20 + 2 * chargePrinting(args[0], budget));
  },
});

/** These are made anew for each set of options. */
const OF_CONTEXT = ['format', 'escape'];

let shared: ReadonlyMap<unknown, Rule> | undefined;

/** The rule for `fn`, if it is a built-in that all templates share. */
export function findSharedRule(fn: unknown): Rule | undefined {
  return (shared ??= listSharedRules()).get(lookBehind(fn));
}

/** The built-ins that belong to one set of options, with their rules. */
export function listOwnRules(builtins: Builtins): [fn: object, rule: Rule][] {
  return OF_CONTEXT.map((name) => [builtins.get(name) as object, BUILTIN_RULES.get(name) as Rule]);
}

function listSharedRules(): Map<unknown, Rule> {
  const builtins = createBuiltins(
    { locale: DEFAULT_LOCALE, timeZone: undefined, styles: {} },
    String,
    String,
  );
  const find = (path: string): unknown => {
    const [name, member] = path.split('.') as [string, string?];
    const value = (builtins.get(name) ?? FALLBACKS.get(name)) as Record<string, unknown>;
    return lookBehind(member ? value[member] : value);
  };
  return new Map([...BUILTIN_RULES].map(([path, rule]) => [find(path as string), rule]));
}

function chargeArrayFrom(call: Call): void {
  const { args, budget } = call;
  const items = toReceiver(args[0], Symbol.iterator);
  if (typeof items === 'string' || isIterable(items)) {
    args[0] = collect(items, budget);
  } else if (items != null) {
    const { length } = items as { length?: unknown };
    chargeTextOf(length, 'string', budget);
    budget.chargeList(toCount(length), 0.5);
  }
  call.watch(1);
}

function chargeFromEntries(call: Call): void {
  const { args, budget } = call;
  const entries = (args[0] = collectIfIterable(args[0], budget));
  if (!Array.isArray(entries)) return;
  const keys = entries
    .filter((entry) => Object(entry) === entry)
    .map((entry: ArrayLike<unknown>) => {
      chargeKey(entry[0], undefined, budget);
      const key = toKey(entry[0]);
      if (typeof entry[1] !== 'function') return key;
      call.check(entry[1]);
      assertNoHook(key);
      return key;
    });
  chargeKeys(keys, budget);
}

function chargeGroupBy(call: Call): void {
  const { args, budget } = call;
  if (typeof args[0] === 'string' || (isIterable(args[0]) && !isDataValue(args[0])))
    args[0] = collect(args[0], budget);
  let highest = 0;
  call.watch(1, (key) => {
    chargeKey(key, undefined, budget);
    budget.charge(6);
    // The room for integer keys is made once.
    const index = Math.min(Number(toKey(key).toString()) || 0, 8192);
    budget.charge(Math.max(0, index - highest) / 3);
    highest = Math.max(highest, index);
  });
}

/** A reviver or a replacer decides what the rest of the work is, so that could not be measured first. */
function assertNoCallback({ args: [, second] }: Call, method: 'parse' | 'stringify'): void {
  if (typeof second === 'function' || Array.isArray(second)) throwJsonCallback(method);
}

export function throwJsonCallback(method: 'parse' | 'stringify'): never {
  const mistake = `JSON.${method} cannot take a ${method === 'parse' ? 'reviver' : 'replacer'}`;
  throw new Fault('forbidden', `In this template, ${mistake}. Use map or an object to pick what you need.`);
}
