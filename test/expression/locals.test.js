import { expect, test } from 'vitest';
import { Locals } from '../../src/expression/locals.ts';
import { Template } from '../../src/index.ts';
import { errorOf } from '../support/templates.js';

const fill = (source, scope) => new Template(source).render(scope);

test('each place sees its own names, in whatever order the places are asked', () => {
  const outer = new Locals(new Locals(), ['a', 'b']);
  const [hiding, sibling] = [new Locals(outer, ['a']), new Locals(outer, ['c'])];
  const arrow = new Locals(hiding, ['b'], true);
  const slots = (locals) => ['a', 'b', 'c'].map((name) => locals.find(name)?.slot);
  expect([arrow, sibling, outer, hiding, arrow].map(slots)).toEqual([
    [2, 0, undefined],
    [0, 1, 2],
    [0, 1, undefined],
    [2, 1, undefined],
    [2, 0, undefined],
  ]);
  expect(Locals.list(sibling)).toEqual(['a', 'b', 'c']);
});

test('each call of an arrow has its own parameters', () => {
  expect(fill('$<[1, 2].map((n) => () => n).map((f) => f())>')).toBe('[1, 2]');
  expect(fill('$<#let sum = (f, n) => n && f(f, n - 1) + n>$<sum(sum, 4)>')).toBe('10');
});

test('a pattern may skip places', () => {
  expect(fill('$<#for [, v] of Object.entries(o)>$<v>$<#end>', { o: { a: 1, b: 2 } })).toBe('12');
  expect(fill('$<[[1, 2, 3]].map(([, , c]) => c)> $<#let [a, , ...r] = "wxyz">$<a>$<r>')).toBe(
    "[3] w['y', 'z']",
  );
  expect(fill('$<#let [, , ] = letters>$<letters.next().value>', { letters: ['a', 'b', 'c'].values() })).toBe(
    'c',
  );
});

test('a list may not', () => {
  expect(errorOf(() => fill('$<[1,,2]>'))).toMatchObject({
    reason: expect.stringContaining('Expected a value, but found ",".'),
    column: 6,
  });
});
