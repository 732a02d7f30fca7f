// The fuzzer compares modules with the interpreter on generated templates. These are the cases that it seldom draws.
import { expect, test } from 'vitest';
import { describeOutcome, withModule } from '../support/modules.js';

/** Gives the outcome on which the module and the interpreter agree. */
function fillBoth(files, scope, options = {}, given = undefined) {
  const all = typeof files === 'string' ? { 'main.txt': files } : files;
  return withModule(all, options, ({ compiled, interpreted, code }) => {
    expect(code).toContain('createTemplate');
    const outcome = describeOutcome(() => compiled(scope, given));
    expect(outcome).toEqual(describeOutcome(() => interpreted(scope, given)));
    return outcome;
  });
}

test.each([
  '$<x.constructor>',
  "$<x['__pro' + 'to__']>",
  '$<f.constructor("return 1")()>',
  '$<g>',
  '$<x.g.process>',
  '$<#if x.g>$<#end>',
  '$<#for item of [x]>$<item.g.process.version>$<#end>',
  '$<#let { constructor } = x>',
  '$<[...gs].length>',
  '$<F("return 1")>',
  '$<gs.map((each) => 1)>',
  '$<[].push.call(Math, 1)>',
])('the guard refuses %s', (source) => {
  const scope = { x: { g: globalThis }, f() {}, g: globalThis, gs: [globalThis], F: Function };
  expect(fillBoth(source, scope).code).toBe('forbidden');
});

test("a template's names are not the module's variables, and reach no global", () => {
  const names =
    'runtime source part text state scope locals write at owner value frame t1 body1 process'.split(' ');
  const source = names.map((name) => `$<${name} ?? 0>$<#let ${name} = 1>$<${name} + 1>`).join('');
  expect(fillBoth(source, {}).text).toBe('02'.repeat(names.length));
  expect(
    fillBoth("$<Object.keys({ ['__pro' + 'to__']: 1, ...x })>", { x: JSON.parse('{"__proto__":2}') }).text,
  ).toBe("['__proto__']");
});

test("an escaped value does not gain an include's indent, and one with no escape does", () => {
  const files = (extension) => ({
    [`main.${extension}`]: "  $<#include 'part.txt'>\n",
    'part.txt': 'a\n$<x>\n',
  });
  expect(fillBoth(files('html'), { x: '1\n2' }).text).toBe('  a\n  1\n2\n');
  expect(fillBoth(files('txt'), { x: '1\n2' }).text).toBe('  a\n  1\n  2\n');
});

test("a body gets the escape of the layout that prints it, and the layout's conversions are there", () => {
  const files = {
    'main.txt': "$<x>$<#embed 'layout.html'>$<x>$<#end>",
    'layout.html': '$<x!upper:>5>$<#body>',
  };
  expect(fillBoth(files, { x: '<a' }).text).toBe('<a   &lt;A&lt;a');
});

test('the caret of an error stands under its place after wide characters', () => {
  expect(fillBoth('山田\té $<nope>', {}).excerpt).toBe('  山田    é $<nope>\n            ^');
});

test.each([
  [
    'branches',
    `$<#if n === 0>0${Array.from({ length: 3000 }, (_, n) => `$<#else if ${n < 2999 ? 'no' : 'n'}>${n}`).join('')}$<#end>`,
    '2999',
  ],
  ['operators', `$<n${' + 1'.repeat(2000)}>`, '4999'],
  ['members', `$<self${'.self'.repeat(1900)}.n>`, '2999'],
  ['nested blocks', `${'$<#for a of [1]>$<#if a>'.repeat(49)}$<n>${'$<#end>'.repeat(98)}`, '2999'],
])('very many %s compile', (_, source, text) => {
  const scope = { n: 2999, no: false };
  expect(fillBoth(source, Object.assign(scope, { self: scope })).text).toBe(text);
});

test('endless recursion ends at the limit', () => {
  expect(fillBoth("$<#include 'main.txt'>", {}).code).toBe('limit');
});

test.each([
  [null],
  [[]],
  ['text'],
  [undefined],
  [{ x: 1 }, { locale: 'no such' }],
  [{ x: 1 }, { timeZone: 5 }],
])('the call with %j and %j fails as that of a Template does', (scope, given) =>
  expect(fillBoth('$<x>', scope, {}, given)).toHaveProperty('message'),
);

test("an error's stack starts at the caller", () => {
  withModule({ 'main.txt': '$<#for x of [1]>$<nope>$<#end>' }, {}, ({ compiled }) => {
    expect(() => compiled()).toThrow(
      expect.objectContaining({ stack: expect.stringMatching(/loop at .*\n {4}at .*module\.test\.js/) }),
    );
  });
});
