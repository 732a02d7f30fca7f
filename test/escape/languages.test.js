// The escapes json, sql, xml and tex. test/fuzz/targets/escapes.js reads random values back with real readers.
import { describe, expect, test } from 'vitest';
import { fmt, styled, Template } from '../../src/index.ts';
import { fill } from '../support/fill.js';
import { createSandbox } from '../support/sandbox.js';

describe('json', () => {
  test.each([
    ['§', 'a"\n', '"a\\"\\n"'],
    ['"<§>"', 'a"\x1b', '"<a\\"\\u001b>"'],
    ['§', 1.5, '1.5'],
    ['§', 10n ** 20n, '100000000000000000000'],
    ['"§"', 1.5, '"1.5"'],
    ['[§, "\\"", §]', null, '[null, "\\"", null]'],
    ['§', { a: [true] }, '{"a":[true]}'],
  ])('fills %j with %o', (template, value, expected) => {
    expect(fill('json', template, [value])).toBe(expected);
  });

  test('a number keeps the digits of its spec, and !json is not escaped twice', () => {
    const scope = { n: 1234.5, list: ['a'] };
    expect(fmt('[$<n:.2f>, $<n:,>, $<list!json>]', scope, { escape: 'json' })).toBe(
      '[1234.50, "1,234.5", ["a"]]',
    );
  });

  test('refuses the place after a backslash', () => {
    expect(() => fill('json', '"\\§"', ['"'])).toThrow('right after a backslash');
  });
});

describe('sql', () => {
  test.each([
    ['§', "it's", "'it''s'"],
    ["'%§%'", "it's", "'%it''s%'"],
    ['§', '5', "'5'"],
    ['§', 5, '5'],
    ['1-§', -5, '1- -5'],
    ['§', null, 'NULL'],
    ['§', true, 'TRUE'],
    ["/* it's */ §", 'a', "/* it's */ 'a'"],
  ])('fills %j with %o', (template, value, expected) => {
    expect(fill('sql', template, [value])).toBe(expected);
  });

  test.each([
    ['-- §', 'a', 'in a comment'],
    ['/* § */', 'a', 'in a comment'],
    ['"§"', 'a', 'in a quoted name'],
    ['`§`', 'a', 'in a quoted name'],
    ['[§]', 'a', 'in a quoted name'],
    ["E'§'", 'a', 'rules of its own'],
    ['E§', 'a', 'rules of its own'],
    ['$x$ § $x$', 'a', 'rules of its own'],
    ['§§', 'a', 'right after another string'],
    ['/* /* */ §', 'a', 'read differently'],
    ['§', 'a\0', 'holds a NUL'],
    ['§', 'a\x1b]', 'broken terminal escape sequence'],
    ['§', NaN, 'SQL has no number'],
    ['IN (§)', [1, 2], '#for loop'],
    ['§', { a: 1 }, '!json'],
    ['§', Uint8Array.of(1), 'bytes'],
  ])('refuses %j with %o', (template, value, reason) => {
    expect(() => fill('sql', template, [value])).toThrow(reason);
  });

  test('stores a list as JSON', () => {
    expect(fmt('$<list!json>', { list: ["it's"] }, { escape: 'sql' })).toBe(`'["it''s"]'`);
  });
});

describe('xml', () => {
  test.each(['a.xml', 'a.SVG'])('%s refuses a character that XML forbids', (name) => {
    const template = Template.readFrom(createSandbox({ [name]: '<a>$<v></a>' }).path(name));
    expect(template.render({ v: '<\t😀' })).toBe('<a>&lt;\t😀</a>');
    for (const v of ['a\vb', '\0', '\ud800', '\uffff'])
      expect(() => template.render({ v })).toThrow('XML forbids');
  });

  test("leaves a terminal's styles out", () => {
    expect(fill('xml', '§', [styled('&', 'red')])).toBe('&amp;');
  });
});

test("tex escapes LaTeX's ten special characters", () => {
  expect(fill('tex', '§', ['#$%&_{}\\^~é'])).toBe(
    String.raw`\#\$\%\&\_\{\}\textbackslash{}\textasciicircum{}\textasciitilde{}é`,
  );
});
