import { expect, test } from 'vitest';
import { suggest } from '../../src/utils/suggest.ts';

const NAMES = ['n', 'name', 'totals', 'total', 'indentStr'];

test.each([
  ['totl', 'total'],
  ['nmae', 'name'],
  ['N', 'n'],
  ['indent_str', 'indentStr'],
  ['total', 'totals'],
])('%s suggests %s', (word, nearest) => {
  expect(suggest(word, NAMES)).toBe(` Did you mean "${nearest}"?`);
});

test.each(['', 'x', 'price'])('%j suggests nothing', (word) => {
  expect(suggest(word, NAMES)).toBe('');
});
