import Big from 'big.js';
import Decimal from 'decimal.js';
import { expect, test } from 'vitest';
import { TO_DECIMAL, toDecimal } from '../../src/format/value.ts';
import { fmt, format } from '../../src/index.ts';
import { faultOf } from './support.js';

test.each([
  ['90071992547409.93', ',.2f', '90,071,992,547,409.93'],
  ['2.675', '.2f', '2.68'],
  ['2.665', '.2f', '2.66'],
  ['2.66500000000000000001', '.2f', '2.67'],
  ['0.5', '.0f', '0'],
  ['0.05', '.0f', '0'],
  ['999.995', ',.2f', '1,000.00'],
  ['-0.004', '.2f', '-0.00'],
  ['-0.004', 'z.2f', '0.00'],
  ['0.1', '.20F', '0.10000000000000000000'],
  ['0.285', '.0%', '28%'],
  ['0.575', '.0%', '58%'],
  ['2.675', '.2e', '2.68e+00'],
  ['9.995e400', '.2E', '1.00E+401'],
  ['1e-400', 'g', '1e-400'],
  ['2.675', '.3g', '2.68'],
  ['2.675', '+.3', '+2.68'],
  ['2675', '.3n', '2.68e+03'],
  ['1e30', ',d', '1,000,000,000,000,000,000,000,000,000,000'],
  ['18446744073709551617', 'x', '10000000000000001'],
  ['65.0', 'c', 'A'],
  ['0', '.2e', '0.00e+00'],
])('%s as %j is %s, from a string and from a decimal object', (digits, spec, expected) => {
  for (const value of [digits, new Decimal(digits), new Big(digits)])
    expect(format(value, spec)).toBe(expected);
});

test('a whole number has no negative zero, and no hidden fraction', () => {
  expect([format('-0', 'd'), format('-0.0', '.1f'), format('-0.0', 'z')]).toEqual(['0', '-0.0', '0.0']);
  expect(faultOf(() => format('1.0000000000000000001', 'd'))).toContain('takes a whole number');
});

test('a short string cannot ask for endless digits', () => {
  for (const spec of ['.2f', 'd', 'n'])
    expect(faultOf(() => format('1e999999999', spec))).toMatch(/^limit: This number's exponent/);
  expect(faultOf(() => format(`1e${'9'.repeat(30)}`, 'e'))).toMatch(/^limit/);
  expect(format('1e-999999999', '.2f')).toBe('0.00');
  expect(format('1e999999999', '.1e')).toBe('1.0e+999999999');
});

test.each([
  [1.005, '.2f', '1.01'],
  [-2.5, '.0f', '-3'],
  [0.285, '.0%', '29%'],
  [1.25, '.1e', '1.3e+00'],
  [0.1, '.20f', '0.10000000000000000000'],
  ['2.665', '.2f', '2.67'],
  [25n, '.1g', '3e+01'],
  [-0, '.1f', '-0.0'],
  [NaN, '.1f', 'nan'],
  [-Infinity, '.1%', '-inf%'],
])('half-up rounds %s as %j to %s', (x, spec, expected) => {
  const options = { rounding: 'half-up' };
  expect(format(x, spec, options)).toBe(expected);
  expect(fmt(`$<x:${spec}> $<format(x, spec)>`, { x, spec }, options)).toBe(`${expected} ${expected}`);
});

test('an unknown rounding is refused', () => {
  expect(() => format(1, 'f', { rounding: 'up' })).toThrow("must be 'half-even' or 'half-up'");
});

test.each([
  [1234.5, '.2Lf', 'de', '1.234,50'],
  [12345678.5, '.2Lf', 'en-IN', '1,23,45,678.50'],
  ['-90071992547409.935', '>24.2Lf', 'de', '  -90.071.992.547.409,94'],
  [1234567, 'Ld', 'fr', '1\u202f234\u202f567'],
  [1234.25, 'L', 'de', '1.234,25'],
  ['.50', 'L', 'de', '0,50'],
  [0.256, '.1L%', 'de', '25,6%'],
  [1234.5, '.2Le', 'de', '1,23e+03'],
  [NaN, 'Lf', 'de', 'nan'],
  ['2030-06-01T00:00:00.120', '%^L', 'de', '120'],
])('%s as %j in %s is %j', (value, spec, locale, expected) => {
  expect(format(value, spec, { locale })).toBe(expected);
});

test.each([
  [',.2Lf', 'the separator ","'],
  ['Lx', 'the type "x"'],
])('%j is refused', (spec, other) => {
  expect(faultOf(() => format(5, spec))).toContain(`cannot go with ${other}. Leave one out.`);
});

test('toDecimal gives the digits of whatever has them', () => {
  const values = [1.5, 2n, '-3.10', new Big('4.25'), { [TO_DECIMAL]: () => '5' }, NaN, '', null, [5]];
  expect(values.map(toDecimal)).toEqual(['1.5', '2', '-3.10', '4.25', '5', ...Array(4)]);
});
