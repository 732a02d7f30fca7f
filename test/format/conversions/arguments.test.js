import { expect, test } from 'vitest';
import { fmt } from '../../../src/index.ts';
import { errorOf } from '../../support/templates.js';

test.each([
  ['[1]!join', "!join needs an argument. Write !join(', '), for example."],
  ['[1]!join(5)', "!join takes a text as its separator, not 5. Write !join(', '), for example."],
  ["'a'!upper(1)", '!upper takes no arguments. Write !upper alone.'],
  ["'a'!indent(1, 2)", '!indent takes one argument. Write !indent(4), for example.'],
  ["'a'!truncate(1, '...')", "!truncate takes an object of options after the columns, not '...'."],
  ["'a'!wrap(1, { breakWord: false })", '!wrap: Unknown option "breakWord". Did you mean "breakWords"?'],
  ["'a'!wrap(0)", '!wrap takes a whole number from 1 to 100,000, not 0. Write !wrap(60), for example.'],
  ["'a'!truncate(1.5)", '!truncate takes a whole number from 0 to 100,000, not 1.5.'],
  ["'a'!indent(-1)", '!indent takes a whole number from 0 to 100,000, not -1.'],
  ["'a'!indent(1e9)", '!indent takes a whole number from 0 to 100,000, not 1000000000.'],
  ["'a'!indent(true)", '!indent takes a number of spaces or a text, not true.'],
  ["'a'!link(null)", '!link takes a URL, not null.'],
  ['1!money', "!money needs an argument. Write !money('EUR'), for example."],
  ["1!money('€')", "!money takes a currency code of three letters, not '€'."],
  ["'1,5'!money('EUR')", "!money takes a finite number, not '1,5'. Give it a number, or its plain digits."],
  ['1 / 0!duration', '!duration takes a finite number, not Infinity.'],
  ['1!bytes(2)', '!bytes takes 1000 or 1024, not 2.'],
  ["[1]!plural('file')", '!plural takes a finite number, not an array. To count a list, write len(list).'],
  ["1!plural('a', 'b', 'c')", '!plural takes two arguments at most.'],
  ['1!plural(1)', '!plural takes words, not 1.'],
  ["1!plural({ one: 'a' })", 'Add "other".'],
  ["1!plural({ single: 'a', other: 'b' })", 'Rename "single".'],
])('$<%s> is refused', (placeholder, message) => {
  expect(errorOf(() => fmt(`$<${placeholder}>`))).toMatchObject({
    code: 'format',
    message: expect.stringContaining(message),
  });
});

test('an argument may be an object with a text of its own', () => {
  expect(fmt("$<'a'!link(url)>", { url: new URL('https://example.com') })).toContain('https://example.com/');
});

test("the user's own conversion wins by name, and gets its arguments after the value", () => {
  const conversions = { money: (...args) => args.join('/') };
  expect(fmt("$<5!money> $<5!money('a', 2)>", {}, { conversions })).toBe('5 5/a/2');
});
