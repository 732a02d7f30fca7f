import { describe, expect, test } from 'vitest';
import { createSandbox } from '../support/sandbox.js';
import { rewrite, run } from './support.js';

const VARIABLES = "const xs = ['a', 'b'], n = 4, none = [], secret = 'key';";
const MISSING = /"secret" is not in scope/;

/** The names for which the transform writes a getter. */
const listCaptured = (code) => Array.from(rewrite(code).matchAll(/\["(\w+)",\(\)=>/g), ([, name]) => name);

test.each([
  ["say('$<#for x of xs>$<x>$<n>$<#end>')", 'a4b4'],
  ['say`$<#for x of ${[1, 2]}>$<x * n> $<#end>.`', '4 8 .'],
  ["say('$<#for x of none>$<x>$<#else>$<n>$<#end>')", '4'],
  ["say('$<#if n < 3>few$<#else if xs.length>$<xs!and>$<#end>')", 'a and b'],
  ["say('$<#let m = n * 2>$<m>')", '8'],
  ["say('$<#for { k = n } of [{}]>$<k>$<#end>')", '4'],
  ["say('$<#for x of xs>$<x:>$<n>>$<#end>')", '   a   b'],
  ["const by = '+'; say('$<xs!join(by)>')", 'a+b'],
  ["const len = () => 'mine'; say('$<#if n>$<len(xs)>$<#end>')", 'mine'],
  ["say('{#for x of xs}{x}{#end}', {}, { placeholders: '{}' })", 'ab'],
  ["print(new Text(['$<#for x of xs>', '- $<x>', '$<#end>']).text)", '- a\n- b'],
  ["print(new Template('$<#for x of xs>$<x>$<n>$<#end>').render())", 'a4b4'],
  ["say('$<#define c(x = n)>$<x>$<xs.length>$<#end>$<#include c>$<#include c(n + 1)>')", '4252'],
  [
    "const card = new Template(String('[$<#body>$<#slot s>$<#end>]')); say('$<#embed card>$<n>$<#override s>$<xs[0]>$<#end>$<#end>')",
    '[4a]',
  ],
  ["print(new Template('$<n * 1000:n>').render({}, { locale: 'de' }))", '4.000'],
  ["show('$<#for x of xs>$<x>$<#end>')", 'ab'],
])("a block reads the caller's variables: %s", async (code, expected) => {
  expect(await run(VARIABLES + code)).toBe(expected);
});

describe("a template's local name", () => {
  test.each([
    ['$<#for x of xs>$<x> $<loop.index>$<#end>', ['xs']],
    ['$<#for { x, n: [loop] } of xs>$<x> $<loop>$<#end>', ['xs']],
    ['$<#let x = n>$<x>', ['n']],
    ['$<#-- $<x> -->$<#raw>$<xs>$<#end raw>$<n>', ['n']],
  ])('is not captured: %s', (template, captured) => {
    expect(listCaptured(`let x, xs, n, loop; say('${template}')`)).toEqual(captured);
  });

  test.each([
    ['$<n> $<#for n of xs>$<n>$<#end> $<n>', '4 ab 4'],
    ['$<#let n = n + 1>$<n>', '5'],
    ['$<#for xs of xs>$<xs>$<#end>', 'ab'],
    ['$<#for n of none>$<#else>$<n>$<#end>', '4'],
  ])('hides a variable only inside its block: %s', async (template, expected) => {
    expect(await run(`${VARIABLES} say('${template}')`)).toBe(expected);
  });
});

test('a variable is not read in a branch that is not taken', async () => {
  expect(await run("say('$<#if false>$<later>$<#else>ok$<#end>'); const later = 1;")).toBe('ok');
});

describe('an included template', () => {
  const part = (source) => `${VARIABLES} const part = new Template('${source}');`;

  test.each([
    "say('$<secret> $<#include part>')",
    'say`$<secret> $<#include ${part}>`',
    "say('$<secret> $<#for x of xs>$<#include part with { x }>$<#end>')",
    "new Text('$<secret> $<#include part>')",
    "new Template('$<secret> $<#include part>').render()",
  ])("never sees the caller's variables: %s", async (code) => {
    await expect(run(part('$<secret>') + code)).rejects.toThrow(MISSING);
  });

  test('does not see them from a file either', async () => {
    const { dir } = createSandbox({ 'part.txt': '$<secret>' });
    const code = `${VARIABLES} say('$<secret> $<#include "part.txt">', {}, { includes: dir })`;
    await expect(run(code, { dir })).rejects.toThrow(MISSING);
  });

  test("sees the call's scope, the local names and what `with` gives it", async () => {
    const call = "say('$<#for x of xs>$<#include part with { n }>$<#end>', { sep: ';' })";
    expect(await run(part('$<x>$<n>$<sep>') + call)).toBe('a4;b4;');
  });
});
