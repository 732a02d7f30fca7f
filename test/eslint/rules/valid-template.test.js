import { describe, expect, test } from 'vitest';
import { ESCAPE_NAMES } from '../../../src/escape/escapers.ts';
import { CONVERSIONS } from '../../../src/format/conversions.ts';
import { listMessages, markReports } from '../support.js';

const check = (code, options) => expect(markReports(code, 'valid-template', options)).toBe(code);
const checkTemplate = (template) => check(`say(${JSON.stringify(template)}, scope)`);

describe('mistakes', () => {
  test.each([
    ['a «$»<name', 'This placeholder is never closed.'],
    ['«$»<name >', 'This placeholder is never closed.'],
    ['$<a +«>»', 'Expected a value.'],
    ['$<«n»ew Date()>', 'A template cannot use "new".'],
    ['x «$»<#if a>y', 'This #if is never closed.'],
    ['$<#if a>$<#end>«$»<#else>', 'This #else is in no block.'],
    ['«$»<a:999999>', 'The width is over the limit'],
    ['$<a:«.2q»>', '".2q" is not a format spec.'],
    ['$<a:«>10.2ff»,style=red>', 'is not a format spec.'],
    ['$<a:«.2d»>', 'precision'],
    ['$<a:«%Y-%Q»>', '%Q'],
    ['$<a:«red»>', 'For a style, write "style=red".'],
    ['$<a:>$<w:«.q»>>', '".q" is not a format spec.'],
    ['$<a:style=«blod»>', 'Unknown style "blod". Did you mean "bold"?'],
    ['$<a:>5,style=bold + «gren»>', 'Did you mean "green"?'],
    ["$<a:style='«bgRed»'>", 'Did you mean "bg:red"?'],
    ['$<a:style=«#ff88»>', 'Unknown style "#ff88".'],
    ['$<a:style=«red+blue+green»>', 'has a third colour'],
    ['$<a!«uper»>', 'Unknown conversion "!uper". Did you mean "upper"?'],
    ['$<#for a of b>$<a!r!«htlm»>$<#end>', 'Did you mean "html"?'],
    ['$<a!«join»>', '!join needs an argument.'],
    ['$<a!«html»(1)>', '!html takes no arguments.'],
    ['Hi «$< name >»', '"$<" before a space is plain text.'],
    ['«$< user.name!r:>»', 'before a space'],
    ['«$< #if a>»', 'before a space'],
    ['$<n«>»1 ? a : b>', 'This ">" ends the placeholder. To compare, put a space before it.'],
    ["$<len(a)«>»= max ? 's' : ''> more", 'ends the placeholder'],
    ['$<#if len(xs)«>»0>some$<#end>', 'This ">" ends the directive.'],
    ['$<#if a>$<#else if n«>»=2>$<#end>', 'ends the directive'],
    ['$<#if n«>»max>\n$<#end>', 'ends the directive'],
    ['$<#if n«>»0>some$<#end>', 'This ">" ends the directive. To compare, put a space before it.'],
    ['$<#if n«>»0 && n <= 3>few$<#end>', 'ends the directive'],
    ['$<#let most = 3>$<#if n«>»most>many$<#end>', 'ends the directive'],
    ['$<#let big = n«>»9>', 'ends the directive'],
  ])('%j', (template, message) => {
    checkTemplate(template);
    const code = `say(${JSON.stringify(template.replace(/[«»]/g, ''))}, scope)`;
    expect(listMessages(code, 'valid-template')).toEqual([expect.stringContaining(message)]);
  });

  test.each([
    "say('$<a:«.2q»> $<a!«uper»> $<a:style=«blod»>', scope)",
    'say`$<${n}«>»${m} ? 1 : 2>`',
    'say`a «\\»u b`',
    "say('{a:«.2q»}', scope, { placeholders: '{}' }); say.positional('{:«.2q»}', 1); say.positional('{} «{»0}');",
    "say('$<a:«km»>', { a: 1 })",
    "say('$<#if n«>»max>!$<#end>', { n, max })",
    "say.box('$<a:«.2q»>'); tree(root, { label: '$<a!«uper»>' }); table(rows, { columns: { A: '«$»<a' } });",
    "new Template('$<a:style=«warn»>')",
    "say.style({ warning: 'red' }); say('$<a:style=«warnign»>');",
    "say('$<a!«shuot»>', {}, { conversions: { shout } })",
  ])('%s', (code) => check(code));
});

describe('backslashes', () => {
  test.each([
    'new Text().add`find -exec rm {} «\\»; | grep "a«\\».b" "«\\»$HOME" «\\»"`',
    'say`a«\\».b ${c} «\\»😀`',
    'say`\\\\; \\n \\t \\x41 \\u0041 \\0 \\` \\${a} $\\{a} a\\\nb`',
    "new Text('', {}, { escape: 'sh' }).add`ls «\\»\n-l`; new Text().add`a\\\nb`; new Text().add`#!/bin/sh\nls «\\»\n-l`",
    "say('a\\.b')",
    'Text.script`rm {} \\; \\1 \\u \\` $<a!«uper»>`.add`\\. \\x $<a:«.2q»>`.copy().append`\\;`',
    "Text.script(['$<a!«uper»>']).insert(0, '«$»<a')",
    "const sh = Text.script; sh`\\1 «$»<a`; new Text('', {}, { backslashes: 'keep' }).add`\\; \\1`",
    "Text.script('', {}, { backslashes: 'read' }).add`«\\»;`",
    "new Text('', {}, { backslashes }).add`\\; \\1`",
  ])('%j', (code) => check(code));

  test('the message gives the fix', () => {
    expect(listMessages('new Text().add`\\;`; say`\\.`', 'valid-template')).toEqual([
      `A tagged template drops the backslash in "\\;". To keep it, write \\\\, or use Text.script or the option backslashes: 'keep'.`,
      'A tagged template drops the backslash in "\\.". To keep it, write \\\\.',
    ]);
  });

  test("a script's names are checked against its scope", () => {
    const code = "Text.script('', { dir }).add`ls \\1 $<dir> $<«dri»>`";
    expect(markReports(code, 'known-names')).toBe(code);
  });
});

describe('no mistakes', () => {
  test.each([
    '$<a:>10,.2f> $<a:%Y-%m-%d> $<a:^9s> $<a:c> $<a:.2Lf> $<a:>$<w>.$<p>f> $<a:%^b>',
    '$<heat:C> $<speed:km/h>',
    '$<a:style=bold+bg:blue+#f80> $<a:style=warn> $<a:style=$<s>>',
    "$<a!join(', ')> $<a!plural(...forms)> $<a!shout> $<a!tr>",
    'cc -c $< -o $@; cat $< footer > $@',
    'sort $< | uniq > out; cat $< > out; cc $< -o a > log',
    '$<< name > $<#raw>$< name >$<#end raw> $<#-- $< name > --> $<"$< name >">',
    "$<n > 1 ? 'a' : 'b'> <td>$<n></td> <h$<n>> $<q>? Yes: <b> <td colspan=$<n>0>",
    '$<#if a>db> $<#end> $<#if a>Hi<br>$<#end> $<#if a>$<b>$<#end> <input$<#if a> checked$<#end>> $<#if a>-> b$<#end>',
    '<input$<#if checked> checked>\n$<#else>>$<#end> $<#if a>my-db> $<#end> $<#if a>See <b>$<#end>',
  ])('%j', checkTemplate);

  test.each([
    "say('import { a } from b; a < b > c', {}, { placeholders: '{}' }); say('$< a >', {}, { placeholders: '<>' });",
    "say('$<TARGET_FILE:', {}, options)",
    "const heat = { [Symbol.for('sayfmt.format')]: f }; say('$<heat:.1K>', { heat })",
    "say.style({ good: 'green' })('$<a:style=good>'); say('$<a!join>', {}, { conversions: { join } })",
    "say.style(styles); say('$<a:style=good>'); say('$<a!uper>', {}, { conversions })",
  ])('%s', (code) => check(code));

  test('every built-in conversion and escape is known', () => {
    const calls = [...CONVERSIONS.keys(), ...ESCAPE_NAMES].map((name) => `say('$<a!${name}(...b)>');`);
    check(calls.join('\n'));
  });
});

test('with types, a spec that is a word is wrong for a value that does not format itself', () => {
  const code = `
    const FORMAT = Symbol.for('sayfmt.format');
    declare const due: Date, heat: { [FORMAT](spec: string): string }, other: any;
    say('$<due:«YYYY-MM-DD»> $<heat:.1K> $<other:K>', { due, heat, other });`;
  check(code, { types: true });
});
