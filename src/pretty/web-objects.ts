// The objects of `fetch` keep their state behind getters, and Node's printers for them ignore our width.
import type { Builder } from './build.ts';
import type { Tree } from './tree.ts';

/** The properties to print of each class. One with none is printed as its entries. */
const PROPERTIES = {
  Request: 'method url headers body bodyUsed mode credentials cache redirect referrer keepalive signal',
  Response: 'status statusText ok url headers body bodyUsed redirected type',
  Headers: '',
  FormData: '',
};

type WebClass = keyof typeof PROPERTIES;

export function isWebObject(object: object, kind: string): kind is WebClass {
  const isKnown = Object.hasOwn(PROPERTIES, kind) && kind in globalThis;
  return isKnown && object instanceof globalThis[kind as WebClass];
}

export function buildWebObject(builder: Builder, object: object, kind: WebClass): Tree {
  const pairs = readWebObject(object, kind);
  const entries = builder.entries(pairs, pairs.length, ([key, value]) => ({
    key: builder.key(key),
    link: ': ',
    value: builder.build(value),
  }));
  return builder.group(builder.classNameOf(object) || kind, '{', entries, '}');
}

/** Its state, by the platform's own getters and never a subclass's. No body is read. */
export function readWebObject(object: object, kind: WebClass): [string, unknown][] {
  const { prototype } = globalThis[kind];
  if (!PROPERTIES[kind]) return [...(prototype as Headers).entries.call(object)];
  return PROPERTIES[kind].split(' ').map((key) => [key, Reflect.get(prototype, key, object)]);
}
