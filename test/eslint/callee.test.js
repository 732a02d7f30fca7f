import { describe, expect, test } from 'vitest';
import ts from 'typescript-eslint';
import { markReports } from './support.js';

const check = (code, options) => expect(markReports(code, 'known-names', options)).toBe(code);

describe('the ways to get hold of sayfmt', () => {
  test.each([
    "import { say as print } from 'sayfmt'; print('$<«a»>');",
    "import * as all from 'sayfmt'; all.fmt('$<«a»>'); all['say']`$<«a»>`; new all.Text('$<«a»>');",
    "const { say } = require('sayfmt'); say('$<«a»>');",
    "var print = require('sayfmt').say; print('$<«a»>');",
    "require('sayfmt').say('$<«a»>');",
    "const { fmt: f } = await import('sayfmt'); f('$<«a»>');",
    "import { say } from 'sayfmt'; const log = say.clone().but({ indent: 1 }).fork(), { title } = log; log?.('$<«a»>'); title('$<«a»>');",
    "import 'sayfmt/global'; show('$<«a»>'); debug`$<«a»>`;",
  ])('%s', (code) => check(code, { imports: '' }));

  test("TypeScript's forms, with no type information", () => {
    const code =
      "import all = require('sayfmt'); (all.say as any)!('$<«a»>' as string, { b: 1 } satisfies object);";
    check(code, { imports: '', file: 'case.ts', languageOptions: { parser: ts.parser } });
  });
});

describe('what is not sayfmt', () => {
  test.each([
    "import { say, fmt, Template } from 'other'; say('$<a>'); fmt`$<a>`; new Template('$<a>').render({});",
    "const { say } = require('other'); say('$<a>');",
    "say('$<a>'); show('$<a>'); debug('$<a>');",
    "import { say } from 'sayfmt'; function f(say) { say('$<a>'); }",
    "import { say } from 'sayfmt'; { const say = console.log; say('$<a>'); }",
    "import { say } from 'sayfmt'; let log = say; log = console.log; log('$<a>');",
    "import { say } from 'sayfmt'; say('x').replace('$<a>', ''); html`$<a>`; say.verbatim('$<a>');",
    "var a = b, b = a; a('$<a>');",
  ])('%s', (code) => check(code, { imports: '' }));
});

describe('the calls that take a template', () => {
  test.each([
    "say('$<a> $<«b»>', { a }); fmt`$<«a»>`; new Say()('$<«a»>'); interpolator(String)('$<«a»>');",
    "say.title('$<a> $<«b»>', { scope: { a } }); say.sep`$<«a»>`; say.box('$<«a»>'); show.title('$<«a»>');",
    "say.positional('{} {«a»} «{}»', 1); say.positional('{0} {1}', ...all);",
    "show(x, '$<a> $<«b»>', { a }, `$<«a»>`); show('$<«a»>', scope); show.format('$<«a»>'); show.json('$<a>');",
    "show('$<a>' + x); show(ok ? '$<a>' : ''); show(`$<a> ${x}`);",
    "const text = new Text('$<a> $<«b»>', { a }); text.add('$<a> $<c>', { c }).append`$<«c»>`.insert(0, '$<«d»>');",
    "new Text().extend(['$<«a»>', '$<«b»>']).addVerbatim('$<a>').copy().add('$<«a»>');",
    "Text.readFrom('a.txt', { scope: { a } }).add('$<a> $<«b»>');",
    "new Text('$<a>', {}, { interpolate: false }).add('$<a>');",
    "const letter = new Template('$<a> $<«b»> $<c>', { scope: { c } }); letter.render({ a }); letter.render({ a, b });",
    "new Template('$<a> $<«b»>').renderAll([{ a }, { a }]);",
    "export const letter = new Template('$<a>'); letter.check({});",
    "new Template('$<a:d>').check({ a: 'a lot' });",
    "say(['$<a>']); say([`${a}`]);",
    "const GREETING = 'Hi $<«nmae»>'; say(GREETING, { name }); fmt(GREETING, { name });",
    "say(ok ? '$<«a»>' : 'x' + ' $<«b»>');",
    "say.table([{ a }, { b }], { columns: { A: '$<a> $<«c»>', B: { value: '$<b> $<«d»>', footer: '$<rows>' } } });",
    "table([{ a }], { columns: { A: '$<row.a> $<row.«b»>', B: { footer: '$<rows.length> $<«a»>' } } });",
    "const columns = { A: '$<a> $<b> $<«c»>' }; show.table([{ a }], { columns, scope: { b } });",
    "table(rows, { columns: { A: '$<a>' } }); tree(root, { label: '$<a>' }); say.tree('$<a>');",
  ])('%s', (code) => check(code));
});
