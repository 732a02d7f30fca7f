import { execFileSync } from 'node:child_process';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fmt } from '../../src/index.ts';
import { mix } from '../fuzz/generators.js';
import { fill } from '../support/fill.js';
import { hasXmllint } from '../support/readers.js';

test.each([
  ['<a>§</a>', '<a>a\n\t&#13;</a>'],
  ['<a b="§"/>', '<a b="a&#10;&#9;&#13;"/>'],
  ["<a b='>\"' c='§'>it's §", "<a b='>\"' c='a&#10;&#9;&#13;'>it's a\n\t&#13;"],
  ['<!-- <a b=" -->§', '<!-- <a b=" -->a\n\t&#13;'],
  ['<![CDATA[<a b="§]]>', '<![CDATA[<a b="a\n\t\r]]>'],
])('%j keeps the white space of a value', (template, expected) => {
  expect(fill('xml', template, ['a\n\t\r'])).toBe(expected);
  expect(fill('xml', template, ['a\n\t\r'], true)).toBe(expected);
});

test('two hyphens are refused in a comment', () => {
  expect(() => fill('xml', '<!-- § -->', ['a--b'])).toThrow('which XML forbids in a comment');
});

test('!html under xml still refuses what XML forbids, and knows attributes', () => {
  expect(() => fmt('$<v!html>', { v: '\x01' }, { escape: 'xml' })).toThrow('U+0001');
  expect(fmt('<a b="$<v!html>"/>', { v: '&\n' }, { escape: 'xml' })).toBe('<a b="&amp;&#10;"/>');
});

test.skipIf(!hasXmllint())('xmllint reads each value back', () => {
  const values = fc.sample(mix([...'a \t\n\r<>&"\'\x85\u2028😀', '\r\n', ']]>', '&amp;'], 6), {
    seed: 1,
    numRuns: 200,
  });
  const row = `<!-- " --><?p ' ?><r a="§" b='§'><![CDATA[]]>§</r>`;
  const xml = fill(
    'xml',
    `<all>${row.repeat(values.length)}</all>`,
    values.flatMap((v) => [v, v, v]),
  );
  const parts = values.flatMap((_, index) =>
    ['/@a', '/@b', ''].map((path) => `/all/r[${index + 1}]${path}, '|'`),
  );
  const read = execFileSync('xmllint', ['--xpath', `concat(${parts.join()})`, '-'], {
    input: xml,
    encoding: 'utf8',
  });
  expect(read.split('|').slice(0, -1)).toEqual(values.flatMap((v) => [v, v, v]));
});
