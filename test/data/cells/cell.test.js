import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { normalizeNumber } from '../../../src/data/cells/parse-number.ts';
import { merge, mergeColumn } from '../../cli/support.js';

const LONG = '12345678901234567890';

test('a cell prints as it was typed', () => {
  const cells = [
    '00123',
    '1.10',
    LONG,
    '1,234',
    '1e5',
    'n/a',
    '',
    '01/02/2024',
    'TRUE',
    '$<id>',
    'a\tb\nc',
    '👩‍🚀 <b>',
  ];
  expect(mergeColumn('$<x>', cells)).toEqual(cells);
  expect(mergeColumn('$<x:>6>|$<x!r>|$<x!json>|$<[x]>', ['007'])).toEqual([`   007|'007'|"007"|['007']`]);
});

describe('numbers', () => {
  test.each([
    ['-5', -5],
    ['+.5', 0.5],
    ['1,234.5', 1234.5],
    ['1.234,5', 1234.5],
    ['1,234,567', 1234567],
    ['1.234.567', 1234567],
    ['12,34,567', 1234567],
    ['1\u00a0234,5', 1234.5],
    ['1\u202f234', 1234],
    ["1'234.50", 1234.5],
    ['0,125', 0.125],
    ['1234,567', 1234.567],
    ['−3', -3],
    ['3.5-', -3.5],
    ['(12.50)', -12.5],
    ['($1,200.00)', -1200],
    ['$ (12.50)', -12.5],
    ['-$4', -4],
    ['12,50 €', 12.5],
    ['7%', 0.07],
    ['1,5E+3', 1500],
    ['１２．５', 12.5],
  ])('%s is %d', (cell, number) => {
    expect(mergeColumn('$<x * 1> $<x:.3f>', [cell])).toEqual([`${number} ${number.toFixed(3)}`]);
  });

  const WRONG = [
    '',
    'n/a',
    '-',
    'NaN',
    'Infinity',
    '#DIV/0!',
    'about 12',
    '12 kg',
    '1,23,4',
    '0x10',
    '10²',
    '1 2',
    '1e999',
    '(-5)',
  ];
  test.each(WRONG)('%j is refused in every kind of arithmetic', (cell) => {
    for (const use of [
      'x + 1',
      'id + x',
      'x + x',
      'x * 2',
      '-x',
      'x > 0',
      "x > '0'",
      'Math.round(x)',
      'Number(x)',
      'x:.2f',
      'x:05',
      'x.toFixed(1)',
    ]) {
      expect(mergeColumn(`$<${use}>`, ['4', cell]), use).toMatch(
        /In row 2 \(data.csv, line 3\), column "x", .* is not a number/,
      );
    }
  });

  test.each([
    [['1,234', '2.5'], {}, '1234'],
    [['1,234', '2,5'], {}, '1.234'],
    [['1.234', '2,5'], {}, '1234'],
    [['1.234', '1.234.567'], {}, '1234'],
    [['1.234', '7'], {}, '1.234'],
    [['1,234'], { locale: 'en' }, '1234'],
    [['1,234'], { locale: 'fr' }, '1.234'],
    [['1.234'], { locale: 'de' }, '1234'],
    [['1.234', '2.5'], { locale: 'de' }, '1.234'],
    [['1.234', '2.5'], { separator: ';' }, '1.234'],
  ])('the first of %j with %j is %s', (cells, flags, number) => {
    expect(mergeColumn('$<+x>', cells, flags)[0]).toBe(number);
  });

  test.each([
    [['1,234', '7'], {}],
    [['1.234'], { separator: ';' }],
    [['1.234'], { separator: '\t' }],
    [['1.500', '12'], {}],
    [['1.234', '2,5', '2.5'], {}],
  ])('the first of %j with %j is in doubt', (cells, flags) => {
    expect(mergeColumn('$<+x>', cells, flags)).toMatch(
      /^In row 1 \(data.csv, line 2\), column "x", .* could be .* --locale/,
    );
  });

  test('decimal commas in another column cast doubt on a point', () => {
    expect(merge('$<+a>', 'a,b\n1.234,"0,5"\n')).toMatch("'1.234' could be 1.234 or 1234.");
  });

  test('the last row of a long file settles the first', () => {
    expect(mergeColumn('$<+x>', [...Array(20_000).fill('1,234'), '0,5'])[0]).toBe('1.234');
  });

  test('what Intl writes reads back', () => {
    const marks = { en: '.', de: ',', fr: ',', sv: ',', 'de-CH': '.', 'en-IN': '.' };
    fc.assert(
      fc.property(fc.integer(), fc.constantFrom(...Object.keys(marks)), (cents, locale) => {
        expect(Number(normalizeNumber((cents / 100).toLocaleString(locale), marks[locale]))).toBe(
          cents / 100,
        );
      }),
    );
  });

  test('long whole numbers stay exact, or are refused', () => {
    expect(mergeColumn(`$<x:,d> $<x:.1f> $<x + id> $<x + 1n> $<x === ${LONG}n> $<x > 5>`, [LONG])).toEqual([
      `12,345,678,901,234,567,890 ${LONG}.0 ${LONG} 12345678901234567891 true true`,
    ]);
    expect(mergeColumn('$<x + 1>', [LONG])).toMatch('has too many digits');
    expect(merge('$<a === b>', `a,b\n${LONG},12345678901234567891\n`)).toEqual(['false']);
  });

  test('a long fraction is rounded from its own digits', () => {
    const cells = [`${LONG}.555`, `-${LONG}.545`, '9999999999999999.999', '-0.0012345678901234567'];
    expect(mergeColumn('$<x:z.2f>', cells)).toEqual([
      `${LONG}.56`,
      `-${LONG}.54`,
      `1${'0'.repeat(16)}.00`,
      '0.00',
    ]);
  });

  test.each(['Fr. 5', 'R$5', 'kr. 5', '5 kg'])(
    'amounts such as %s are not joined or ordered as text',
    (cell) => {
      for (const use of ['x + x', 'x < x'])
        expect(mergeColumn(`$<${use}>`, [cell])).toMatch('is not a number');
    },
  );

  test('a precision with no type does not cut a number short', () => {
    expect(mergeColumn('$<x:.2>', ['1234.5'])).toMatch(
      'Write ".2f" to round it, or ".2s" to cut it as text.',
    );
  });

  test('a blank cell takes a default, or passes a spec with --missing empty', () => {
    expect(mergeColumn('$<(x ?? 0) + 1>', ['', 'n/a', '2'])).toEqual(['1', '1', '3']);
    expect(mergeColumn('$<x:5.1f>|$<x:%Y>', ['', 'n/a'], { missing: 'empty' })).toEqual([
      '     |',
      '  n/a|n/a',
    ]);
  });
});

describe('expressions', () => {
  const DATA = 'a,b,zip,first,last,town,price,none\n9,10,00123,Ann,Lee,Ko\u0308ln,"1,200.50",\n';
  test.each([
    ['a + b', '19'],
    ['a + 1', '10'],
    ["zip + '-' + a", '00123-9'],
    ['`${zip}`', '00123'],
    ['first + last', 'AnnLee'],
    ['first + none', 'Ann'],
    ['first.toUpperCase() + zip.length + len(zip)', 'ANN55'],
    ["[a < b, a < '10', first < last, first < 'B']", '[true, true, true, true]'],
    ["[a === 9, a === '9', zip === 123, zip === '123', a !== b]", '[true, true, true, false, true]'],
    ["[none == 0, none === '', none == null, first == 0]", '[false, true, true, false]'],
    ["town === 'Köln'", 'true'],
    ["[[8, 9].includes(a), ['Ann'].includes(first), [first, last].indexOf('Lee')]", '[true, true, 1]'],
    ['[Math.max(a, b), Number.parseFloat(price), price.toFixed(1)]', "[10, 1200.5, '1200.5']"],
    [
      '[Number.isInteger(a), Number.isFinite(none), typeof a, typeof first]',
      "[true, false, 'number', 'string']",
    ],
    ["format(price, ',.0f') + '*'.repeat(a)", '1,200*********'],
    ['[a, none, first].filter(Boolean)', "['9', 'Ann']"],
    ['[a, b].reduce((sum, each) => sum + each)', '19'],
    ["({ Ann: 'she' })[first]", 'she'],
    ['first!and', 'Ann'],
    ['zip:.3s', '001'],
    ['first:.2', 'An'],
    ['a:03', '009'],
    ['price:,', '1,200.50'],
  ])('%s', (expression, text) => {
    expect(merge(`$<${expression}>`, DATA)).toEqual([text]);
  });

  test('a condition reads blanks, zeros and answers', () => {
    const truths = (cells) => mergeColumn('$<x ? 1 : 0>', cells).join('');
    expect(truths(['', 'n/a', '0', '0,00', 'FALSE', 'true', '0.1', 'a'])).toBe('00000111');
    expect(truths(['Yes', 'no', '', 'N', 't', 'f', 'On', 'Off'])).toBe('10001010');
    expect(truths(['F', 'F'])).toBe('11');
    expect(mergeColumn('$<x ? 1 : 0>', ['NO', 'SE'])).toMatch("'NO' could be an answer or just text");
    expect(mergeColumn('$<x === true>', ['TRUE', 'no'])).toEqual(['true', 'false']);
  });

  test('no placeholder prints NaN or Infinity', () => {
    expect(mergeColumn('$<1 / x:.2f>', ['0'])).toMatch('This comes out as Infinity.');
    expect(mergeColumn('$<(x - x) / 0>', ['1'])).toMatch('This comes out as NaN.');
  });

  test('--once sums, filters and sorts the rows', () => {
    const template =
      '$<rows.reduce((sum, r) => sum + r.unitCost, 0)> $<rows.filter((r) => r.paid).map((r) => r.name)!and> ' +
      "$<rows.toSorted((p, q) => p.unitCost - q.unitCost)[0].name> $<rows.map((r) => r.name).includes('Bo')>";
    const data = 'Name;Unit Cost;Paid\nAnn;10,5;yes\nBo;9;no\nCy;1.000;yes\n';
    expect(merge(template, data, { once: true })).toEqual(['1019.5 Ann and Cy Bo true']);
  });
});

describe('dates', () => {
  const ISO = '$<x:%F %T>';
  test.each([
    ['2024-03-05', {}],
    ['2024/3/5', {}],
    ['20240305', {}],
    ['2024年3月5日', {}],
    ['5 Mar 2024', {}],
    ['05-MAR-2024', {}],
    ['March 5th, 2024', {}],
    ['Tuesday, 5 March 2024', {}],
    ['5. März 2024', { locale: 'de' }],
    ['5 de marzo de 2024', { locale: 'es' }],
    ['5 марта 2024 г.', { locale: 'ru' }],
    ['05.03.2024', { locale: 'de' }],
    ['5/3/2024', { locale: 'en-GB' }],
    ['3/5/2024', { locale: 'en-US' }],
    ['5-Mar-24', { 'first-year': '1950' }],
  ])('%s with %j', (cell, flags) => {
    expect(mergeColumn(ISO, [cell], flags)).toEqual(['2024-03-05 00:00:00']);
  });

  test('times and offsets', () => {
    const cells = [
      '1/31/2024 2:05 PM',
      '1/2/2024 12:00:09 am',
      '2024-01-31 9:05',
      '31 Jan 2024 23:30 +0200',
      '2024-01-31T23:30:00Z',
    ];
    expect(mergeColumn(ISO, cells, { 'time-zone': 'Asia/Tokyo' })).toEqual([
      '2024-01-31 14:05:00',
      '2024-01-02 00:00:09',
      '2024-01-31 09:05:00',
      '2024-02-01 06:30:00',
      '2024-02-01 08:30:00',
    ]);
  });

  test('the column settles the order, before the locale does', () => {
    expect(mergeColumn('$<x:%b>', ['01/02/2024', '13/02/2024'], { locale: 'en-US' })).toEqual(['Feb', 'Feb']);
    expect(mergeColumn('$<x:%b>', ['01/02/2024', '01/13/2024'])).toEqual(['Jan', 'Jan']);
  });

  test('--first-year starts the hundred years', () => {
    expect(mergeColumn('$<x:%Y>', ['1/31/49', '1/31/50'], { 'first-year': '1950' })).toEqual([
      '2049',
      '1950',
    ]);
  });

  test.each([
    [['01/02/2024'], {}, 'could be 2024-02-01 or 2024-01-02. Add --locale en-GB'],
    [['01/02/2024'], { locale: 'en' }, 'could be'],
    [['01/02/2024'], { locale: 'ja' }, 'could be'],
    [['01/02/2024', '13/02/2024', '02/13/2024'], {}, 'could be'],
    [['1/31/24'], {}, 'does not say its century. Add --first-year'],
    [['45356'], {}, "is not a date. It may be a spreadsheet's serial number"],
    [['30/02/2024'], {}, 'is not a date'],
    [['5 März 2024'], {}, 'add --locale'],
    [['March 2024'], {}, 'is not a date'],
    [['5 Mar 2024 10:00 EST'], {}, 'is not a date'],
    [[''], {}, 'an empty cell is not a date'],
  ])('%j with %j is refused', (cells, flags, message) => {
    expect(mergeColumn(ISO, cells, flags)).toMatch(message);
  });

  test('dates compare by time', () => {
    const data = 'a,b\n31/01/2024,1 Feb 2024\n';
    expect(merge("$<a < b> $<a < '2024-02-01'> $<b >= '2024-02-01'>", data)).toEqual(['true true true']);
  });
});

describe('what spreadsheets and R write', () => {
  const ANSWER = "$<x ? 'yes' : 'no'>";

  test('a dash with a currency sign is zero', () => {
    expect(mergeColumn(`$<x:.2f> ${ANSWER}`, [' $-   ', '£-', '- €'])).toEqual(Array(3).fill('0.00 no'));
  });

  test('money with three digits after a point is in doubt', () => {
    expect(mergeColumn('$<x:.2f>', ['1.200 €', '2.500 €'])).toContain('could be 1.200 or 1200');
  });

  test.each(['#REF!', '#DIV/0!', '#NAME?', '#WERT!'])('%s is neither true nor false', (cell) => {
    expect(mergeColumn(ANSWER, [cell])).toContain("is a spreadsheet's error.");
  });

  test('NA and F depend on their column', () => {
    expect(mergeColumn(ANSWER, ['3', 'NA'])).toEqual(['yes', 'no']);
    expect(mergeColumn(ANSWER, ['ZA', 'NA'])).toEqual(['yes', 'yes']);
    expect(mergeColumn(ANSWER, ['T', 'F'])).toContain("Compare it, as in x === 'T'.");
    expect(mergeColumn(ANSWER, ['M', 'F'])).toEqual(['yes', 'yes']);
  });

  test('an offset may have one digit', () => {
    const cells = ['2024/03/05 2:05:30 PM GMT+1', '2024/03/05 2:05 PM GMT+5:30', '2024/03/05 14:05 -0800'];
    expect(mergeColumn('$<x:%R>', cells, { 'time-zone': 'UTC' })).toEqual(['13:05', '08:35', '22:05']);
  });
});
