import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { faultOf, format } from './support.js';

// The results of CPython 3.11's format(value, spec), on seeded random input.
const CASES = join(import.meta.dirname, 'format-specs.jsonl');

test("gives Python's answer on each line of format-specs.jsonl", () => {
  const cases = readFileSync(CASES, 'utf8')
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  const read = { number: Number, bigint: BigInt, string: String };
  expect(cases).toHaveLength(4000);
  expect(
    cases.filter(({ kind, value, spec, expected }) => format(read[kind](value), spec) !== expected),
  ).toEqual([]);
});

test.each([
  [-58, '06d', '-00058'],
  [-58, '*>6', '***-58'],
  [58, '*<+6d', '+58***'],
  [58, '^7d', '  58   '],
  [58, ' d', ' 58'],
  [-58, '*=7d', '-****58'],
  [58, '<06d', '580000'],
  [1234567, ',d', '1,234,567'],
  [1234, '08,d', '0,001,234'],
  [-1234, '09_d', '-0_001_234'],
  [255, '#b', '0b11111111'],
  [255, '#o', '0o377'],
  [-255, '#08x', '-0x000ff'],
  [255, '#X', '0XFF'],
  [1048575, '#012_x', '0x0_000f_ffff'],
  [65, '3c', '  A'],
  [2n ** 64n + 1n, ',d', '18,446,744,073,709,551,617'],
  [-(2n ** 64n), 'x', '-10000000000000000'],
  [10n ** 25n, '', '10000000000000000000000000'],
  [10n ** 25n, '.3e', '1.000e+25'],
  [5n, '.1f', '5.0'],
  [3e21, ',.0f', '3,000,000,000,000,000,000,000'],
  [1e23, '.0f', '99999999999999991611392'],
  [0.5, '.0f', '0'],
  [1.5, '.0f', '2'],
  [2.5, '.0f', '2'],
  [0.125, '.2f', '0.12'],
  [0.375, '.2f', '0.38'],
  [1.005, '.2f', '1.00'],
  [999.999, ',.2f', '1,000.00'],
  [1234.5, '>12,.2f', '    1,234.50'],
  [-1234.5, '012,.1f', '-0,001,234.5'],
  [0.1, '.25f', '0.1000000000000000055511151'],
  [1.0, 'f', '1.000000'],
  [1.0, '#.0f', '1.'],
  [-0.0, '.1f', '-0.0'],
  [-0.001, '.1f', '-0.0'],
  [-0.001, 'z.1f', '0.0'],
  [-0.001, '+z.0%', '+0%'],
  [0.0, 'e', '0.000000e+00'],
  [12345.678, '.2E', '1.23E+04'],
  [2.5, '.0e', '2e+00'],
  [1.25, '.1e', '1.2e+00'],
  [9.99, '.1e', '1.0e+01'],
  [5e-324, '.3e', '4.941e-324'],
  [1.0, '#.0e', '1.e+00'],
  [0.00002, 'g', '2e-05'],
  [0.0001, 'g', '0.0001'],
  [123456.0, 'g', '123456'],
  [999999.5, 'g', '1e+06'],
  [1e-10, 'G', '1E-10'],
  [1.0, '#g', '1.00000'],
  [15.0, '.0g', '2e+01'],
  [1234567.0, ',.9g', '1,234,567'],
  [0.256, '.1%', '25.6%'],
  [1.0, '.3', '1.0'],
  [100.0, '.3', '1e+02'],
  [12.3456, '.4', '12.35'],
  [NaN, 'f', 'nan'],
  [NaN, '+F', '+NAN'],
  [-Infinity, '08.2f', '-0000inf'],
  [Infinity, '010,g', '0000000inf'],
  [Infinity, '%', 'inf%'],
])('%s as %j is %j, as in Python', (value, spec, expected) => {
  expect(format(value, spec)).toBe(expected);
});

test.each([
  [0.1 + 0.2, '', '0.30000000000000004'],
  [1234567.25, ',', '1,234,567.25'],
  [1e21, ',', '1e+21'],
  [-0, '+', '+0'],
  [-0, 'd', '0'],
  [NaN, '5', '  NaN'],
  [-Infinity, '', '-Infinity'],
  [1e21, 'd', '1000000000000000000000'],
  [0x5c71, '4c', '  山'],
  [7, '＊>6', '＊＊ 7'],
])("%s as %j is %j, in JavaScript's terms", (value, spec, expected) => {
  expect(format(value, spec)).toBe(expected);
});

test.each([
  [1234567, 'n', 'en', '1,234,567'],
  [1234567, 'n', 'en-IN', '12,34,567'],
  [-1234.5, '10n', 'de-DE', '  -1.234,5'],
  [1234.5678, '.6n', 'fr', '1\u202f234,57'],
  [1.5e-7, 'n', 'de', '1,5e-07'],
  [10n ** 21n + 1n, 'n', 'de', '1.000.000.000.000.000.000.001'],
  [2, 'zn', 'en', '2'],
  [1234.5, ',.1f', 'de', '1,234.5'],
])('%s as %j in %s is %j', (value, spec, locale, expected) => {
  expect(format(value, spec, { locale })).toBe(expected);
});

test.each([
  [4e-8, 'd', 'The type "d" takes a whole number, and 4e-8 is not one. Round it first, or use ".0f".'],
  [NaN, 'x', 'The type "x" takes a whole number, and NaN is not one. Round it first, or use ".0f".'],
  [5, '.2d', 'A whole number cannot have a precision. Leave it out, or use the type "f".'],
  [5, 'zd', 'A whole number cannot have "z". Leave it out, or use the type "f".'],
  [5, ',x', 'The type "x" cannot have the separator ",". Use "_" to group its digits.'],
  [5, '_n', 'The type "n" cannot have the separator "_". Leave it out.'],
  [5, 's', 'The type "s" is for text, and this is a number. Write !s before the spec.'],
  [65, '+c', 'The type "c" cannot have a sign or "#". Leave it out.'],
  [-1, 'c', 'The type "c" takes a code point from 0 to 0x10ffff, not -1.'],
  [10n ** 309n, 'f', 'This bigint is too large for the type "f". Use "d".'],
])('refusal %# says why', (value, spec, message) => {
  expect(faultOf(() => format(value, spec))).toBe(`format: ${message}`);
});
