// The guard keeps every template to its scope and the built-ins. Each value that enters an expression passes `admit`. So
// does each value that a native function hands to another function, as `apply` and `map` do, or takes from it.
import { Fault } from '../utils/fault.ts';
import { Empty } from '../item/empty.ts';
import { nameOf } from '../pretty/reflect.ts';
import { isDataValue } from './data-interface.ts';

const FORBIDDEN = /^(?:constructor|prototype|__proto__|caller|arguments|__(?:define|lookup)[GS]etter__)$/;
const RUNS_TEXT = /^(?:bound )*(?:(?:Async)?(?:Generator)?Function|eval)$/;
const CALLS_FIRST_ARGUMENT =
  /^(?:map|flatMap|filter|find(?:Last)?(?:Index)?|some|every|forEach|reduce(?:Right)?|sort|toSorted|then|catch)$/;
const CALLS_SECOND_ARGUMENT = /^(?:replace(?:All)?|parse|from(?:Async)?|groupBy|then)$/;
const CHANGES_ANY_RECEIVER = /^(?:push|pop|shift|unshift|splice|fill|sort|reverse|copyWithin)$/;

type Callable = (...args: unknown[]) => unknown;

/** What a native function does with its receiver and arguments, beyond reading them. */
interface Effects {
  readonly callsReceiver: boolean;
  readonly changesReceiver: boolean;
  /** The positions of the arguments that it calls. */
  readonly callbacks: readonly number[];
}

const admitted = new WeakMap<object, object>();
const viewed = new WeakMap<object, object>();
const effects = new WeakMap<object, Effects>();

export function isForbiddenKey(key: PropertyKey): boolean {
  return typeof key === 'string' && FORBIDDEN.test(key);
}

/** Reads a key such as `constructor`, which is allowed only as an enumerable field that holds no function. */
export function readForbidden(object: unknown, key: PropertyKey): unknown {
  const field =
    typeof object === 'object' && object ? Object.getOwnPropertyDescriptor(object, key) : undefined;
  if (field?.enumerable && 'value' in field && typeof field.value !== 'function') return field.value;
  return throwForbiddenKey(key);
}

export function throwForbiddenKey(key: PropertyKey): never {
  throwForbidden(`"${String(key)}"`);
}

/** Refuses `eval`, `Function` and the global object, and replaces a native function by a read-only view. */
export function admit(value: unknown): unknown {
  if (typeof value === 'function') return admitted.get(value) ?? admitFunction(value);
  return value === globalThis ? throwForbidden('the global object') : value;
}

/** Calls a function that was admitted. The caller admits the result. */
export function invoke(fn: Callable, receiver: unknown, args: unknown[]): unknown {
  const effect = effects.get(fn);
  if (!effect) return Reflect.apply(fn, receiver, args);
  if (effect.changesReceiver && isShared(receiver)) throwReadOnly();
  for (const index of effect.callbacks) if (index < args.length) args[index] = guardCallback(args[index]);
  return Reflect.apply(fn, effect.callsReceiver ? guardCallback(receiver) : receiver, args);
}

/** Wraps a function that a native one will call, so that nothing forbidden goes in or comes out. */
export function guardCallback(callback: unknown): unknown {
  const fn = typeof callback === 'function' && (admitted.get(callback) as Callable | undefined);
  // Every function from outside has passed `admit`. Any other is ours, such as a template's arrow, and checks itself.
  if (!fn) return callback;
  return function (this: unknown, ...args: unknown[]): unknown {
    return callChecked(fn, this, args);
  };
}

/** A view through which `object` cannot be changed. If it is a function, each call of the view is checked. */
export function readOnly<Value extends object>(object: Value, traps?: ProxyHandler<Value>): Value {
  const view = new Proxy(object, {
    // The receiver of `call`, `apply` or `bind` is the function that runs next, so it must be a view too.
    apply: (fn, receiver, args: unknown[]) => callChecked(fn as Callable, admit(receiver), args),
    ...traps,
    set: throwReadOnly,
    defineProperty: throwReadOnly,
    deleteProperty: throwReadOnly,
    setPrototypeOf: throwReadOnly,
    preventExtensions: throwReadOnly,
  });
  admitted.set(object, view).set(view, view);
  viewed.set(view, object);
  return view;
}

/** A function that stands for `fn`, and whose calls `call` makes and checks. */
export function createView(fn: object, call: (receiver: unknown, args: unknown[]) => unknown): Callable {
  const view = function (this: unknown, ...args: unknown[]): unknown {
    return call(this, args);
  };
  viewed.set(view, lookBehind(fn) as object);
  return view;
}

/** What a view shows. Any other value is returned as it is. */
export function lookBehind(value: unknown): unknown {
  return viewed.get(value as object) ?? value;
}

/** What `fn` gets for an argument. A value of a data file decides by the function, which it knows without its view. */
export function toArgument(value: unknown, fn: unknown): unknown {
  return isDataValue(value) ? value.toArgument(lookBehind(fn)) : value;
}

/** The arguments and the result are checked but not replaced by views, since the host's code may compare them. */
function callChecked(fn: Callable, receiver: unknown, args: unknown[]): unknown {
  admit(receiver);
  for (const argument of args) admit(argument);
  const result = invoke(fn, receiver, args);
  admit(result);
  return result;
}

function admitFunction(fn: object): object {
  const name = nameOf(fn);
  const isNative = fn !== Empty && /\{\s*\[native code\]\s*\}\s*$/.test(Function.prototype.toString.call(fn));
  if (isNative && RUNS_TEXT.test(name)) throwForbidden(`"${name}"`);
  if (!isNative || name.startsWith('bound ')) {
    admitted.set(fn, fn);
    return fn;
  }
  // The name identifies a native function of any realm.
  const callsReceiver = name === 'apply';
  const changesReceiver = CHANGES_ANY_RECEIVER.test(name);
  const callbacks = [CALLS_FIRST_ARGUMENT, CALLS_SECOND_ARGUMENT].flatMap((names, index) =>
    names.test(name) ? index : [],
  );
  if (callsReceiver || changesReceiver || callbacks.length > 0)
    effects.set(fn, { callsReceiver, changesReceiver, callbacks });
  return readOnly(fn);
}

/** Whether `value` is a function, a namespace such as `Intl`, or a prototype, which the whole program relies on. */
function isShared(value: unknown): boolean {
  if (typeof value !== 'object' || value === null) return typeof value === 'function';
  return (
    Object.hasOwn(value, Symbol.toStringTag) ||
    Object.getOwnPropertyDescriptor(value, 'constructor')?.enumerable === false
  );
}

function throwForbidden(what: string): never {
  throw new Fault('forbidden', `A template cannot use ${what}. Put the value that you need in the scope.`);
}

function throwReadOnly(): never {
  throw new Fault('forbidden', 'A template cannot change a built-in or a function. Work on a copy.');
}
