import { expect, test } from 'vitest';
import { fmt, stripStyles, styled, width, Template, Text } from '../../../src/index.ts';

const link = (url, text) => `\x1b]8;;${url}\x1b\\${text}\x1b]8;;\x1b\\`;

test.each([
  ['indent(2)', 'a\nb\n\nc', 'a\n  b\n\n  c'],
  ["indent(' * ')", 'a\r\n\r\nb', 'a\r\n *\r\n * b'],
  ["indent('$&')", 'a\nb', 'a\n$&b'],
  ["indent('4')", 'a\nb', 'a\n4b'],
  ['indent(0)', 'a\nb', 'a\nb'],
  ['wrap(7)', 'one two three', 'one two\nthree'],
  ["wrap(7)!indent('# ')", 'one two three', 'one two\n# three'],
  ['truncate(5)', 'abcdefgh', 'abcd…'],
  ["truncate(5, { position: 'start' })", 'abcdefgh', '…efgh'],
  ["truncate(5, { ellipsis: '...' })", 'abcdefgh', 'ab...'],
  ['wrap(3, { breakWords: false })', 'three four', 'three\nfour'],
  ['truncate(5)', 'abcde', 'abcde'],
  ['truncate(4):*<5', '山川海', '山…**'],
  ["link('https://example.com/a')", 'docs', link('https://example.com/a', 'docs')],
  ["link('u')", 'a\nb', `${link('u', 'a')}\n${link('u', 'b')}`],
  ["link('u')", styled('a', 'red'), link('u', styled('a', 'red'))],
  ["link('')", 'docs', 'docs'],
])('!%s of %j is %j', (conversion, x, expected) => {
  expect(fmt(`$<x!${conversion}>`, { x })).toBe(expected);
});

test('a link takes only the columns of its text', () => {
  const text = fmt("$<'docs'!link('https://example.com'):<6>");
  expect([width(text), stripStyles(text)]).toEqual([6, 'docs  ']);
});

test('neither the URL nor the text can end a link, or give the terminal a command', () => {
  const scope = { url: 'a b\x07\x1b\\\x9cé😀\ud800', x: `${link('other', 'x')}\x1b[2J\x1b\r\x9by` };
  expect(fmt('$<x!link(url)>', scope)).toBe(link('a%20b%07%1B\\%C2%9C%C3%A9%F0%9F%98%80', 'xy'));
});

test('!indent replaces the indent that a value would take from its line', () => {
  const [source, scope] = ['key:\n  $<x!yaml!indent(2)>', { x: { a: 1, b: 2 } }];
  const texts = [fmt(source, scope), new Template(source).render(scope), new Text().add(source, scope).text];
  expect(texts).toEqual(Array(3).fill('key:\n  a: 1\n  b: 2'));
});

test("a user's own !indent with no arguments keeps the indent of its line", () => {
  const template = new Template('  $<x!indent>', { conversions: { indent: (text) => text } });
  expect(template.render({ x: 'a\nb' })).toBe('  a\n  b');
});
