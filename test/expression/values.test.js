import { describe, expect, test } from 'vitest';
import { Empty, fmt } from '../../src/index.ts';
import { errorOf, evaluate } from '../support/templates.js';
import { createScope, evaluateNatively } from './support.js';

describe('gives the value that JavaScript gives', () => {
  test.each(
    String.raw`
    "\u00e9\x41\u{1F600}\0\q" ; 'it\'s' ; 0x1F + 0b11 + 0o7 ; 1_000.5e-1 ; 10n ** 20n ; 1..toFixed(1) ; 1.5.toFixed(0) ; .5 + 5.
    a?.5:1 ; no?.x.y.z ; no?.[0] ; o.nope?.() ; (o.twice)(1) ; o.twice() ; o?.deep.y[0] ; (no?.x)?.y ; 2 ** 3 ** 2 ; (-2) ** 2
    typeof a ; typeof(f) ; typeof typeof un ; void 0 ; 'x' in o ; xs instanceof Number ; - -a ; a - -a ; a + +s ; ~a ; !z ; a >>> 1
    z ?? 1 ; (no ?? z) || 2 ; a && s ; a ? z ? 1 : 2 : 3 ; z ? 1 : no ? 2 : 3 ; 1 < 2 == true ; a & 1 | 4 ^ 2 ; größe + 名前
    [...xs, ...s, 1,] ; f(...xs, 1,) ; ({ a, 'b c': 1, 2: 3, [s]: 4, ...o.deep, class: 5, }) ; ({}).x
    xs.map(x => x * 2) ; xs.map((x, i) => [x, i]) ; xs.map(a => xs.map(b => a + b)) ; (() => 1)() ; ((x = a, y = x) => y)()
    Object.entries(o.deep).map(([k, [v]]) => k + v) ; [o].map(({ x, deep: { y }, w = 9, ...r }) => [x, y, w, Object.keys(r)])
    ((x, ...r) => r)(1, 2, 3) ; (([x, ...r]) => r)(s) ; (x => y => x + y)(1)(2) ; ((a, b = 1) => 0).length ; xs.map(x => ({ x }))
    s.replace(/[l/]+/g, '$&$&') ; /(?<v>é)/u.exec(s).groups.v ; a / 2 / 3 ; xs.filter(x => /\d/g.test(x)) ; s.split('').map(String)
    Math.max(...xs) ; JSON.stringify({ a, s }, ['a'], 1) ; JSON.parse('[1]') ; Number('3') + Number.EPSILON ; [0, 1].filter(Boolean)
    '' + ( x =>  x + 1 ) ; ((a, b) => [a]).toString()
    xs.map === [].map ; xs.toSorted((p, q) => q - p) ; s.length ; s[1] ; NaN ; -Infinity ; undefined ; [].concat.call(xs, 1)`
      .trim()
      .split(/ ; |\n\s*/)
      .concat(['`a${a}b${`${s}!`}\\n\\u00e9`', '`${xs}`.length', '`}>${{ a }.a}`', 'a\n  + 1\u00a0']),
  )('%s', (expression) => {
    expect(evaluate(expression, createScope())).toEqual(evaluateNatively(expression));
  });
});

describe('refuses', () => {
  test.each(
    String.raw`
    f(a b) ; [1 2] ; a b ; [1,,2] ; f(,) ; (a, b) ; () ; a++ ; --a ; a--b ; a = 1 ; a += 1 ; a ||= 1 ; o.x = 2 ; -a ** 2 ; a ?? b || z
    a && b ?? z ; new Date() ; this ; delete o.x ; function () {} ; import('fs') ; x => { return x } ; a + b => 1 ; (1) => 1 ; (x, x) => 1
    (...r, x) => 1 ; ({ ...r = 1 }) => 1 ; ({ ...[r] }) => 1 ; 010 ; 1_ ; 1a ; 1.5n ; 0xg ; "\u12" ; "\1" ; a?..b ; o. ; o.1 ; a ? 1 ; a + ; typeof ; a /* c */ ; /(/ ; 1 + ...xs
    ({ a: }) ; ({ a b }) ; ({ a = 1 }) ; ({ m() {} }) ; (o?.twice)() ; a € b ; #x ; a; b ; async x => x ; [...]`
      .trim()
      .split(/ ; |\n\s*/)
      .concat(['f`a`', '`${a b}`', '`${}`', '`${a, b}`']),
  )('%s', (expression) => {
    expect(errorOf(() => evaluate(expression, createScope())).code).toBe('syntax');
  });
});

test('skips what JavaScript skips', () => {
  const boom = () => expect.unreachable();
  expect(
    fmt('$<n ?? boom()> $<n && boom()> $<1 || boom()> $<no?.(boom()) ?? 2>', { n: 0, no: null, boom }),
  ).toBe('0 0 1 2');
});

test('a name that is not in scope is forgiven before ?? and after typeof alone', () => {
  expect(fmt(`$<nick ?? 'friend'> $<a ?? b ?? 3> $<nick?.x.y ?? 4> $<typeof nick>`)).toBe(
    'friend 3 4 undefined',
  );
  for (const template of ['$<nick || 1>', '$<nick.x ?? 1>', '$<null ?? nick>', '$<(nick + 1) ?? 2>']) {
    expect(errorOf(() => fmt(template)).code).toBe('missing');
  }
});

test('Empty is falsy and nullish', () => {
  const scope = { e: Empty, rows: [{ v: Empty }, { v: 1 }] };
  expect(
    fmt(
      `$<e ?? 1> $<e || 2> $<e ? 0 : 3> $<!e> $<e == null> $<typeof e> $<Boolean(e)> $<len(e)> [$<e.a[0].b():>2>]`,
      scope,
    ),
  ).toBe('1 2 3 true true undefined false 0 [  ]');
  expect(fmt('$<rows.filter(r => r.v).length> $<rows.every(r => r.v)>', scope)).toBe('1 false');
});

test('the built-ins', () => {
  const scope = { map: new Map([[1, 2]]), object: { a: 1, b: 2 } };
  expect(fmt(`$<len('abc')> $<len([1])> $<len(map)> $<len(object)> $<len(map.keys())>`, scope)).toBe(
    '3 1 1 2 1',
  );
  expect(fmt(`$<[1, 2].map(n => format(n, '03d'))!and>`)).toBe('001 and 002');
  expect(fmt(`$<'<b>' + escape('a&b')!raw>`, {}, { escape: 'html' })).toBe('<b>a&amp;b');
  expect(fmt('$<len>', { len: 4 })).toBe('4');
  expect(errorOf(() => fmt('$<len(5)>')).message).toContain('len() takes');
});

test.each([
  ['$<[...x]>', 5, '5'],
  ['$<Math.max(...x)>', null, 'null'],
  ['$<#let [a] = x>', {}, 'an object'],
  ['$<#for [a, b] of x>$<#end>', [1], '1'],
  ['$<x.map(([a]) => a)>', [true], 'true'],
])('%s names the value that is no list', (template, x, found) => {
  expect(errorOf(() => fmt(template, { x })).reason).toContain(`Expected a list, not ${found}.`);
});

describe('limits', () => {
  test.each([
    ['parentheses', (n) => `${'('.repeat(n)}1${')'.repeat(n)}`],
    ['arrays', (n) => `${'['.repeat(n)}1${']'.repeat(n)}`],
    ['negations', (n) => `${'!'.repeat(n)}1`],
    ['conditions', (n) => `${'0?0:'.repeat(n)}1`],
    ['powers', (n) => `${'1**'.repeat(n + 1)}1`],
  ])('%s nest 100 deep and no deeper', (_, nest) => {
    expect(fmt(`$<${nest(100)}>`)).toMatch(/1|true/);
    for (const depth of [101, 2000]) expect(errorOf(() => fmt(`$<${nest(depth)}>`)).code).toBe('limit');
  });

  test('a flat expression may have 10,000 characters', () => {
    expect(fmt(`$<${'1+'.repeat(4999)}10>`)).toBe('5009');
    expect(fmt(`$<s${'[0]'.repeat(3000)}>`, { s: 'xy' })).toBe('x');
    expect(errorOf(() => fmt(`$<${'1+'.repeat(5000)}1>`)).code).toBe('limit');
  });

  test('endless recursion is an error of ours', () => {
    expect(errorOf(() => fmt('$<(f => f(f))(f => f(f))>')).code).toBe('limit');
  });
});
