import { parse } from 'csv-parse/sync';
import { expect, test } from 'vitest';
import { fmt, Template } from '../../src/index.ts';
import { errorOf } from '../support/templates.js';

const sh = fmt.but({ escape: 'sh' }).with({ v: '$(id)', list: ['a b', 'c'] });

test.each(['!sh!s', '!sh!raw', '!raw!sh', '!s!sh!s'])('%s sees its place', (chain) => {
  expect(fmt(`echo "$<v${chain}>"`, { v: '$(id)' })).toBe('echo "\\$(id)"');
  expect(sh(`echo "$<v${chain}>"`)).toBe('echo "\\$(id)"');
});

test.each([
  ['!html', `'$(id)'`],
  ['!csv', `'$(id)'`],
  ['!url', '%24%28id%29'],
  ['!sh!json', `'"'\\''$(id)'\\''"'`],
  ['!raw', '$(id)'],
])('in a script, %s gives %s', (chain, word) => {
  expect(sh(`echo $<v${chain}>`)).toBe(`echo ${word}`);
});

test("elsewhere, an escape of its own replaces the template's", () => {
  expect(fmt('$<v!html> $<v!sh> $<v>', { v: 'a&b' }, { escape: 'html' })).toBe("a&amp;b 'a&b' a&amp;b");
});

test('escape() is for bare places', () => {
  expect(sh("rm $<list.map(escape).join(' ')!raw>")).toBe("rm 'a b' c");
  for (const template of ['echo "$<escape(v)!raw>"', "echo '$<escape(v)!raw>'", '# $<escape(v)!raw>']) {
    expect(errorOf(() => sh(template)).message).toContain('not bare');
  }
  expect(sh('echo "$<o.escape!raw>"', { o: { escape: 1 } })).toBe('echo "1"');
});

test('the word escape in a string or as a parameter is no call of the built-in', () => {
  expect(sh(`echo "$<'no escape'!raw>"`)).toBe('echo "no escape"');
  expect(sh('echo "$<[1].map((escape) => escape)[0]!raw>"')).toBe('echo "1"');
});

test('a padded cell is still one cell', () => {
  expect(parse(fmt('$<v!csv:>6>,$<v!csv:.2>', { v: 'a,b' }))).toEqual([['   a,b', 'a,']]);
});

test.each([
  'sh!wrap(4)',
  'sh!truncate(6)',
  'html!link(x)',
  'html!s!indent(x)',
  'url!upper',
  'sql!wrap(4)!sql',
])('a conversion that could undo the escape before it is refused: !%s', (conversions) => {
  const source = `$<x!${conversions}>`;
  expect(() => fmt(source, { x: "it's" })).toThrow('could undo the escape before it');
  expect(() => new Template(source)).toThrow('Write the escape after it.');
});

test("a user's own conversion may follow an escape, whatever its name", () => {
  const conversions = { upper: (text) => text.toUpperCase() };
  expect(new Template('$<x!url!upper>', { conversions }).render({ x: 'a b' })).toBe('A%20B');
});
