import { expect, test } from 'vitest';
import { CONVERSIONS } from '../../src/format/conversions.ts';
import { Empty } from '../../src/item/empty.ts';
import { faultOf } from './support.js';

const convert = (name, value, locale = 'en') => CONVERSIONS.get(name)(value, { locale });

test.each([
  ['s', ['a'], "['a']"],
  ['r', 'Fred', "'Fred'"],
  ['raw', 5, 5],
  ['json', { a: [1, 'b', null] }, '{"a":[1,"b",null]}'],
  ['json', { id: 2n ** 64n, debt: -1n }, '{"id":18446744073709551616,"debt":-1}'],
  ['json', new Map([['a', new Set([1])]]), '{"a":[1]}'],
  ['json', new Map([[{ x: 1 }, 2]]), '[[{"x":1},2]]'],
  ['lines', new Set(['a', { x: 1 }]), 'a\n{x: 1}'],
  ['lines', 'whole', 'whole'],
  ['and', ['a', 'b', 'c'], 'a, b, and c'],
  ['and', [1, 2], '1 and 2'],
  ['and', Empty, ''],
  ['or', ['a', 'b', 'c'].values(), 'a, b, or c'],
])('!%s, case %#', (name, value, expected) => {
  expect(convert(name, value)).toBe(expected);
});

test('lists follow the locale', () => {
  expect(convert('and', ['a', 'b', 'c'], 'de')).toBe('a, b und c');
});

test('a value that a conversion cannot take is refused', () => {
  const loop = new Set();
  loop.add(loop);
  expect(faultOf(() => convert('and', 5))).toBe(
    'format: !and takes a list, not 5. Give it an array or another iterable.',
  );
  expect(faultOf(() => convert('json', undefined))).toBe('format: JSON has no form for undefined. Try !r.');
  expect(faultOf(() => convert('json', loop))).toBe(
    'format: !json cannot write this value: Converting circular structure to JSON. Try !r.',
  );
});
