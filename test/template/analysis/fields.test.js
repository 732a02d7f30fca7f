import { expect, test } from 'vitest';
import { Template } from '../../../src/index.ts';

const includes = {
  address: '$<street> $<town>',
  list: '$<#for item of items>$<#slot row(item)>$<item.id>$<#end>$<#end>',
  page: '$<title>$<#body>$<#slot foot>$<legal>$<#end>',
  middle: "$<#embed 'page'>$<#override foot>$<middle>$<#super>$<#end>$<#end>",
  tree: "$<node.name>$<#for child of node.children>$<#include 'tree' with { node: child }>$<#end>",
};

// An optional path ends in `?`.
test.each([
  ['$<b> $<a.x> $<b> $<a.y.z> $<a>', 'b a.x a.y.z'],
  ["$<a['unit price']> $<a.b[0].c> $<d[key].e>", 'a["unit price"] a.b[].c key d'],
  [
    '$<a.length> $<b.trim().length> $<c.fullName()> $<d.size> $<e.link> $<f(g)>',
    'a b c.fullName d.size e.link f g',
  ],
  ['$<len(a)> $<Math.max(b, 1)> $<range(c)> $<Array.from(d)> $<e.map(Number)> $<undefined>', 'a b c d e'],
  ['$<format> $<range.min>', 'format range.min'],
  ['$<a!join(b)> $<c:>$<d>> $<`${e}`> $<[...f]> $<({ k: g })>', 'a b c d e f g'],
  [
    '$<#for x of a.xs>$<x.y> $<loop.index>$<#for z of x.zs>$<z>$<#end>$<#else>$<x>$<#end>',
    'a.xs[].y a.xs[].zs[] x',
  ],
  ['$<#for x of xs>.$<#end>', 'xs'],
  [
    '$<#for { a, b: { c }, d = 1, ...rest } of xs>$<a>$<c>$<d>$<rest.e>$<#end>',
    'xs[].a xs[].b.c xs[].d? xs[].e',
  ],
  [
    '$<#for [i, x] of xs.entries()>$<i>$<x.a>$<#end>$<#for [k, v] of Object.entries(o)>$<v.b>$<#end>',
    'xs[].a o',
  ],
  ['$<#let c = order.customer>$<c.name>$<#let c = other>$<c.id>', 'order.customer.name other.id'],
  ['$<#let p = { who: user, xs: [a, b] }>$<p.who.name>$<p.xs[1].c>', 'a user.name b.c'],
  ['$<xs.reduce((sum, x) => sum + x.qty * rate, 0)>', 'xs[].qty rate'],
  [
    '$<#for x of xs.filter((y) => y.paid).toSorted((a, b) => a.n - b.m)>$<x.id>$<#end>',
    'xs[].paid? xs[].n xs[].m xs[].id',
  ],
  [
    '$<xs.map(({ who }) => who).at(0).name> $<ys.flatMap((y) => y.zs).find((z) => z.a).b>',
    'xs[].who.name ys[].zs[].a? ys[].zs[].b',
  ],
  ['$<Object.groupBy(xs, (x) => x.kind)> $<Array.from(ys, (y) => y.a)>', 'xs[].kind ys[].a'],
  ["$<a ?? 'x'> $<b.c?.d ?? e> $<f || 'x'> $<typeof g> $<h?.i>", 'a? b.c.d? e f? g? h.i'],
  ['$<#if a>$<a>$<b>$<#else if !c.d>-$<#else>$<c.d.e>$<#end>', 'a? b c.d.e?'],
  ['$<#if a>$<a>$<#end>$<a>$<#if b>$<#else>$<b>$<#end>', 'a b'],
  ['$<#if a && b>$<a>$<b>$<#end>$<#if c || d>$<c>$<#end>$<e && e.f>$<g ? g.h : i>', 'a? b? c d? e.f? g.h? i'],
  [
    "$<#if a !== undefined>$<a>$<#end>$<#if b == null>$<#else>$<b>$<#end>$<#if 'd' in c>$<c.d>$<#end>$<#if e > 1>$<e>$<#end>",
    'a? b? c.d? e?',
  ],
  ['$<#if xs.length>$<#for x of xs>$<x.a>$<#end>$<#end>$<#for y of ys ?? []>$<y.b>$<#end>', 'xs[].a ys[].b?'],
  ['$<#-- $<a> -->$<#raw>$<b>$<#end raw>$<#params { c: 1 }>', ''],
  [
    '$<#define c(x, y = d)>$<x.name>$<y>$<z>$<#end>$<#include c(a)>$<#if b>$<#include c(b)>$<#end>',
    'd a.name z b.name?',
  ],
  ['$<#define unused(x)>$<x.a>$<b>$<#end>', 'b'],
  ['$<#let x = a>$<#define c>$<x.b>$<#end>$<#let x = d>$<#include c>$<x>', 'd a.b'],
  [
    "$<#include 'address'>$<#include 'address' with user.home>",
    'street town user.home.street user.home.town',
  ],
  ["$<#let town = t>$<#include 'address' with { street: s.name }>", 't s.name'],
  ["$<#include 'address' with { street } only>", 'street'],
  ["$<#embed 'page' with { title: 'x' }>$<a>$<#override foot>$<b>$<#end>$<#end>", 'a b'],
  ["$<#embed 'middle'>$<#override foot>$<#super>$<c>$<#end>$<#end>", 'title middle legal c'],
  ["$<#embed 'list' with { items: orders }>$<#override row(o)>$<o.total>$<#end>$<#end>", 'orders[].total'],
  ['$<#embed layout>$<a>$<#override s(x)>$<x>$<b>$<#end>$<#end>', 'layout a b'],
  ["$<#include 'tree'>$<#include 'absent'>", 'node.name node.children[]'],
])('%s', (source, expected) => {
  const { fields } = new Template(source, { includes });
  expect(fields.map(({ path, optional }) => path + (optional ? '?' : '')).join(' ')).toBe(expected);
});

test('a field has the place of its first use, as it is written', () => {
  const source = `
    😀 $<#for { qty } of order.items>
      $<1 + order.id> $<order.id> $<qty>
    $<#end>$<#include 'address'>`;
  expect(new Template(source, { includes }).fields).toEqual([
    { path: 'order.items[].qty', optional: false, line: 2, column: 16 },
    { path: 'order.id', optional: false, line: 3, column: 13 },
    { path: 'street', optional: false, line: 1, column: 3, file: 'address' },
    { path: 'town', optional: false, line: 1, column: 13, file: 'address' },
  ]);
});

test('a template that doubles at each level, or is very long, still has its fields listed', () => {
  const levels = Array.from(
    { length: 60 },
    (_, n) => `$<#define c${n + 1}(x)>$<#include c${n}(x)>$<#include c${n}(x)>$<#end>`,
  );
  const sources = [
    `$<#define c0(x)>$<x>$<#end>${levels.join('')}$<#include c60(a)>`,
    `$<#let x = a>${'$<#let x = a ? [x, x] : { x }>'.repeat(200)}`,
    `$<#if a>${'$<#else if a>'.repeat(3000)}$<#end>`,
  ];
  for (const source of sources) expect(new Template(source).fields.map(({ path }) => path)).toEqual(['a']);
});

test('a subclass may keep a value of its own in fields', () => {
  class Form extends Template {
    constructor(source) {
      super(source);
      this.fields = ['mine'];
    }
  }
  expect(new Form('$<a>').fields).toEqual(['mine']);
});
