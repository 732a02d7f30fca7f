// Ways to look at a Proxy that run none of its traps. A browser has none, so there a Proxy is read as any object.
import type { InspectOptions } from 'node:util';
import { host } from '../host/index.ts';
import { Empty } from '../item/empty.ts';
import { Item } from '../item/item.ts';
import { HARMLESS_PROXY } from '../utils/brand.ts';
import { prototypeOf } from './reflect.ts';

export interface ShallowView {
  readonly objects: object[];
  /** The objects and the primitives, in order. Of a primitive there is only Node's text and its name for the type. */
  readonly parts: ({ value: object } | { text: string; style: string })[];
  readonly text: string;
}

const COMMON_PROTOTYPES = /* @__PURE__ */ new Set<object>(
  [Array, Date, Map, Set].map((type) => type.prototype),
);

let isProxy: ((value: unknown) => boolean) | undefined;

/** The target of a Proxy, through any number of them. Any other value is returned as it is. */
export function unwrapProxy<Value>(value: Value): Value {
  isProxy ??= host.hasSystem ? host.builtin('util').types.isProxy : () => false;
  if (!isProxy(value) || value === Empty) return value;
  const { objects, text } = inspectShallowly(value as object);
  const [target, ...handlers] = objects;
  if (!target || text.includes('<Revoked Proxy>')) return value;
  // A Text has one among its prototypes, and a copy without it would lack the private members.
  if (handlers.length === 1 && Object.hasOwn(target, HARMLESS_PROXY)) return value;
  // The traps of an Item are ours and harmless, and only they know the order of its keys.
  return handlers.length === 1 && withoutProxies(target) instanceof Item ? value : (target as Value);
}

/** The value without a Proxy around it or among its prototypes. For the latter, the result is a shallow copy. */
export function withoutProxies<Value>(value: Value): Value {
  return Object(value) === value ? (withSafePrototypes(unwrapProxy(value) as object) as Value) : value;
}

/** As `withoutProxies`, for an object that has been unwrapped. */
export function withSafePrototypes(object: object): object {
  const prototype = prototypeOf(object);
  if (!prototype || prototype === Object.prototype || COMMON_PROTOTYPES.has(prototype)) return object;
  const safe = withoutProxies(prototype);
  if (safe === prototype) return object;
  return Object.create(safe, Object.getOwnPropertyDescriptors(object)) as object;
}

/**
 * The objects that Node's `inspect` finds directly inside a Proxy (its target, then its handlers), a promise
 * (its result) or the iterator of a Map or a Set. Node has no public function for these, but `inspect` looks each up
 * in its list of `seen` objects.
 * The date makes it call `stylize` first, which puts in a list that claims to have them all, so it reads none.
 * Where `inspect` works in another way, no objects are found.
 */
export function inspectShallowly(outer: object, limits?: InspectOptions): ShallowView {
  const parts: ShallowView['parts'] = [];
  const includes = (value: object): boolean => value !== outer && parts.push({ value }) > 0;
  function stylize(this: { seen: object[] } | undefined, text: string, style: string): string {
    if (this && style === 'date') this.seen = Object.assign([], { includes });
    else if (style !== 'special') parts.push({ text, style });
    return text;
  }
  const options = {
    showProxy: true,
    customInspect: false,
    depth: null,
    maxArrayLength: 2,
    ...limits,
    stylize,
  };
  const text = host.builtin('util').inspect([new Date(0), outer], options);
  return { objects: parts.flatMap((part) => ('value' in part ? [part.value] : [])), parts, text };
}
