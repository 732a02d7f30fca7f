// Which functions a sandboxed template may use: its own arrows, those that the program's scopes hold, and the built-ins
// on our lists. Reading any other is refused as well as calling it, since a function can be called without a call being
// written, as in `[1].forEach(list.push, list)`.
import { admit, createView, lookBehind } from '../expression/guard.ts';
import type { Invoke } from '../expression/sandbox-interface.ts';
import type { Builtins, Scope } from '../expression/scope.ts';
import { Empty } from '../item/empty.ts';
import { Fault } from '../utils/fault.ts';
import type { Budget } from './budget.ts';
import { findSharedRule, listOwnRules } from './builtins.ts';
import { checkTotalSize } from './measure.ts';
import { findMethodRule, isMethodName } from './methods.ts';
import type { Rule } from './rule.ts';

const CALL_STEPS = 2;

/** What to write in the place of a method that is forbidden. */
const ALTERNATIVES: ReadonlyMap<PropertyKey, string> = new Map([
  ['sort', 'toSorted'],
  ['reverse', 'toReversed'],
  ['splice', 'toSpliced'],
  ['copyWithin', 'toSpliced'],
  ['fill', 'map or Array.from'],
  ['push', 'concat or [...list, item]'],
  ['unshift', '[item, ...list]'],
  ['pop', 'at(-1)'],
  ['shift', 'at(0)'],
  ['match', 'includes, indexOf or split'],
  ['matchAll', 'split'],
  ['search', 'indexOf'],
  ['test', 'includes, startsWith or endsWith'],
  ['exec', 'indexOf or split'],
  ['apply', 'f(...list)'],
  ['call', 'a plain call'],
  ['bind', 'an arrow function'],
  ['hasOwnProperty', '"in"'],
  ['toString', 'String(value)'],
]);

/** An arrow charges for itself. The program's own function is not counted. */
type Kind = Rule | 'arrow' | 'program';

/** The functions that one filling has met, and the checks on their calls. */
export class Functions {
  readonly #kinds = new WeakMap<object, Kind>();
  readonly #scopes = new WeakSet<Scope>();
  readonly #sizes = new Map<unknown, number>();

  /** The functions that these scopes hold are the program's gift. An object after `with` is the template's choice. */
  trust(scopes: readonly Scope[]): void {
    for (const scope of scopes) this.#scopes.add(scope);
  }

  addBuiltins(builtins: Builtins): void {
    for (const [fn, rule] of listOwnRules(builtins)) this.#kinds.set(fn, rule);
  }

  addArrow(fn: object): void {
    this.#kinds.set(fn, 'arrow');
  }

  /** A method of the scope's class is a method of the data, and is not held by the scope itself. */
  checkName(fn: unknown, name: string, scope: Scope | undefined): void {
    if (this.#findKind(fn)) return;
    if (!scope || !this.#scopes.has(scope) || !(scope instanceof Map || Object.hasOwn(scope, name)))
      throw createFunctionFault(name);
    this.#kinds.set(lookBehind(fn) as object, 'program');
  }

  check(fn: unknown, key?: PropertyKey): void {
    if (this.#findKind(fn)) return;
    if (key === undefined || !isMethodName(key)) throw createFunctionFault(key);
    const name = String(key);
    throw new Fault(
      'forbidden',
      `This template can use "${name}" only by calling it on a text, a list or the like, as in value.${name}(…).`,
    );
  }

  /** Checks values that go to the program's own code. */
  checkArguments(args: readonly unknown[], budget: Budget): void {
    for (const argument of args) {
      if (typeof admit(argument) === 'function') this.check(argument);
      else if (typeof argument === 'string') budget.chargeCharacters(argument.length);
      else checkTotalSize(argument, budget, this.#sizes);
    }
  }

  call(
    fn: unknown,
    receiver: unknown,
    key: PropertyKey | undefined,
    args: unknown[],
    invoke: Invoke,
    budget: Budget,
  ): unknown {
    budget.charge(CALL_STEPS + args.length / 2);
    // A function that the scope holds keeps its rule if it is also a method.
    const kind = findMethodRule(fn, receiver, key) ?? this.#findKind(fn);
    if (!kind) throw createFunctionFault(key);
    if (kind === 'arrow') return invoke(fn, receiver, key, args);
    if (kind === 'program') {
      this.checkArguments(args, budget);
    } else {
      const watch = (position: number, inspect?: (result: unknown) => void): void => {
        if (typeof args[position] === 'function')
          args[position] = this.#watch(args[position], inspect, invoke, budget);
      };
      kind({ receiver, args, budget, watch, check: (value) => this.check(value) });
    }
    const result = invoke(fn, receiver, key, args);
    if (typeof result === 'string') budget.chargeText(result.length);
    else if (typeof result === 'function') this.check(result);
    else if (Array.isArray(result)) budget.checkSize(result.length, 'items');
    return result;
  }

  /** The function that a built-in gets in the place of the callback `fn`. */
  #watch(
    fn: unknown,
    inspect: ((result: unknown) => void) | undefined,
    invoke: Invoke,
    budget: Budget,
  ): unknown {
    this.check(fn);
    const isArrow = this.#findKind(fn) === 'arrow';
    if (isArrow && !inspect) return fn;
    return createView(fn as object, (receiver, args) => {
      budget.charge(1);
      const result = isArrow
        ? (Reflect.apply(fn as () => unknown, receiver, args) as unknown)
        : admit(this.call(fn, admit(receiver), undefined, args, invoke, budget));
      inspect?.(result);
      return result;
    });
  }

  #findKind(fn: unknown): Kind | undefined {
    if (fn === Empty) return 'arrow';
    return this.#kinds.get(lookBehind(fn) as object) ?? findSharedRule(fn);
  }
}

/** The fault for a function that may not be used, which was read by `key`. */
export function createFunctionFault(key: PropertyKey | undefined): Fault {
  const alternative = key !== undefined && ALTERNATIVES.get(key);
  const subject = key === undefined ? 'that function' : `"${String(key).slice(0, 100)}"`;
  const fix = alternative
    ? `Use ${alternative}.`
    : 'It can call the functions that it was given, and the built-in methods that only read, such as map and slice.';
  return new Fault('forbidden', `This template cannot use ${subject}. ${fix}`);
}
