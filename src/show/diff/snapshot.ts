// A diff compares copies, so that `show.changed` can compare an object with what it was.
import { isEmpty } from '../../item/empty.ts';
import { describeFailure } from '../../pretty/build.ts';
import { findKind, readError } from '../../pretty/builtin-types.ts';
import { hasPrivateFields, readOwnText } from '../../pretty/own-text.ts';
import { findPrettyStandIn, PrettyBuilder, viewBytes } from '../../pretty/pretty-builder.ts';
import { pretty } from '../../pretty/pretty.ts';
import { unwrapProxy, withSafePrototypes } from '../../pretty/proxies.ts';
import { classNameOf, isIndex, listKeys, prototypeOf } from '../../pretty/reflect.ts';
import { leaf, type Tree, type TreeEntry } from '../../pretty/tree.ts';
import { isWebObject, readWebObject } from '../../pretty/web-objects.ts';

/** A primitive value, or the `Snapshot` of an object. */
export type Part = unknown;

/** A value as it was. `objects` has the snapshot of each object in it. */
export interface ValueSnapshot {
  readonly root: Part;
  readonly objects: readonly Snapshot[];
  /** The kinds of state in it that cannot be read, such as `getters`. */
  readonly unread: ReadonlySet<string>;
}

/** One object as it was. It holds no reference to the object. */
export class Snapshot {
  /** An `entry` is a key and a value of a Map. An `opaque` object is printed as its `name` alone. */
  kind: 'record' | 'list' | 'set' | 'map' | 'entry' | 'opaque' = 'record';
  name = '';
  /** Its prototype, and any state that is not in its parts. */
  type = '';
  items: ArrayLike<Part> & Iterable<Part> = [];
  readonly fields = new Map<PropertyKey, Part>();
  readonly parents: Snapshot[] = [];
  /** The numbers that the latest `Equality` gave it. */
  deepId = 0;
  shallowId = 0;
}

// The built-ins whose state only their printed text shows, and those that are equal only to themselves.
const OPAQUE =
  /^(?:Date|RegExp|URL|Number|String|Boolean|BigInt|Symbol|DOMException|Headers|FormData|Temporal\..*)$/;
const UNIQUE = /^(?:Promise|WeakRef|WeakMap|WeakSet)$/;
const WHOLE = { width: Infinity, maxItems: 10_000 };
// An array with more holes than this is compared by its keys, as other objects are.
const MAX_HOLES = 10_000;

const identities = /* @__PURE__ */ new WeakMap<object, number>();
let identityCount = 0;

/** A number that stands for an object, and does not keep it alive. */
export function identify(object: object | null): number {
  if (object && !identities.has(object)) identities.set(object, ++identityCount);
  return (object && identities.get(object)) ?? 0;
}

/** Copies by a queue and not by recursion, so that depth is no limit. It runs no getter. */
export function takeSnapshot(value: unknown): ValueSnapshot {
  const objects: Snapshot[] = [];
  const copies = new Map<object, Snapshot>();
  const unread = new Set<string>();
  const root = toPart(value);

  function create(parent?: Snapshot, state?: Partial<Snapshot>): Snapshot {
    const snapshot = new Snapshot();
    if (state) Object.assign(snapshot, state);
    if (parent) snapshot.parents.push(parent);
    objects.push(snapshot);
    return snapshot;
  }

  function toPart(given: unknown, parent?: Snapshot): Part {
    if (Object(given) !== given) return given;
    const object = unwrapProxy(given as object);
    const known = copies.get(object);
    if (known && parent) known.parents.push(parent);
    const snapshot = known ?? create(parent);
    if (!known) copies.set(object, snapshot);
    return snapshot;
  }

  function readProperty(object: object, key: PropertyKey, parent: Snapshot): Part {
    const descriptor = Object.getOwnPropertyDescriptor(object, key);
    if (descriptor && 'value' in descriptor) return toPart(descriptor.value, parent);
    if (descriptor?.get) unread.add('getters');
    return create(parent, toOpaque(descriptor ? (descriptor.get ? '[Getter]' : '[Setter]') : '<empty>'));
  }

  /** Fills in the items, and returns the keys of the fields. */
  function readItems(object: object, kind: string, snapshot: Snapshot): PropertyKey[] {
    const numbers = copyNumbers(object, kind);
    if (numbers) {
      Object.assign(snapshot, { kind: 'list', items: numbers });
      return [];
    }
    const keys = listKeys(object);
    if (Array.isArray(object)) {
      if (object.length > keys.length + MAX_HOLES) return [...keys, 'length'];
      snapshot.kind = 'list';
      const items: Part[] = (snapshot.items = []);
      while (items.length < object.length) items.push(readProperty(object, items.length, snapshot));
      return keys.slice(keys.findLastIndex(isIndex) + 1);
    }
    if (kind === 'Set') {
      snapshot.kind = 'set';
      snapshot.items = Array.from(Set.prototype.values.call(object), (item) => toPart(item, snapshot));
    } else if (kind === 'Map') {
      snapshot.kind = 'map';
      snapshot.items = Array.from(Map.prototype.entries.call(object), (pair) => {
        const entry = create(snapshot, { kind: 'entry', type: 'entry' });
        return Object.assign(entry, { items: pair.map((item) => toPart(item, entry)) });
      });
    } else if (kind === 'Error') {
      const error = readError(object as Error, snapshot.name);
      snapshot.name = error.title;
      snapshot.fields.set('message', toPart(error.message, snapshot));
      return error.keys;
    } else if ((kind === 'Request' || kind === 'Response') && isWebObject(object, kind)) {
      for (const [key, field] of readWebObject(object, kind)) {
        const isStream = key === 'body' && field !== null;
        if (isStream) unread.add('bodies');
        snapshot.fields.set(
          key,
          isStream ? create(snapshot, toOpaque('ReadableStream')) : toPart(field, snapshot),
        );
      }
      return Object.keys(object);
    }
    return keys;
  }

  function read(object: object, snapshot: Snapshot): void {
    const prototype = prototypeOf(object);
    const kind = isEmpty(object) ? 'Empty' : findKind(object);
    if (typeof object === 'function' || UNIQUE.test(kind)) {
      Object.assign(snapshot, toOpaque(pretty(object, { width: Infinity }), identify(object)));
      return;
    }
    const isInstance = prototype !== Object.prototype && prototype !== Array.prototype;
    const ownText = kind === 'Object' ? readOwnText(object) : undefined;
    snapshot.name = ownText ?? (isInstance ? classNameOf(object).replace(/^(?:Object|Array)$/, '') : '');
    for (const key of readItems(object, kind, snapshot))
      snapshot.fields.set(key, readProperty(object, key, snapshot));
    snapshot.type = `${snapshot.kind} ${identify(prototype)} ${snapshot.name}`;
    const hasOnlyText = ownText !== undefined && snapshot.fields.size === 0;
    if (hasOnlyText || OPAQUE.test(kind) || findPrettyStandIn(object, 0) !== object) {
      Object.assign(snapshot, toOpaque(pretty(object, WHOLE), identify(prototype)));
    } else if (
      isInstance &&
      ownText === undefined &&
      !isWebObject(object, kind) &&
      hasPrivateFields(object)
    ) {
      unread.add('private fields');
    }
  }

  for (const [object, snapshot] of copies) {
    try {
      read(withSafePrototypes(object), snapshot);
    } catch (error) {
      Object.assign(snapshot, toOpaque(`<unreadable: ${describeFailure(error)}>`, identify(object)));
    }
  }
  return { root, objects, unread };
}

export function toOpaque(text: string, identity = 0): Partial<Snapshot> {
  return { kind: 'opaque', name: text, type: `opaque ${identity} ${text}` };
}

/** A copy of the numbers in a typed array, or of the bytes in a buffer. */
function copyNumbers(object: object, kind: string): Uint8Array | undefined {
  const source = viewBytes(object, kind) ?? object;
  if (!ArrayBuffer.isView(source)) return undefined;
  const type = Reflect.get(Uint8Array.prototype, Symbol.toStringTag, source) as 'Uint8Array' | undefined;
  return type && new globalThis[type](source as Uint8Array);
}

/** Prints a snapshot as `pretty` would have printed its object. */
export class SnapshotBuilder extends PrettyBuilder {
  protected override buildObject(object: object): Tree {
    const { kind, name, items, fields } = object as Snapshot;
    if (kind === 'opaque') return leaf(name.replace(/\n */g, ' '));
    this.depthLeft--;
    const toEntry = (item: Part): TreeEntry => {
      if (kind !== 'map') return { link: '', value: this.build(item) };
      const [key, value] = (item as Snapshot).items;
      return { key: this.build(key), link: ' => ', value: this.build(value) };
    };
    const entries = [
      ...this.entries(items, items.length, toEntry),
      ...this.entries(fields, fields.size, ([key, value]) => ({
        key: this.key(key),
        link: ': ',
        value: this.build(value),
      })),
    ];
    return kind === 'list' ? this.group(name, '[', entries, ']') : this.group(name, '{', entries, '}');
  }
}
