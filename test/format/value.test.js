import { describe, expect, test } from 'vitest';
import { parseSpec } from '../../src/format/spec.ts';
import { formatStandIn } from '../../src/format/value.ts';
import { styled } from '../../src/layout/styles.ts';
import { Empty } from '../../src/item/empty.ts';
import { faultOf, format } from './support.js';

test.each([
  ['ab', '5', 'ab   '],
  ['ab', '*^5s', '*ab**'],
  ['ab', '>>4', '>>ab'],
  ['ab', '🚀<6', 'ab🚀🚀'],
  ['abcdef', '>4.2', '  ab'],
  ['山川海', '>7.5', '   山川'],
  ['👩‍🚀e\u0301x', '.3', '👩‍🚀e\u0301'],
  [styled('late', 'red'), '3.2', `${styled('la', 'red')} `],
  [true, '>5', ' true'],
  [null, '5', 'null '],
  [[1, 2], '>8', '  [1, 2]'],
  [new Date(0), '.10', '1970-01-01'],
  [Empty, '06.2f', '      '],
  [Empty, '%Y', ''],
])('text case %# is padded and cut by columns', (value, spec, expected) => {
  expect(format(value, spec)).toBe(expected);
});

test.each([
  ['1234.5', ',.2f', '1,234.50'],
  ['-1e3', 'd', '-1000'],
  ['.5', '.0%', '50%'],
  ['12345678901234567891', ',d', '12,345,678,901,234,567,891'],
  ['12345678901234567891.00', 'd', '12345678901234567891'],
  ['1234.50', '+,', '+1,234.50'],
  ['1234.5', '.3', '123'],
])('the string %j as %j is %j', (value, spec, expected) => {
  expect(format(value, spec)).toBe(expected);
});

test.each([
  ['', "''"],
  ['0x10', "'0x10'"],
  ['1,5', "'1,5'"],
  [true, 'true'],
  [null, 'null'],
  [[5], 'an array'],
])('%j is not taken for a number', (value, words) => {
  expect(faultOf(() => format(value, '.1f'))).toBe(
    `format: The spec ".1f" is for numbers, and ${words} is not one. Give it a number, or use a spec for text, such as "<10" or ">10".`,
  );
});

test('a wrong spec shows the grammar', () => {
  expect(faultOf(() => format(1, '.2,f'))).toBe(
    'format: ".2,f" is not a format spec. Write [[fill]align][sign][z][#][0][width][,][.precision][L][type] as in ">10,.2f", or date codes.',
  );
  expect(faultOf(() => format('5', '+s'))).toBe(
    'format: The type "s" is for text, but the rest of "+s" is for numbers.',
  );
});

test('width and precision have limits', () => {
  expect(format(1, '100000.10000f')).toHaveLength(100_000);
  expect(faultOf(() => parseSpec('100001'))).toBe(
    'limit: The width is over the limit of 100,000. Use a smaller one.',
  );
  expect(faultOf(() => parseSpec('.10001f'))).toBe(
    'limit: The precision is over the limit of 10,000. Use a smaller one.',
  );
});

describe('a style', () => {
  test.each([
    ['a', 'style=bold+red', styled('a', 'bold+red')],
    [5, '>3,style=red', styled('  5', 'red')],
    [1234, ',, style=red', styled('1,234', 'red')],
    ['2030-06-01', '%b %-d, %Y,style=red', styled('Jun 1, 2030', 'red')],
    ['a', 'style="blue"', styled('a', 'blue')],
    [5, ">3, style='bold+red'", styled('  5', 'bold+red')],
    ['pin', 'style=mask', '***'],
  ])('applies to %j in %j', (value, spec, expected) => {
    expect(format(value, spec, { styles: { mask: (text) => '*'.repeat(text.length) } })).toBe(expected);
  });

  test('must be known', () => {
    expect(faultOf(() => format(1, 'style=rde'))).toBe('format: Unknown style "rde". Did you mean "red"?');
  });
});

test('an object can format itself, given the spec without its style', () => {
  const money = {
    [Symbol.for('sayfmt.format')](spec) {
      return `${this.amount} ${spec}`;
    },
    amount: 5,
  };
  expect(format(money, 'in euros,style=red')).toBe(styled('5 in euros', 'red'));
  expect(format(money, '>9')).toBe('5 >9');
});

test('a stand-in takes the side and the width of the value, without its zeros', () => {
  const texts = ['05.1f', '5', '*^5', '%Y'].map((spec) => formatStandIn('n/a', parseSpec(spec)));
  expect(texts).toEqual(['  n/a', 'n/a  ', '*n/a*', 'n/a']);
});
