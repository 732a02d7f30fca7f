import { runInNewContext } from 'node:vm';
import { expect, test } from 'vitest';
import { fmt, Template, Text } from '../../src/index.ts';

const v = { a: '</script><!--<script>&"\'\u2028' };
const JSON_TEXT = String.raw`{"a":"\u003c/script\u003e\u003c!--\u003cscript\u003e\u0026\"'\u2028"}`;
const fill = (page, options) =>
  fmt(page.replace('§', '$<v!scriptJson>'), { v }, { escape: 'html', ...options });

test('it is JSON and JavaScript for the same value', () => {
  const text = fmt('$<v!scriptJson>', { v });
  expect(text).toBe(JSON_TEXT);
  expect([JSON.parse(text), { ...runInNewContext(`(${text})`) }]).toEqual([v, v]);
});

test.each([
  '<script>const a = §;</script>',
  "<p>it's 1 < 2</p><SCRIPT type=\"application/json\" data-a='>'>\n§",
  '<!-- <style> --><title><!--</title><script>f("\\"</p>", \'//\', `\n`); /* \' */ // "\n§',
  "<script>'</script><script>§",
])('under html it stands as it is in %j', (page) => {
  expect(fill(page)).toBe(page.replace('§', () => JSON_TEXT));
});

test.each([
  '§',
  '<script></script >§',
  '<script data-a="§">',
  '<script data-a=">§">',
  '<a title="<script>">§',
  '<!-- <script> -->§',
  '<!-- <script> §',
  '<textarea><script>§',
  '<scripts>§',
])('under html it is refused in %j', (page) => {
  expect(() => fill(page)).toThrow('only inside a <script> element');
});

test.each(["JSON.parse('§')", '"§"', '`\n§`', '// §', '/*\n§ */'])(
  'it is refused in %j of a script',
  (code) => {
    expect(() => fill(`<script>${code}`)).toThrow('in a string or a comment');
  },
);

test('the element may be opened by an earlier line, or around an include', () => {
  expect(new Text('<script>', { v }, { escape: 'html' }).add('$<v!scriptJson>').text).toBe(
    `<script>\n${JSON_TEXT}`,
  );
  const scope = { v, part: new Template('$<v!scriptJson>') };
  expect(fmt('<script>$<#include part>', scope, { escape: 'html' })).toBe(`<script>${JSON_TEXT}`);
});

test('what is not its own JSON is still escaped', () => {
  expect(fill('§', { conversions: { scriptJson: () => '<' } })).toBe('&lt;');
  expect(fmt('<script>$<v!scriptJson>', {}, { escape: 'html', missing: () => '<' })).toBe('<script>&lt;');
  expect(fmt("<script>$<'a'!scriptJson!upper>", {}, { escape: 'html' })).toBe('<script>&quot;A&quot;');
  expect(fmt("$<'a'!scriptJson>", {}, { escape: 'xml' })).toBe('&quot;a&quot;');
});
