/** The type of {@link Empty}. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- it stands in for data of any shape
export type Anything = any;

const EXCEPTIONS = /* @__PURE__ */ new Map<PropertyKey, unknown>([
  // In arithmetic `Empty` is NaN, so that a missing value is not taken for 0.
  [Symbol.toPrimitive, (hint: string) => (hint === 'number' ? NaN : '')],
  [Symbol.iterator, () => [].values()],
  ['toString', () => ''],
  ['toJSON', () => null],
  // A `then` would make `await Empty` wait for ever.
  ['then', undefined],
]);

/**
 * What an {@link Item} gives for a key that it lacks. It gives itself for any property, index or call,
 * iterates zero times and prints as nothing. In a placeholder it is falsy and nullish; in code, test it with
 * {@link isEmpty}.
 */
export const Empty: Anything = /* @__PURE__ */ new Proxy(/* @__PURE__ */ createTarget(), {
  get: (_, key): unknown => (typeof key === 'symbol' || EXCEPTIONS.has(key) ? EXCEPTIONS.get(key) : Empty),
  apply: (): unknown => Empty,
  has: () => false,
  set: throwReadOnly,
  defineProperty: throwReadOnly,
});

/** Whether `value` is {@link Empty}. JavaScript has no falsy object, so `if (item.key)` cannot tell. */
export function isEmpty(value: unknown): boolean {
  return value === Empty;
}

/** The target is a function, so that the proxy can be called. Node's console reads its hook from the target. */
function createTarget(): object {
  return Object.defineProperty(() => undefined, Symbol.for('nodejs.util.inspect.custom'), {
    value: () => 'Empty',
    configurable: true,
  });
}

function throwReadOnly(_: unknown, key: PropertyKey): never {
  throw new TypeError(`Cannot set "${String(key)}" on Empty. Give the Item the missing key first.`);
}
