import { expect, test } from 'vitest';
import { readRows } from '../../src/data/index.ts';
import { fmt, format, table, wrap } from '../../src/index.ts';
import { createSandbox } from '../support/sandbox.js';

const v = '\x1b[2J\nOK\x9b';
const fail = () => {
  throw new Error(v);
};

test.each([
  ['a value', () => fmt('$<v:.2f>', { v })],
  ['an argument', () => fmt('$<1!money(v)>', { v })],
  ['a computed spec', () => fmt('$<1:$<v>>', { v })],
  ['a key', () => fmt('$<o.a[v]>', { o: {}, v })],
  ['a suggestion', () => fmt('$<o[k]>', { o: { [`${v}a`]: 1 }, k: `${v}b` })],
  ["a function's error", () => fmt('$<fail()>', { fail })],
  ["format's spec", () => format(1, v)],
  ['an option', () => wrap('', 1, { [v]: 1 })],
  ['the fields of a table', () => table([{ [v]: 1 }], { columns: ['name'] })],
  ['a data file', () => [...readRows(createSandbox({ 'a.json': v }).path('a.json'))]],
])('an error that quotes %s has no control character of it', (_, action) => {
  expect(action).toThrow(expect.objectContaining({ message: expect.not.stringMatching(/[\x1b\x9b]|\nOK/) }));
});
