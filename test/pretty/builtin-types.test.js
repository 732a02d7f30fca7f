import { runInNewContext } from 'node:vm';
import { describe, expect, test } from 'vitest';
import { Empty } from '../../src/item/empty.ts';
import { Item } from '../../src/item/item.ts';
import { pretty } from '../../src/pretty/pretty.ts';

class Point {
  x = 1;
}
class Stack extends Array {}
class Registry extends Map {}

const flat = (value, options) => pretty(value, { width: Infinity, ...options });

test.each(
  [
    [
      '[undefined, null, true, -0, NaN, 5n, Symbol(a\\n)]',
      [undefined, null, true, -0, NaN, 5n, Symbol('a\n')],
    ],
    [String.raw`'E:\\notes'`, 'E:\\notes'],
    [String.raw`["it's", '\'"', '\x1b[2J\u202e\ud800', '山']`, ["it's", `'"`, '\x1b[2J\u202e\ud800', '山']],
    ["{1: 1, a: 2, 'b-c': 3, [Symbol(s)]: 4}", { 1: 1, a: 2, 'b-c': 3, [Symbol('s')]: 4 }],
    ['{a: 1}', Object.assign(Object.create(null), { a: 1 })],
    ['Point {x: 1}', new Point()],
    ['Stack [1, 2]', Stack.of(1, 2)],
    ['[<2 empty>, 1, <4294967292 empty>]', Object.assign(Array(2 ** 32 - 1), { 2: 1 })],
    ["[1, unit: 'm']", Object.assign([1], { unit: 'm' })],
    [
      'Arguments [1]',
      (function () {
        return arguments;
      })(1),
    ],
    [
      "Map {'a' => 1, {x: 1} => Set {2}}",
      new Map([
        ['a', 1],
        [{ x: 1 }, new Set([2])],
      ]),
    ],
    ['Registry {1 => 2, id: 3}', Object.assign(new Registry([[1, 2]]), { id: 3 })],
    ['[WeakMap {<items unknown>}, WeakSet {<items unknown>}]', [new WeakMap(), new WeakSet()]],
    ['WeakRef([class Point])', new WeakRef(Point)],
    ['[1970-01-01T00:00:00.000Z, Invalid Date, /a\\/b/gi]', [new Date(0), new Date(NaN), /a\/b/gi]],
    [
      "[Number(1), String('a'), Boolean(true), BigInt(1n), Symbol(Symbol(s))]",
      [1, 'a', true, 1n, Symbol('s')].map(Object),
    ],
    [
      '[Buffer <68>, Float64Array [0.5], BigInt64Array [1n]]',
      [Buffer.from('h'), Float64Array.of(0.5), BigInt64Array.of(1n)],
    ],
    [
      '[ArrayBuffer <00>, SharedArrayBuffer <00>, DataView <02>]',
      [new ArrayBuffer(1), new SharedArrayBuffer(1), new DataView(Uint8Array.of(1, 2).buffer, 1)],
    ],
    [
      '[[Function max], [AsyncFunction (anonymous)], [GeneratorFunction walk]]',
      [Math.max, async () => {}, function* walk() {}],
    ],
    ['[Function load] {cache: 1}', Object.assign(function load() {}, { cache: 1 })],
    ["URL('https://example.com/a')", new URL('https://example.com/a')],
    ["URLSearchParams { 'a' => '1' }", new URLSearchParams('a=1')],
    [
      "Temporal.PlainDate('2030-06-01')",
      Object.create({ [Symbol.toStringTag]: 'Temporal.PlainDate', toString: () => '2030-06-01' }),
    ],
    ['[Map {}, Math {}, Empty]', [Map.prototype, Math, Empty]],
    [
      "[Map {1 => 2}, 1970-01-01T00:00:00.000Z, TypeError('far'), {}]",
      runInNewContext('[new Map([[1, 2]]), new Date(0), new TypeError("far"), {}]'),
    ],
  ].map(([expected, value]) => [expected, () => value]),
)('prints %s', (expected, getValue) => {
  expect(flat(getValue())).toBe(expected);
});

test('a promise shows its state', () => {
  const rejected = Promise.reject(new RangeError('late'));
  rejected.catch(() => {});
  expect(flat([new Promise(() => {}), Promise.resolve('{a}'), rejected])).toBe(
    "[Promise {<pending>}, Promise {'{a}'}, Promise {<rejected> RangeError: late}]",
  );
});

describe('an error', () => {
  test('shows its fields and its cause', () => {
    const cause = Object.assign(new RangeError('full'), { code: 'ENOSPC' });
    expect(flat(new Error('save', { cause }))).toBe(
      "Error('save', cause: RangeError('full', code: 'ENOSPC'))",
    );
    expect(flat(new AggregateError([new Error('a')], 'all'))).toBe(
      "AggregateError('all', errors: [Error('a')])",
    );
  });

  test('goes by the name that it was given, or else by its class', () => {
    class HttpError extends TypeError {}
    const errors = [
      new HttpError('a'),
      Object.assign(new Error('b'), { name: 'Late' }),
      new DOMException('c', 'AbortError'),
    ];
    expect(flat(errors)).toBe("[HttpError('a'), Late('b'), AbortError('c')]");
  });

  test('can be its own cause', () => {
    const error = new Error('loop');
    error.cause = error;
    expect(flat(error)).toBe("Error('loop', cause: [Circular])");
  });
});

describe('an iterator', () => {
  function* count(limit) {
    for (let number = 1; number <= limit; number++) yield number;
  }

  test('is not read', () => {
    const numbers = count(2);
    expect(flat([numbers, [1].values(), new Set([1]).values()])).toBe(
      '[Generator {<not read>}, Array Iterator {<not read>}, Set Iterator {1}]',
    );
    expect([...numbers]).toEqual([1, 2]);
  });

  test('of a Map or a Set prints what it has left, and keeps it', () => {
    const trapped = new Proxy(
      { n: 1 },
      { get: () => expect.unreachable(), ownKeys: () => expect.unreachable() },
    );
    const map = new Map([
      [0, 0],
      ['a', trapped],
      [null, 2n],
    ]);
    const keys = map.keys();
    keys.next();
    expect(flat(keys)).toBe("Map Iterator {'a', null}");
    expect([...keys]).toEqual(['a', null]);
    expect(flat(keys)).toBe('Map Iterator {}');
    expect(flat(map.entries())).toBe("Map Iterator {[0, 0], ['a', {n: 1}], [null, 2n]}");
    expect(flat(new Set('abcde').values(), { maxItems: 1 })).toBe("Set Iterator {'a', … 4 more}");
  });

  test('is read when asked, as far as the limit', () => {
    const options = { expandIterators: true, maxItems: 3 };
    expect(flat(count(2), options)).toBe('Generator {1, 2}');
    expect(flat(count(Infinity), options)).toBe('Generator {1, 2, 3, … the rest is not read}');
    expect(flat((async function* () {})(), options)).toBe('AsyncGenerator {<not read>}');
  });

  test('may throw while it is read', () => {
    function* fail() {
      yield 1;
      throw new Error('torn');
    }
    expect(flat(fail(), { expandIterators: true })).toBe('Generator {1, <threw: torn>}');
  });
});

describe('a getter', () => {
  test('is named and not run', () => {
    const value = {
      get a() {
        throw new Error('ran');
      },
      set b(_) {},
    };
    expect(flat(value)).toBe('{a: [Getter], b: [Setter]}');
    expect(flat(Object.defineProperty([], 0, { get: () => 1 }))).toBe('[[Getter]]');
  });

  test('is not run to learn what an object is', () => {
    const ran = [];
    const hooks = ['sayfmt.pretty', 'nodejs.util.inspect.custom'].map((name) => Symbol.for(name));
    for (const value of [
      {},
      [],
      new Map(),
      new Set(),
      new Error(),
      /a/,
      new Date(),
      () => {},
      Uint8Array.of(1),
    ]) {
      for (const key of [
        'constructor',
        'name',
        'message',
        'next',
        'size',
        'source',
        'flags',
        'length',
        Symbol.toStringTag,
        Symbol.iterator,
        ...hooks,
      ]) {
        Reflect.defineProperty(value, key, { get: () => ran.push(key) });
      }
      pretty(value);
    }
    expect(ran).toEqual([]);
  });
});

describe('a Proxy', () => {
  test('prints as what it stands for', () => {
    const get = (target, key) => (typeof target[key] === 'function' ? target[key].bind(target) : target[key]);
    expect(flat([new Proxy({ a: 1 }, {}), new Proxy(new Map([[1, 2]]), { get })])).toBe(
      '[{a: 1}, Map {1 => 2}]',
    );
  });

  test('that is revoked spoils only its own place', () => {
    const { proxy, revoke } = Proxy.revocable({}, {});
    revoke();
    expect(flat([proxy, new Proxy(proxy, { a: 1 }), 1])).toMatch(/^\[(<unreadable: [^>]*revoked>, ){2}1\]$/);
  });

  test('is read without its traps, wherever it is', () => {
    const ran = [];
    const spy = (target) => new Proxy(target, new Proxy({}, { get: (_, trap) => void ran.push(trap) }));
    const held = Promise.resolve(spy(spy({ a: 1 })));
    const child = Object.setPrototypeOf({ b: 2 }, spy(Point.prototype));
    const values = [spy(spy(new Set([1]))), held, child, spy(new Item({ c: 3 })), spy(Math.max), spy([4])];
    ran.length = 0;
    expect(flat(values)).toBe('[Set {1}, Promise {{a: 1}}, Point {b: 2}, Item {c: 3}, [Function max], [4]]');
    expect(ran).toEqual([]);
  });

  test('gains no key, and may throw for those that it lacks', () => {
    const counts = { hits: 1 };
    const strict = new Proxy({ a: 1 }, { get: () => JSON.parse('') });
    expect(flat([new Proxy(counts, { get: (o, k) => (o[k] ??= 0) }), strict])).toBe('[{hits: 1}, {a: 1}]');
    expect(Reflect.ownKeys(counts)).toEqual(['hits']);
  });

  test('may have prototypes without end', () => {
    const endless = new Proxy({ a: 1 }, { getPrototypeOf: () => endless });
    expect(flat(endless)).toMatch(/^(\{a: 1\}|<unreadable: .*>)$/);
  });
});

describe("a class's own toString", () => {
  class Money {
    #cents = 150;
    toString() {
      return `€${this.#cents / 100}`;
    }
  }

  test('speaks for its private fields', () => {
    const priced = Object.assign(new (class extends Money {})(), { net: true });
    expect(flat([new Money(), priced, Money.prototype])).toBe('[€1.5, €1.5 {net: true}, {}]');
  });

  test('is not asked where the fields can be seen, and may throw', () => {
    class Named extends Point {
      toString() {
        return 'a point';
      }
    }
    expect(flat([new Named(), Object.create(Money.prototype)])).toBe('[Named {x: 1}, Money {}]');
  });
});
