import { describe, expect, test } from 'vitest';
import { fmt, format, interpolator, styled } from '../../src/index.ts';
import { runModule } from '../support/sandbox.js';
import { errorOf } from '../support/templates.js';

describe('scopes', () => {
  test("the call's hides the sayer's, which hides the built-ins", () => {
    expect(fmt.with({ a: 1, b: 1, Math: 1 }).with({ b: 2, c: 2 })('$<a> $<b> $<c> $<Math>', { c: 3 })).toBe(
      '1 2 3 1',
    );
    expect(fmt.with({ a: 1 })('$<a!r>', { a: undefined })).toBe('undefined');
  });

  test('a Map gives its keys, and not its members', () => {
    expect(fmt('$<a>', new Map([['a', 1]]))).toBe('1');
    expect(fmt.with(new Map([['a', 1]]))('$<a>')).toBe('1');
    expect(errorOf(() => fmt('$<size>', new Map())).code).toBe('missing');
  });

  test('a scope is read when the template is filled, once for each use', () => {
    let reads = 0;
    const counting = fmt.with({
      get n() {
        return ++reads;
      },
    });
    expect([counting`$<n> $<n:d>`, counting`$<n>`]).toEqual(['1 2', '3']);
  });

  test('an object with no prototype will do', () => {
    expect(fmt('$<a> $<toString>', Object.assign(Object.create(null), { a: 1, toString: 2 }))).toBe('1 2');
  });
});

describe('missing', () => {
  const source = '[$<nick>|$<user.nick:>4>|$<nick.trim()!r>|$<n:>$<w>>]';
  const scope = { user: {}, n: 1 };

  test.each([
    ['empty', '[|    ||1]'],
    ['keep', source],
  ])('%s', (missing, expected) => expect(fmt(source, scope, { missing })).toBe(expected));

  test("a function gets the expression's text, and its result is padded and escaped", () => {
    expect(fmt('$<a.b + 1:>9.2f>', {}, { missing: (text) => `<${text}>` })).toBe('<a.b + 1>');
    expect(fmt('$<a>', {}, { missing: (text) => `<${text}>`, escape: 'html' })).toBe('&lt;a&gt;');
    expect(fmt('rm $<a> $<a!sh>', {}, { missing: 'empty', escape: 'sh' })).toBe("rm '' ''");
  });

  test('undefined is missing, but null is not, and !r and = print it', () => {
    expect(errorOf(() => fmt('$<u>', { u: undefined })).code).toBe('missing');
    expect(fmt('$<n> $<u!r> $<u=>', { n: null, u: undefined })).toBe('null undefined u=undefined');
    expect(errorOf(() => fmt('$<u!r>')).code).toBe('missing');
  });

  test('it hides no other fault', () => {
    expect(errorOf(() => fmt('$<u.a.b>', { u: {} }, { missing: 'empty' })).code).toBe('evaluation');
  });
});

describe('conversions and escapes', () => {
  const conversions = { up: (text) => text.toUpperCase(), half: (n) => n / 2 };

  test('conversions chain from the left, and then the spec applies', () => {
    expect(fmt('$<xs!and!up!r:>11> $<n!half:.2f>', { xs: ['a', 'b'], n: 3 }, { conversions })).toBe(
      "  'A AND B' 1.50",
    );
  });

  test('the option applies after the spec, to ${} too, and spares !raw and other escapes', () => {
    const page = fmt.but({ escape: 'html' }).with({ s: 'a&b' });
    expect(page`<p>$<s:>4> ${'<'} $<s!raw> $<s!url> $<s!html> $<[s]>`).toBe(
      '<p> a&amp;b &lt; a&b a%26b a&amp;b [&#39;a&amp;b&#39;]',
    );
    expect(fmt('$<1> $<2:02d>', {}, { escape: (text) => `[${text}]` })).toBe('[1] [02]');
  });

  test('a computed part of a spec is not escaped', () => {
    expect(fmt('$<1:$<align>3>', { align: '>' }, { escape: 'html' })).toBe('  1');
  });

  test('a spec cannot undo an escape', () => {
    expect(fmt('$<n!csv:,.2f>,$<s!sh:>7>,$<day!sh:%d %b>', { n: 1234.5, s: 'a b', day: '2030-06-01' })).toBe(
      `"1,234.50",  'a b','01 Jun'`,
    );
    expect(errorOf(() => fmt('$<s!sh:.3>', { s: 'a b' })).code).toBe('format');
  });

  test('an unknown conversion gets a suggestion', () => {
    expect(errorOf(() => fmt('$<1!jsno>')).message).toContain('Did you mean "json"?');
  });

  test('the locale, the zone and styles reach the specs', () => {
    const scope = { n: 1234.5, at: new Date('2030-06-01T23:30Z') };
    expect(
      fmt('$<n:n> $<at:%-d. %B %H:%M> $<[1, 2]!or>', scope, { locale: 'de', timeZone: 'Europe/Berlin' }),
    ).toBe('1.234,5 2. Juni 01:30 1 oder 2');
    expect(fmt('$<n:>7,style=bold>', scope)).toBe(styled(' 1234.5', 'bold'));
  });
});

test('format', () => {
  expect([format(1234.5, '>10,.2f'), format([1]), format('2030-06-01', '%B', { locale: 'fr' })]).toEqual([
    '  1,234.50',
    '[1]',
    'juin',
  ]);
  expect(errorOf(() => format(0.5, 'd')).code).toBe('format');
  expect(() => format(1, 'd', { local: 'fr' })).toThrow(/Unknown option "local"/);
});

test('an interpolator has the call forms of fmt, and may return anything', () => {
  const shout = interpolator((text) => text.toUpperCase());
  expect([
    shout('a $<b>', { b: 'c' }),
    shout`a ${'b'}`,
    shout.with({ b: 'c' })`$<b>`,
    shout.positional('{}', 'd'),
  ]).toEqual(['A C', 'A B', 'C', 'D']);
  expect(interpolator((text) => new Error(text))`no ${1}`).toEqual(new Error('no 1'));
});

test('everything works where code may not be made from strings', () => {
  const code = `
    import { say, fmt, Template, Text } from 'sayfmt';
    say.with({ xs: [1, 2] })\`$<xs.map(({ v = 2 }, i) => v * i)!and> $<\${1.5}:>6.2f>\`;
    say(new Text(new Template('$<a!sh>').render({ a: 'b c' })).add(fmt.positional('{:%Y}', '2030-06-01')));`;
  const { stdout, stderr } = runModule(code, { flags: ['--disallow-code-generation-from-strings'] });
  expect({ stdout, stderr }).toEqual({ stdout: "0 and 2   1.50\n'b c'\n2030\n", stderr: '' });
});
