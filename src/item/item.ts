import { check, describe, isIterable, isPlainObject, type Validator } from '../utils/validate.ts';
import { type Anything, Empty } from './empty.ts';

/** An Item made from `Data`. Its keys keep their types, none is optional, and any other key may be read. */
export type Item<Data = unknown> = { -readonly [Key in keyof Data]-?: ItemValue<Data[Key]> } & Record<
  string,
  Anything
>;

/** What a value becomes inside an {@link Item}. A type with methods is taken for a class, and stays as it is. */
export type ItemValue<Value> = 0 extends 1 & Value
  ? Anything
  : Value extends readonly unknown[]
    ? { -readonly [Index in keyof Value]: ItemValue<Value[Index]> }
    : Value extends (...args: never) => unknown
      ? Value
      : Value extends object
        ? [Extract<Value[keyof Value], (...args: never) => unknown>] extends [never]
          ? Item<Value>
          : Value
        : Value;

/** The class {@link Item}. */
export interface ItemConstructor {
  /** From `[key, value]` pairs, such as a `Map`'s, in their order. */
  new (pairs?: Iterable<readonly unknown[]>): Item;
  /** From an object's own enumerable properties. */
  new <Data extends object>(object: Data): Item<Data>;
  /** It makes `instanceof Item` work. */
  readonly prototype: Item;
  /**
   * Makes `JSON.parse` give Items.
   *
   * @example
   * JSON.parse('{"a": {}}', Item.reviver).a.b; // Empty
   */
  readonly reviver: (key: string, value: unknown) => unknown;
}

const SOURCE: Validator = { expected: 'an object or [key, value] pairs', types: 'object' };

/** These keys give `undefined`. If they gave `Empty`, `await` and `JSON.stringify` would call it. */
const PROTOCOL = ['then', 'toJSON'];

/**
 * A copy of irregular data that gives {@link Empty} for any key that it lacks. It keeps its keys in insertion
 * order, and makes Items of the plain objects in it, also inside arrays.
 *
 * @example
 * const member = new Item({ name: 'Joe' });
 * fmt("$<member.address.city ?? 'unknown'>", { member }); // 'unknown'
 */
export const Item = /* @__PURE__ */ createClass();

function createClass(): ItemConstructor {
  // eslint-disable-next-line @typescript-eslint/no-extraneous-class -- its instances are proxies
  class Item {
    constructor(source: object = {}) {
      if (source !== Empty) check('The source of an Item', source, SOURCE);
      const item = createProxy(this);
      copyInto(item, listEntries(source), new Map([[source, item]]));
      return item;
    }

    static reviver(_key: string, value: unknown): unknown {
      return isPlainObject(value) ? new Item(value) : value;
    }
  }
  // Items print their class's name, so it must survive minification.
  return Object.defineProperty(Item, 'name', { value: 'Item' });
}

/** The traps of one Item. The data is on the target, where Node's console and debuggers look for it. */
class Traps implements ProxyHandler<object> {
  /** The keys in insertion order. A plain object would put those that look like integers first. */
  readonly #keys = new Set<string | symbol>();

  get(target: object, key: string | symbol, item: object): unknown {
    if (key === '__proto__' ? Object.hasOwn(target, key) : key in target)
      return Reflect.get(target, key, item);
    if (key === Symbol.toPrimitive && !hasOwnText(target)) return () => write(item, []);
    return typeof key === 'symbol' || PROTOCOL.includes(key) ? undefined : Empty;
  }

  set(target: object, key: string | symbol, value: unknown, item: object): boolean {
    const holder: unknown[] = [];
    copyInto(holder, [[0, value]], new Map());
    return key === '__proto__' ? define(item, key, holder[0]) : Reflect.set(target, key, holder[0], item);
  }

  defineProperty(target: object, key: string | symbol, descriptor: PropertyDescriptor): boolean {
    const isDone = Reflect.defineProperty(target, key, descriptor);
    if (isDone) this.#keys.add(key);
    return isDone;
  }

  deleteProperty(target: object, key: string | symbol): boolean {
    const isDone = Reflect.deleteProperty(target, key);
    if (isDone) this.#keys.delete(key);
    return isDone;
  }

  ownKeys(): (string | symbol)[] {
    return [...this.#keys];
  }
}

type Entries = Iterable<readonly [PropertyKey, unknown]>;

function createProxy(target: object): object {
  return new Proxy(target, new Traps());
}

/** Uses a queue, so deep data cannot overflow the stack. `copies` maps originals to copies, to preserve cycles. */
function copyInto(root: object, rootEntries: Entries, copies: Map<unknown, object>): void {
  const queue: [object, Entries][] = [[root, rootEntries]];
  for (const [holder, entries] of queue) {
    for (const [key, value] of entries) {
      let copy = copies.get(value);
      if (!copy && (isPlainObject(value) || isPlainArray(value))) {
        copy = Array.isArray(value)
          ? new Array<unknown>(value.length)
          : createProxy(Object.create(Item.prototype) as object);
        copies.set(value, copy);
        queue.push([copy, Object.entries(value)]);
      }
      define(holder, key, copy ?? value);
    }
  }
}

/** Unlike assignment, this makes `__proto__` a key like any other. */
function define(object: object, key: PropertyKey, value: unknown): boolean {
  return Reflect.defineProperty(object, key, { value, writable: true, enumerable: true, configurable: true });
}

function listEntries(source: object): Entries {
  if (!isIterable(source)) return Object.entries(source);
  return Array.from(source, (pair, index) => {
    if (Array.isArray(pair) && pair.length === 2 && Object(pair[0]) !== pair[0])
      return pair as [string, unknown];
    throw new TypeError(
      `Entry ${index + 1} of an Item must be a [key, value] pair, not ${describe(pair)}. For a list of rows, use itemize.`,
    );
  });
}

/** `Array.prototype` is itself an array, in any realm, and a subclass's prototype is not. */
function isPlainArray(value: unknown): value is unknown[] {
  return Array.isArray(value) && Array.isArray(Object.getPrototypeOf(value));
}

/** Whether a subclass, or the data, has a `toString` method. */
function hasOwnText(target: object): boolean {
  const method: unknown = Reflect.get(target, 'toString');
  return typeof method === 'function' && method !== Object.prototype.toString;
}

/** The text for `String(item)`, which would otherwise be `[object Object]`. */
function write(value: unknown, ancestors: readonly unknown[]): string {
  if (typeof value === 'string') return `'${value}'`;
  if (!(value instanceof Item) && !Array.isArray(value)) return String(value);
  if (ancestors.includes(value)) return '[Circular]';
  const writePart = (part: unknown): string => write(part, [...ancestors, value]);
  if (Array.isArray(value)) return `[${value.map(writePart).join(', ')}]`;
  const fields = Object.entries(value).map(([key, part]) => `${key}: ${writePart(part)}`);
  return `Item {${fields.join(', ')}}`;
}
