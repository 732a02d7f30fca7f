import { expect, test } from 'vitest';
import { fmt, Template } from '../../../src/index.ts';
import { describeContext, findMistakes } from '../../../src/template/check.ts';
import { IncludedFiles } from '../../../src/template/blocks/included-files.ts';
import { compile } from '../../../src/template/compile.ts';
import { createContext } from '../../../src/template/options.ts';
import { Source } from '../../../src/template/source.ts';
import { errorOf } from '../../support/templates.js';

const includes = {
  base: '$<#let own = 1>$<#slot footer>$<#end>$<#body>',
  middle: "$<#embed 'base'>$<#override footer>$<#slot legal>$<#end>$<#end>$<#end>",
  bare: 'text',
  jinja: '$<yield>',
  needy: '$<n>',
  self: "$<#embed 'self'>$<#end>",
};

// The mistake is at `^`.
test.each([
  ["^$<#embed 'base'>x", 'syntax', 'never closed. End it with $<#end>. If it has no body, write #include.'],
  ["^$<#embed 'base'>$<#end slot>", 'syntax', 'End it with $<#end embed> first.'],
  ['^$<#slot a>$<#end define>', 'syntax', 'This #slot meets the #end define'],
  ['^$<#define a>$<#end if>', 'syntax', 'End it with $<#end define> first.'],
  ["$<#embed 'base'>^$<#override footer>$<#end embed>", 'syntax', '$<#end override> first'],
  ["$<#embed 'base'>^$<#else>$<#end>", 'syntax', 'cannot stand directly in this #embed'],
  ['^$<#override a>$<#end>', 'syntax', "Put $<#embed 'layout'> before it"],
  ["$<#embed 'base'>$<#if n>^$<#override a>$<#end>$<#end>$<#end>", 'syntax', 'put an #if inside it'],
  ["$<#embed 'base'>$<#override a>$<#end>^$<#override a>$<#end>$<#end>", 'syntax', 'overrides "a" twice'],
  ['^$<#super>', 'syntax', 'move it into one'],
  [
    "$<#embed 'base'>$<#override footer>$<#define c>^$<#super>$<#end>$<#end>$<#end>",
    'syntax',
    '#super prints',
  ],
  ["^$<#slot 'a'>$<#end>", 'syntax', 'with no quotes and no hyphen'],
  ['^$<#slot page-title>$<#end>', 'syntax', 'with no quotes and no hyphen'],
  ['$<#define a ^b>$<#end>', 'syntax', 'Write it as $<#define name> or $<#define name(parameters)>.'],
  ['^$<#define a(b, b)>$<#end>', 'syntax', '"b" is there twice'],
  ['^$<#define a(b).c>$<#end>', 'syntax', 'Nothing can follow the parentheses'],
  [
    '$<#define c>$<#end>$<^c()>',
    'syntax',
    '"c" is a component, and not a value. Print it with #include c(…)',
  ],
  ['$<c>$<#define c>$<#end>$<^c>', 'syntax', 'is a component'],
  ["$<#define c>$<#end>$<#include 'bare' with { d: ^c }>", 'syntax', 'is a component'],
  ['$<#define c>$<#end>^$<#include c with { a: 1 }>', 'syntax', 'Pass arguments'],
  ['^$<#include c()>$<#define c>$<#end>', 'missing', 'only after its #define'],
  ['$<#define c(a)>$<#end>^$<#include c(nope)>', 'missing', '"nope" is not in scope'],
  ['$<#define c(a)>^$<a>$<#end>$<#include c>', 'missing', '"a" is undefined'],
  ["^$<#embed 'bare'>x$<#end>", 'missing', 'This #embed has a body, and "bare" has no #body'],
  ["^$<#embed 'middle'>x$<#end>", 'missing', 'or put the text in an #override'],
  ['$<#define c>$<#end>^$<#embed c>x$<#end>', 'missing', 'the component "c" has no #body'],
  [
    "$<#embed 'base'>^$<#override foter>$<#end>$<#end>",
    'missing',
    'no slot "foter" in "base". Did you mean "footer"?',
  ],
  ["$<#embed 'middle'>^$<#override legl>$<#end>$<#end>", 'missing', 'Did you mean "legal"?'],
  ["$<#embed 'middle'>^$<#override zzz>$<#end>$<#end>", 'missing', 'The slots are footer, legal.'],
  ["$<#embed 'base'>^$<own>$<#end>", 'missing', 'see the names where they are written'],
  ['^$<#embed n>$<#end>', 'format', 'must give a Template'],
  ['$<#define c>^$<#include c>$<#end>$<#include c>', 'limit', '100 levels'],
  ['$<#params {}>^$<#params {}>', 'syntax', 'only one #params'],
  ['$<#if n>^$<#params {}>$<#end>', 'syntax', 'Move it to the top'],
  ['^$<#params User>', 'syntax', 'one object type, in braces'],
  ['^$<#params { a: 1>', 'syntax', 'never closed'],
  ["^$<#extends 'base'>", 'syntax', "between $<#embed 'layout'> and $<#end>"],
  ['^$<#block title>', 'syntax', 'write $<#slot name>. To replace it, write $<#override name>'],
  ['^$<#endblock>', 'syntax', 'End a block with $<#end>.'],
  ['^$<#macro button(a)>', 'syntax', '$<#define name(parameters)>'],
  ['^$<#call button()>', 'syntax', '$<#embed name(arguments)>'],
  ['^$<#endembed>', 'syntax', 'End a block with $<#end>.'],
  ['^$</embed>', 'syntax', 'End a block with $<#end>.'],
  ["^$<#include 'bare' with n=1>", 'syntax', 'with { name: value }'],
  ["^$<#include 'bare', n: 1>", 'syntax', 'with { name: value }'],
  ['$<#define c(a)>$<#end>^$<#include c(a = 1)>', 'syntax', 'by position'],
  ['$<#define c(a)>$<#end>^$<#c(1)>', 'syntax', '$<#include name(arguments)>'],
  ['$<#define button>$<#end>^$<#include buton()>', 'missing', 'Did you mean "button"?'],
  ["$<#include 'bare'>^$<#include other(1)>", 'missing', 'A component of another template'],
  ["$<#include 'bare'>x^$<#end>", 'syntax', 'write #embed in place of #include'],
  ["^$<#import 'lib' as l>", 'syntax', 'A component stays in its own template'],
  ['^$<#yield>', 'syntax', 'Print the body with $<#body>.'],
  ['^$<#slot>', 'syntax', 'Print the body with $<#body>.'],
  ['^$<super()>', 'syntax', 'with $<#super>'],
])('%s', (marked, code, words) => {
  const error = errorOf(() => fmt(marked.replace('^', ''), { n: 1 }, { includes }));
  expect(error.reason).toContain(words);
  expect(error).toMatchObject({ code, line: 1, column: marked.indexOf('^') + 1 });
  expect(error.file).toBeUndefined();
});

test.each([
  ["$<#embed 'jinja'>$<#end>", 'jinja', 'write the directive #body'],
  ["$<#include 'needy' only>", 'needy', 'Under "only"'],
  ["$<#embed 'self'>$<#end>", 'self', '100 levels'],
])('%s fails in the file', (source, file, words) => {
  const error = errorOf(() => fmt(source, { n: 1 }, { includes }));
  expect(error).toMatchObject({ file, reason: expect.stringContaining(words) });
});

test('an error in an override has the chain of templates that led there', () => {
  const source = "$<#for x of [1]>\n$<#embed 'middle'>\n$<#override legal>$<x.y.z>$<#end>\n$<#end>\n$<#end>";
  expect(
    errorOf(() => fmt(source, {}, { includes }))
      .message.split('\n')
      .slice(1),
  ).toEqual([
    '  line 3, column 19:',
    '  $<#override legal>$<x.y.z>$<#end>',
    '                    ^',
    '  printed at middle:1:36',
    '  printed at base:1:16',
    '  embedded at middle:1:1',
    '  embedded at line 2, column 1',
    '  in turn 1 of the loop at line 1, column 1',
  ]);
});

test('content nests 100 deep in the source, and no deeper', () => {
  const nest = (depth) => `${'$<#slot a>'.repeat(depth)}x${'$<#end>'.repeat(depth)}`;
  expect(fmt(nest(100))).toBe('x');
  expect(errorOf(() => fmt(nest(20_000))).code).toBe('limit');
});

test('check goes on after a wrong override, into the body and the components', () => {
  const source = `$<#define c>$<one>$<#end>$<#embed 'base'>$<two>$<#include c>$<#include c>
    $<#override x>$<#end>$<#override footer>$<three>$<#end>$<#end>`;
  const reasons = new Template(source, { includes }).check({}).map(({ reason }) => /"(\w+)"/.exec(reason)[1]);
  expect(reasons).toEqual(['x', 'three', 'two', 'one']);
});

test('the static check finds a wrong body or override in a branch that is not taken', () => {
  const source = `$<#define c>$<#end>$<#if false>$<#embed c>$<#override a>$<#end>$<#end>
    $<#embed 'middle'>body$<#override footer>$<#end>$<#override legal>$<#end>$<#override b>$<#end>$<#end>
    $<#embed 'self'>$<#override d>$<#end>$<#end>$<#embed other>$<#override e>$<#end>$<#end>$<#end>`;
  const context = { ...createContext({ includes }), files: new IncludedFiles() };
  const mistakes = findMistakes(compile(new Source(source, false), '$<>', 'lines'), describeContext(context));
  expect(mistakes.map(({ span }) => source.slice(span.start, span.end))).toEqual([
    '$<#override a>',
    "$<#embed 'middle'>",
    '$<#override b>',
  ]);
});
