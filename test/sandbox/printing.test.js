import { expect, test } from 'vitest';
import { CONVERSIONS } from '../../src/format/conversions.ts';
import { Template } from '../../src/index.ts';
import { CONVERSION_RULES } from '../../src/sandbox/printing.ts';
import { failureOf, fill } from './support.js';

const scope = { v: "<a href='x'>" };

test('these built-in conversions are not on the list, and so are forbidden', () => {
  const others = [...CONVERSIONS.keys()].filter((name) => !CONVERSION_RULES.has(name));
  expect(others.toSorted()).toEqual(['raw', 'scriptJson', 'stack']);
  for (const name of others)
    expect(failureOf(`<script>$<v!${name}></script>`, scope, { escape: 'html' }).code).toBe('forbidden');
});

test.each(['$<v!html!raw>', '$<nope!raw>', '$<1:$<v!raw>>', "$<#include 'part'>", '$<#include part>'])(
  '%s cannot turn the escape off',
  (source) => {
    const options = {
      escape: 'html',
      includes: { part: '$<v!raw>' },
      scope: { part: new Template('$<v!raw>') },
    };
    expect(failureOf(source, scope, options).code).toBe('forbidden');
  },
);

test("the program's own !raw is forbidden too, since it is not escaped", () => {
  expect(failureOf('$<v!raw>', scope, { escape: 'html', conversions: { raw: String } }).code).toBe(
    'forbidden',
  );
});

test.each([
  ['html', '$<v!html>', '&lt;a href=&#39;x&#39;&gt;'],
  ['html', '$<v!url>', '%3Ca%20href%3D%27x%27%3E'],
  ['html', "$<'<'!sh>", '&#39;&lt;&#39;'],
  ['html', "$<'<'!csv>", '&lt;'],
  ['html', "$<'<'!html!json>", '&quot;&amp;lt;&quot;'],
  ['xml', "$<'<'!html>", '&lt;'],
  ['tex', "$<'a b'!url>", 'a\\%20b'],
  ['csv', "$<'a,b'!html>", '"a,b"'],
  [(text) => `[${text}]`, "$<'<'!html>", '[&lt;]'],
])('under the escape %s, %s gives %s', (escape, source, text) => {
  expect(fill(source, scope, { escape })).toBe(text);
});

test("the author's own text is not escaped", () => {
  expect(fill('<script>$<1></script>', {}, { escape: 'html' })).toBe('<script>1</script>');
});

test("the program's conversion runs, under any name", () => {
  expect(fill('$<1!stack>$<2!up>', {}, { conversions: { stack: () => 's', up: (n) => n + 1 } })).toBe('s3');
});
