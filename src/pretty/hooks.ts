import { host } from '../host/index.ts';
import { peek, prototypeChain } from './reflect.ts';

const PRETTY = Symbol.for('sayfmt.pretty');
const INSPECT = Symbol.for('nodejs.util.inspect.custom');

type Hook = (this: unknown, ...args: unknown[]) => unknown;

/** The stand-in makers of `pretty.register`, by prototype. */
export const registered = new WeakMap<object, (value: never) => unknown>();

/** What the object's class wants printed in its place, or the object itself. A string is printed as it is. */
export function findStandIn(object: object, depthLeft: number): unknown {
  // A class's prototype has the hooks, but not the fields that they read.
  if (Object.hasOwn(object, 'constructor') && isPrototype(object)) return object;
  for (const owner of prototypeChain(object)) {
    const hook = owner === object ? undefined : registered.get(owner);
    if (hook) return hook(object as never);
    const method: unknown = Object.getOwnPropertyDescriptor(owner, PRETTY)?.value;
    if (typeof method === 'function') return (method as Hook).call(object);
  }
  const inspect = peek(object, INSPECT);
  // Node's hook for a Buffer cuts it short.
  if (
    typeof inspect !== 'function' ||
    ArrayBuffer.isView(object) ||
    peek(object, Symbol.toStringTag) === 'URL'
  ) {
    return object;
  }
  const options = { depth: depthLeft, colors: false, breakLength: Infinity, stylize: (text: string) => text };
  return (inspect as Hook).call(
    object,
    depthLeft,
    options,
    host.hasSystem ? host.builtin('util').inspect : String,
  );
}

function isPrototype(object: object): boolean {
  const constructor = peek(object, 'constructor');
  return typeof constructor === 'function' && peek(constructor, 'prototype') === object;
}
