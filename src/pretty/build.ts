import type { Painter } from '../layout/styles.ts';
import { width } from '../layout/width.ts';
import { messageOf } from '../objects/check.ts';
import { isEmpty } from '../objects/empty.ts';
import { findStandIn } from './hooks.ts';
import { buildKind } from './kinds.ts';
import { escapeControls, quote } from './quote.ts';
import { classNameOf } from './reflect.ts';
import type { Token } from './themes.ts';
import { type Entry, group, type Leaf, leaf, type Tree } from './tree.ts';

export type Palette = Readonly<Partial<Record<Token, Painter>>>;

export interface BuildSettings {
  readonly depth: number;
  readonly maxItems: number;
  readonly expandIterators: boolean;
  readonly palette: Palette;
}

// Both follow `maxItems`, so that one option lifts every limit on length.
const CHARACTERS_PER_ITEM = 100;
const VALUES_PER_ITEM = 1000;

const BARE_KEY = /^[A-Za-z_$][\w$]*$|^(0|[1-9]\d{0,14})$/;

/** Turns one value into a tree, within the limits, and without running its getters. */
export class Builder {
  readonly expandIterators: boolean;
  readonly #settings: BuildSettings;
  readonly #ancestors = new Set<object>();
  /** Shared parts can make a small value vast, so the whole tree has a budget too. */
  #valuesLeft: number;

  constructor(settings: BuildSettings) {
    this.#settings = settings;
    this.#valuesLeft = Math.max(1, settings.maxItems) * VALUES_PER_ITEM;
    this.expandIterators = settings.expandIterators;
  }

  build(value: unknown): Tree {
    this.#valuesLeft--;
    switch (typeof value) {
      case 'string':
        return this.#string(value);
      case 'number':
        return this.token('number', Object.is(value, -0) ? '-0' : String(value));
      case 'bigint':
        return this.token('number', `${value.toString()}n`);
      case 'symbol':
        return this.token('string', escapeControls(value.toString()));
      case 'boolean':
      case 'undefined':
        return this.token('keyword', String(value));
      default:
        if (isEmpty(value)) return this.token('keyword', 'Empty');
        return value === null ? this.token('keyword', 'null') : this.#object(value as object);
    }
  }

  token(token: Token, text: string): Leaf {
    return { text: this.#settings.palette[token]?.(text) ?? text, width: width(text) };
  }

  note(text: string): Entry {
    return { link: '', value: this.token('note', escapeControls(text)) };
  }

  more(count: number): Entry {
    return this.note(`… ${count} more`);
  }

  group(name: string, open: string, entries: readonly Entry[], close: string): Tree {
    if (!name) return group({ text: open, width: 1 }, entries, close);
    const title = this.token('type', escapeControls(name)).text;
    return group(leaf(open === '(' ? title + open : `${title} ${open}`), entries, close);
  }

  /** `Name(value)` */
  call(name: string, value: unknown): Tree {
    return this.group(name, '(', [{ link: '', value: this.build(value) }], ')');
  }

  /** Whether a collection that has `count` entries so far may have another. */
  hasRoom(count: number): boolean {
    return count < this.#settings.maxItems && this.#valuesLeft > 0;
  }

  entries<Item>(items: Iterable<Item>, size: number, toEntry: (item: Item) => Entry): Entry[] {
    const entries: Entry[] = [];
    for (const item of items) {
      if (!this.hasRoom(entries.length)) break;
      entries.push(toEntry(item));
    }
    if (entries.length < size) entries.push(this.more(size - entries.length));
    return entries;
  }

  items(values: Iterable<unknown>, size: number): Entry[] {
    return this.entries(values, size, (value) => ({ link: '', value: this.build(value) }));
  }

  fields(object: object, keys: readonly PropertyKey[] = listKeys(object)): Entry[] {
    return this.entries(keys, keys.length, (key) => ({
      key: this.key(key),
      link: ': ',
      value: this.property(Object.getOwnPropertyDescriptor(object, key) ?? {}),
    }));
  }

  key(key: PropertyKey): Leaf {
    if (typeof key !== 'string') return this.token('key', `[${escapeControls(key.toString())}]`);
    // Written any other way, this key would read back as the prototype.
    if (key === '__proto__') return this.token('key', "['__proto__']");
    return this.token('key', BARE_KEY.test(key) ? key : quote(key));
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

  #object(object: object): Tree {
    const ancestors = this.#ancestors;
    if (ancestors.has(object)) return this.token('note', '[Circular]');
    const depthLeft = this.#settings.depth - ancestors.size;
    ancestors.add(object);
    try {
      if (depthLeft < 0) return this.token('note', describeBriefly(object));
      const standIn = findStandIn(object, depthLeft);
      if (standIn === object) return buildKind(this, object);
      return typeof standIn === 'string' ? buildText(standIn) : this.build(standIn);
    } catch (error) {
      // With no limit on depth, nothing may be left out, so running out of stack is the caller's to report.
      if (depthLeft === Infinity && isStackOverflow(error)) throw error;
      return this.note(`<unreadable: ${describeFailure(error)}>`).value;
    } finally {
      ancestors.delete(object);
    }
  }

  #string(value: string): Leaf {
    const limit = Math.max(1, this.#settings.maxItems) * CHARACTERS_PER_ITEM;
    const shown = value.length > limit ? value.slice(0, limit) : value;
    const whole = this.token('string', quote(shown));
    if (shown === value && !value.includes('\n')) return whole;

    const rest = this.token('note', shown === value ? '' : ` … ${value.length - limit} more characters`);
    const lines = (): string[] =>
      shown.split(/(?<=\n)/).map((line, index, all) => {
        return this.token('string', quote(line)).text + (index < all.length - 1 ? ' +' : rest.text);
      });
    return { text: whole.text + rest.text, width: whole.width + rest.width, lines };
  }
}

export function isStackOverflow(error: unknown): boolean {
  return error instanceof Error && /call stack|too much recursion/.test(error.message);
}

/** The message of what a value threw, which can be as hostile as the value. */
export function describeFailure(error: unknown): string {
  try {
    return messageOf(error).slice(0, 200);
  } catch {
    return 'unknown error';
  }
}

function listKeys(object: object): PropertyKey[] {
  const symbols = Object.getOwnPropertySymbols(object);
  const keys: PropertyKey[] = Object.keys(object);
  if (symbols.length === 0) return keys;
  return keys.concat(symbols.filter((key) => Object.prototype.propertyIsEnumerable.call(object, key)));
}

/** A hook's own text, which may have lines of its own. */
function buildText(text: string): Leaf {
  if (!text.includes('\n')) return leaf(text);
  const lines = text.split('\n');
  return { ...leaf(lines.map((line) => line.trim()).join(' ')), lines: () => lines };
}

function describeBriefly(object: object): string {
  if (Array.isArray(object)) return object.length === 0 ? '[]' : `[… ${object.length} more]`;
  const name = escapeControls(classNameOf(object));
  const count =
    object instanceof Map || object instanceof Set
      ? object.size
      : ArrayBuffer.isView(object)
        ? 0
        : Object.keys(object).length;
  if (name === 'Object' || !name) return count ? `{… ${count} more}` : '{}';
  return `${name} {…${count ? ` ${count} more` : ''}}`;
}
