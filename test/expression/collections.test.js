import { describe, expect, test } from 'vitest';
import { Item, Template } from '../../src/index.ts';
import { errorOf, evaluate } from '../support/templates.js';

const fill = (source, scope, options) => new Template(source, options).render(scope);

test.each([
  ['range(3)', [0, 1, 2]],
  ['range(2, 5)', [2, 3, 4]],
  ['range(0, 10, 4)', [0, 4, 8]],
  ['range(3, -3, -2)', [3, 1, -1]],
  ['[range(0), range(-1), range(5, 2), range(1, 5, -1)]', [[], [], [], []]],
  ['range(2n)', [0, 1]],
  ['[Array.isArray([]), Array.isArray("a")]', [true, false]],
  ['[1, [2]].filter(Array.isArray)', [[2]]],
  ['Array.from("a😀")', ['a', '😀']],
  ['Array.from({ length: 2 }, (_, i) => i * 2)', [0, 2]],
  [
    'Object.entries(Object.groupBy([1, 2, 3], (n) => n % 2 ? "odd" : "even"))',
    [
      ['odd', [1, 3]],
      ['even', [2]],
    ],
  ],
  ['Object.keys(Object.groupBy(["__proto__", "toString"], (word) => word))', ['__proto__', 'toString']],
  ['Object.fromEntries([["a", 1], ["b", 2]])', { a: 1, b: 2 }],
])('%s', (expression, value) => {
  expect(evaluate(expression, {})).toEqual(value);
});

test.each([
  ['range()', 'Write range(stop)'],
  ['range(1.5)', 'not 1.5. Round it first.'],
  ['range("3")', 'Write Number(…).'],
  ['range(1, 2, 0)', 'cannot be 0'],
  ['range(1e9)', 'over the limit of 10,000,000'],
  ['Array.from(null)', 'takes a list'],
  ['Object.groupBy([1], "kind")', 'takes a function'],
])('%s is refused', (expression, message) => {
  expect(errorOf(() => evaluate(expression, {})).message).toContain(message);
});

describe('range and Array', () => {
  test('are no values', () => {
    expect(fill('$<range ?? 1> $<typeof Array> $<range?.(2) ?? "none">')).toBe('1 undefined none');
    for (const source of ['$<range>', '$<range.min>', '$<Array.of(1)>'])
      expect(errorOf(() => fill(source)).code).toBe('missing');
  });

  test('give way to any scope, and to a local name', () => {
    const scope = { range: () => 'mine', Array: { from: () => 'too' } };
    const source = '$<range(1)> $<Array.from(1)>';
    expect([fill(source, scope), fill(source, {}, { scope })]).toEqual(['mine too', 'mine too']);
    expect(fill('$<#let range = (n) => -n>$<range(1)>')).toBe('-1');
  });

  test('are found behind an Item, and under any option "missing"', () => {
    expect(fill('$<range(2)>', new Item({}))).toBe('[0, 1]');
    expect(fill('$<#if range(2).length>$<range(1)>$<#end>', {}, { missing: 'empty' })).toBe('[0]');
  });

  test('are among the names', () => {
    expect(new Template('$<Array.from(range(n))>').names).toEqual(['Array', 'range', 'n']);
  });
});

test('the guard sees what they hand to a function, and they construct nothing', () => {
  const scope = { list: [globalThis], f: (value) => typeof value, Maker: class {} };
  for (const expression of ['Array.from(list, f)', 'Object.groupBy(list, f)'])
    expect(errorOf(() => evaluate(expression, scope)).code).toBe('forbidden');
  expect(evaluate('Array.from.call(Maker, [1])', scope)).toStrictEqual([1]);
});
