// What keeps a template to its scope and the built-ins. Every value that enters an expression passes `admit`.
import { Fault } from '../utils/fault.ts';
import { Empty } from '../item/empty.ts';
import { nameOf } from '../pretty/reflect.ts';

const FORBIDDEN = /^(?:constructor|prototype|__proto__|caller|arguments|__(?:define|lookup)[GS]etter__)$/;
const RUNS_TEXT = /^(?:(?:Async)?(?:Generator)?Function|eval)$/;

export function isForbiddenKey(key: PropertyKey): boolean {
  return typeof key === 'string' && FORBIDDEN.test(key);
}

/** Reads a key that leads to code and prototypes on most objects. Plain data may still have such a field. */
export function readForbidden(object: unknown, key: PropertyKey): unknown {
  const field =
    typeof object === 'object' && object ? Object.getOwnPropertyDescriptor(object, key) : undefined;
  if (field?.enumerable && 'value' in field && typeof field.value !== 'function') return field.value;
  return throwForbiddenKey(key);
}

export function throwForbiddenKey(key: PropertyKey): never {
  throw new Fault(
    'forbidden',
    `A template cannot use "${String(key)}". Put the value that you need in the scope.`,
  );
}

/** The form in which an expression may hold `value`: the engine's own functions are read-only to it. */
export function admit(value: unknown): unknown {
  if (typeof value === 'function') return admitted.get(value) ?? admitFunction(value);
  return value === globalThis ? throwForbiddenValue('the global object') : value;
}

/** A view of `object` that cannot change it, not even by a borrowed method as in `[].push.call(Math, 1)`. */
export function readOnly<Value extends object>(object: Value, traps?: ProxyHandler<Value>): Value {
  const view = new Proxy(object, {
    ...traps,
    set: throwReadOnly,
    defineProperty: throwReadOnly,
    deleteProperty: throwReadOnly,
  });
  admitted.set(object, view).set(view, view);
  return view;
}

const admitted = new WeakMap<object, object>();

function admitFunction(fn: object): object {
  const name = nameOf(fn);
  const isNative = fn !== Empty && /\{\s*\[native code\]\s*\}\s*$/.test(Function.prototype.toString.call(fn));
  if (isNative && RUNS_TEXT.test(name)) throwForbiddenValue(`"${name}"`);
  if (isNative && !name.startsWith('bound ')) return readOnly(fn);
  admitted.set(fn, fn);
  return fn;
}

function throwForbiddenValue(what: string): never {
  throw new Fault('forbidden', `A template cannot use ${what}. Put the value that you need in the scope.`);
}

function throwReadOnly(): never {
  throw new Fault('forbidden', 'A template cannot change a built-in. Work on a copy.');
}
