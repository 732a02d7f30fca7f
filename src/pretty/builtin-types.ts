import { host } from '../host/index.ts';
import { messageOf } from '../utils/validate.ts';
import type { Builder } from './build.ts';
import { toInspectOptions } from './custom-printers.ts';
import { escapeControls } from './quote.ts';
import { isClass, isIndex, kindOf, listKeys, nameOf, peek, prototypeOf } from './reflect.ts';
import type { TreeEntry, Tree } from './tree.ts';

// Asking a long array for its keys would make a string of every index.
const MAX_LENGTH_WITH_FIELDS = 1000;

/** The tree of an object, by its built-in kind. */
export function buildKind(builder: Builder, object: object, name = builder.classNameOf(object)): Tree {
  if (typeof object === 'function') return buildFunction(builder, object);
  if (Array.isArray(object)) return buildArray(builder, object, name === 'Array' ? '' : name);
  if (ArrayBuffer.isView(object)) return buildView(builder, object, name);
  return buildRecord(builder, object, name, findKind(object));
}

/** As `buildKind`, for an object that is no function, array or view of bytes. */
export function buildRecord(builder: Builder, object: object, name: string, kind: string): Tree {
  const title = name === 'Object' || !name ? (kind === 'Object' ? '' : kind) : name;
  if (kind === 'Object' && !isIterator(object)) return builder.group(title, '{', builder.fields(object), '}');
  // The built-in's methods throw on its prototype, and on an object that only has its `Symbol.toStringTag`.
  const special = builder.attempt(() => buildSpecial(builder, object, kind, title));
  if (special) return special;
  // They throw on a Proxy of a collection too, but iterating over that may work.
  if (object instanceof Map) return buildKind(builder, new Map(object));
  if (object instanceof Set) return buildKind(builder, new Set(object));
  return builder.group(title, '{', builder.fields(object), '}');
}

export function findKind(object: object): string {
  if (object instanceof Error) return 'Error';
  if (object instanceof Map) return 'Map';
  return object instanceof Set ? 'Set' : kindOf(object);
}

function buildSpecial(builder: Builder, object: object, kind: string, name: string): Tree | undefined {
  switch (kind) {
    case 'Map':
    case 'Set': {
      const members = listMembers(builder, object, kind);
      const fields = builder.fields(object);
      return builder.group(name, '{', fields.length > 0 ? members.concat(fields) : members, '}');
    }
    case 'Date': {
      const time = Date.prototype.getTime.call(object);
      const text = Number.isNaN(time) ? 'Invalid Date' : Date.prototype.toISOString.call(object);
      return builder.token('number', text, text.length);
    }
    case 'RegExp':
      return builder.token('string', escapeControls(RegExp.prototype.toString.call(object)));
    case 'Error':
    case 'DOMException':
      return buildError(builder, object as Error, name);
    case 'Number':
    case 'String':
    case 'Boolean':
    case 'BigInt':
    case 'Symbol':
      return builder.call(name, (globalThis[kind].prototype.valueOf as () => unknown).call(object));
    case 'URL':
      return builder.call(name, Reflect.get(URL.prototype, 'href', object));
    case 'WeakRef':
      return builder.call(name, WeakRef.prototype.deref.call(object));
    case 'WeakMap':
    case 'WeakSet':
      return builder.group(name, '{', [builder.note('<items unknown>')], '}');
    case 'Promise':
      return builder.group(name, '{', [builder.note(describePromise(object, builder.maxItems))], '}');
    case 'ArrayBuffer':
    case 'SharedArrayBuffer': {
      const buffer = object as ArrayBuffer;
      return buildView(builder, new Uint8Array(buffer, 0, buffer.byteLength), name);
    }
    case 'Arguments':
      return buildArray(builder, object as unknown[], kind);
    default:
      if (kind.startsWith('Temporal.'))
        return builder.call(kind, (object as { toString(): string }).toString());
      return isIterator(object) ? buildIterator(builder, object, name || 'Iterator') : undefined;
  }
}

function listMembers(builder: Builder, collection: object, kind: 'Map' | 'Set'): TreeEntry[] {
  const size = Reflect.get((kind === 'Set' ? Set : Map).prototype, 'size', collection);
  if (kind === 'Set') return builder.items(Set.prototype.values.call(collection), size);
  return builder.entries(Map.prototype.entries.call(collection), size, ([key, value]) => ({
    key: builder.build(key),
    link: ' => ',
    value: builder.build(value),
  }));
}

function buildArray(builder: Builder, array: readonly unknown[], name: string): Tree {
  const entries: TreeEntry[] = [];
  let index = 0;
  let present: number[] | undefined;
  for (let seen = 0; index < array.length && builder.hasRoom(entries.length);) {
    const descriptor = Object.getOwnPropertyDescriptor(array, index);
    if (descriptor) {
      entries.push({ link: '', value: builder.property(descriptor) });
      index++;
      continue;
    }
    present ??= Object.getOwnPropertyNames(array).filter(isIndex).map(Number);
    while ((present[seen] ?? Infinity) <= index) seen++;
    const next = present[seen] ?? array.length;
    entries.push(builder.note(`<${next - index} empty>`));
    index = next;
  }
  if (index < array.length) entries.push(builder.more(array.length - index));
  const isShort = array.length <= Math.max(MAX_LENGTH_WITH_FIELDS, builder.maxItems);
  const keys = isShort ? Object.keys(array) : [];
  if (isIndex(keys[keys.length - 1] ?? '0')) return builder.group(name, '[', entries, ']');
  const fields = keys.slice(keys.findLastIndex(isIndex) + 1);
  return builder.group(name, '[', [...entries, ...builder.fields(array, fields)], ']');
}

function buildView(builder: Builder, view: ArrayBufferView, name: string): Tree {
  const items = 'length' in view ? view : new Uint8Array(view.buffer, view.byteOffset, view.byteLength);
  // `length` and `values` come from the shared prototype, since a subclass may override them.
  const length = Reflect.get(Uint8Array.prototype, 'length', items);
  return builder.group(name, '[', builder.items(Uint8Array.prototype.values.call(items), length), ']');
}

function buildFunction(builder: Builder, fn: object): Tree {
  const kind = isClass(fn) ? 'class' : kindOf(fn);
  return builder.token('type', `[${kind} ${escapeControls(nameOf(fn)) || '(anonymous)'}]`);
}

function buildError(builder: Builder, error: Error, className: string): Tree {
  const { title, message, keys } = readError(error, className);
  const entries = [{ link: '', value: builder.build(message) }, ...builder.fields(error, keys)];
  return builder.group(title, '(', entries, ')');
}

/** `keys` are those of its fields, with its cause and its members. */
export function readError(
  error: Error,
  className: string,
): { title: string; message: unknown; keys: PropertyKey[] } {
  const isDom = kindOf(error) === 'DOMException';
  const [name, message] = isDom ? [error.name, error.message] : [peek(error, 'name'), peek(error, 'message')];
  // A subclass that sets no name of its own would pass for its parent.
  const isNamed =
    !className || [error, prototypeOf(error) ?? {}].some((owner) => Object.hasOwn(owner, 'name'));
  const title = isNamed && typeof name === 'string' ? name : className;
  const hidden = ['cause', 'errors', 'error', 'suppressed'].filter((key) => Object.hasOwn(error, key));
  const keys = new Set([...listKeys(error), ...hidden]);
  for (const key of ['name', 'message', 'stack']) keys.delete(key);
  return { title, message: message ?? '', keys: [...keys] };
}

function isIterator(object: object): object is Iterator<unknown> {
  if (!('next' in object) || typeof peek(object, 'next') !== 'function') return false;
  const isIterable = peek(object, Symbol.iterator) ?? peek(object, Symbol.asyncIterator);
  return Boolean(isIterable) && Object.keys(object).length === 0;
}

function buildIterator(builder: Builder, iterator: Iterator<unknown>, name: string): Tree {
  if (!builder.expandIterators || !peek(iterator, Symbol.iterator)) {
    return builder.group(name, '{', [builder.note('<not read>')], '}');
  }
  const entries: TreeEntry[] = [];
  try {
    while (builder.hasRoom(entries.length)) {
      const step = iterator.next();
      if (step.done) return builder.group(name, '{', entries, '}');
      entries.push({ link: '', value: builder.build(step.value) });
    }
    entries.push(builder.note('… the rest is not read'));
  } catch (error) {
    entries.push(builder.note(`<threw: ${messageOf(error)}>`));
  }
  return builder.group(name, '{', entries, '}');
}

/** The language gives no way to ask a promise for its state, but Node's `inspect` has one. */
function describePromise(promise: object, maxItems: number): string {
  if (!host.hasSystem) return '<state unknown>';
  const limits = toInspectOptions(maxItems === Infinity ? Infinity : 2, maxItems);
  const text = host.builtin('util').inspect(promise, { ...limits, compact: true });
  // Stack traces go, and so do the symbols that async hooks put on every promise.
  const inside = text.slice(text.indexOf('{') + 1, -1).replace(/\n +at .*/g, '');
  return (inside.split(/,\s+\[?Symbol\((?:async_id|kResourceStore)/, 1)[0] ?? '')
    .replace(/\n */g, ' ')
    .trim();
}
