import { expect, test } from 'vitest';
import { show as root } from '../../../src/index.ts';
import { capture } from '../support.js';

const [show, takeText] = capture(root);
const take = () => takeText().split('\n');

const rows = [
  { name: 'tea', price: 3.5, tags: ['hot'] },
  { name: 'jam', price: 12 },
];

test('prints rows under their label, and returns them', () => {
  expect(show.table(rows)).toBe(rows);
  expect(take()).toEqual([
    'rows (2 rows):',
    '    name  price  tags',
    "    tea     3.5  ['hot']",
    '    jam      12',
  ]);
});

test("takes a table's options and a template's", () => {
  show.table(rows, { columns: { Price: '$<price * rate:.2f>' }, scope: { rate: 2 }, header: false });
  expect(take()).toEqual(['rows (2 rows):', '     7.00', '    24.00']);
  expect(() => show.table(rows, { colums: [] })).toThrow('Did you mean "columns"?');
});

test('leaves out the rows past maxItems, unless a footer counts them', () => {
  const brief = show.but({ maxItems: 1 });
  brief.table(rows, { columns: ['name'] });
  expect(take()).toEqual(['rows (2 rows):', '    name', '    tea', '    … 1 more']);
  brief.table(rows, { columns: { name: { footer: '$<rows.length>' } } });
  expect(take().slice(2)).toEqual(['    tea', '    jam', '    2']);
});

test('prints the entries of a Map or of a plain object', () => {
  const stock = { tea: 4, scones: 12 };
  for (const value of [stock, new Map(Object.entries(stock))]) {
    show.table(value);
    expect(take()).toEqual(['value (2 rows):', '    tea      4', '    scones  12']);
  }
});

test('records under keys have a column for each field', () => {
  const users = { ada: { age: 36 }, sam: { age: 7, admin: true } };
  for (const value of [users, new Map(Object.entries(users))]) {
    show.table(value);
    expect(take().slice(1)).toEqual(['    (key)  age  admin', '    ada     36', '    sam      7  true']);
  }
});

test('tells apart the values that a table would print alike', () => {
  const values = [1, '1', null, 'null', undefined, '', 'tea ', 'a\nb', 'tea'];
  show.table(values.map((value) => ({ value })));
  expect(
    take()
      .slice(2)
      .map((line) => line.trim()),
  ).toEqual(['1', "'1'", 'null', "'null'", 'undefined', "''", "'tea '", "'a\\nb'", 'tea']);
});

test('prints what it cannot lay out as a value, and does not use up an iterator', () => {
  const [iterator, none, size] = [rows.values(), [], 5];
  show.table(iterator);
  show.table(none);
  show.table(size);
  expect(take()).toEqual([expect.stringContaining('<not read>'), 'none: []', 'size: 5 <not rows>']);
  expect([...iterator]).toEqual(rows);
  show.table(rows, { columns: ['nmae'] });
  expect(takeText()).toContain('<No row has the field "nmae". Did you mean "name"?>');
});
