// An object whose state is in private fields can tell of it only through its `toString`.
import { findKind } from './builtin-types.ts';
import { isPrototype } from './custom-printers.ts';
import { listKeys, nameOf, peek, prototypeChain } from './reflect.ts';

const privateClasses = /* @__PURE__ */ new WeakMap<object, boolean>();

/** The result of the class's own `toString`, if the object has private fields or no fields at all. */
export function readOwnText(object: object): string | undefined {
  const method = peek(object, 'toString');
  if (method === Object.prototype.toString || typeof method !== 'function') return undefined;
  const isOrdinary =
    findKind(object) === 'Object' && typeof object === 'object' && !ArrayBuffer.isView(object);
  if (!isOrdinary || Array.isArray(object) || isNative(method) || isPrototype(object)) return undefined;
  if (listKeys(object).length > 0 && !hasPrivateFields(object)) return undefined;
  try {
    const text: unknown = method.call(object);
    return typeof text === 'string' ? text : undefined;
  } catch {
    return undefined;
  }
}

export function hasPrivateFields(object: object): boolean {
  return prototypeChain(object).slice(1).some(usesPrivateFields);
}

function usesPrivateFields(prototype: object): boolean {
  let result = privateClasses.get(prototype);
  if (result === undefined) {
    const type = peek(prototype, 'constructor');
    result = typeof type === 'function' && Function.prototype.toString.call(type).includes('this.#');
    privateClasses.set(prototype, result);
  }
  return result;
}

/** Whether a function is the engine's own. A bound function looks like one, but runs the user's code. */
export function isNative(fn: object): boolean {
  const source = Function.prototype.toString.call(fn);
  return /\[native code\]\s*\}$/.test(source) && !nameOf(fn).startsWith('bound ');
}
