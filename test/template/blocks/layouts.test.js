import { describe, expect, test } from 'vitest';
import { fmt, Template, Text } from '../../../src/index.ts';
import { errorOf } from '../../support/templates.js';

const fill = (source, includes = {}, scope = {}, options = {}) =>
  new Template(source, { includes, ...options }).render(scope);

describe('a body', () => {
  const includes = { box: '[$<#body>]', twice: '$<#body>$<#body>', bare: 'bare' };

  test.each([
    ["$<#embed 'box'>a$<n>$<#end>", '[a1]'],
    ["$<#embed 'box'>$<#end embed>", '[]'],
    ["$<#include 'box'>", '[]'],
    ["$<#embed 'twice'>$<#let m = n + 1>$<m>$<#end>", '22'],
    ["$<#embed 'box'>$<#embed 'box'>$<n>$<#end>$<#end>", '[[1]]'],
    ["$<#embed 'bare'> \n$<#-- none -->\n$<#end>", 'bare'],
    ["$<#for x of [7, 8]>$<#embed 'box'>$<x>$<loop.index>$<#end>$<#end>", '[71][82]'],
    ["$<#embed 'box' with { n: 2 }>$<n>$<#end>", '[1]'],
    ['($<#body>)', '()'],
  ])('%s', (source, expected) => expect(fill(source, includes, { n: 1 })).toBe(expected));

  test('is filled each time it prints, and not otherwise', () => {
    let count = 0;
    const layouts = { ...includes, never: '$<#if false>$<#body>$<#end>' };
    const source = "$<#embed 'twice'>$<next()>$<#end>$<#embed 'never'>$<next()>$<#end>";
    expect(fill(source, layouts, { next: () => ++count })).toBe('12');
    expect(count).toBe(2);
  });

  test('does not see the names of the layout, which does not see those of the body', () => {
    const layout = '$<#let a = 2>$<#for b of [3]>$<#body>$<a>$<b>$<#end>';
    expect(fill("$<#embed 'l'>$<a>$<b>$<#let a = 9>$<a>$<#end>", { l: layout }, { a: 0, b: 1 })).toBe(
      '01923',
    );
  });

  test('belongs to the template even inside an #embed, and an included template has none', () => {
    const layouts = { ...includes, middle: "<$<#embed 'box'>$<#body>$<#end>$<#include 'box'>>" };
    expect(fill("$<#embed 'middle'>x$<#end>", layouts)).toBe('<[x][]>');
  });

  test('keeps the options of its own template', () => {
    const layout = new Template('$<n:n> $<#body>', { locale: 'de' });
    expect(fmt('$<#embed layout>$<n:n>$<#end>', { layout, n: 1234 })).toBe('1.234 1,234');
  });
});

describe('a slot', () => {
  const includes = {
    page: '<$<#slot a>A$<#slot b>B$<#end>$<#end slot>|$<#slot b>C$<#end>>',
    list: '$<#for item of [1, 2]>$<#slot row(item, loop)>($<item>)$<#end>$<#end>',
  };

  test.each([
    ["$<#include 'page'>", '<AB|C>'],
    ["$<#embed 'page'>$<#override a>x$<#end override>$<#end>", '<x|C>'],
    ["$<#embed 'page'>$<#override b>[$<#super>]$<#end>$<#end>", '<A[B]|[C]>'],
    ["$<#embed 'page'>$<#override a>$<#super>$<#super>$<#end>$<#override b>y$<#end>$<#end>", '<AyAy|y>'],
    ["$<#embed 'page'>$<#override a>$<#end>$<#end>", '<|C>'],
    ["$<#embed 'page'>$<#let n = 2>$<#override a>$<n>$<#end>$<#end>", '<1|C>'],
    ["$<#embed 'list'>$<#override row(x, { last })>$<x>$<#super>$<last>$<#end>$<#end>", '1(1)false2(2)true'],
    ["$<#embed 'list'>$<#override row>.$<#end>$<#end>", '..'],
    ['$<#slot a>own$<#end>', 'own'],
  ])('%s', (source, expected) => expect(fill(source, includes, { n: 1 })).toBe(expected));

  test('an override keeps its parameters while #super prints the body', () => {
    const layouts = { l: '$<#slot a(1)>$<#body>$<#end>' };
    const source = "$<#embed 'l'>$<#let y = 5>$<y>$<#override a(x)>$<#super>$<x>$<#end>$<#end>";
    expect(fill(source, layouts)).toBe('51');
  });
});

describe('a template that is one #embed extends its layout', () => {
  const base = '$<#slot a>a0$<#end> $<#slot b>b0$<#end>';
  const child = (name) => `$<#embed 'middle'>$<#override ${name}>c($<#super>)$<#end>$<#end>`;

  test.each([
    ["$<#embed 'base'>$<#end>", 'a', 'c(a0) b0'],
    ["$<#embed 'base'>$<#override a>m($<#super>)$<#end>$<#end>", 'a', 'c(m(a0)) b0'],
    ["$<#let x = 1>\n$<#embed 'base'>$<#override a>m$<x>$<#end>$<#end>\n", 'b', 'm1 c(b0)'],
    ["$<#embed 'base'>$<#override a>m$<#slot inner>i$<#end>$<#end>$<#end>", 'inner', 'mc(i) b0'],
    ["$<#embed 'base'>$<#override a>$<#slot b>own$<#end>$<#end>$<#end>", 'b', 'c(own) b0'],
    ["$<#if false>$<#embed 'other'>$<#end>$<#else>$<#embed 'base'>$<#end>$<#end>", 'b', 'a0 c(b0)'],
  ])('%j', (middle, name, expected) => expect(fill(child(name), { base, middle })).toBe(expected));

  test.each([
    "x$<#embed 'base'>$<#end>",
    "$<#embed 'base'>$<#end>$<#embed 'base'>$<#end>",
    "$<#include 'base'>",
  ])('but %s does not', (middle) =>
    expect(errorOf(() => fill(child('a'), { base, middle })).reason).toContain('no slot "a"'),
  );

  test('and so does a component', () => {
    const source = `$<#define page>$<#embed 'base'>$<#end>$<#end>$<#embed page>$<#override b>x$<#end>$<#end>`;
    expect(fill(source, { base })).toBe('a0 x');
  });
});

describe('a component', () => {
  test.each([
    ["$<#define hi(a, b = a + '!')>$<a>$<b>$<#end define>$<#include hi('x')>$<#include hi('y', 2)>", 'xx!y2'],
    [
      '$<#define c({ a }, [b], ...rest)>$<a>$<b>$<rest.length>$<#end>$<#include c({ a: 1 }, [2], ...[0, 0])>',
      '122',
    ],
    ['$<#define c>($<#body>)$<#end>$<#include c>$<#embed c()>$<n>$<#end>$<#embed c>x$<#end>', '()(1)(x)'],
    [
      '$<#define down(k)>$<k>$<#if k > 0>$<#include down(k - 1)>$<#end>$<k>$<#end>$<#include down(2)>',
      '210012',
    ],
    ['$<#let a = 5>$<#define c>$<a>$<n>$<#end>$<#for n of [7]>$<#let a = 6>$<#include c>$<a>$<#end>', '516'],
    ['$<#for k of [1, 2]>$<#define c>$<k>$<#end>$<#include c>$<#end>', '12'],
    ['$<#define c>1$<#end>$<#if true>$<#define c>2$<#end>$<#include c>$<#end>$<#include c>', '21'],
    ['$<#define c(c)>$<c>$<#end>$<#include c(3)>$<[4].map((c) => c)[0]>$<#let c = 5>$<c>', '345'],
    ['$<n>$<#if true>$<#define n>x$<#end>$<#include n>$<#end>$<n>', '1x1'],
    ['$<#define c>$<#slot s>-$<#end>$<#end>$<#include c>$<#embed c>$<#override s>+$<#end>$<#end>', '-+'],
    [
      '$<#define b>[$<#body>]$<#end>$<#define c>$<#embed b>($<#body>)$<#end>$<#end>$<#embed c>x$<#end>',
      '[(x)]',
    ],
    ['$<#define c>x$<#end>$<#embed part>$<#include c>$<#end>', 'x1'],
    ['$<#define n>x$<#end>$<#include part>', '1'],
  ])('%s', (source, expected) => {
    expect(fmt(source, { n: 1, part: new Template('$<#body>$<n>') })).toBe(expected);
  });

  test.each([
    ['empty', '()'],
    ['keep', '$<#embed c(nope)>x$<#end>'],
    [(name) => name.toUpperCase(), '(NOPE)'],
  ])('takes a missing argument as the option missing (%s) says', (missing, expected) => {
    const source = '$<#define c(a)>($<a>$<#if false>$<#body>$<#end>)$<#end>$<#embed c(nope)>x$<#end>';
    expect(fmt(source, {}, { missing })).toBe(expected);
  });
});

describe('only', () => {
  const includes = { part: "$<a ?? '-'>$<b ?? '-'>$<c ?? '-'>$<d ?? '-'>$<#body>" };

  test.each([
    ["$<#include 'part'>", '123-'],
    ["$<#include 'part' only>", '-2--'],
    ["$<#include 'part' with { d: a } only>", '-2-1'],
    ["$<#embed 'part' only>$<a>$<c>$<#end>", '-2--13'],
    ["$<#let only = { d: 4 }>$<#include 'part' with only>$<#include 'part' with only only>", '1234-2-4'],
  ])('%s', (source, expected) => {
    expect(fill(`$<#let c = 3>${source}`, includes, { a: 1 }, { scope: { b: 2 } })).toBe(expected);
  });

  test('is a name where no expression is complete', () => {
    const only = new Template('x');
    expect(fmt('$<#include only>$<#include parts.only>', { only, parts: { only } })).toBe('xx');
  });
});

describe('values are escaped once, for the place where they stand', () => {
  const scope = { v: `<a'"$x>` };

  test.each([
    ['page.html', '<p>$<#body></p>', '<b>$<v></b>', '<p><b>&lt;a&#39;&quot;$x&gt;</b></p>'],
    ['run.sh', 'echo $<#body> "$<#body>"', '$<v>', `echo '<a'\\''"$x>' "<a'\\"\\$x>"`],
    ['list.csv', '$<#body>,"a $<#body>"', '$<v>', `"<a'""$x>","a <a'""$x>"`],
  ])('in %s, even if the page has no escape', (name, layout, body, expected) => {
    expect(fill(`$<#embed '${name}'>${body}$<#end>`, { [name]: layout }, scope)).toBe(expected);
    const source = `$<#define c(v)>${body}$<#end>$<#embed '${name}'>$<#include c(v)>$<#end>`;
    expect(fill(source, { [name]: layout }, scope)).toBe(expected);
  });

  test('and an indent leaves their lines alone', () => {
    const includes = { 'form.html': '<form>\n  $<#body>\n</form>' };
    const source = "$<#embed 'form.html'>\n<textarea>$<v></textarea>\n<hr>\n$<#end>";
    expect(fill(source, includes, { v: 'a\nb' })).toBe(
      '<form>\n  <textarea>a\nb</textarea>\n  <hr>\n</form>',
    );
  });
});

test('layouts work in a tag, in a Text and with other brackets', () => {
  const box = new Template('[$<#body>]');
  expect(fmt`$<#embed ${box}>${1}$<#end>`).toBe('[1]');
  expect(fmt('{#define c(a)}{a}{#body}{#end}{#embed c(1)}2{#end}', {}, { placeholders: '{}' })).toBe('12');
  const text = new Text().add`
    $<#define step(name)>
    # $<name>
    $<#body>
    $<#end>
    $<#embed step('one')>
    make ${'all'}
    $<#end>
  `;
  expect(text.lines).toEqual(['# one', 'make all']);
});

test('names lists what the page and its layouts take from the scope', () => {
  const includes = { l: '$<title>$<site>$<#body>$<#slot row(item)>$<#end>', p: '$<hidden>' };
  const source = `$<#define c(x, y = fallback)>$<x>$<z>$<#end>$<#include 'p' only>
    $<#embed 'l' with { title }>$<#include c(a)>$<#override row(r)>$<r>$<b>$<#end>$<#end>`;
  expect(new Template(source, { includes }).names).toEqual([
    'fallback',
    'z',
    'title',
    'a',
    'b',
    'site',
    'item',
  ]);
});

test('#params prints nothing, whatever its type holds', () => {
  const type = "{ a: Array<{ '}': 1 }>; f: () => void; /* } */ t: `${string}}` // it's }\n}";
  expect(fmt(`$<#params ${type}>\n$<a>`, { a: 1 })).toBe('1');
});
