import fc from 'fast-check';
import MarkdownIt from 'markdown-it';
import { expect, test } from 'vitest';
import { styled, table } from '../../src/index.ts';
import { lines, packages } from './support.js';

const parser = new MarkdownIt({ html: true });

/** The text that a reader sees in each cell, by row. */
function readBack(markdown) {
  const rows = [];
  for (const { type, children } of parser.parse(markdown, {})) {
    if (type === 'tr_open') rows.push([]);
    if (type !== 'inline') continue;
    const texts = children.map((child) => (child.type === 'html_inline' ? '\n' : child.content));
    rows.at(-1).push(texts.join(''));
  }
  return rows;
}

test('the columns are padded and aligned, and nothing wraps', () => {
  const columns = {
    name: { width: 2, footer: 'all' },
    size: {},
    x: { value: '`$<share>`', align: 'center' },
  };
  const markdown = table(packages, { columns, border: 'markdown', width: 10 });
  expect(markdown).toBe(lines`
    | name  |   size |    x    |
    | ----- | -----: | :-----: |
    | acorn | 592000 | \`0.085\` |
    | jsep  |  17000 | \`0.002\` |
    | all   |        |         |
  `);
  expect(parser.render(markdown)).toContain('<td style="text-align:center"><code>0.085</code></td>');
});

test('a table with no headings gets empty ones, and styles are dropped', () => {
  expect(readBack(table([[styled('a', 'red'), 1], ['b']], { border: 'markdown' }))).toEqual([
    ['', ''],
    ['a', '1'],
    ['b', ''],
  ]);
});

test('a parser reads the table back cell for cell', () => {
  const units = ['a', '1', ' ', '|', '\\|', '\\\\|', '\n', '\\\n', '\\a', '-', ':', '#', '山', '👩‍🚀'];
  const cell = fc
    .tuple(fc.string({ unit: fc.constantFrom(...units) }), fc.constantFrom('', '\\'))
    .map((parts) => parts.join('').replace(/^ +| +$/g, ''));
  const grids = fc
    .integer({ min: 1, max: 4 })
    .chain((length) => fc.array(fc.array(cell, { minLength: length, maxLength: length }), { minLength: 1 }));
  const check = ([headings, ...rows]) => {
    expect(readBack(table(rows, { columns: headings, border: 'markdown' }))).toEqual([headings, ...rows]);
  };
  // A heading such as "1" would pick the field at that position.
  fc.assert(
    fc.property(
      grids.filter(([headings]) => !headings.includes('1')),
      check,
    ),
    { numRuns: 300 },
  );
});
