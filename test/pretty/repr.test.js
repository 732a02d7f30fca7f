import { runInNewContext } from 'node:vm';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Empty } from '../../src/item/empty.ts';
import { repr, toText } from '../../src/pretty/repr.ts';

class Name {
  toString() {
    return 'Fred';
  }
}
class Day extends Date {
  toString() {
    return 'today';
  }
}

test.each([
  ['a', 'a', "'a'"],
  [-0, '0', '-0'],
  [5n, '5', '5n'],
  [null, 'null', 'null'],
  [Symbol('s'), 'Symbol(s)', 'Symbol(s)'],
  [[0, 'a'], "[0, 'a']", "[0, 'a']"],
  [Object.create(null), '{}', '{}'],
  [{ toString: 1 }, '{toString: 1}', '{toString: 1}'],
  [runInNewContext('({ a: [1] })'), '{a: [1]}', '{a: [1]}'],
  [new Map([['a', 1]]), "Map {'a' => 1}", "Map {'a' => 1}"],
  [Uint8Array.of(1), 'Uint8Array [1]', 'Uint8Array [1]'],
  [new Date(0), '1970-01-01T00:00:00.000Z', '1970-01-01T00:00:00.000Z'],
  [new Day(0), 'today', '1970-01-01T00:00:00.000Z'],
  [new Name(), 'Fred', 'Name {}'],
  [new RangeError('late'), 'RangeError: late', "RangeError('late')"],
  [new URL('https://example.com'), 'https://example.com/', "URL('https://example.com/')"],
  [Name, '[class Name]', '[class Name]'],
])('case %# has a text and a repr', (value, text, code) => {
  expect([toText(value), repr(value)]).toEqual([text, code]);
});

test('Empty has no text', () => {
  expect([toText(Empty), repr(Empty)]).toEqual(['', 'Empty']);
});

test('nothing is cut short', () => {
  const numbers = Array.from({ length: 150_000 }, (_, index) => index);
  const long = 'x'.repeat(50_000);
  expect(toText(Object.assign([...numbers], { long }))).toBe(`[${numbers.join(', ')}, long: '${long}']`);
  expect(repr(Buffer.alloc(200))).toBe(`Buffer [${Array(200).fill(0).join(', ')}]`);
  expect(repr(Promise.resolve([[[[numbers.slice(0, 200), long]]]]))).toContain(`199 ], '${long}'`);
  const nested = `${'['.repeat(600)}${']'.repeat(600)}`;
  expect(repr(JSON.parse(nested))).toBe(nested);
});

test('a value too deep to print whole is an error, not a part of it', () => {
  let list = [];
  for (let level = 0; level < 100_000; level++) list = [list];
  expect(() => repr(list)).toThrow('This value is nested too deeply to print whole.');
});

test('any value is one line, and none is [object Object]', () => {
  const key = fc.oneof(fc.string({ unit: 'binary' }), fc.constantFrom('toString', 'valueOf', 'constructor'));
  const values = fc.anything({
    key,
    withMap: true,
    withSet: true,
    withNullPrototype: true,
    withBoxedValues: true,
  });
  const property = fc.property(values, (value) => {
    expect(repr(value)).not.toMatch(/\n|\[object /);
    expect(toText(value)).not.toContain('[object ');
  });
  fc.assert(property, { numRuns: 500 });
});

test('the global object is not printed, however deep it is', () => {
  expect(repr({ g: globalThis, m: new Set([[globalThis]]) })).toBe(
    '{g: [globalThis], m: Set {[[globalThis]]}}',
  );
});
