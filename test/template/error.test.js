import { expect, test } from 'vitest';
import { dedent, fmt, Template, Text } from '../../src/index.ts';
import { errorOf } from '../support/templates.js';

test('a mistyped name gets its place, the line, a caret and the nearest name', () => {
  const error = errorOf(() => fmt('Bill\nDue $<totl> today', { total: 5 }));
  expect(error).toMatchObject({ name: 'TemplateError', code: 'missing', line: 2, column: 5 });
  expect(error.message.split('\n')).toEqual([
    '"totl" is not in scope. Did you mean "total"?',
    '  Pass { totl } as the scope or by .with({ totl }), write ${totl} in a tag, or run with --import sayfmt/register.',
    '  line 2, column 5:',
    '  Due $<totl> today',
    '      ^',
  ]);
});

test.each([
  ['$<user.nmae>', 'missing', 1, '"user.nmae" is undefined. Did you mean "name"?'],
  ['$<user.adress.city>', 'evaluation', 1, 'Did you mean "address"?'],
  ['$<user.name.toUppercase()>', 'evaluation', 1, 'Did you mean "toUpperCase"?'],
  ['$<usr.name>', 'missing', 1, 'Did you mean "user"?'],
  ['ab $<user', 'syntax', 4, 'never closed'],
  ['ab $<user >', 'syntax', 4, 'no space before it'],
  ['ab $<user:5\n>', 'syntax', 4, 'never closed'],
  ['ab $<>', 'syntax', 6, 'Expected a value'],
  ['ab $<user name>', 'syntax', 11, 'found "n"'],
  ['ab $<f(1]>', 'syntax', 9, 'closes nothing'],
  ["ab $<'x>", 'syntax', 6, 'quote is never closed'],
  ['ab $<user!>', 'syntax', 10, 'name of a conversion'],
  ['😀山 $<1.5:d>', 'format', 4, 'whole number'],
  ['$<1:q>', 'format', 1, 'not a format spec'],
  ['$<1:100001>', 'limit', 1, '100,000'],
  ['$<1:.10001f>', 'limit', 1, '10,000'],
  ['$<1:$<Number.MAX_SAFE_INTEGER>>', 'limit', 1, '100,000'],
])('%j', (source, code, column, words) => {
  const error = errorOf(() => fmt(source, { user: { name: 'a', address: {} } }));
  expect(error).toMatchObject({ code, line: 1, column });
  expect(error.message).toContain(words);
});

test('what a function throws is the cause', () => {
  for (const thrown of [new RangeError('no'), 'text', null]) {
    const fail = () => {
      throw thrown;
    };
    expect(errorOf(() => fmt('$<fail()>', { fail }))).toMatchObject({ code: 'evaluation', cause: thrown });
    expect(errorOf(() => fmt('$<x>', { x: { toString: fail } }))).toMatchObject({
      code: 'evaluation',
      cause: thrown,
    });
  }
});

test('the caret stands under the place, after wide characters, tabs and values', () => {
  expect(errorOf(() => fmt`山\t${1} $<no>`).excerpt).toBe('  山\\t${…} $<no>\n           ^');
});

test('a long line is cut around the place', () => {
  const error = errorOf(() => fmt(`${'a'.repeat(5000)}$<no>${'b'.repeat(5000)}`));
  expect(error.column).toBe(5001);
  expect(error.excerpt).toBe(`  …${'a'.repeat(60)}$<no>${'b'.repeat(55)}…\n  ${' '.repeat(61)}^`);
});

test('in a dedented template, the place is the one in the source', () => {
  const source = '\n      top\r\n        a $<no>\n    ';
  expect(errorOf(() => new Template(source).render({}))).toMatchObject({ line: 3, column: 11 });
  expect(errorOf(() => new Text(source))).toMatchObject({ line: 3, column: 11 });
  const tagged = () => new Text().add`
      top\n\tmore
        \u00e9 $<1 2>`;
  expect(errorOf(tagged)).toMatchObject({ line: 3, column: 20 });
});

test.each([
  [() => fmt('$<1:red>'), 'For a style, write "style=red".'],
  [() => fmt('$<1:%d>'), 'A spec for a number has no % before it.'],
  [() => fmt.positional('{} {}', 1), 'The template needs 2 or more values, and the call has 1.'],
  [() => dedent`a`, 'must be a string, not a tagged template.'],
])('a habit from elsewhere gets its fix: %s', (call, words) => {
  expect(call).toThrow(words);
});
