import { describe, expect, test } from 'vitest';
import { fmt, itemize, Template, Text } from '../../../src/index.ts';
import { errorOf } from '../../support/templates.js';

const scope = {
  n: 2,
  none: [],
  nothing: null,
  xs: ['a', 'b', 'c'],
  rows: [
    { name: 'tea', qty: 2, tags: ['hot', 'dry'] },
    { name: 'jam', qty: 0, tags: [] },
  ],
};

describe('directives', () => {
  test.each([
    ['$<#if n>yes$<#end>', 'yes'],
    ['$<#if n > 2>a$<#else if n >= 2>b$<#else>c$<#end if>', 'b'],
    ['$<#if !n>a$<#else if nothing>b$<#else>c$<#end>', 'c'],
    ['$<#if none>an empty list is true$<#end>', 'an empty list is true'],
    ['$<#if rows[0].absent>a$<#else>b$<#end>', 'b'],
    ['$<#if absent ?? false>a$<#end>.', '.'],
    ['$<#if n ? 0 : 1>a$<#end>.', '.'],
    ['$<#for x of xs>$<loop.index>$<x>$<#if !loop.last>, $<#end>$<#end for>', '1a, 2b, 3c'],
    ['$<#for x of xs>$<loop.first>;$<#end>', 'true;false;false;'],
    ['$<#for x of none>$<x>$<#else>none$<#end>', 'none'],
    ['$<#for x of xs>$<x>$<#else>none$<#end>', 'abc'],
    ['$<#for { name, qty: q, unit = "g" } of rows>$<name>$<q>$<unit> $<#end>', 'tea2g jam0g '],
    ['$<#for { name, ...rest } of rows.slice(1)>$<rest>$<#end>', '{qty: 0, tags: []}'],
    ['$<#for [key, value] of Object.entries({ a: 1, b: 2 })>$<key>=$<value>;$<#end>', 'a=1;b=2;'],
    [
      '$<#for r of rows>$<#for t of r.tags>$<loop.index>$<t>$<#else>-$<loop.index>$<#end>$<#end>',
      '1hot2dry-2',
    ],
    ['$<#for r of rows>$<#let outer = loop>$<#for t of r.tags>$<outer.index>$<#end>$<#end>', '11'],
    ['$<#for xs of xs>$<xs>$<#end>$<len(xs)>', 'abc3'],
    ['$<#for of of xs>$<of>$<#end>', 'abc'],
    ['$<#for x of xs>$<[1, 2].map((k) => x + k).join("")>$<#end>', 'a1a2b1b2c1c2'],
    ['$<#let n = n + 1>$<n>$<#let n = n * 2>$<n>', '36'],
    ['$<#if true>$<#let n = 9>$<n>$<#end>$<n>', '92'],
    ['$<#if false>$<#let n = 9>$<#else>$<n>$<#end>', '2'],
    ['$<#let [first, ...rest] = xs>$<first>$<rest>', "a['b', 'c']"],
    ['$<#let twice = (x) => x * 2>$<twice(n)>', '4'],
    ['$<#let len = 5>$<len>', '5'],
    ["a$<#-- $<no> ' ( > \n -->b", 'ab'],
    ['$<#raw>$<n> $<<n> $<#if>$<#end raw>$<n>', '$<n> $<<n> $<#if>2'],
    ['$<<#if n>', '$<#if n>'],
  ])('%j', (source, text) => {
    expect(fmt(source, scope)).toBe(text);
  });

  test('work in all three brackets', () => {
    expect(fmt('<#for x of xs><#if x > "a"><x><#end><#end>', scope, { placeholders: '<>' })).toBe('bc');
    expect(fmt('{#for { name } of rows}{name}{#-- } --}{#end}', scope, { placeholders: '{}' })).toBe(
      'teajam',
    );
  });

  test('work in tags, with values as operands', () => {
    const [xs, width] = [[1, 2], 3];
    expect(fmt`$<#for x of ${xs}>$<x:>${width}>${'$<x>'}$<#end>`).toBe('  1$<x>  2$<x>');
    expect(fmt`$<#raw>$<n>${width}$<#end raw>`).toBe('$<n>3');
  });

  test('a #let is evaluated once, and a branch that is not taken never', () => {
    let calls = 0;
    const next = () => ++calls;
    expect(fmt('$<#let a = next()>$<a>$<a>$<#if false>$<next()>$<#end>', { next })).toBe('11');
    expect(calls).toBe(1);
  });

  test('a template can be rendered again from inside its own loop', () => {
    const list = new Template('$<#for x of xs>($<x.xs ? again(x) : x>)$<x.xs ? "!" : "">$<#end>');
    const again = (inner) => list.render({ ...inner, again });
    expect(again({ xs: [{ xs: [1, 2] }, 3] })).toBe('((1)(2))!(3)');
  });
});

describe('a loop over any iterable', () => {
  const source = '$<#for x of items>$<x>$<#if loop.last>.$<#end>$<#end>';

  test('a Set, a Map and a generator', () => {
    expect(fmt(source, { items: new Set([1, 2]) })).toBe('12.');
    expect(fmt('$<#for [k, v] of map>$<k>$<v>$<#end>', { map: new Map([['a', 1]]) })).toBe('a1');
    expect(fmt(source, { items: [1, 2, 3].values() })).toBe('123.');
  });

  test('takes no item early, and closes the iterator after an error', () => {
    const events = [];
    function* items() {
      try {
        for (const n of [1, 2, 3]) yield (events.push(`take ${n}`), n);
      } finally {
        events.push('close');
      }
    }
    const use = (n) => (events.push(`use ${n}`), n === 2 ? undefined : n);
    errorOf(() => fmt('$<#for x of items>$<use(x)>$<#end>', { items: items(), use }));
    expect(events).toEqual(['take 1', 'use 1', 'take 2', 'use 2', 'close']);
  });

  test('Items, whose gaps are empty', () => {
    const rows = itemize([{ name: 'a' }]);
    expect(
      fmt('$<#for r of rows>$<#if r.paid>!$<#end>$<#for t of r.tags>$<t>$<#else>-$<#end>$<#end>', { rows }),
    ).toBe('-');
  });
});

describe('a line of directives leaves nothing', () => {
  test.each([
    ['a\n  $<#if n> \n  b\n\t$<#end>\nc', 'a\n  b\nc'],
    ['a\r\n$<#for x of xs>\r\n$<x>\r\n$<#end>\r\nz', 'a\r\na\r\nb\r\nc\r\nz'],
    ['$<#let a = 1> $<#if a> $<#-- note -->\nb\n$<#end>\n', 'b\n'],
    ['a\n$<#-- two\nlines -->\nb', 'a\nb'],
    ['a\n$<#if\n  n>\nb\n$<#end>', 'a\nb\n'],
    ['a\n\n$<#if false>\n$<#end>\n\nb', 'a\n\n\nb'],
    ['$<#raw>\n  $<n>\n$<#end raw>\n', '  $<n>\n'],
    ['a $<#if n>\nb$<#end>\n', 'a \nb\n'],
    ['  $<#if false>$<n>$<#end>\n', '  \n'],
  ])('%j', (source, text) => {
    expect(fmt(source, scope)).toBe(text);
  });

  test('in a dedented Template and in a Text, which end with no line end', () => {
    const source = `
      list:
        $<#for x of xs>
        - $<x>
        $<#end>
    `;
    expect(new Template(source).render(scope)).toBe('list:\n  - a\n  - b\n  - c');
    expect(new Text(source, { xs: [] }).add('end').lines).toEqual(['list:', 'end']);
    expect(new Text('$<#if false>\nno\n$<#end>').length).toBe(0);
  });

  test('a value of several lines in a block takes the indent of its line', () => {
    const template = new Template('x\n$<#if true>\n  $<text>\n$<#end>\n  $<#if true>$<text>$<#end>');
    expect(template.render({ text: 'a\nb' })).toBe('x\n  a\n  b\n  a\n  b');
  });
});

describe('missing values', () => {
  test.each([
    ['$<#if absent>a$<#else>b$<#end>', 'b'],
    ['$<#if !absent && !absent.deep>a$<#end>', 'a'],
    ['$<#for x of absent>a$<#else>b$<#end>', 'b'],
    ['$<#for x of nothing>a$<#else>b$<#end>', 'b'],
    ['$<#let a = absent>[$<a>]', '[]'],
    ['$<#let { a } = nothing>[$<a>]', '[]'],
    ['[$<#include absent>]', '[]'],
  ])('%j is an error, empty, or kept as written', (source, empty) => {
    expect(errorOf(() => fmt(source, scope)).code).toBe('missing');
    expect(fmt(source, scope, { missing: 'empty' })).toBe(empty);
    expect(fmt(source, scope, { missing: 'keep' })).toBe(source);
  });

  test('a kept block has its lines, so that it can be filled later', () => {
    const source = '$<n>\n  $<#if later>\n  $<n>\n  $<#end>\nz';
    expect(fmt(source, scope, { missing: 'keep' })).toBe(`2${source.slice(4)}`);
  });

  test('a function stands in', () => {
    const missing = (text) => ({ list: [1, 2], flag: true })[text];
    expect(fmt('$<#if flag>$<#for x of list>$<x>$<#end>$<#end>', {}, { missing })).toBe('12');
  });

  test('a condition and its negation never agree', () => {
    const fill = (missing) => fmt('$<#if q>A$<#end>$<#if !q>B$<#end>', {}, { missing });
    expect([fill(() => 'unknown'), fill(() => ''), fill('empty')]).toEqual(['A', 'B', 'B']);
    expect(errorOf(() => fill(() => undefined)).reason).toContain('"q" is not in scope');
  });
});

test('every value in a block is escaped, and the text never', () => {
  const source = '$<#for x of xs>$<#let y = x><li a="$<y>">$<x!raw></li>$<#else>&$<#end>';
  expect(fmt(source, { xs: ['<"'] }, { escape: 'html' })).toBe('<li a="&lt;&quot;"><"</li>');
  expect(fmt(source, { xs: [] }, { escape: 'html' })).toBe('&');
});

test('a value is escaped for the quotes that the branch before it opened', () => {
  const script = new Template(`echo $<#if q>"$<#end>$<v>$<#if q>"$<#end>`, { escape: 'sh' });
  expect(script.render({ q: true, v: 'a $b' })).toBe('echo "a \\$b"');
  expect(script.render({ q: false, v: 'a $b' })).toBe("echo 'a $b'");
});

describe('a Template', () => {
  const template = new Template(
    '$<#if a>$<b>$<#else>$<c>$<#end>$<#for { x, y = d } of xs>$<x!f(e)>$<loop.index>$<z>$<#end>$<#let k = m>$<k>$<x>',
    { conversions: { f: String } },
  );

  test('lists the names of every branch, and no local name', () => {
    expect(template.names).toEqual(['a', 'b', 'c', 'xs', 'd', 'e', 'z', 'm', 'x']);
  });

  test('checks the branches that the scope takes, and reports each place once', () => {
    const errors = template.check({
      a: true,
      xs: [
        { x: 1, y: 1 },
        { x: 2, y: 1 },
      ],
      e: 1,
      x: 1,
    });
    expect(errors.map(({ reason }) => reason.split(' ')[0])).toEqual(['"b"', '"z"', '"m"']);
  });

  test('finds an unknown conversion in any branch at once', () => {
    expect(errorOf(() => new Template('$<#if false>$<a!nope>$<#end>')).column).toBe(13);
  });
});
