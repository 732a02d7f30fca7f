import { describe, expect, test } from 'vitest';
import { createNumberFormat } from '../../../src/data/xlsx/number-format.ts';
import { readCells } from './support.js';

const ACCOUNTING = '_("$"* #,##0.00_);_("$"* \\(#,##0.00\\);_("$"* "-"??_);_(@_)';

function read(format, digits, { system = '1900', ...settings } = {}) {
  const { text, stored } = createNumberFormat(format, { dateSystem: system, ...settings }).formatNumber(
    digits,
  );
  return [text.trim(), stored];
}

describe('numbers', () => {
  test.each([
    ['00000', '123', '00123'],
    ['0%', '0.154', '15%'],
    ['[$£-809]#,##0.00', '42.5', '£42.50'],
    ['#,##0.00\\ [$€-407]', '1234.5', '1,234.50 €'],
    ['0.00', '1.005', '1.01'],
    [ACCOUNTING, '0', '$-'],
    [ACCOUNTING, '-5', '$(5.00)'],
    ['0.0" days"', '3', '3.0 days'],
    [';;;', '3', ''],
    ['General', '447700900123', '447700900123'],
    ['General', '12345678901234567890', '12345678901234567890'],
    ['General', '0.30000000000000004', '0.3'],
    ['General', '-33.333333333333336', '-33.3333333333333'],
    ['General', '1.234e-7', '0.0000001234'],
    ['General', '1.23456789012345e-7', '1.23456789012345E-07'],
    ['General', '1.5e+21', '1.5E+21'],
    ['@', '447700900123', '447700900123'],
    ['[$-409]GENERAL', '447700900123', '447700900123'],
    [4, '1234.5', '1,234.50'],
    [7, '-3', '($3.00)'],
    [10, '0.125', '12.50%'],
    [12, '1.5', '1 1/2'],
    [67, '0.5', '50%'],
    [170, '0.5', '0.5'],
  ])('%s shows %s as %s', (format, number, text) => expect(read(format, number)).toEqual([text, { number }]));

  test('a format that cannot be read', () => {
    expect(read('QQ YYYY', '3')[1].fault).toContain('has the number format QQ YYYY');
    expect(read('0;0;0;0;0', '3')[1].fault).toBe(
      'has the number format 0;0;0;0;0, which cannot be read. Give it another format.',
    );
  });
});

test.each([
  ['"Plot "@', 'Plot 7a'],
  ['0.00', '7a'],
  [';;;', ''],
  ['0;0;0;0;0', '7a'],
])('%s shows a text as %j', (format, text) =>
  expect(createNumberFormat(format, { dateSystem: '1900' }).formatText('7a')).toBe(text),
);

describe('dates', () => {
  test.each([
    ['1900', 'd mmm yyyy', '45356', '5 Mar 2024', { date: '2024-03-05' }],
    ['1904', 'd mmm yyyy', '43894', '5 Mar 2024', { date: '2024-03-05' }],
    ['1904', 'ddd d mmm yyyy', '0', 'Fri 1 Jan 1904', { date: '1904-01-01' }],
    ['1900', 'd mmm', '45356.586805555555', '5 Mar', { date: '2024-03-05T14:05:00' }],
    ['1900', 'd mmm', '45356.999999999', '6 Mar', { date: '2024-03-06' }],
    ['1900', 'd mmm ss.00', '45356.000002893519', '5 Mar 00.25', { date: '2024-03-05T00:00:00.250' }],
    ['1900', 'd mmm yyyy', '0', '0 Jan 1900', { number: '0' }],
    ['1900', 'd mmm yyyy', '1', '1 Jan 1900', { date: '1900-01-01' }],
    ['1900', 'd mmm yyyy', '60', '29 Feb 1900', { number: '60' }],
    ['1900', 'd mmm yyyy', '61', '1 Mar 1900', { date: '1900-03-01' }],
    ['1899', 'd mmm yyyy', '60', '28 Feb 1900', { date: '1900-02-28' }],
    ['1899', 'd mmm yyyy', '-400', '25 Nov 1898', { date: '1898-11-25' }],
    ['1904', 'd mmm yyyy', '1709596800', '1709596800', { number: '1709596800' }],
    ['1900', 'h:mm', '0.75', '18:00', { number: '0.75', date: '1899-12-30T18:00:00' }],
    ['1900', '[h]:mm', '1.25', '30:00', { number: '1.25' }],
    ['1904', '[h]:mm', '1.25', '30:00', { number: '1.25' }],
    ['1904', '[h]:mm', '-0.0625', '-1:30', { number: '-0.0625' }],
    ['1904', 'h:mm', '-0.0625', '-1:30', { number: '-0.0625' }],
    ['1904', 'h:mm;@', '-0.0625', '-1:30', { number: '-0.0625' }],
    ['1904', 'h:mm;[Red]\\-h:mm', '-0.0625', '-1:30', { number: '-0.0625' }],
  ])('in the %s system, %s shows %s as %s', (system, format, digits, ...content) => {
    expect(read(format, digits, { system })).toEqual(content);
  });

  test.each([
    ['', '1900-01-02'],
    ['<workbookPr date1904="false"/>', '1900-01-02'],
    ['<workbookPr date1904="1"/>', '1904-01-03'],
    ['<fileVersion appName="Calc"/>', '1900-01-01'],
    ['<fileVersion appName="Calc"/><workbookPr date1904="true"/>', '1904-01-03'],
  ])('the system of a workbook with %j', (before, text) => {
    expect(readCells({ rows: '<row><c s="1"><v>2</v></c></row>', formats: [14], before })).toEqual([[text]]);
  });
});

describe('what follows the locale', () => {
  test.each([
    [undefined, 14, '2024-03-05'],
    [undefined, 22, '2024-03-05 18:00'],
    [undefined, 31, '2024-03-05'],
    ['en', 14, '2024-03-05'],
    ['en-US', 14, '3/5/2024'],
    ['en-GB', 22, '05/03/2024 18:00'],
    ['en-IN', 14, '5/3/2024'],
    ['de', 14, '5.3.2024'],
    [undefined, 15, '5-Mar-24'],
    [undefined, 'dd/mm/yyyy;@', '05/03/2024'],
    ['de', 'dd/mm/yyyy;@', '05.03.2024'],
    ['de', 'dd\\/mm\\/yyyy', '05/03/2024'],
    ['fr', 'd mmmm', '5 mars'],
    ['fr', '[$-407]d/\\ mmmm', '5. März'],
    [undefined, '[$-de-DE]d/\\ mmmm', '5. März'],
    [undefined, '[$-F800]dddd\\,\\ mmmm\\ dd\\,\\ yyyy', 'Tuesday, March 5, 2024'],
    [undefined, '[$-C0A]d "de" mmmm', '5 de marzo'],
    [undefined, '[$-es-ES_tradnl]d "de" mmmm', '5 de marzo'],
    [undefined, '[$-FC19]d mmmm', '5 марта'],
    [undefined, '[$-ru-RU-x-genlower]d mmmm', '5 марта'],
    [undefined, '[$-FC22]d mmmm', '5 березня'],
    ['de-DE-u-nu-latn', 'General', '45356,75'],
    ['de', '[$£-809]#,##0.00', '£45.356,75'],
    ['de', 7, '$45.356,75'],
  ])('in %s, %s shows %s', (locale, format, text) =>
    expect(read(format, '45356.75', { locale })[0]).toBe(text),
  );
});

test.each([
  ['#,##0.##', '1234', '1,234.', '1,234'],
  ['#,##0.##', '1234.5', '1,234.5', '1,234.5'],
  ['0.#" pcs."', '3', '3. pcs.', '3 pcs.'],
  ['hh:mm:ss', '36525.0415', '00:59:46', '00:59:45'],
  ['hh:mm:ss', '45356.5868055555', '14:05:00', '14:05:00'],
  ['mm:ss.0', '36525.0415', '59:45.6', '59:45.6'],
  ['[m]:ss', '0.0415', '59:46', '59:46'],
  ['[$-419]d mmmm', '45356', '5 Март', '5 марта'],
  ['[$-419]mmmm yyyy', '45356', 'Март 2024', 'Март 2024'],
])(
  '%s shows %s as %s in a workbook of Excel, and as %s in one of LibreOffice',
  (format, digits, ...texts) => {
    expect([false, true].map((isLibreOffice) => read(format, digits, { isLibreOffice })[0])).toEqual(texts);
  },
);

test.each([
  ['[h]:mm', '-0:15'],
  ['[h]:mm:ss;@', '-0:15:00'],
  ['[mm]:ss', '-15:00'],
  ['[h]:mm;[Red]\\-[h]:mm', '-0:15'],
  ['[h]:mm;([h]:mm)', '(0:15)'],
  ['[<0]"owes "[h]:mm;[h]:mm', 'owes 0:15'],
  ['[<1][mm]" min";[h]:mm', '-15 min'],
  ['[h]:mm;;', ''],
])('%s shows a quarter of an hour below zero as %s', (format, text) => {
  expect(createNumberFormat(format, { dateSystem: '1900' }).formatNumber(String(-1 / 96)).text).toBe(text);
});

test.each([
  [55, 'zh-CN', '0.75', '18:00:00'],
  [56, 'zh-CN', '45356.75', '18:00:00'],
  [52, 'zh-TW', '0.75', '18:00:00'],
  [55, undefined, '0.75', '18:00:00'],
  [55, 'ja', '45356', '2024/3/5'],
  [34, 'ja', '45356', '2024/3/5'],
])('the built-in format %s in %s shows %s as %s', (id, locale, digits, text) => {
  expect(createNumberFormat(id, { dateSystem: '1900', locale }).formatNumber(digits).text).toBe(text);
});
