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

describe('a cell cannot change how the next one is read', () => {
  const row = { a: 'a', b: 'x[$(echo RAN)]' };
  const draw = (escape, a, b) => table([row], { escape, header: false, columns: { a, b } });

  test.each([
    ['sh', 'echo "$<a>', '$<b>"'],
    ['sh', "echo '$<a>", "$<b>'"],
    ['sh', 'let', '$<b>'],
    ['sh', 'echo $((', '$<b> ))'],
    ['sh', 'cat $<b>', '<<END'],
    ['sql', "SELECT '$<a>", "$<b>';"],
    ['sql', 'SELECT 1 /*', '$<b> */;'],
    ['sql', '.shell echo', '$<b>'],
    ['json', '["$<a>', '$<b>"]'],
  ])('under %s, %j and %j are refused', (escape, a, b) => {
    expect(() => draw(escape, a, b)).toThrow('leaves a quote or a command open');
  });

  test('nor can a label', () => {
    expect(() => tree([row, row], { escape: 'sh', label: 'echo "$<b>' })).toThrow('leaves a quote');
  });

  test.each([
    ['sh', 'cp "$<a>"', "$<a> # it's", 'cp "a"  a # it\'s'],
    ['sh', 'echo #', '$<a> \\', 'echo #  a \\'],
    ['sql', '($<a>,', "$<a>), -- it's", "('a',  'a'), -- it's"],
    ['json', '{"a": $<a>,', '"b": $<a>},', '{"a": "a",  "b": "a"},'],
    [false, "Can't run $<a!sh>", '$<a>', "Can't run a  a"],
  ])('under %s, %j and %j are aligned', (escape, a, b, expected) => {
    expect(draw(escape, a, b)).toBe(expected);
  });
});

test('a message in a box is wrapped, though it has a value for the shell', () => {
  const options = { files: [], scope: { path: 'a b' }, border: 'ascii', width: 12 };
  expect(say.box('Run cd $<path!sh> now', options)).toBe(
    "+----------+\n| Run cd   |\n| 'a b'    |\n| now      |\n+----------+",
  );
  expect(() => say.box('Run cd $<path!sh> now', { ...options, border: 'none' })).toThrow('too wide');
});
