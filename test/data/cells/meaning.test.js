import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { calculateDecimal } from '../../../src/data/cells/arithmetic.ts';
import { merge, mergeColumn } from '../../cli/support.js';

const TRUTH = "$<x ? 'yes' : 'no'>";

test('a column named Row does not pass for the row', () => {
  const data = 'Row,Seat,Note,Link\nA,1,aisle,x\n';
  for (const use of ["row.note ?? 'none'", "row['Note']", 'row?.note', 'row.link'])
    expect(merge(`$<${use}>`, data)).toMatch('The column "Row" hides "row"');
  expect(merge('$<row> $<row.toLowerCase()> $<row[0]> $<note>', data)).toEqual(['A a A aisle']);
});

describe('yes and no in other languages', () => {
  test('are answers in their locale, or beside their opposite', () => {
    expect(mergeColumn(TRUTH, ['nej'], { locale: 'sv' })).toEqual(['no']);
    expect(mergeColumn(TRUTH, ['nej', 'ja'])).toEqual(['no', 'yes']);
    expect(mergeColumn('$<x === true>', ['Да', 'Нет'])).toEqual(['true', 'false']);
  });

  test.each(['hr', 'sl', 'ro'])('"da", which several languages share, is yes in %s', (locale) => {
    expect(mergeColumn('$<x === true>', ['Da'], { locale })).toEqual(['true']);
  });

  test('are text otherwise', () => {
    expect(mergeColumn(TRUTH, ['NE', 'TX'])).toEqual(['yes', 'yes']);
    expect(mergeColumn(TRUTH, ['NE'])).toEqual(['yes']);
  });
});

describe('an amount with a currency in letters', () => {
  test('is a number', () => {
    expect(mergeColumn(TRUTH, ['0.00 EUR', '0,00 kr', 'CHF 5'])).toEqual(['no', 'no', 'yes']);
    expect(mergeColumn('$<x * 2>', ['50.00 SEK', 'CHF 5', '-1,200.50 USD'])).toEqual(['100', '10', '-2401']);
  });

  test('unless the letters are no currency', () => {
    expect(mergeColumn('$<x * 2>', ['50 KGM'])).toMatch('is not a number');
    expect(mergeColumn(TRUTH, ['TOP 0', 'TOP 0.00'])).toEqual(['yes', 'no']);
  });

  test('does not equal an amount in another currency', () => {
    expect(merge('$<a === b>', 'a,b\n5 EUR,5 USD\n5 EUR,5.0 EUR\n')).toEqual(['false', 'true']);
  });
});

test('a date is not compared as text', () => {
  expect(mergeColumn("$<x < '1 June 2024'>", ['25/03/2024'])).toMatch("Write it as in '2030-06-21'.");
  expect(mergeColumn("$<x < '1 June 2024'>", ['2024-03-25'])).toMatch("Write it as in '2030-06-21'.");
  expect(mergeColumn("$<x < '2024-06-01'> $<x < '2024-06'>", ['25/03/2024'])).toEqual(['true true']);
  expect(mergeColumn("$<x < 'B2'>", ['A1'])).toEqual(['true']);
});

test('NA is blank among numbers only', () => {
  expect(mergeColumn('$<(x ?? 0) * 2>', ['NA', '4'])).toEqual(['0', '8']);
  expect(mergeColumn("$<x ?? '?'>", ['NA', 'EU', '3'])).toEqual(['NA', 'EU', '3']);
});

test('a zone that has only a name is named', () => {
  expect(mergeColumn('$<x:%F>', ['2024/03/05 2:05:30 PM EST'])).toMatch('The zone "EST" cannot be read.');
  expect(mergeColumn('$<x:%F>', ['2024/02/30 2:05 PM'])).toMatch('Write a day that exists');
});

test("another column's thousands separator settles a number", () => {
  expect(merge('$<+a>', 'a,b\n"1,200","1,249.50"\n')).toEqual(['1200']);
  expect(merge('$<+a>', 'a;b\n1.200;1.249,50\n')).toEqual(['1200']);
  expect(merge('$<+a>', 'a;b;c\n1,200;1,249.50;2,5\n')).toMatch('could be 1200 or 1.200');
});

describe('arithmetic with a cell', () => {
  test.each([
    ['a * b', '3.3'],
    ['a * 3', '3.3'],
    ['a + 2.2', '3.3'],
    ['b - a - a', '0.8'],
    ['3.3 / a', '3'],
    ['b % a', '0.8'],
    ['a / b', String(1.1 / 3)],
  ])('%s is %s', (expression, result) => {
    expect(merge(`$<${expression}>`, 'a,b\n1.10,3\n')).toEqual([result]);
  });

  test('gives the double nearest to the exact result', () => {
    const cents = fc.bigInt({ min: -9_999_999n, max: 9_999_999n });
    const property = fc.property(cents, cents, (x, y) => {
      const [a, b] = [Number(`${x}e-2`), Number(`${y}e-2`)];
      expect(calculateDecimal('+', a, b) + 0).toBe(Number(`${x + y}e-2`));
      expect(calculateDecimal('*', a, b) + 0).toBe(Number(`${x * y}e-4`));
    });
    fc.assert(property, { seed: 1, numRuns: 1000 });
  });

  test('is that of doubles where there are too many digits', () => {
    expect(mergeColumn('$<x * Math.PI>', ['1.5'])).toEqual([String(1.5 * Math.PI)]);
  });
});

test('a cell is rounded from its digits', () => {
  expect(mergeColumn('$<x:.2f>', ['2.675', '1.005'])).toEqual(['2.68', '1.00']);
  expect(mergeColumn("$<x:.2f> $<format(x, '.2f')>", ['1.005'], { rounding: 'half-up' })).toEqual([
    '1.01 1.01',
  ]);
});

test('a conversion and a localized spec take the number of a cell', () => {
  expect(mergeColumn("$<x!money('EUR')>", ['£1,200.5'])).toEqual(['€1,200.50']);
  expect(mergeColumn('$<x:.1Lf>', ['1 234,5'], { locale: 'de' })).toEqual(['1.234,5']);
  expect(mergeColumn("$<x!bytes> $<format(x, 'd')>", ['n/a'], { missing: 'empty' })).toEqual(['n/a n/a']);
});
