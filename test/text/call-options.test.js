import { expect, test } from 'vitest';
import { Template } from '../../src/index.ts';

test('render, renderAll and check take options for that call alone', () => {
  const form = new Template('$<n:n> $<who>', { scope: { who: '<me>' } });
  expect(form.render({ n: 1234 }, { locale: 'de', escape: 'html' })).toBe('1.234 &lt;me&gt;');
  expect([...form.renderAll([{ n: 1 }, {}], { missing: 'empty', scope: { who: 'you' } })]).toEqual([
    '1 you',
    ' you',
  ]);
  expect(form.check({}, { scope: { n: 1 } })).toEqual([]);
  expect(form.check({})).toHaveLength(1);
  expect(form.render({ n: 1234 }, { locale: undefined })).toBe('1,234 <me>');
});

test('the options of a call reach includes and conversions', () => {
  const conversions = { one: () => 1, two: () => 2 };
  const form = new Template("$<#include 'a'>$<0!one>$<0!two>", { includes: { a: 'x' }, conversions });
  expect(form.render({}, { includes: { a: 'y' }, conversions: { two: () => 3 } })).toBe('y13');
  expect(form.render({})).toBe('x12');
});

test('other keys and other arguments are ignored, but a wrong value is not', () => {
  const form = new Template('$<n>');
  expect([{ n: 1 }, { n: 2 }].map(form.render, form)).toEqual(['1', '2']);
  for (const ignored of [null, 'de', [], { placeholders: '{}', cache: true }])
    expect(form.render({ n: 1 }, ignored)).toBe('1');
  expect(() => form.render({ n: 1 }, { escape: 'htlm' })).toThrow('The option "escape" must be');
});
