import { describe, expect, test } from 'vitest';
import { say, table, tree } from '../../src/index.ts';

const quiet = say.but({ files: [] });
const a = 'a&&&b';

describe('what an escape wrote for one character stays whole', () => {
  test.each([
    [{ escape: 'html', width: 10 }, 'a&amp;\n&amp;&amp;\nb'],
    [{ escape: 'html', width: 10, overflow: 'truncate' }, 'a&amp;…'],
    [{ escape: 'xml', columns: { a: { width: 2 } } }, 'a\n&amp;\n&amp;\n&amp;\nb'],
    [{ columns: { a: '$<a!html>' }, width: 10 }, 'a&amp;\n&amp;&amp;\nb'],
    [{ escape: 'url', width: 6 }, 'a%26\n%26%26\nb'],
    [{ escape: 'tex', width: 4 }, 'a\\&\n\\&\\&\nb'],
  ])('in a table with %j', (options, expected) => {
    expect(table([{ a }], { header: false, ...options })).toBe(expected);
  });

  test('in a tree', () => {
    expect(tree({ name: a }, { escape: 'html', width: 10 })).toBe('a&amp;\n&amp;&amp;\nb');
  });

  test('in a box, whose title is escaped too', () => {
    const options = { scope: { a }, width: 14, border: 'ascii' };
    expect(quiet.box('$<a>', { ...options, escape: 'html', title: '<b>' }).split('\n')).toEqual([
      '+- &lt;b… ---+',
      '| a&amp;     |',
      '| &amp;&amp; |',
      '| b          |',
      '+------------+',
    ]);
    expect(quiet.box('$<a!html>', options)).toContain('| a&amp;     |');
  });
});

test('a row of LaTeX is not taken for an argument of the row before', () => {
  const options = { escape: 'tex', header: false, columns: { a: '$<a> &', b: '$<a> \\\\' } };
  expect(table([{ a: '[0' }], options)).toMatch(/^\{\}\[0 & /);
});

describe('code is laid out whole, or refused', () => {
  const rows = [{ a: 'a\nb', b: '; echo RAN; ' }];

  test.each(['sh', 'csv', 'sql'])('a cell of several lines under %s', (escape) => {
    expect(() => table(rows, { escape })).toThrow(`would undo the escape "${escape}"`);
    expect(() => table(rows, { columns: { a: `$<a!${escape}>` } })).toThrow('has a line break');
    expect(() => tree({ name: 'a\nb' }, { escape })).toThrow('has a line break');
  });

  test.each(['sh', 'csv', 'sql', 'json'])('a cell that would be wrapped or cut under %s', (escape) => {
    const name = 'one two three';
    for (const overflow of ['wrap', 'truncate'])
      expect(() => table([{ name }], { escape, overflow, width: 8 })).toThrow('too wide to stay whole');
    expect(() => tree({ name }, { escape, width: 8 })).toThrow('too wide');
    expect(() => quiet.box`${name}`).not.toThrow();
    expect(() => quiet.box('$<name>', { scope: { name }, escape, width: 12 })).toThrow('too wide');
  });

  test('a tab is not spelt out inside quotes', () => {
    expect(() => table([['a\tb']], { escape: 'sh' })).toThrow('control character');
  });

  test('a sayer does not make it fit', () => {
    expect(quiet.table([['echo', 'one two']], { escape: 'sh', wrap: 8 })).toBe("echo  'one two'");
  });
});
