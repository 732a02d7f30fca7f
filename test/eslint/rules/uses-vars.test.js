import ts from 'typescript-eslint';
import { expect, test } from 'vitest';
import { markReports } from '../support.js';

const imports = "import * as all from 'sayfmt'; export const { say, show, Template, Text } = all;\n";

const CASES = [
  "const a = 1, «b» = 2; say('$<a> b');",
  'export function f(a, b, c, «d») { say`$<a.x> $<1:>$<b>> $<1!join(c)> $<1..d>`; }',
  "const items = [], «item» = 1, ok = 1; say('$<#for item of items>$<#if ok>$<item>$<#end>$<#end>');",
  "const «a» = 1; { const a = 2; say('$<a>'); }",
  "const «a» = 1; say('$<a>', { a: 2 });",
  "const len = String; say('$<#if len(1)>$<#end>');",
  "const a = 1, «b» = 2; say('{a} $<b>', {}, { placeholders: '{}' });",
  "const a = 1, b = 2; say('{a} $<b>', {}, globalThis.options);",
  "const a = 1, b = 2, c = 3; show('$<a>'); say.title('$<b>'); new Text().insert(0, '$<c>');",
  "const form = new Template('$<a>'); for (const a of []) form.render();",
  "const «a» = 1, source = '$<a>'; say(source); say.verbatim('$<a>');",
  "import { log } from './log.js'; const a = 1, b = 2; log('$<a>'); export const f = (out) => out.log`$<b>`;",
  "import { html } from 'other'; const «a» = 1; html`$<a>`; console.log('$<a>'); function f() {} f('$<a>');",
];

test.each(CASES)('%s', (code) => {
  expect(markReports(code, 'uses-vars', { imports, rules: { 'no-unused-vars': 'error' } })).toBe(code);
  const typescript = {
    imports,
    rules: { 'ts/no-unused-vars': 'error' },
    languageOptions: { parser: ts.parser },
  };
  expect(markReports(code, 'uses-vars', typescript)).toBe(code);
});

test('an assignment that only a placeholder reads is not useless', () => {
  const code = "let a = 1; say('$<a>'); a = 2; say(a);";
  expect(markReports(code, 'uses-vars', { rules: { 'no-useless-assignment': 'error' } })).toBe(code);
});
