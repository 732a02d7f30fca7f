import { describe, expect, test } from 'vitest';
import { fmt, Template } from '../../../src/index.ts';
import { errorOf } from '../../support/templates.js';
import { CASES } from '../cases.js';

test.each(CASES)('%j', (source, scope, expected) => {
  expect(fmt(source, scope)).toBe(expected);
  expect(new Template(source).render(scope)).toBe(expected);
});

describe('other brackets', () => {
  const scope = { n: 4, w: 3, s: 'a' };
  test.each([
    ['<>', '<n> <<b> a < b <n * 2=> <s!r:>4>', "4 <b> a < b n * 2=8  'a'"],
    ['<>', '<n:<3>|<n:<<w>>|<n:><w>>|<n:<w>>|<s:<s> <n>', '4  |4  |  4|  4|a 4'],
    [
      '{}',
      '{n} {{n}} {n > 1} {n>1} {n:>{w}} {s=} {s!r:*<5} {({ a: 1 }).a}',
      "4 {n} true true   4 s='a' 'a'** 1",
    ],
    ['{}', '{{{n}}} if (x) { y } $<n>', '{4} if (x) { y } $<n>'],
  ])('%s: %s', (placeholders, source, expected) => {
    expect(fmt(source, scope, { placeholders })).toBe(expected);
  });

  test('braces that were meant as text get the advice to double them', () => {
    expect(errorOf(() => fmt('img/*.{png,gif}', {}, { placeholders: '{}' })).message).toContain('{{');
  });
});

describe('a tagged template', () => {
  test('writes a ${} value as a placeholder would', () => {
    expect(fmt`${[1, 'a']} ${undefined} ${null} ${{ x: 1 }}`).toBe("[1, 'a'] undefined null {x: 1}");
  });

  test('takes ${} values in expressions and specs', () => {
    expect(
      fmt`$<${1234.5}:>10,.2f>|$<${'a'}!r>|$<${2} * ${3}>|$<${'ab'}.length>|$<${1}:>${3}>|$<${1}:${'*'}>${3}>`,
    ).toBe("  1,234.50|'a'|6|2|  1|**1");
    expect(fmt.but({ placeholders: '{}' })`${1} {${2}:02d}`).toBe('1 02');
  });

  test('reads its escapes once', () => {
    expect(fmt`a\tb\\n\u00e9\` \${x} $<'a\nb'.length> $<'1a'.replace(/\\d/, '')>`).toBe('a\tb\\né` ${x} 3 a');
  });

  test('refuses what JavaScript would silently change', () => {
    expect(errorOf(() => fmt`$<'1'.replace(/\d/, '')>`).message).toContain('Write \\\\d');
    expect(errorOf(() => fmt`C:\users`)).toMatchObject({ code: 'syntax', column: 3 });
    expect(errorOf(() => fmt`$<'${1}'>`).code).toBe('syntax');
  });

  test('may be made by hand', () => {
    const strings = ['C:\\new ', ''];
    expect(fmt(Object.assign(strings, { raw: strings }), 1)).toBe('C:\\new 1');
  });

  test('may hold the character that marks a value', () => {
    expect(fmt`\ufdd0${1}\ufdd0`).toBe('\ufdd01\ufdd0');
    expect(fmt('\ufdd0$<1>')).toBe('\ufdd01');
  });
});

test.each(['D:\\tools\\new', 'R&D/q1', '$&', '$<secret>', '{secret}', '$<<'])(
  'the value %s is never read as a template',
  (value) => {
    const scope = { value, secret: 'no' };
    expect(fmt('$<value>', scope)).toBe(value);
    expect(fmt.with(scope)`${value}`).toBe(value);
    expect(fmt.clone().style({ same: () => value })('$<1:style=same>', scope)).toBe(value);
  },
);

describe('positional', () => {
  test.each([
    ['{} + {} = {:.1f}', [3, 5, 8], '3 + 5 = 8.0'],
    ['{1} {0} {1!r}', ['a', 'b'], "b a 'b'"],
    ['{!r:>5} {:{}} {{}}', ['a', 1, 3], "  'a'   1 {}"],
    ['{0.name} {0[a b]} {1[0]}', [{ name: 'n', 'a b': 2 }, [3]], 'n 2 3'],
    ['$<a> {}', [undefined], '$<a> undefined'],
  ])('%s', (template, values, expected) => expect(fmt.positional(template, ...values)).toBe(expected));

  test('names come from the scope', () => expect(fmt.with({ n: 1 }).positional('{n} {}', 2)).toBe('1 2'));

  test('faults', () => {
    expect(errorOf(() => fmt.positional('{} {}', 1))).toMatchObject({ code: 'missing', column: 4 });
    expect(errorOf(() => fmt.positional('{} {0}', 1)).code).toBe('syntax');
    expect(errorOf(() => fmt.positional('{0.constructor}', 1)).code).toBe('forbidden');
  });
});
