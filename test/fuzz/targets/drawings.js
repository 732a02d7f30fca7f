// Tables, trees and boxes.
import assert from 'node:assert/strict';
import fc from 'fast-check';
import stringWidth from 'string-width';
import { box, stripStyles, table, tree } from '../../../src/index.ts';
import { asciiText, display, styledText } from '../../layout/support.js';
import { mix, pick } from '../generators.js';

const segmenter = new Intl.Segmenter();

// A tab is spelt out, which is tested with the other controls.
const text = fc.oneof(styledText, asciiText).map((each) => each.replaceAll('\t', ' '));
const number = fc.integer({ min: -99, max: 99_999 });
const rows = fc.array(fc.array(fc.oneof(text, number), { minLength: 1, maxLength: 4 }), {
  minLength: 1,
  maxLength: 4,
});
const columns = fc.integer({ min: 1, max: 60 });
const tableOptions = fc.record({
  width: columns,
  border: pick(['none', 'ascii', 'single', 'rounded']),
  overflow: pick(['wrap', 'truncate']),
});
const boxOptions = fc.record({
  width: fc.option(columns, { nil: undefined }),
  title: text.map((title) => title.replaceAll('\n', ' ')),
  padding: fc.oneof(fc.nat(5), fc.tuple(fc.nat(1), fc.nat(5))),
  align: pick(['left', 'center', 'right']),
});

const property = (name, inputs, check) => ({
  name,
  input: fc.tuple(...inputs),
  runs: 150,
  check: (input) => check(...input),
});

// Widths are measured by another library, so that a fault in ours cannot hide.
const measureLines = (drawn) => drawn.split('\n').map((line) => stringWidth(line));
const findWidestCharacter = (cell) =>
  Math.max(0, ...Array.from(segmenter.segment(stripStyles(cell)), ({ segment }) => stringWidth(segment)));
const listInked = (styled) => display(styled).cells.filter(([char]) => /\S/.test(char));
const unstyle = (cell) => (typeof cell === 'string' ? stripStyles(cell) : cell);
const listColumns = (grid) =>
  Array.from({ length: Math.max(...grid.map(({ length }) => length)) }, (_, index) =>
    grid.map((row) => row[index] ?? ''),
  );

export default [
  property('all lines of a table with a border have one width', [rows, tableOptions], (grid, options) => {
    const names = listColumns(grid).map((_, index) => `名 ${index}`);
    const drawn = table(grid, { ...options, columns: names, border: 'single' });
    assert.equal(new Set(measureLines(drawn)).size, 1);
  }),

  property(
    'no line of a table is too wide, unless its numbers and characters alone are',
    [rows, tableOptions],
    (grid, options) => {
      const measure = (cell) => (typeof cell === 'number' ? String(cell).length : findWidestCharacter(cell));
      const least = listColumns(grid).map((cells) => Math.max(...cells.map(measure)));
      const separators = least.length + (options.border === 'none' ? -1 : 1);
      if (least.reduce((a, b) => a + b, separators) > options.width) return 'too narrow';
      assert.ok(Math.max(...measureLines(table(grid, options))) <= options.width);
    },
  ),

  property('a table loses no character, and each keeps its styles', [rows, columns], (grid, width) => {
    const body = table(grid, { width, border: 'single' }).split('\n').slice(1, -1);
    for (const [index, cells] of listColumns(grid).entries()) {
      const shown = body.flatMap((line) => listInked(line.split('│')[index + 1]));
      assert.deepEqual(shown, cells.map(String).flatMap(listInked));
    }
    for (const line of body) {
      for (const [char, styles] of display(line).cells) if (char === '│') assert.equal(styles, '');
    }
  }),

  property('no number is cut', [rows, tableOptions], (grid, options) => {
    const numbers = grid.flat().filter((cell) => typeof cell === 'number');
    const shown = stripStyles(table(grid, options)).match(/-?\d+/g) ?? [];
    assert.deepEqual(shown, numbers.map(String));
  }),

  property('colour never changes the layout of a table', [rows, tableOptions], (grid, options) => {
    const plain = grid.map((row) => row.map(unstyle));
    assert.equal(stripStyles(table(grid, options)), table(plain, options));
  }),

  property('all lines of a box have the width that was asked for', [text, boxOptions], (inside, options) => {
    const widths = new Set(measureLines(box(inside, options)));
    assert.equal(widths.size, 1);
    if (options.width) assert.ok(widths.has(Math.max(options.width, findWidestCharacter(inside) + 2)));
  }),

  property('a box loses no character, and colour never changes it', [text, boxOptions], (inside, options) => {
    const drawn = box(inside, options);
    const body = drawn.split('\n').slice(1, -1);
    assert.deepEqual(
      body.flatMap((line) => listInked(line.slice(1, -1))),
      listInked(inside),
    );
    const plain = box(stripStyles(inside), { ...options, title: stripStyles(options.title) });
    assert.equal(stripStyles(drawn), plain);
  }),

  property('a tree fits, and loses no character', [text, text, text, columns], (a, b, c, extra) => {
    const width = extra + 7;
    const drawn = tree({ name: a, children: [{ name: b, children: [c] }, a] }, { width });
    assert.ok(Math.max(...measureLines(drawn)) <= width);
    assert.deepEqual(listInked(drawn.replace(/[├└│─]/g, '')), [a, b, c, a].flatMap(listInked));
  }),

  property(
    'no control but a line break, a style or a link is printed',
    [mix([...'\x1b\x07\x9b\r\n\t\b[]8;m2Ja\\ ', '\x1b]8;;', '\x1b[', '\x1b\\'], 12), columns],
    (data, width) => {
      for (const drawn of [
        table([{ [data]: data }], { width }),
        tree(data, { width }),
        box(data, { width }),
      ]) {
        const rest = drawn.replace(/\x1b\[[\d;]*m|\x1b\]8;\P{Cc}*(?:\x07|\x1b\\)|\n/gu, '');
        assert.doesNotMatch(rest, /\p{Cc}/u);
      }
    },
  ),
];
