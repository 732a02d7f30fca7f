import { expect, test } from 'vitest';
import { box, styled } from '../../src/index.ts';
import { lines } from './support.js';

test.each([
  [{}, '╭────╮\n│ hi │\n╰────╯'],
  [{ border: 'single', padding: 0 }, '┌──┐\n│hi│\n└──┘'],
  [{ border: 'ascii', padding: [1, 2] }, '+------+\n|      |\n|  hi  |\n|      |\n+------+'],
  [{ border: 'none', title: 'Note' }, 'Note\n hi'],
  [{ title: 'Note' }, '╭─ Note ─╮\n│ hi     │\n╰────────╯'],
  [{ width: 9, align: 'right' }, '╭───────╮\n│    hi │\n╰───────╯'],
  [{ width: 9, align: 'center', title: 'Notice' }, '╭─ No… ─╮\n│  hi   │\n╰───────╯'],
  [{ width: 4, padding: 3, title: 'Note' }, '╭──╮\n│hi│\n╰──╯'],
])('%j', (options, expected) => {
  expect(box('hi', options)).toBe(expected);
});

test('text wraps to the width, and is never read as a template', () => {
  expect(box('one $<two> three\n\n山川', { width: 14 })).toBe(lines`
    ╭────────────╮
    │ one $<two> │
    │ three      │
    │            │
    │ 山川       │
    ╰────────────╯
  `);
});

test('empty text has one empty line', () => {
  expect(box('')).toBe('╭──╮\n│  │\n╰──╯');
});

test('tabs become spaces, and other controls are spelt out', () => {
  expect(box('a\tb\r\n\x1b[1A', { padding: 0, title: '\r' })).toBe(lines`
    ╭─ \r ────╮
    │a       b│
    │\x1b[1A  │
    ╰─────────╯
  `);
});

test("the style is the border's, and that of the text stays inside", () => {
  const blue = (text) => styled(text, 'blue');
  expect(box('\x1b[31ma', { style: 'blue' })).toBe(
    `${blue('╭───╮')}\n${blue('│')} ${styled('a', 'red')} ${blue('│')}\n${blue('╰───╯')}`,
  );
});

test.each([
  [undefined, {}, 'The text must be a string'],
  ['a', { titel: 'b' }, 'Did you mean "title"?'],
  ['a', { title: 'b\nc' }, 'text of one line'],
  ['a', { padding: -1 }, 'a number of spaces from 0, or [lines, spaces]'],
  ['a', { width: Infinity }, 'a whole number from 1 to 100,000'],
  ['a', { style: 'yelow' }, 'Did you mean "yellow"?'],
])('a mistake gets an error with the fix (%#)', (text, options, message) => {
  expect(() => box(text, options)).toThrow(message);
});
