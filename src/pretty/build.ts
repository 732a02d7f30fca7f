import type { Painter } from '../layout/styles.ts';
import { BoundedCache } from '../utils/bounded-cache.ts';
import { messageOf } from '../utils/validate.ts';
import { isEmpty } from '../item/empty.ts';
import { CHARACTERS_PER_ITEM, findStandIn } from './custom-printers.ts';
import { buildKind } from './builtin-types.ts';
import { escapeControls, isPlain, quote, writeKey } from './quote.ts';
import { classNameOf, listKeys, prototypeOf } from './reflect.ts';
import type { TokenType } from './themes.ts';
import { type TreeEntry, group, type Leaf, type Tree } from './tree.ts';

export type Palette = Readonly<Partial<Record<TokenType, Painter>>>;

export const NO_COLORS: Palette = {};

export interface BuildSettings {
  readonly depth: number;
  readonly maxItems: number;
  readonly expandIterators: boolean;
  readonly palette: Palette;
}

// This follows `maxItems`, as the length of a string does, so that one option lifts every limit on length.
const VALUES_PER_ITEM = 1000;

// Records repeat their keys, within a value and from call to call.
const WRITTEN_KEYS = /* @__PURE__ */ new BoundedCache<Leaf>();

/** Turns one value into a tree, within the limits, and without running its getters. `repr` uses it as it is. */
export class Builder {
  readonly expandIterators: boolean;
  readonly maxItems: number;
  readonly #palette: Palette | undefined;
  readonly #ancestors: object[] = [];
  #classNames: Map<object | null, string> | undefined;
  /** The objects met since the first cycle. A few that point at each other have countless paths between them. */
  #met: Set<object> | undefined;
  #repeatsLeft: number;
  protected writtenKeys = WRITTEN_KEYS;
  protected depthLeft: number;
  /** Shared parts can make a small value vast, so the whole tree has a budget too. */
  protected valuesLeft: number;

  constructor(settings: BuildSettings) {
    this.maxItems = settings.maxItems;
    this.#palette = settings.palette === NO_COLORS ? undefined : settings.palette;
    this.#repeatsLeft = settings.maxItems;
    this.depthLeft = settings.depth + 1;
    this.valuesLeft = Math.max(1, settings.maxItems) * VALUES_PER_ITEM;
    this.expandIterators = settings.expandIterators;
  }

  build(value: unknown): Tree {
    this.valuesLeft--;
    switch (typeof value) {
      case 'string':
        return this.buildString(value);
      case 'number':
        return this.#ascii('number', Object.is(value, -0) ? '-0' : `${value}`);
      case 'bigint':
        return this.token('number', `${value.toString()}n`);
      case 'symbol':
        return this.token('string', escapeControls(value.toString()));
      case 'boolean':
      case 'undefined':
        return this.#ascii('keyword', String(value));
      default:
        if (isEmpty(value)) return this.token('keyword', 'Empty');
        return value === null ? this.#ascii('keyword', 'null') : this.#object(value as object);
    }
  }

  /** The columns that a text takes. Only a layout on several lines needs them, and so bundles the tables of widths. */
  protected measure(text: string): number {
    return text.length;
  }

  token(token: TokenType, text: string, columns = this.measure(text)): Leaf {
    if (text.length > CHARACTERS_PER_ITEM) this.valuesLeft -= text.length / CHARACTERS_PER_ITEM;
    return { text: this.#palette?.[token]?.(text) ?? text, width: columns };
  }

  /** The text that a custom printer returned, on one line. */
  buildText(written: string): Leaf {
    const lines = written.split('\n');
    const text = lines.length > 1 ? lines.map((line) => line.trim()).join(' ') : written;
    return { text, width: this.measure(text) };
  }

  note(text: string): TreeEntry {
    return { link: '', value: this.token('note', escapeControls(text)) };
  }

  more(count: number): TreeEntry {
    return this.note(`… ${count} more`);
  }

  group(name: string, open: string, entries: readonly TreeEntry[], close: string): Tree {
    if (!name) return group({ text: open, width: 1 }, entries, close);
    const title = this.token('type', escapeControls(name));
    const bracket = open === '(' ? open : ` ${open}`;
    return group({ text: title.text + bracket, width: title.width + bracket.length }, entries, close);
  }

  /** `Name(value)` */
  call(name: string, value: unknown): Tree {
    return this.group(name, '(', [{ link: '', value: this.build(value) }], ')');
  }

  /** Whether a collection that has `count` entries so far may have another. */
  hasRoom(count: number): boolean {
    return count < this.maxItems && this.valuesLeft > 0 && this.depthLeft >= 0;
  }

  entries<Item>(items: Iterable<Item>, size: number, toEntry: (item: Item) => TreeEntry): TreeEntry[] {
    const entries: TreeEntry[] = [];
    for (const item of items) {
      if (!this.hasRoom(entries.length)) break;
      entries.push(toEntry(item));
    }
    if (entries.length < size) entries.push(this.more(size - entries.length));
    return entries;
  }

  items(values: Iterable<unknown>, size: number): TreeEntry[] {
    return this.entries(values, size, (value) => ({ link: '', value: this.build(value) }));
  }

  fields(object: object, keys: readonly PropertyKey[] = listKeys(object)): TreeEntry[] {
    const entries: TreeEntry[] = [];
    for (const key of keys) {
      if (!this.hasRoom(entries.length)) return [...entries, this.more(keys.length - entries.length)];
      const value = this.property(Object.getOwnPropertyDescriptor(object, key) ?? {});
      entries.push({ key: this.key(key), link: ': ', value });
    }
    return entries;
  }

  key(key: PropertyKey): Leaf {
    if (typeof key !== 'string') return this.token('key', writeKey(key));
    const known = this.writtenKeys;
    const plain = known.get(key) ?? known.keep(key, this.buildText(writeKey(key)));
    return this.#palette || key.length > CHARACTERS_PER_ITEM
      ? this.token('key', plain.text, plain.width)
      : plain;
  }

  classNameOf(object: object): string {
    const prototype = prototypeOf(object);
    if (prototype === Object.prototype) return 'Object';
    if (prototype === Array.prototype) return 'Array';
    let name = (this.#classNames ??= new Map<object | null, string>()).get(prototype);
    if (name === undefined) this.#classNames.set(prototype, (name = classNameOf(object)));
    return name;
  }

  property(descriptor: PropertyDescriptor): Tree {
    if (descriptor.get) return this.token('note', '[Getter]');
    return descriptor.set ? this.token('note', '[Setter]') : this.build(descriptor.value);
  }

  /** What `make` returns, or nothing if it throws a `TypeError`. */
  attempt(make: () => Tree | undefined): Tree | undefined {
    try {
      return make();
    } catch (error) {
      if (error instanceof TypeError) return undefined;
      throw error;
    }
  }

  /** `object` is within the limits, and is not part of a cycle. What this throws is printed in its place. */
  protected buildObject(object: object): Tree {
    // No template may read the global object, so none may print it. Debug output has a builder of its own.
    if (object === globalThis) return this.token('note', '[globalThis]');
    const standIn = findStandIn(object, this.depthLeft - 1, this.maxItems);
    if (standIn !== object)
      return typeof standIn === 'string' ? this.buildText(standIn) : this.build(standIn);
    this.depthLeft--;
    return buildKind(this, object);
  }

  protected buildString(value: string): Leaf {
    return isPlain(value) ? this.#ascii('string', `'${value}'`) : this.token('string', quote(value));
  }

  #ascii(token: TokenType, text: string): Leaf {
    return this.token(token, text, text.length);
  }

  #object(object: object): Tree {
    const depthLeft = this.depthLeft;
    if (this.#ancestors.includes(object)) {
      this.#met ??= new Set();
      return this.token('note', '[Circular]');
    }
    if (this.#met?.has(object) && this.#repeatsLeft-- <= 0) return this.token('note', '[Repeated]');
    // One level past the limit, a date is still whole and a collection gives its size.
    if (depthLeft < 0) return this.token('note', '…');
    this.#met?.add(object);
    this.#ancestors.push(object);
    try {
      return this.buildObject(object);
    } catch (error) {
      // With no limit on depth, nothing may be left out, so the caller reports a stack overflow.
      if (depthLeft === Infinity && isStackOverflow(error)) throw error;
      return this.note(`<unreadable: ${describeFailure(error)}>`).value;
    } finally {
      this.depthLeft = depthLeft;
      this.#ancestors.pop();
    }
  }
}

export function isStackOverflow(error: unknown): boolean {
  return error instanceof Error && /call stack|too much recursion/.test(error.message);
}

/** The message of an error that a value threw. Reading that message may throw too. */
export function describeFailure(error: unknown): string {
  try {
    return messageOf(error).slice(0, 200);
  } catch {
    return 'unknown error';
  }
}
