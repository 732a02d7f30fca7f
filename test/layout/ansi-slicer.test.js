import { expect, test } from 'vitest';
import { fmt, stripStyles, table, wrap } from '../../src/index.ts';

const lines = 'a\n'.repeat(3000);
const link = (url, text) => `\x1b]8;;${url}\x1b\\${text}\x1b]8;;\x1b\\`;
const url = 'u'.repeat(3000);

test.each([
  ['a long link in a cell', () => table([[link(url, lines)]])],
  ['a long !link', () => fmt('$<lines!link(url)>', { lines, url })],
  ['a long style', () => wrap(`\x1b[38:${'1:'.repeat(3000)}m${lines}`, 9)],
  [
    'countless styles',
    () =>
      wrap(
        lines.replace(/a/g, (_, index) => `\x1b[${200 + index}ma`),
        9,
      ),
  ],
])('%s is not repeated on every line', (_, draw) => {
  const text = draw();
  expect(stripStyles(text).trimEnd()).toBe(lines.trimEnd());
  expect(text.length).toBeLessThan(500 * 3000);
});

test('a long link still covers its first line, and is closed there', () => {
  expect(wrap(link(url, 'a b'), 1).split('\n')[0]).toBe(link(url, 'a'));
});
