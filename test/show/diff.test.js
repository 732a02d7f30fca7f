import { isDeepStrictEqual } from 'node:util';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { show as root } from '../../src/index.ts';
import { capture } from './support.js';

const [show, take] = capture(root);
const SAME = '(no differences)';

function diff(before, after, options = {}) {
  show.but(options).diff(before, after);
  return take();
}

const range = (length, toItem = (index) => index) => Array.from({ length }, (_, index) => toItem(index));

class Point {}
class Money {
  #cents;
  constructor(cents) {
    this.#cents = cents;
  }
  toString() {
    return `$${this.#cents / 100}`;
  }
}

test.each([
  [{ user: { tags: ['a', 'dev'] } }, { user: { tags: ['a', 'ops'] } }, "user.tags[1]: 'dev' → 'ops'"],
  [1, '1', "1 → '1'"],
  [0, -0, '0 → -0'],
  [{ a: NaN, b: 1 }, { b: 1, a: NaN }, SAME],
  [{ a: 1 }, { 'b c': undefined }, "a: removed 1\n['b c']: added undefined"],
  [[1, 2, 3], [1, 3], '[1]: removed 2'],
  [new Map([['k', { n: 1 }]]), new Map([['k', { n: 2 }]]), "get('k').n: 1 → 2"],
  [{ s: new Set([1, 2]) }, { s: new Set([3, 1]) }, 's: removed 2\ns: added 3'],
  [{ p: Object.assign(new Point(), { x: 1, y: 2 }) }, { p: { x: 1, y: 3 } }, 'p: Point → Object\np.y: 2 → 3'],
  [Object.create(null), { a: 1 }, 'Object → Object (another prototype)\na: added 1'],
  [Buffer.from('ab'), [97, 99], 'Buffer → Array\n[1]: 98 → 99'],
  [{ a: [] }, { a: {} }, 'a: [] → {}'],
  [[new Money(100)], [new Money(150)], '[0]: $1 → $1.5'],
  [new URL('https://a.test/'), new URL('https://a.test/'), SAME],
  [new Error('a', { cause: 1 }), new Error('b', { cause: 2 }), "message: 'a' → 'b'\ncause: 1 → 2"],
  [Buffer.from('abc'), Buffer.from('abd'), '[2]: 99 → 100'],
  [[{ id: 1 }, { id: 2, n: 0 }], [{ id: 2, n: 1 }], '[0]: removed {id: 1}\n[0].n: 0 → 1'],
  [new Response('a'), new Response('a', { status: 404 }), 'status: 200 → 404\nok: true → false'],
  [
    new Request('https://a.test/'),
    new Request('https://a.test/', { method: 'PUT' }),
    "method: 'GET' → 'PUT'",
  ],
  [Float64Array.of(1, 2), Float64Array.of(1, 3), '[1]: 2 → 3'],
  ['a b', 'a\xa0b', "'a b' → 'a\\xa0b'"],
  ['é', 'e\u0301', "'\\xe9' → 'e\\u0301'"],
  ['é', 'è', "'é' → 'è'"],
  ['x\nab', 'x\na\u200db', '  x\n- ab\n+ a\\u200db'],
])('%o and %o', (before, after, expected) => {
  expect(diff(before, after)).toBe(expected);
});

test('says what may have hidden a difference', () => {
  class Counter {
    #count = 0;
    add = () => ++this.#count;
  }
  const [first, second] = [new Counter(), new Counter()];
  first.add();
  second.add = first.add;
  const withGetter = (n) => Object.defineProperty({}, 'n', { get: () => n, enumerable: true });
  expect(diff([withGetter(1), first], [withGetter(2), second])).toMatch(
    /^\(no differences; not compared: getters, private fields\)$/,
  );
  expect(diff(new Response('a'), new Response('b'))).toBe('(no differences; not compared: bodies)');
  expect(diff(first, first)).toBe('(no differences: they are the same object)');
});

test('an object that both values share may be in different places', () => {
  const [a, b] = [{ n: 1 }, { n: 2 }];
  expect(diff({ x: a, y: b, z: a }, { x: b, y: a, z: a })).toBe('x.n: 1 → 2\ny.n: 2 → 1');
});

test('returns the second value, and needs two', () => {
  expect([show.diff(1, 2), take()]).toEqual([2, '1 → 2']);
  expect(() => show.diff({})).toThrow('show.diff takes two values');
});

test.each([
  ['numbers', (index) => index, '[0]: added -1'],
  ['objects', (id) => ({ id }), '[0]: added {id: -1}'],
])('an item put at the front of 10,000 %s is one line', (_, toItem, expected) => {
  expect(diff(range(10_000, toItem), [toItem(-1), ...range(10_000, toItem)])).toBe(expected);
});

test('counts the changes that it leaves out', () => {
  const after = range(500, (index) => `${index}`);
  expect(diff(range(500), after, { maxItems: 1 })).toBe("[0]: 0 → '0'\n… 499 more");
});

test('finds a change below the depth that is printed', () => {
  const chain = (end) => range(20_000).reduce((next) => ({ next }), end);
  expect(diff(chain(1), chain(2))).toMatch(/^next\.next.*…[^]*- 1\n +\+ 2$/);
});

describe('texts', () => {
  test('of several lines are a line diff with context', () => {
    const before = range(20, (index) => `line ${index + 1}`);
    const after = before.with(9, 'line ten ');
    expect(diff({ log: before.join('\n') }, { log: after.join('\n') }).split('\n')).toEqual([
      'log:',
      ...['@@ -8 +8 @@', '  line 8', '  line 9', '- line 10', '+ line ten·', '  line 11', '  line 12'].map(
        (line) => `    ${line}`,
      ),
    ]);
  });

  test('of one long line keep what is near the change', () => {
    const [start, end] = ['a'.repeat(500), 'z'.repeat(500)];
    expect(diff(`${start}1${end}`, `${start}2${end}`)).toMatch(/^- …a{19}1z{19}…\n\+ …a{19}2z{19}…$/);
  });

  test('show their control characters', () => {
    expect(diff('a\r\nb\x1b[2J', 'a\nb\x1b[2J')).toBe('- a\\r\n+ a\n  b\\x1b[2J');
  });
});

describe('on generated values', () => {
  const primitive = fc.constantFrom(0, -0, 1, NaN, 1n, '', 'a', '1', true, null, undefined);
  const { plan } = fc.letrec((tie) => ({
    plan: fc.oneof(
      { maxDepth: 4, depthSize: 'large' },
      fc.record({ primitive }),
      fc.record({ date: fc.nat(2) }),
      fc.record({ ancestor: fc.nat(3) }),
      { weight: 5, arbitrary: tie('container') },
    ),
    container: fc.record({
      kind: fc.constantFrom('array', 'object', 'instance', 'map', 'set'),
      parts: fc.array(tie('plan'), { maxLength: 3 }),
    }),
  }));

  const CONTAINERS = {
    array: { create: () => [], put: (array, at, part) => (array[at] = part), step: (at) => `[${at}]` },
    object: {
      create: () => ({}),
      put: (object, at, part) => (object[`k${at}`] = part),
      step: (at) => `.k${at}`,
    },
    map: { create: () => new Map(), put: (map, at, part) => map.set(at, part), step: (at) => `.get(${at})` },
    set: { create: () => new Set(), put: (set, _, part) => set.add(part) },
  };
  CONTAINERS.instance = { ...CONTAINERS.object, create: () => new Point() };

  /** Builds a plan. `replace` is given each primitive outside a Set, with its path. */
  function build(node, { hasCycles = true, replace } = {}, path = '', ancestors = []) {
    if ('primitive' in node)
      return replace ? replace(node.primitive, path.replace(/^\./, '')) : node.primitive;
    if ('date' in node) return new Date(node.date);
    if ('ancestor' in node) return hasCycles ? ancestors.at(-1 - node.ancestor) : null;
    const { create, put, step } = CONTAINERS[node.kind];
    const container = create();
    for (const [at, part] of node.parts.entries()) {
      const options = { hasCycles, replace: step && replace };
      put(container, at, build(part, options, path + step?.(at), [...ancestors, container]));
    }
    return container;
  }

  // With cycles Node also compares where they close, so there the reference follows the definition:
  // two values are equal unless some walk through both finds a difference.
  function isEqual(a, b, assumed = []) {
    if (Object(a) !== a || Object(b) !== b || a instanceof Date) return isDeepStrictEqual(a, b);
    if (a.constructor !== b.constructor) return false;
    if (assumed.some(([x, y]) => x === a && y === b)) return true;
    const [ours, theirs] = [a, b].map((side) => (Symbol.iterator in side ? [...side] : Object.values(side)));
    const take = (part) => {
      const candidates = a instanceof Set ? theirs : theirs.slice(0, 1);
      const at = candidates.findIndex((other) => isEqual(part, other, [...assumed, [a, b]]));
      return at >= 0 && theirs.splice(at, 1);
    };
    return ours.length === theirs.length && ours.every(take);
  }

  // Two independent values are seldom alike, so most pairs are a plan and that plan with one part replaced.
  function graft(node, [turn, ...turns], other) {
    if (turn === undefined || !node.parts?.length) return other;
    const at = turn % node.parts.length;
    return { ...node, parts: node.parts.with(at, graft(node.parts[at], turns, other)) };
  }
  const pair = fc
    .tuple(plan, fc.option(fc.array(fc.nat(2), { maxLength: 5 }), { freq: 3 }), plan)
    .map(([first, turns, other]) => [first, turns ? graft(first, turns, other) : first]);

  test.each([
    ['without cycles', false, isDeepStrictEqual],
    ['with cycles', true, isEqual],
  ])('%s, there is no difference exactly when they are deeply equal', (_, hasCycles, areEqual) => {
    const outcomes = new Set();
    const property = fc.property(pair, (plans) => {
      const [before, after] = plans.map((node) => build(node, { hasCycles }));
      outcomes.add(areEqual(before, after));
      expect(diff(before, after) === SAME).toBe(areEqual(before, after));
    });
    fc.assert(property, { numRuns: 1000 });
    expect(outcomes.size).toBe(2);
  });

  test('each change that was made is named by its path, and nothing else is', () => {
    let total = 0;
    const property = fc.property(plan, fc.infiniteStream(fc.boolean()), (node, choices) => {
      // The primitives are numbered, so that no item of a list can be taken for another that has moved.
      let [oldCount, newCount] = [0, 0];
      const expected = [];
      const before = build(node, { replace: () => 100 + oldCount++ });
      const replace = (_, path) => {
        const was = 100 + newCount++;
        if (!choices.next().value) return was;
        expected.push(`${path && `${path}: `}${was} → ${-was}`);
        return -was;
      };
      const printed = diff(before, build(node, { replace }), { width: Infinity });
      total += expected.length;
      expect(printed).toBe(expected.join('\n') || SAME);
    });
    fc.assert(property, { numRuns: 1000 });
    expect(total).toBeGreaterThan(200);
  });
});
