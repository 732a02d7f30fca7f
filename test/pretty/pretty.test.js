import { inspect } from 'node:util';
import { runInThisContext } from 'node:vm';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { stripStyles } from '../../src/layout/ansi.ts';
import { styled } from '../../src/layout/styles.ts';
import { width } from '../../src/layout/width.ts';
import { pretty } from '../../src/pretty/pretty.ts';

const PRETTY = Symbol.for('sayfmt.pretty');

describe('layout', () => {
  test('opens only what does not fit, counting the comma', () => {
    const value = { id: 7, tags: ['a', 'b'] };
    expect(pretty(value, { width: 25 })).toBe("{id: 7, tags: ['a', 'b']}");
    expect(pretty(value, { width: 21 })).toBe("{\n    id: 7,\n    tags: ['a', 'b'],\n}");
    expect(pretty(value, { width: 18, indentStr: '  ' })).toBe(
      "{\n  id: 7,\n  tags: [\n    'a',\n    'b',\n  ],\n}",
    );
  });

  test('counts columns, not characters', () => {
    expect(pretty(['山川'], { width: 7 })).toBe("[\n    '山川',\n]");
  });

  test('splits a long string at its newlines', () => {
    expect(pretty({ s: 'first\nsecond' }, { width: 19 })).toBe(
      "{\n    s: 'first\\n' +\n        'second',\n}",
    );
  });

  test('fills lines with the short items of a long list, and with bytes', () => {
    const squares = Array.from({ length: 12 }, (_, index) => index ** 2);
    expect(pretty(squares, { width: 32 })).toBe(
      '[  0,   1,   4,   9,  16,  25,\n  36,  49,  64,  81, 100, 121]',
    );
    expect(pretty(Buffer.from('abcdefgh'), { width: 22 })).toBe('Buffer <61 62 63 64 65\n        66 67 68>');
  });

  test('splits a long string at its spaces, and where it has none', () => {
    expect(pretty('one two three four five six', { width: 22 })).toBe(
      "'one two three ' +\n    'four five six'",
    );
    expect(pretty('x'.repeat(30), { width: 22 })).toBe(`'${'x'.repeat(18)}' +\n    '${'x'.repeat(12)}'`);
  });

  test.each([
    ['a response', new Response('x', { headers: { 'x-trace': 'a'.repeat(90) } })],
    ['a request', new Request('https://example.com/', { method: 'POST', body: 'x' })],
    ['a promise', Promise.resolve({ text: 'word '.repeat(40) })],
    ['a long text under a key', { text: '山 word\n\\'.repeat(2000) }],
  ])('keeps its width for %s', (_, value) => {
    for (const columns of [40, 60]) {
      const lines = pretty(value, { width: columns }).split('\n');
      expect(lines.filter((line) => width(line) > columns)).toEqual([]);
    }
  });

  test("opens a Map's key when its value cannot make room", () => {
    expect(pretty(new Map([[[1, 2], {}]]), { width: 16 })).toBe(
      'Map {\n    [\n        1,\n        2,\n    ] => {},\n}',
    );
  });
});

test('marks a cycle, but not a part that is there twice', () => {
  const list = [1];
  const value = { a: list, b: list };
  value.self = value;
  expect(pretty(value)).toBe('{a: [1], b: [1], self: [Circular]}');
});

describe('limits', () => {
  test('maxItems says how much is left out', () => {
    const options = { maxItems: 1, width: Infinity };
    const values = [[1, 2, 3], { a: 1, b: 2 }, new Set([1, 2]), `${'a'.repeat(99)}🚀b`];
    expect(values.map((value) => pretty(value, options))).toEqual([
      '[1, … 2 more]',
      '{a: 1, … 1 more}',
      'Set {1, … 1 more}',
      `'${'a'.repeat(99)}' … 3 more characters`,
    ]);
  });

  test('past the depth, collections give their size and the rest stays whole', () => {
    const value = [[1, 2], { a: 1 }, new Set([1]), {}, /a/, new Date(0), Math.max];
    expect(pretty(value, { depth: 0, width: Infinity })).toBe(
      '[[… 2 more], {… 1 more}, Set {… 1 more}, {}, /a/, 1970-01-01T00:00:00.000Z, [Function max]]',
    );
  });

  test('a list 100,000 deep is cut, whatever the depth', () => {
    let list = [];
    for (let level = 0; level < 100_000; level++) list = [list];
    expect(pretty(list)).toBe(`${'['.repeat(21)}[… 1 more]${']'.repeat(21)}`);
    expect(pretty(list, { depth: Infinity, indentStr: '' }).length).toBeLessThan(5000);
  });

  test('objects that all point at each other are repeated only so often', () => {
    const nodes = Array.from({ length: 12 }, (_, id) => ({ id }));
    for (const node of nodes) node.peers = [...nodes];
    const text = pretty(nodes[0]);
    expect(text).toContain('[Repeated]');
    expect(text.split('\n').length).toBeLessThan(1000);
  });

  test('a 50 MB buffer is cut', () => {
    expect(pretty(Buffer.alloc(50e6), { maxItems: 2 })).toBe('Buffer <00 00 … 49999998 more>');
  });

  test.each([1, 'x'.repeat(10_000)])('shared parts cannot make the text vast, case %#', (leaf) => {
    let value = leaf;
    for (let level = 0; level < 8; level++) value = Array(100).fill(value);
    expect(pretty(value).length).toBeLessThan(11e6);
  });
});

describe('hooks', () => {
  test('a class gives a stand-in, at the depth of the instance', () => {
    class Secret {
      #size = 3;
      [PRETTY]() {
        return { size: this.#size };
      }
    }
    expect(pretty(new Secret(), { depth: 0 })).toBe('{size: 3}');
    expect(pretty(Secret.prototype)).toBe('{}');
  });

  test('register covers subclasses, unless they have a hook of their own', () => {
    class Money {
      cents = 150;
    }
    class Price extends Money {}
    class Tip extends Money {
      [PRETTY] = () => 'a tip';
    }
    pretty.register(Money, ({ cents }) => `$${cents / 100}`);
    expect(pretty([new Money(), new Price(), new Tip()])).toBe('[$1.5, $1.5, a tip]');
    expect(() => pretty.register(() => {}, String)).toThrow('The class must be a class, not a function.');
  });

  test("Node's hook gets its three arguments", () => {
    const box = {
      [inspect.custom]: (depth, options, write) => `${options.stylize('Box')}<${write([depth], options)}>`,
    };
    expect(pretty([box], { depth: 5 })).toBe('[Box<[ 4 ]>]');
  });

  test("a hook's lines are kept, however short they are", () => {
    expect(pretty({ grid: { [PRETTY]: () => 'x o\no x' } })).toBe('{\n    grid: x o\n        o x,\n}');
  });

  test("a hook's own indent is kept, at the top and below it", () => {
    const tuple = { [PRETTY]: () => 'T(\n  1,\n)' };
    expect(pretty(tuple)).toBe('T(\n  1,\n)');
    expect(pretty({ tuple })).toBe('{\n    tuple: T(\n      1,\n    ),\n}');
  });

  test('a hook may throw, return its object, or never end', () => {
    const createEndless = () => ({ [PRETTY]: createEndless });
    expect(
      pretty({
        [PRETTY]: () => {
          throw new Error('no');
        },
      }),
    ).toBe('<unreadable: no>');
    expect(
      pretty(
        Object.create({
          [PRETTY]() {
            return this;
          },
        }),
      ),
    ).toBe('{}');
    expect(pretty(createEndless())).toMatch(/^<unreadable: /);
  });
});

describe('colour', () => {
  test('follows the theme', () => {
    expect(pretty([1, 'a'], { color: true })).toBe(`[${styled('1', 'yellow')}, ${styled("'a'", 'green')}]`);
    expect(pretty([1, null], { color: true, theme: 'mono' })).toBe(`[1, ${styled('null', 'italic')}]`);
    expect(pretty(1, { theme: 'light' })).toBe('1');
  });

  test("follows a change to the user's own theme", () => {
    const theme = { key: 'red' };
    expect(pretty({ a: 1 }, { color: true, theme })).toBe(`{${styled('a', 'red')}: 1}`);
    theme.key = 'blue';
    expect(pretty({ a: 1 }, { color: true, theme })).toBe(`{${styled('a', 'blue')}: 1}`);
  });
});

test.each([
  [{ widht: 5 }, 'Unknown option "widht". Did you mean "width"?'],
  [{ depth: -1 }, 'The option "depth" must be a whole number from 0, or Infinity, not -1.'],
  [{ theme: 'dark' }, `The option "theme" must be 'default', 'light', 'mono' or an object`],
  [{ theme: { key: 'rde' } }, 'Unknown style "rde". Did you mean "red"?'],
])('refuses the options %j', (options, message) => {
  expect(() => pretty(1, options)).toThrow(message);
});

describe('for any value', () => {
  const text = fc.oneof(
    fc.string({ unit: 'binary' }),
    fc.string({ unit: fc.constantFrom(...'a\n\'"\\山\ud800') }),
  );
  const key = fc.oneof(text, fc.constantFrom('__proto__', 'constructor', '007', '1e3', '9007199254740993'));
  const plainData = fc.anything({
    key,
    values: [text, fc.double(), fc.bigInt(), fc.constantFrom(true, null, undefined)],
    maxDepth: 4,
  });
  const kinds = { withBigInt: true, withBoxedValues: true, withDate: true, withMap: true, withSet: true };
  const anyValue = fc.anything({
    ...kinds,
    withNullPrototype: true,
    withSparseArray: true,
    withTypedArray: true,
  });
  const holds = (values, check) =>
    fc.assert(fc.property(values, fc.integer({ min: 1, max: 100 }), check), { numRuns: 500 });

  test('plain data reads back', () => {
    holds(plainData, (value, columns) => {
      expect(runInThisContext(`(${pretty(value, { width: columns })})`)).toEqual(value);
    });
  });

  test('a line is too wide only where nothing on it can be opened', () => {
    const word = fc.string({ unit: fc.constantFrom(...'ab山') });
    const values = fc.anything({ key: word, values: [word, fc.nat()], withMap: true, withSet: true });
    holds(values, (value, columns) => {
      const lines = pretty(value, { width: columns }).split('\n');
      expect(lines.filter((line) => width(line) > columns && /[[{][^\]}]/.test(line))).toEqual([]);
    });
  });

  test('nothing throws or is unreadable, and colour never changes the layout', () => {
    holds(anyValue, (value, columns) => {
      const plain = pretty(value, { width: columns });
      expect(plain).not.toContain('<unreadable');
      expect(stripStyles(pretty(value, { width: columns, color: true }))).toBe(plain);
    });
  });
});
