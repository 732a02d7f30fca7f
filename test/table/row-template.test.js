import { expect, test } from 'vitest';
import { readRows } from '../../src/data/index.ts';
import { table, TemplateError } from '../../src/index.ts';
import { createSandbox } from '../support/sandbox.js';

const cells = (template, rows, options) =>
  table(rows, { columns: { column: template }, header: false, ...options }).split('\n');

test.each([
  ['$<n:,.1f> kB', [{ n: 1234 }, { n: 5 }], ['1,234.0 kB', '    5.0 kB']],
  [
    '$<n:$<digits>>',
    [
      { n: 1, digits: '02' },
      { n: 100, digits: '02' },
    ],
    [' 01', '100'],
  ],
  ['$<n>/$<n>', [{ n: 10 }, { n: 1 }], ['10/10', '1/1']],
  ['$<s>', [{ s: '10' }, { s: '1' }], ['10', '1']],
  ['$<#if n>$<n:,>$<#else>-$<#end>', [{ n: 1200 }, { n: 0 }, {}], ['1,200', '    -', '    -']],
  ['$<#for tag of tags>+$<tag>$<#end>', [{ tags: ['a', 'b'] }, {}, { tags: ['c'] }], ['+a+b', '', '+c']],
  [
    '$<#let sum = a + b>$<sum>',
    [
      { a: 9, b: 1 },
      { a: 1, b: 1 },
    ],
    ['10', ' 2'],
  ],
  [
    '$<row[1]>',
    [
      ['a', 10],
      ['b', 1],
    ],
    ['10', ' 1'],
  ],
  ["$<row['a b']>", [{ 'a b': 'x' }], ['x']],
  ['$<row>', [{ row: 'A' }, {}], ['A', '']],
  ['$<a>', [new Map([['a', 'x']])], ['x']],
  ['always', [{}, {}], ['always', 'always']],
])(
  '%s is filled from each row, and aligned by the value of its only placeholder',
  (template, rows, expected) => {
    expect(cells(template, rows)).toEqual(expected);
  },
);

test.each([
  ['$<n:.1f> kB', [{ n: null }, {}, { n: undefined }, { n: 1 }], ['', '', '', '1.0 kB']],
  ['$<n * 2>', [{}, { n: 1 }], ['', '2']],
  ['$<a>-$<b>', [{ a: 1, b: null }, { b: 2 }], ['1-', '-2']],
  ['$<max>', [{}, { max: 1 }], ['', '1']],
  ['$<note>', [{ note: null }], ['']],
  ["$<note ?? '-'>", [{}], ['-']],
  ['$<user?.name>', [{ user: null }, { user: { name: 'Jo' } }], ['', 'Jo']],
  ['$<user.nick>', [{ user: { name: 'Jo' } }], ['']],
  ['$<user.name2>', [{ user: { name: 'Jo' } }, { user: { name2: 'Al' } }], ['', 'Al']],
])('in %s, what a row lacks is empty', (template, rows, expected) => {
  expect(cells(template, rows)).toEqual(expected);
});

test('the template options apply', () => {
  const conversions = { times: (value, factor) => value * factor };
  expect(cells('$<n!times(rate)>', [{ n: 2 }], { conversions, scope: { rate: 3 } })).toEqual(['6']);
  expect(cells('{n:n}', [{ n: 1234 }], { placeholders: '{}', locale: 'de' })).toEqual(['1.234']);
  expect(cells('$<n>', [{ n: null }, {}], { missing: () => '?' })).toEqual(['?', '?']);
  expect(cells('$<n>', [{ n: null }], { nulls: 'print' })).toEqual(['null']);
  expect(cells('$<nmae>', [{ name: 1 }], { missing: 'empty' })).toEqual(['']);
  expect(table([{ a: 1 }], { columns: ['a', 'b'], missing: 'empty' })).toBe('a  b\n1');
});

test('the scope does not fill in a field that only some rows lack', () => {
  expect(cells('$<name>', [{ name: 'a' }, {}], { scope: { name: 'outer' } })).toEqual(['a', '']);
});

test('each placeholder is evaluated once for each row', () => {
  let count = 0;
  expect(cells('$<next()>', [{}, {}], { scope: { next: () => ++count } })).toEqual(['1', '2']);
});

test.each([
  ['$<nmae>', 'No row has the field "nmae". Did you mean "name"?'],
  ['$<licence>', 'The fields are name, user, n. If it is optional'],
  ['$<#if n === 2>$<nmae>$<#end>', 'Did you mean "name"?'],
  ['$<#if !nmae>none$<#end>', 'Did you mean "name"?'],
  ['$<n> $<user.mial>', 'Did you mean "mail"?'],
  ['$<name:d>', 'for row 2'],
  ['$<name', 'line 1, column 1'],
])('%s is an error', (template, message) => {
  const rows = [
    { name: 5, user: { mail: 'a' }, n: 1 },
    { name: 'Jo', user: { mail: 'b' }, n: 2 },
  ];
  expect(() => cells(template, rows)).toThrow(TemplateError);
  expect(() => cells(template, rows)).toThrow(message);
});

test('the rows of a data file print as they are written, and compute as numbers', () => {
  const { path } = createSandbox({ 'fees.csv': 'Name;Fee Due;2030\nAda;42,50;5\nSam;1.200,00;\n' });
  const rows = [...readRows(path('fees.csv'))];
  expect(table(rows)).toBe('Name   Fee Due  2030\nAda      42,50     5\nSam   1.200,00');
  expect(cells('$<name>', rows)).toEqual(['Ada', 'Sam']);
  expect(cells('$<feeDue * 2:,.2f>', rows)).toEqual(['   85.00', '2,400.00']);
  expect(() => cells('$<feeDu>', rows)).toThrow('Did you mean "feeDue"?');
});

test.each([
  ["$<a ? 'y' : 'n'>", ['y', 'n']],
  ["$<(a ? 'y' : 'n')>", ['y', 'n']],
  ["$<'is ' + (a ? 'y' : 'n')>", ['is y', 'is n']],
  ["$<(a || 'none').toUpperCase()>", ['X', 'NONE']],
  ["$<a + (b ? '!' : '?')>", ['x!', '']],
])('in %s, an absent field is false wherever the condition stands', (template, expected) => {
  expect(cells(template, [{ a: 'x', b: true }, {}])).toEqual(expected);
});
