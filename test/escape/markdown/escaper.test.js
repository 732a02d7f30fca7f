import fc from 'fast-check';
import MarkdownIt from 'markdown-it';
import { expect, test } from 'vitest';
import { fmt, styled, table, Template } from '../../../src/index.ts';
import { mix, pick } from '../../fuzz/generators.js';
import { fill } from '../../support/fill.js';
import { createSandbox } from '../../support/sandbox.js';

const reader = new MarkdownIt({ html: true });
const PIECES = [
  ...'aa1  \t\n\\`*_[]()<>&|~#!+-=.:"\'$é',
  '\n\n',
  '```',
  '~~~',
  '---',
  '<b>',
  '&amp;',
  '](x)',
  '1. ',
  '    ',
];
const anyText = mix(PIECES, 6).filter((text) => text !== '');
const RUNS = 1500;

const decode = (html) => html.replace(/&(?:#\d+|\w+);/g, reader.utils.unescapeAll);
const listTags = (html) => html.match(/<\/?\w+/g);

/** The page must be the one that a harmless word gives, with the value in that word's place. */
function expectSamePage(place, value) {
  const [page, model] = [value, 'WORD'].map((each) => reader.render(fill('markdown', place, [each])));
  expect(listTags(page)).toEqual(listTags(model));
  expect(decode(page)).toBe(decode(model).replaceAll('WORD', () => value));
}

test('markdown-it reads each value back as text', () => {
  const places = pick([
    ...['§', 'a § b', 'a\n§\nb', '# §', '§\n===', '- §\n- b', '1. a\n   §', '> §', '**§** a', 'a *§*', '§§'],
    ...[
      '[a]§',
      '§[a](b)',
      '[§](b)',
      '[a](b "§")',
      '`a` § `b`',
      '```\na\n```\n§',
      'a | b\n--|--\n§ | §',
      '| a |\n| § |',
    ],
    ...['<div title="§">§</div>', "a <b title='§'>§</b>", '<pre>\n\n§\n</pre>'],
  ]);
  fc.assert(fc.property(places, anyText, expectSamePage), { seed: 1, numRuns: RUNS });
});

test('in code a value is written as it is, or refused', () => {
  const places = pick([
    ...['`§`', 'a ``b §`` c', '`a` \\` `§`', '| a |\n|---|\n| `§` |'],
    ...['```js\n§\n```\nb', '~~~\n```\na §\n~~~', '- a\n\n  ```\n  a§\n  ```\n- b'],
  ]);
  const property = fc.property(
    places,
    anyText.filter((text) => text.trim() !== ''),
    (place, value) => {
      try {
        expectSamePage(place, value);
      } catch (error) {
        if (!error.reason?.includes('for Markdown in a') || !/[`~\n]/.test(value)) throw error;
      }
    },
  );
  fc.assert(property, { seed: 1, numRuns: RUNS });
});

test('whatever the template does with backticks, a value adds no markup', () => {
  const noise = mix(
    [...'a `|\\\n', '``', '```', '~~~', '\n\n', '\n```\n', '- ', '> ', '    ', '<div>', '\n-|-\n'],
    7,
  );
  const property = fc.property(
    noise,
    noise,
    pick(['<img> *a*', 'a|<img>', '\n\n<img>']),
    (before, after, value) => {
      let text = '';
      try {
        text = fill('markdown', `${before}§${after}`, [value]);
      } catch (error) {
        expect(error.code).toBe('format');
      }
      expect(reader.render(text)).not.toMatch(/<img|<em/);
    },
  );
  fc.assert(property, { seed: 1, numRuns: RUNS });
});

test.each([
  ['§', 'R & D: 1.5 in my_file (new), $5 - #2!', 'R & D: 1.5 in my_file (new), $5 - #2!'],
  ['§', '1. *a*\n<b>', '1\\. \\*a\\*&#10;&lt;b&gt;'],
  ['a §', '- b', 'a - b'],
  ['§', styled('# a', 'red'), '\\# a'],
  ['[a](§)', 'x y)', '[a](x&#32;y&#41;)'],
  ['`§`', 'a_*', '`a_*`'],
  ['`§`', '', '` `'],
])('%j with %j', (template, value, expected) => {
  expect(fill('markdown', template, [value])).toBe(expected);
  expect(fill('markdown', template, [value], true)).toBe(expected);
});

test('a cell of a Markdown table is escaped once', () => {
  const text = table([{ a: '*a*\\|b|' }], { border: 'markdown', escape: 'markdown' });
  expect(reader.render(text)).toContain('<td>*a*\\|b|</td>');
});

test('no extension asks for it, and a conversion of that name is no escape', () => {
  expect(Template.readFrom(createSandbox({ 'a.md': '$<v>' }).path('a.md')).render({ v: '*' })).toBe('*');
  const conversions = { markdown: (text) => `<b>\n${text}` };
  expect(fmt('$<1!markdown!upper>', {}, { conversions, escape: 'html' })).toBe('&lt;B&gt;\n1');
  expect(fmt('  $<#include part>', { part: new Template('$<1!markdown>') }, { conversions })).toBe(
    '  <b>\n  1',
  );
});
