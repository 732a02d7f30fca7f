// The escapes json, xml and tex. test/fuzz/targets/escapes.js reads random values back with real readers.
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
    ['["a\\\\", §]', 'b', '["a\\\\", "b"]'],
    ['{§: §, §: [§, §], "a": {§: 1}}', 5, '{"5": 5, "5": [5, 5], "a": {"5": 1}}'],
    ['{ // a, b\n§: 1}', null, '{ // a, b\n"null": 1}'],
    ['{/* 5" */ "a": §}', '1, b: 2', '{/* 5" */ "a": "1, b: 2"}'],
    [`{a: '5"', b: §}`, '1, c: 2', `{a: '5"', b: "1, c: 2"}`],
    ['/* § */', '*/', '/* "*\\u002f" */'],
    ['/* "*§/" */', '/a*', '/* "*\\u002fa\\u002a/" */'],
    ['// "§"', '\u2028', '// "\\u2028"'],
    [`{a: '§'}`, "'", `{a: '"\\u0027"'}`],
    ['["a\\\n§"]', ', 1', '["a\\\n, 1"]'],
    ['# 5" disk\n[§]', 'a', '# 5" disk\n["a"]'],
    ['<a b={§} />', 5, '<a b={5} />'],
    ['<a b={§} />', [1], '<a b={[1]} />'],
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

  test.each([
    ['"\\§"', '"', 'right after a backslash'],
    ['{§: 1}', [1], 'as a key'],
    ['{"a": "x\n§"}', ', 1', 'has a line break in it'],
    ['{"a": "x\ny", "b": §}', '1, 2', 'has a line break in it'],
  ])('refuses %j with %o', (template, value, reason) => {
    expect(() => fill('json', template, [value])).toThrow(reason);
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
