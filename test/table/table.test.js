import Decimal from 'decimal.js';
import { describe, expect, test } from 'vitest';
import { Item, styled, table } from '../../src/index.ts';
import { link } from '../layout/support.js';
import { lines, notes, packages } from './support.js';

describe('rows', () => {
  test('the columns are the keys in order of first appearance, and what a row lacks is empty', () => {
    const rows = [{ a: 'x', b: null }, { c: true, a: undefined }, null, { b: 0, a: false }];
    expect(table(rows)).toBe('a      b  c\nx\n          true\n\nfalse  0');
  });

  test('objects, Maps, Items and any iterable of them give the same table', () => {
    const expected = 'name     size  share\nacorn  592000  0.085\njsep    17000  0.002';
    expect(table(packages)).toBe(expected);
    expect(table(packages.map((row) => new Map(Object.entries(row))))).toBe(expected);
    expect(table(packages.map((row) => new Item(row)))).toBe(expected);
    expect(table(packages.values())).toBe(expected);
  });

  test('arrays have no heading, and may be ragged', () => {
    expect(table([['a', 10, 'x'], ['bcd'], [], ['e', 2]])).toBe('a    10  x\nbcd\n\ne     2');
    expect(table(new Map([['tea', 3]]))).toBe('tea  3');
    expect(table([['a', 'b', 'c']], { columns: [2, 0] })).toBe('c  a');
  });

  test('names are the headings of arrays, by position', () => {
    expect(table([['tea', 3]], { columns: ['keys', 'length'] })).toBe('keys  length\ntea        3');
  });

  test('any other value is a row of one cell', () => {
    expect(table([1, 20])).toBe(' 1\n20');
    expect(table(['a', new Date(0)])).toBe('a\n1970-01-01T00:00:00.000Z');
  });

  test('a value prints as in a placeholder, and is never read as a template', () => {
    expect(table([{ '$<a>': '$<b>', list: [1, 'x'] }])).toBe("$<a>  list\n$<b>  [1, 'x']");
  });

  test('what all objects inherit is no field, and a getter of the class is one', () => {
    expect(table([{ toString: 'a' }, {}, JSON.parse('{"__proto__":"b"}')])).toBe(
      'toString  __proto__\na\n\n          b',
    );
    const rows = [new URL('https://example.com/a')];
    expect(table(rows, { columns: ['pathname'] })).toBe('pathname\n/a');
  });

  test('a long table has each of its rows once, in order', () => {
    const numbers = Array.from({ length: 1001 }, (_, index) => 1000 + index);
    expect(table(numbers)).toBe(numbers.join('\n'));
  });

  test('no rows give the headings alone, and no columns give nothing', () => {
    expect(table([], { columns: ['a', 'b'] })).toBe('a  b');
    expect(table([], { columns: { A: '$<a>' }, border: 'single' })).toBe('┌───┐\n│ A │\n└───┘');
    for (const border of ['none', 'single', 'markdown']) {
      expect(table([], { border })).toBe('');
      expect(table([{}, []], { border })).toBe('');
      expect(table(packages, { border, columns: [] })).toBe('');
      expect(table([], { border, columns: ['a'], header: false })).toBe('');
    }
  });
});

describe('columns', () => {
  test('keys pick and order the fields', () => {
    expect(table(packages, { columns: ['size', 'name'], header: false })).toBe('592000  acorn\n 17000  jsep');
  });

  test('a column is a template, a function of the row and its index, or options', () => {
    const columns = {
      '#': (_, index) => index + 1,
      name: { align: 'center', width: 9 },
      Size: '$<size / 1000> kB',
      Share: { value: '$<share:.1%>', align: 'left' },
    };
    expect(table(packages, { columns })).toBe(lines`
      #    name       Size  Share
      1    acorn    592 kB  8.5%
      2    jsep      17 kB  0.2%
    `);
  });

  test.each([
    [[1, null, '', 200n], '  n\n  1\n\n\n200'],
    [[new Decimal('1.5'), 10], '  n\n1.5\n 10'],
    [[1, 'n/a'], 'n\n1\nn/a'],
    [['1', '200'], 'n\n1\n200'],
  ])('only numbers are right-aligned: %o', (values, expected) => {
    expect(table(values.map((n) => ({ n })))).toBe(expected);
  });

  test('a style covers the text of the cells, and a function of your own is measured', () => {
    const columns = { name: { style: 'red' }, size: { style: (text) => `(${text})` } };
    expect(table(packages.slice(1), { columns })).toBe(`name     size\n${styled('jsep', 'red')}  (17000)`);
  });

  test('a footer is a template, a function of the rows or a number', () => {
    const columns = {
      name: { footer: '$<rows.length> in all' },
      size: { footer: (rows) => rows.reduce((sum, { size }) => sum + size, 0) },
      share: { footer: 0 },
      none: () => null,
    };
    expect(table(packages, { columns, border: 'ascii' })).toBe(lines`
      +----------+--------+-------+------+
      | name     |   size | share | none |
      +----------+--------+-------+------+
      | acorn    | 592000 | 0.085 |      |
      | jsep     |  17000 | 0.002 |      |
      +----------+--------+-------+------+
      | 2 in all | 609000 |     0 |      |
      +----------+--------+-------+------+
    `);
  });

  test('one line parts a heading from a footer', () => {
    expect(table([], { columns: { n: { footer: 0 } }, border: 'ascii' })).toBe(
      '+---+\n| n |\n+---+\n| 0 |\n+---+',
    );
  });

  test('the escape applies to values and to headings from the data, but not to your own text', () => {
    expect(table([{ '<': '&' }], { escape: 'html' })).toBe('&lt;\n&amp;');
    const columns = { '<': '<i>$<a>', b: ({ a }) => a };
    expect(table([{ a: '&' }], { columns, escape: 'html' })).toBe('<         b\n<i>&amp;  &amp;');
  });
});

describe('cells', () => {
  test('several lines, CJK and emoji line up', () => {
    const rows = [
      { name: '玉露 🍵', note: 'one\r\ntwo' },
      { name: '👩‍🚀', note: 'e\u0301' },
    ];
    expect(table(rows, { border: 'rounded' })).toBe(
      [
        '╭─────────┬──────╮',
        '│ name    │ note │',
        '├─────────┼──────┤',
        '│ 玉露 🍵 │ one  │',
        '│         │ two  │',
        '│ 👩‍🚀      │ e\u0301    │',
        '╰─────────┴──────╯',
      ].join('\n'),
    );
  });

  test('a style or a link that a cell leaves open ends with the cell', () => {
    const open = '\x1b]8;id=7;https://example.com/a\x07';
    expect(table([['\x1b[31ma\nb', `${open}c`, 'd']])).toBe(
      `${styled('a', 'red')}  ${link('c')}  d\n${styled('b', 'red')}`,
    );
  });

  test.each([
    ['a\tb\rc\bd', String.raw`a\tb\rc\x08d`],
    ['\x1b[2J\x1b[1A', String.raw`\x1b[2J\x1b[1A`],
    ['\x1b]0;title\x07', String.raw`\x1b]0;title\x07`],
    ['\x1b]8;;\x18a\x07', String.raw`\x1b]8;;\x18a\x07`],
    ['\x9b2J\x7f\u202e\ud800', String.raw`\x9b2J\x7f\u202e\ud800`],
  ])('the controls in %j are spelt out, in a heading too', (text, shown) => {
    expect(table([{ [text]: text }])).toBe(`${shown}\n${shown}`);
  });

  test('no line ends in a space', () => {
    expect(
      table([
        ['a', 'b  '],
        ['c', styled('d ', 'red')],
      ]),
    ).toBe(`a  b\nc  ${styled('d', 'red')}`);
  });
});

describe('width', () => {
  test('the widest text wraps first', () => {
    expect(table(notes, { width: 30 })).toBe(lines`
        id  name    note
      1200  tea     Steep the leaves
                    for three
                    minutes
         7  coffee  Grind
    `);
  });

  test('columns that give way end up equally wide', () => {
    const [top] = table([['a '.repeat(30), 'b '.repeat(20), 'short']], { width: 40, border: 'ascii' }).split(
      '\n',
    );
    expect(top).toBe(`+${'-'.repeat(15)}+${'-'.repeat(14)}+-------+`);
  });

  test('text can be truncated, for the table or for one column', () => {
    const expected = '1200  tea     Steep the…\n   7  coffee  Grind';
    expect(table(notes, { width: 24, header: false, overflow: 'truncate' })).toBe(expected);
    const columns = { id: {}, name: {}, note: { overflow: 'truncate', width: 10 } };
    expect(table(notes, { columns, header: false })).toBe(expected);
  });

  test('a column with a width of its own gives way after the others', () => {
    const draw = (columns) =>
      table([['a'.repeat(20), 'b'.repeat(20)]], {
        columns: { a: { width: 20 }, b: {} },
        header: false,
        overflow: 'truncate',
        width: columns,
      });
    expect(draw(32)).toBe(`${'a'.repeat(20)}  ${'b'.repeat(9)}…`);
    expect(draw(22)).toBe(`${'a'.repeat(11)}…  ${'b'.repeat(7)}…`);
  });

  test('a number is never cut, whatever its column holds', () => {
    const columns = { Size: { value: '$<n:,> bytes', width: 2, overflow: 'truncate' } };
    expect(table([{ n: 1234 }], { columns })).toBe('       Size\n1,234 bytes');
    expect(table([[123456], ['not yet known']], { width: 3 })).toBe('123456\nnot yet\nknown');
    const total = { n: { footer: '$<1234:,>' } };
    expect(table([{ n: 1 }], { columns: total, width: 2 })).toBe('    n\n    1\n1,234');
  });

  test('the padding goes before short words are split', () => {
    const rows = [['strainer', 'kettle']];
    expect(table(rows, { width: 17, border: 'single' }).split('\n')[1]).toBe('│strainer│kettle│');
    expect(table(rows, { width: 15 })).toBe('strainer kettle');
  });

  test('in 10 columns text breaks anywhere', () => {
    const rows = [{ name: 'coffee', n: 1200 }];
    expect(table(rows, { width: 10 })).toBe('name     n\ncoffe 1200\ne');
    expect(table(rows, { width: 10, border: 'single' })).toBe(lines`
      ┌───┬────┐
      │nam│   n│
      │e  │    │
      ├───┼────┤
      │cof│1200│
      │fee│    │
      └───┴────┘
    `);
  });

  test('a table whose numbers alone are too wide keeps its text readable', () => {
    expect(table(packages, { width: 10 })).toBe(table(packages));
    expect(table(notes, { width: 5 })).toBe(table(notes, { width: 22 }));
  });

  test('a soft hyphen shows only at a break', () => {
    expect(table([['Haft\xadpflicht', 'x']])).toBe('Haftpflicht  x');
    expect(table([['Haft\xadpflicht', 'x']], { width: 11 })).toBe('Haft-     x\npflicht');
  });
});

test.each([
  [packages, { colums: [] }, TypeError, 'Unknown option "colums". Did you mean "columns"?'],
  [packages, { columns: ['nmae'] }, RangeError, 'No row has the field "nmae". Did you mean "name"?'],
  [packages, { columns: { Name: {} } }, RangeError, 'No row has the field "Name". Did you mean "name"?'],
  [packages, { columns: ['licence'] }, RangeError, 'The fields are name, size, share. If it is optional'],
  [packages, { columns: { A: { algin: 'left' } } }, TypeError, /"A" is wrong.*Did you mean "align"/],
  [packages, { columns: { A: 5 } }, TypeError, 'The column "A" must be a template, a function or an object'],
  [packages, { columns: { A: 'name' } }, TypeError, "has no placeholder. Write '$<name>'."],
  [[{ 'a b': 1 }], { columns: { A: 'a b' } }, TypeError, "Write (row) => row['a b']."],
  [packages, { columns: { name: { style: 'redd' } } }, RangeError, 'Did you mean "red"?'],
  [packages, { columns: [{ key: 'name' }] }, TypeError, 'write columns: { Heading: options }'],
  [packages, { border: 'round' }, RangeError, "'single', 'rounded' or 'markdown', not 'round'"],
  [packages, { width: 0 }, RangeError, 'a whole number from 1'],
  [packages, ['name'], TypeError, 'The options must be an object'],
  [packages[0], {}, TypeError, 'Use Object.values() or Object.entries()'],
  [Promise.resolve([]), {}, TypeError, 'Await them first.'],
  ['text', {}, TypeError, 'The rows must be an array or another iterable'],
])('a mistake gets an error with the fix (%#)', (rows, options, Kind, message) => {
  expect(() => table(rows, options)).toThrow(Kind);
  expect(() => table(rows, options)).toThrow(message);
});

test('in a choice, an absent field is false, and in arithmetic it leaves the cell empty', () => {
  const rows = [{ name: 'Ada', nick: 'A', n: 2 }, { name: 'Bo' }];
  const columns = { a: '$<nick ? nick : name>', b: '$<nick || name>', c: '$<nick && name>', d: '$<n * 2>' };
  expect(table(rows, { columns, header: false })).toBe('A   A   Ada  4\nBo  Bo');
});

test('a total that a function has formatted is not cut', () => {
  const columns = { n: { footer: ([{ n }]) => (n * 1e7).toFixed(2) }, note: {} };
  const lines = table([{ n: 5, note: 'some long text' }], { columns, width: 16, overflow: 'truncate' });
  expect(lines.split('\n').at(-1)).toBe('50000000.00');
});

test('a cell that holds only styles is empty, and so leaves a column of numbers aligned right', () => {
  expect(table([[link('')], [0], [10]])).toBe(table([[''], [0], [10]]));
});
