import { describe, expect, test } from 'vitest';
import { readRows } from '../../../src/data/index.ts';
import { Template, TemplateError } from '../../../src/index.ts';
import { createSandbox } from '../../support/sandbox.js';
import { errorOf } from '../../support/templates.js';

/** Each `^` marks a place that must get an error, and `words` has a part of each one's reason. */
function expectErrors(marked, words, options) {
  const source = marked.replaceAll('^', '');
  const columns = Array.from(marked.matchAll(/\^/g), ({ index }, count) => index - count + 1);
  const errors = Template.validate(source, options);
  expect(errors.map(({ reason }) => reason)).toEqual(words.map((part) => expect.stringContaining(part)));
  expect(errors.map(({ column }) => column)).toEqual(columns);
  for (const error of errors) expect(error).toBeInstanceOf(TemplateError);
}

test.each([
  ['$<a +^> $<b> $<^new C()> ^$<d!uper>', 'Expected a value', '"new"', '"upper"'],
  ['^$<a and ^$<b!nope> ^$<c', 'never closed', '"!nope"', 'never closed'],
  [
    '$<#if a +^>$<#else if b *^>$<#else>^$<c:.2q>$<#end if>',
    'Expected a value',
    'Expected a value',
    'not a format spec',
  ],
  ['^$<#for x in xs>^$<x!join>$<#else>$<#end for>', 'Write "of"', 'needs an argument'],
  ['^$<#each xs>$<#else>$<#end> ^$<#end>', 'Write a loop as', 'closes no block'],
  ['$<#if a>^$<#endif> $<#for x of xs>^$</for>', 'End a block', 'End a block'],
  ['^$<#if a>^$<#for x of xs>', '#if is never closed', '#for is never closed'],
  ['$<#for x of xs>^$<#if x>$<#end for>^$<#else>', 'meets the #end for', 'in no block'],
  ['^$<#let x>^$<x:style=blod>', 'has no "="', '"bold"'],
  ['^$<#embed>$<#override a>$<#super>^$<b!html!upper>$<#end>$<#end>', 'is missing', 'could undo'],
  ['^$<#override a>$<#super>$<#end> ^$<#super>', 'directly in an #embed', '#super prints'],
  [
    "^$<#slot 'a'>$<#end> ^$<#define 1>$<#body>$<#end> ^$<#params>",
    'needs a name',
    'needs a name',
    'in braces',
  ],
  ['$<#define c>$<#end>$<^c> ^$<#embed c>x$<#end>', 'is a component', 'has no #body'],
  ['^$<#raw>$<a> ^$<#-- x', '#raw is never closed', 'comment is never closed'],
  ['^$< a > $<#if n^>0>$<#end>', 'is plain text', 'ends the directive'],
  ["^$<#include 'a'>", 'may not read "a"'],
])('%s', (marked, ...words) => expectErrors(marked, words));

test('the first syntax error is the one that the constructor throws, at the place where it is written', () => {
  const source = '\n    Dear $<name>,\n      $<a +>\n    $<b +>\n  ';
  const errors = Template.validate(source);
  expect(errors[0].message).toBe(errorOf(() => new Template(source)).message);
  expect(errors.map(({ line, column }) => [line, column])).toEqual([
    [3, 12],
    [4, 10],
  ]);
});

test('a member that a loop lacks, and a name that only hides, need no sample', () => {
  expectErrors('$<#for x of xs>$<loop.index>^$<loop.index0>$<#end>', ['A loop has loop.index']);
  const options = { includes: { part: "$<a>$<b>$<c>$<d ?? ''>" }, scope: { b: 1 } };
  expect(Template.validate("$<#include 'part' with { a } only>", options)).toMatchObject([
    { file: 'part', column: 9, reason: expect.stringContaining('Under "only"') },
  ]);
});

test('the options say what is valid', () => {
  expectErrors('{a!mine} ^{b!min}', ['"mine"'], { placeholders: '{}', conversions: { mine: String } });
  expect(() => Template.validate('', { smaple: {} })).toThrow('Did you mean "sample"?');
});

test('included files are checked, with the chain that leads to each', () => {
  const includes = {
    'a.html': "$<x +>\n$<#include 'a.html'>$<#if no>$<#include 'b'>$<#end>$<y +>",
    b: "$<z!nope>$<#include 'gone'>",
    'run.sh': '',
  };
  const errors = Template.validate("$<#include 'a.html'>$<#include 'b'>$<#include 'run.sh'>", {
    includes,
    escape: 'html',
  });
  expect(errors.map(({ file, line, code }) => `${file} ${line} ${code}`)).toEqual([
    'undefined 1 format',
    'a.html 1 syntax',
    'a.html 2 syntax',
    'b 1 format',
    'b 1 missing',
  ]);
  expect(errors[1].message).toMatch(/\n {2}included at line 1, column 1$/);
});

test('what the sandbox would refuse is found', () => {
  const source = '$<#if false>$<a!raw>$<xs.sort()>$<s.replace(/a/, "")>$<#end>';
  expect(Template.validate(source, { escape: 'html' })).toEqual([]);
  expect(Template.validate(source, { sandbox: true, escape: 'html' }).map(({ code }) => code)).toEqual(
    Array(3).fill('forbidden'),
  );
  expect(Template.validate('x'.repeat(1_000_001), { sandbox: true })).toMatchObject([{ code: 'limit' }]);
});

test('it stops at 100 errors', () => {
  for (const mistake of ['$<a +>', '$<a!nope>', '$<(', '$<#if a>'.repeat(2)])
    expect(Template.validate(mistake.repeat(500)).length).toBe(mistake.includes('#') ? 1 : 100);
});

describe('with a sample', () => {
  const sample = {
    user: { name: 'Ada', phone: null, vip: true },
    items: [{ name: 'Tea' }, { name: 'Pot', gift: { note: 'Hi' } }],
    none: [],
    tags: new Set([{ label: 'a' }]),
    heat: { [Symbol.for('sayfmt.format')]: () => '' },
    due: new Date(0),
    get secret() {
      throw new Error('A getter ran.');
    },
  };
  const includes = { card: '$<name> $<due>', typo: '$<nmae>' };

  test.each([
    [
      '$<user.name.length> $<user.phone.area> $<secret.a> $<len(items)> $<range(2)> $<site> $<due.getFullYear()>',
    ],
    ['$<#for x of items>$<x.gift?.note ?? x.name>$<#end> $<#for x of none>$<x.any>$<#end>'],
    ["$<nick ?? 'x'> $<#if user.fax>$<user.fax>$<#end> $<#include 'card' with user>"],
    [
      '$<#if false>^$<usr.name> ^$<user.nmae>$<#end> ^$<user.nmae>',
      '"usr". Did you mean "user"?',
      '"user.nmae". Did you mean "name"?',
      '"name"',
    ],
    [
      "^$<#if user.vpi>$<#end> ^$<user.phnoe ?? ''> ^$<#if flag>$<#end>",
      '"vip"?',
      '"phone"?',
      'write flag ?? false',
    ],
    ['^$<#for x of itmes>$<x.a>$<x.b>$<#end>', '"items"?'],
    [
      '$<#for x of items>^$<x.price>$<#end> ^$<#for { lable } of tags>$<lable>$<#end>',
      '"items[]" has name, gift.',
      '"label"?',
    ],
    [
      '^$<items.map((x) => x.nam)> ^$<items.name> ^$<user.name.first>',
      '"items[].nam"',
      'is a list',
      "is 'Ada'",
    ],
    ['^$<#for x of user>$<x>$<#end>', 'not a list'],
    ['$<#define c(x)>^$<x.nme>$<#end>$<#include c(user)>$<#include c(user)>', '"user.nme"'],
    ["^$<#include 'typo' with user>", '"user.nmae"'],
    [
      '$<#if user>^$<user.town>$<#end> $<#if items>$<#for x of items>^$<x.price>$<#end>$<#end>',
      '"user.town"',
      '"items[].price"',
    ],
    [
      "^$<user.company.id ?? ''> $<user.company?.id ?? ''> $<#if user.home>$<user.home.town>$<#end>",
      '"user.company"',
    ],
    [
      "$<user.name2 ?? ''> $<#if user.zip>$<#end> $<user.phone> $<user.phones ?? ''> $<#for x of more ?? []>$<x.a>$<#end>",
    ],
    ['$<#let c = { ...user, z: 1 }>$<c.z>^$<c.nmae>', '"user.nmae"'],
    ['^$<user.name.toUppercase()> ^$<items.size> ^$<due.year>', '"toUpperCase"?', 'Write length', ':%Y'],
    [
      '^$<site|upper> ^$<Date.now()> $<#for x of items>^$<name>$<#end>',
      'no filters',
      'cannot use Date',
      'item.name',
    ],
    ['^$<#set x = 1>$<x> ^$<#slot>', 'Name a value', 'Print the body'],
    ['$<heat:.1K> ^$<due:YYYY>', 'not a format spec'],
    ['^$<#for x in items>$<x.name>$<loop.index>$<#end> ^$<nope>', 'Write "of"', '"nope"'],
  ])('%s', (marked, ...words) => expectErrors(marked, words, { sample, includes, scope: { site: 'x' } }));

  test('a Map and a row of a data file serve as one', () => {
    const [row] = readRows(createSandbox({ 'a.csv': 'First Name,Fee\nAda,5\n' }).path('a.csv'));
    expectErrors('$<firstName> $<fee:.2f> ^$<frstName>', ['"firstName"?'], { sample: row });
    expectErrors('$<a.b> ^$<c>', ['"c"'], { sample: new Map([['a', { b: 1 }]]) });
  });
});

test('under nested `with`s, any of their objects or the scope may supply a name', () => {
  const includes = { outer: "$<#include 'inner' with b>", inner: '$<inB> $<inA> $<inScope> $<nowhere>' };
  const sample = { a: { b: { inB: 1 }, inA: 1 }, inScope: 1 };
  const errors = Template.validate("$<#include 'outer' with a>", { includes, sample });
  expect(errors.map(({ reason }) => reason)).toEqual([expect.stringContaining('nowhere')]);
});

describe('validate and fields end', () => {
  const double = (index) => [`f${index}`, `$<#include 'f${index + 1}' with a>`.repeat(2)];
  const includes = {
    ...Object.fromEntries(Array.from({ length: 40 }, (_, index) => double(index))),
    f40: '$<z>',
  };
  const longPaths = `$<#let a = o${'.x'.repeat(90)}>${'$<#let a = c ? a.l : a.r>'.repeat(4)}`;

  test.each([
    ['on includes that double', "$<#include 'f0'>"],
    ['on a name that stands for many long paths', longPaths + `$<[${'a,'.repeat(4000)}]>`.repeat(11)],
  ])('%s', (_, source) => {
    expect(Template.validate(source, { includes })).toEqual([]);
    expect(new Template(source, { includes }).fields.length).toBeGreaterThan(0);
  });
});
