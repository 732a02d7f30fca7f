import { expect, test } from 'vitest';
import { createPolicy } from '../../src/sandbox/policy.ts';
import { describeContext, findMistakes } from '../../src/template/check.ts';
import { compile } from '../../src/template/compile.ts';
import { createContext } from '../../src/template/options.ts';
import { Source } from '../../src/template/source.ts';

/** The source, with guillemets around what the sandbox would refuse. */
function mark(source, sandbox = true) {
  const context = { ...createContext({ conversions: { own: String } }), sandbox: createPolicy(sandbox) };
  const mistakes = findMistakes(compile(new Source(source, false), '$<>', 'lines'), describeContext(context));
  return mistakes
    .filter(({ kind, fault }) => kind === 'sandbox' && fault.code === 'forbidden')
    .reduceRight(
      (text, { span: { start, end } }) =>
        `${text.slice(0, start)}«${text.slice(start, end)}»${text.slice(end)}`,
      source,
    );
}

test.each([
  '$<a.«sort»()> $<a?.«push»(1)> $<«a["pop"]()»> $<s.«search»("a")> $<user.«save»()> $<a.«constructor»()>',
  '$<#if false>$<«s.split(/,/)»>$<#else>$<v«!raw»> $<v«!scriptJson»> $<e«!stack»>$<#end>',
  '$<a.map((x) => x.«reverse»())!join(b.«pop»())> $<1:$<w.«shift»()>> $<«({ toString: () => 1 })»>',
  '$<#let { a = b.«pop»() } = c>$<#for [x = y.«pop»()] of z>$<#define c(p = q.«pop»())>$<r.«pop»()>$<#end>$<#end>',
  '$<a.sort> $<query.search> $<a.toSorted().at(0)> $<Math.max(1)> $<f(1)> $<v!own!url> $<v!nope>',
  '$<JSON.«parse»(s, (k, v) => v)> $<JSON.«stringify»(a, ["b"])> $<JSON.stringify(a, null, 2)>',
  '$<#let tools = { twice: (n) => n * 2 }>$<tools.twice(1)>',
])('%s', (marked) => {
  const source = marked.replace(/[«»]/g, '');
  expect(mark(source)).toBe(marked);
  expect(mark(source, false)).toBe(source);
});
