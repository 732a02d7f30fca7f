import { describe, expect, test } from 'vitest';
import { box, firstRest, numberer, Say, styled, table, tree } from '../../src/index.ts';
import { capture } from '../support/capture.js';
import { notes, packages } from '../table/support.js';

const LONG = 'word '.repeat(30).trim();
const terminal = (columns) => ({ isTTY: true, columns });

describe.each([
  ['table', table, [[LONG]]],
  ['tree', tree, { name: 'a', children: [LONG] }],
  ['box', box, LONG],
])('say.%s', (name, draw, data) => {
  const print = (options, stream, own) => {
    const { say, take } = capture({ color: false, ...options }, stream);
    const returned = say[name](data, own);
    expect(take()).toBe(`${returned}\n`);
    return returned;
  };
  // Nine words and a space fill these widths, so a box that shrinks to its text is as wide as one that does not.
  const fitted = draw(data, { width: 48 });

  test('it wraps nothing into a pipe', () => expect(print()).toBe(draw(data)));

  test('it fits the terminal, unless wrap or width is given', () => {
    expect(print({}, terminal(48))).toBe(fitted);
    expect(print({ wrap: 48 })).toBe(fitted);
    expect(print({ wrap: 48 }, terminal(20))).toBe(fitted);
    expect(print({}, terminal(20), { width: 48 })).toBe(fitted);
    expect(print({ wrap: 48 }, {}, { width: 100 })).toBe(fitted);
  });

  test('it stands inside the prefix, the indent and the suffix', () => {
    const enclosed = fitted.replace(/.+/g, '>     $& <');
    expect(print({ prefix: '> ', indent: 1, suffix: ' <' }, terminal(56))).toBe(enclosed);
    expect(print({ prefix: '> ', suffix: ' <' }, {}, { indent: 1, width: 48 })).toBe(enclosed);
  });

  test('set gives it defaults, which clones inherit and a call overrides', () => {
    const { say } = capture();
    expect(say[name].set({ border: 'ascii', width: 48 })).toBe(say[name]);
    expect(say.clone()[name](data)).toBe(draw(data, { border: 'ascii', width: 48 }));
    expect(say[name](data, { border: 'single' })).toBe(draw(data, { border: 'single', width: 48 }));
    expect(capture().say[name](data)).toBe(draw(data));
    expect(() => say[name].set({ bordr: 'ascii' })).toThrow('Did you mean "border"?');
  });

  test('a program can put something of its own in its place', () => {
    const say = new Say();
    say[name] = 'mine';
    expect([say[name], typeof new Say()[name]]).toEqual(['mine', 'function']);
  });
});

test('headings and footers are bold only where colour is wanted', () => {
  const columns = { n: { footer: 3 } };
  const bold = (text) => styled(text, 'bold');
  expect(capture({ color: true }).say.table([{ n: 1 }], { columns })).toBe(`${bold('n')}\n1\n${bold('3')}`);
  expect(capture().say.table([{ n: 1 }], { columns })).toBe('n\n1\n3');
});

test("a column's template has the sayer's scope, conversions, styles and locale", () => {
  const { say } = capture({ locale: 'de', conversions: { per: (value, unit) => value / unit } });
  const columns = { Name: { value: '$<name>', style: 'loud' }, Size: '$<size!per(unit):n>' };
  const sayer = say.style({ loud: (text) => text.toUpperCase() }).with({ unit: 10 });
  expect(sayer.table(packages, { columns })).toBe('Name     Size\nACORN  59.200\nJSEP    1.700');
});

test('wrap never cuts a number or a line of Markdown', () => {
  const { say } = capture({ wrap: 3 });
  expect(say.table([[123456]])).toBe('123456');
  expect(say.table(notes, { border: 'markdown' })).toBe(table(notes, { border: 'markdown' }));
});

test('a prefix is asked for once for each line', () => {
  expect(capture({ prefix: numberer() }).say.table([['a'], ['b']])).toBe('  1: a\n  2: b');
  expect(capture({ prefix: firstRest('* ', '  ') }).say.tree(['a', 'b'])).toBe('* a\n  b');
});

test('with nothing to draw, nothing is written', () => {
  const { say, take } = capture({ prefix: '> ', vsep: 1 });
  expect([say.table([]), say.tree([]), take()]).toEqual(['', '', '']);
});

test('say.box takes a template or a tag, as title does', () => {
  const { say } = capture({ scope: { n: 2 } });
  expect(say.box('$<n> of $<all>', { scope: { all: 3 }, title: 'T' })).toBe(box('2 of 3', { title: 'T' }));
  expect(say.box`$<n> ${'$<n>'}`).toBe(box('2 $<n>'));
  expect(say.box(44, { style: 'red' })).toBe(box('44', { style: 'red' }));
  expect(() => say.box('$<all>', { all: 3 })).toThrow('A box takes options, and "all" is not one.');
  expect(() => say.box({})).toThrow('The text of a box must be a string');
});

test('a rule takes a number as its text', () => {
  const { say } = capture({ vsep: 0 });
  expect([say.sep(44), say.title(-1n, { width: 8 })]).toEqual(['-- 44', '-- -1 --']);
});
