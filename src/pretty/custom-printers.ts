import type { InspectOptions } from 'node:util';
import { host } from '../host/index.ts';
import { peek, prototypeChain } from './reflect.ts';

const PRETTY = Symbol.for('sayfmt.pretty');
export const INSPECT = Symbol.for('nodejs.util.inspect.custom');

export const CHARACTERS_PER_ITEM = 100;

type Hook = (this: unknown, ...args: unknown[]) => unknown;

// Until a class is registered, no object's prototypes need a look.
let registered: WeakMap<object, (value: never) => unknown> | undefined;

export function registerStandIn(prototype: object, standIn: (value: never) => unknown): void {
  (registered ??= new WeakMap()).set(prototype, standIn);
}

/** What the object's class wants printed in its place, or the object itself. A string is printed as it is. */
export function findStandIn(
  object: object,
  depthLeft: number,
  maxItems = Infinity,
  breakLength = Infinity,
): unknown {
  const hook = findHook(object);
  if (hook) return isPrototype(object) ? object : hook();
  const inspect = INSPECT in object ? peek(object, INSPECT) : undefined;
  if (typeof inspect !== 'function' || isPrototype(object)) return object;
  // Node's hook for a Buffer cuts it short, and the one for a URL lists a dozen parts.
  if (ArrayBuffer.isView(object) || peek(object, Symbol.toStringTag) === 'URL') return object;
  const options = { ...toInspectOptions(depthLeft, maxItems), breakLength, stylize: (text: string) => text };
  const write = host.hasSystem ? host.builtin('util').inspect : String;
  return (inspect as Hook).call(object, depthLeft, options, write);
}

/** Our limits, for text that Node's `inspect` writes. */
export function toInspectOptions(depth: number, maxItems: number): InspectOptions {
  const maxStringLength = maxItems * CHARACTERS_PER_ITEM;
  return { depth, maxArrayLength: maxItems, maxStringLength, colors: false, breakLength: Infinity };
}

/** The nearest class decides, whether by `pretty.register` or by its own method. */
export function findHook(object: object): (() => unknown) | undefined {
  if (!registered && !(PRETTY in object)) return undefined;
  for (const owner of prototypeChain(object)) {
    const standIn = owner === object ? undefined : registered?.get(owner);
    if (standIn) return () => standIn(object as never);
    const method: unknown = Object.getOwnPropertyDescriptor(owner, PRETTY)?.value;
    if (typeof method === 'function') return () => (method as Hook).call(object);
  }
  return undefined;
}

/** A class's prototype has the hooks, but not the fields that they read. */
export function isPrototype(object: object): boolean {
  const constructor = peek(object, 'constructor');
  return typeof constructor === 'function' && peek(constructor, 'prototype') === object;
}
