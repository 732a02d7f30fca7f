import { host } from '../host/index.ts';
import { messageOf } from '../objects/check.ts';
import type { Builder } from './build.ts';
import { escapeControls } from './quote.ts';
import { classNameOf, isClass, kindOf, nameOf, peek } from './reflect.ts';
import type { Entry, Tree } from './tree.ts';

// Asking a long array for its keys would make a string of every index.
const MAX_LENGTH_WITH_FIELDS = 1000;

/** The tree of an object, by its built-in kind. */
export function buildKind(builder: Builder, object: object): Tree {
  const name = classNameOf(object);
  if (typeof object === 'function') return buildFunction(builder, object);
  if (Array.isArray(object)) return buildArray(builder, object, name === 'Array' ? '' : name);
  if (ArrayBuffer.isView(object)) return buildView(builder, object, name);

  const kind =
    object instanceof Error
      ? 'Error'
      : object instanceof Map
        ? 'Map'
        : object instanceof Set
          ? 'Set'
          : kindOf(object);
  const title = name === 'Object' || !name ? (kind === 'Object' ? '' : kind) : name;
  // A prototype, or an object that only borrows a tag, fails the built-in's own methods.
  const special = builder.attempt(() => buildSpecial(builder, object, kind, title));
  return special ?? builder.group(title, '{', builder.fields(object), '}');
}

function buildSpecial(builder: Builder, object: object, kind: string, name: string): Tree | undefined {
  const collection = (entries: Entry[]): Tree =>
    builder.group(name, '{', entries.concat(builder.fields(object)), '}');
  switch (kind) {
    case 'Map': {
      const pairs = Map.prototype.entries.call(object) as Iterable<[unknown, unknown]>;
      const toEntry = ([key, value]: [unknown, unknown]): Entry => ({
        key: builder.build(key),
        link: ' => ',
        value: builder.build(value),
      });
      return collection(
        builder.entries(
          pairs,
          Reflect.get<Map<unknown, unknown>, 'size'>(Map.prototype, 'size', object),
          toEntry,
        ),
      );
    }
    case 'Set':
      return collection(
        builder.items(
          Set.prototype.values.call(object),
          Reflect.get<Set<unknown>, 'size'>(Set.prototype, 'size', object),
        ),
      );
    case 'Date': {
      const time = Date.prototype.getTime.call(object);
      return builder.token('number', Number.isNaN(time) ? 'Invalid Date' : new Date(time).toISOString());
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
      return builder.group(name, '{', [builder.note(describePromise(object))], '}');
    case 'ArrayBuffer':
    case 'SharedArrayBuffer':
      return buildView(
        builder,
        new Uint8Array(object as ArrayBuffer, 0, (object as ArrayBuffer).byteLength),
        name,
      );
    case 'Arguments':
      return buildArray(builder, object as unknown[], kind);
    default:
      return isIterator(object) ? buildIterator(builder, object, name || 'Iterator') : undefined;
  }
}

export function buildArray(builder: Builder, array: readonly unknown[], name: string): Tree {
  const entries: Entry[] = [];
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
    while ((present[seen] ?? Infinity) < index) seen++;
    const next = present[seen] ?? array.length;
    entries.push(builder.note(`<${next - index} empty>`));
    index = next;
  }
  if (index < array.length) entries.push(builder.more(array.length - index));
  if (array.length <= MAX_LENGTH_WITH_FIELDS) {
    const keys = Object.keys(array);
    if (!isIndex(keys.at(-1) ?? '0'))
      entries.push(
        ...builder.fields(
          array,
          keys.filter((key) => !isIndex(key)),
        ),
      );
  }
  return builder.group(name, '[', entries, ']');
}

function isIndex(key: string): boolean {
  return /^(0|[1-9]\d*)$/.test(key);
}

function buildView(builder: Builder, view: ArrayBufferView, name: string): Tree {
  const items =
    'length' in view ? (view as Uint8Array) : new Uint8Array(view.buffer, view.byteOffset, view.byteLength);
  return builder.group(name, '[', builder.items(items, items.length), ']');
}

function buildFunction(builder: Builder, fn: object): Tree {
  const kind = isClass(fn) ? 'class' : kindOf(fn);
  return builder.token('type', `[${kind} ${escapeControls(nameOf(fn)) || '(anonymous)'}]`);
}

function buildError(builder: Builder, error: Error, className: string): Tree {
  const isDom = kindOf(error) === 'DOMException';
  const [name, message] = isDom ? [error.name, error.message] : [peek(error, 'name'), peek(error, 'message')];
  const title = typeof name === 'string' && name !== 'Error' ? name : className;
  const hidden = ['cause', 'errors'].filter((key) => Object.hasOwn(error, key));
  const keys = new Set([...Object.keys(error), ...hidden]);
  for (const key of ['name', 'message', 'stack']) keys.delete(key);
  const entries = [{ link: '', value: builder.build(message ?? '') }, ...builder.fields(error, [...keys])];
  return builder.group(title, '(', entries, ')');
}

function isIterator(object: object): object is Iterator<unknown> {
  const isIterable = peek(object, Symbol.iterator) ?? peek(object, Symbol.asyncIterator);
  return (
    Boolean(isIterable) && typeof peek(object, 'next') === 'function' && Object.keys(object).length === 0
  );
}

function buildIterator(builder: Builder, iterator: Iterator<unknown>, name: string): Tree {
  if (!builder.expandIterators || !peek(iterator, Symbol.iterator)) {
    return builder.group(name, '{', [builder.note('<not read>')], '}');
  }
  const entries: Entry[] = [];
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
function describePromise(promise: object): string {
  if (!host.hasSystem) return '<state unknown>';
  const text = host.builtin('util').inspect(promise, { breakLength: Infinity, compact: true });
  return /\{\s*(.*?)\s*(?:,\s*\[?Symbol\(async_id.*|\}?)$/m.exec(text)?.[1] ?? '<state unknown>';
}
