import fc from 'fast-check';
import { expect, test } from 'vitest';
import { dedent } from '../../src/layout/dedent.ts';

test.each([
  ['\n  todo:\n    wash\n', 'todo:\n  wash'],
  ['top:\n    child', 'top:\n    child'],
  ['\n\t\ta\n\t\t\tb\n\t', 'a\n\tb'],
  ['\t a\n\t\tb', ' a\n\tb'],
  ['    a\n\n  \n    b', 'a\n\n\nb'],
  ['\n\n  a\n\n', '\na\n'],
  ['\r\n  a\r\n\r\n   b\r\n  ', 'a\r\n\r\n b'],
  ['  a  ', 'a  '],
  ['\n', ''],
  ['', ''],
])('dedents %j to %j', (text, expected) => {
  expect(dedent(text)).toBe(expected);
});

test('undoes any margin', () => {
  const blank = fc.string({ unit: fc.constantFrom(' ', '\t') });
  const property = fc.property(blank, fc.array(blank), (margin, indents) => {
    const lines = [...indents.map((indent) => `${indent}inner`), 'outer'];
    expect(dedent(`\n${lines.map((line) => margin + line).join('\n')}\n${margin}`)).toBe(lines.join('\n'));
  });
  fc.assert(property);
});

test('refuses what is not text', () => {
  expect(() => dedent(['a'])).toThrow(new TypeError('The text must be a string, not an array.'));
});
