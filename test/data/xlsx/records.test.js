import { describe, expect, test } from 'vitest';
import { readCells, readRecords } from './support.js';
import { createRow } from './write.js';

const NO_RESULT = { fault: expect.stringContaining('is a formula with no saved result.') };

function readCell(cell, workbook) {
  const [{ cells, stored }] = readRecords({ rows: `<row>${cell}<c r="B1"><v>1</v></c></row>`, ...workbook });
  return [cells[0], stored[0]];
}

describe('places', () => {
  test('gaps, and rows and cells without references', () => {
    const rows = `<row r="3"><c r="C3"><v>1</v></c><c><v>2</v></c><c r="Z3" s="0"/></row><row/>
      <row hidden="1"><c/><c><v>3</v></c></row><row r="9" hidden="false"><c r="ab9"><v>4</v></c><c r="A9"><v>5</v></c></row>`;
    expect(readRecords({ rows })).toMatchObject([
      { line: 3, cells: ['', '', '1', '2'], isHidden: false },
      { line: 5, cells: ['', '3'], isHidden: true },
      { line: 9, cells: ['5', ...Array(26).fill(''), '4'], isHidden: false },
    ]);
  });

  test('white space is no cell', () => {
    expect(readCells({ rows: createRow(' ') + createRow(' a ', '\u00a0') })).toEqual([['a']]);
  });

  test.each([
    ['<c r="XFE2"><v>1</v></c>', 'A cell is in no column.'],
    ['<c r="2"><v>1</v></c>', 'A cell is in no column.'],
    ['<c t="s"><v>0</v></c>', 'The text of a cell is missing.'],
  ])('%s', (cell, cause) => {
    expect(readCells({ rows: `<row r="2">${cell}</row>` })).toContain(
      `syntax: data.xlsx, sheet "Sheet1", row 2: ${cause}`,
    );
  });
});

describe.each([
  ['shared', (xml) => readCell('<c t="s"><v>1</v></c>', { strings: ['', xml] })],
  ['inline', (xml) => readCell(`<c t="inlineStr"><is>${xml}</is></c>`)],
])('%s strings', (_, read) => {
  test.each([
    ['<t>00123</t>', '00123'],
    ['<t/>', ''],
    ['<r><t xml:space="preserve">Ada </t></r><r><rPr><b/></rPr><t>Okafor</t></r>', 'Ada Okafor'],
    ['<t>山田</t><rPh sb="0" eb="2"><t>ヤマダ</t></rPh><phoneticPr fontId="1"/>', '山田'],
    ['<t>a_x000D_\nb_x000d_c\r\nd_x0009_e</t>', 'a\nb\nc\nd\te'],
    ['<t>_x005F_x000D_ _xD83D__xDE00_ _x12_</t>', '_x000D_ 😀 _x12_'],
    ['<t>&lt;a&gt; &amp;amp;</t>', '<a> &amp;'],
  ])('%j', (xml, text) => expect(read(xml)).toEqual([text, undefined]));
});

describe('values', () => {
  test.each([
    ['<c><v>4.3499999999999996</v></c>', '4.35', { number: '4.35' }],
    ['<c t="n"><v>2.0</v></c>', '2', { number: '2' }],
    ['<c><v>1.5E3</v></c>', '1500', { number: '1500' }],
    ['<c><v>NaN</v></c>', 'NaN', undefined],
    ['<c><v>1e999</v></c>', '1e999', undefined],
    ['<c s="7"><v>3</v></c>', '3', { number: '3' }],
    ['<c t="b"><v>1</v></c>', 'TRUE', { boolean: true }],
    ['<c t="b"><v>false</v></c>', 'FALSE', { boolean: false }],
    ['<c t="e"><v>#REF!</v></c>', '#REF!', undefined],
    ['<c t="inlineStr"><v>007</v></c>', '007', undefined],
    ['<c t="s"><v/></c>', '', undefined],
  ])('%s', (cell, ...content) => expect(readCell(cell)).toEqual(content));
});

describe('formulas', () => {
  test.each([
    ['<c><f>B1*2</f><v>2</v></c>', '2', { number: '2' }],
    ['<c><f t="shared" si="0"/><v>0</v></c>', '0', { number: '0' }],
    ['<c t="str"><f>"007"</f><v>007</v></c>', '007', undefined],
    ['<c t="str"><f>""</f><v></v></c>', '', undefined],
    ['<c t="inlineStr"><f>"a"</f><is><t>a</t></is></c>', 'a', undefined],
    ['<c t="e"><f>1/0</f><v>#DIV/0!</v></c>', '#DIV/0!', undefined],
    ['<c><f>B1*2</f></c>', '=B1*2', NO_RESULT],
    ['<c><f>B1*2</f><v/></c>', '=B1*2', NO_RESULT],
    ['<c t="str"><f t="shared" si="0"/></c>', '=', NO_RESULT],
  ])('%s', (cell, ...content) => expect(readCell(cell)).toEqual(content));

  test('a 0 is no result in a workbook that asks to be calculated', () => {
    const after = '<calcPr fullCalcOnLoad="1"/>';
    expect(readCell('<c><f>B1*2</f><v>0</v></c>', { after })).toEqual(['=B1*2', NO_RESULT]);
    expect(readCell('<c><f>B1*2</f><v>2</v></c>', { after })).toEqual(['2', { number: '2' }]);
    expect(readCell('<c><v>0</v></c>', { after })).toEqual(['0', { number: '0' }]);
  });
});

describe.each(['', '<workbookPr date1904="1"/>'])('dates in ISO 8601 %s', (before) => {
  test.each([
    ['2024-03-05', 'd mmm yyyy', '5 Mar 2024', { date: '2024-03-05' }],
    ['2024-03-05T23:30:00.000Z', 'd mmm h:mm', '5 Mar 23:30', { date: '2024-03-05T23:30:00' }],
    ['1900-02-01T00:00:00', 'd mmm yyyy', '1 Feb 1900', { date: '1900-02-01' }],
    ['18:00:00', 'h:mm AM/PM', '6:00 PM', { number: '0.75', date: expect.stringMatching(/T18:00:00$/) }],
    ['2024-03-05T14:05:00', 'General', '2024-03-05 14:05:00', { date: '2024-03-05T14:05:00' }],
    ['14:05:00', 'General', '14:05:00', undefined],
    ['10:59:59.9999999999984025', 'h:mm', '11:00', expect.objectContaining({ number: String(11 / 24) })],
    ['2024-03-04T23:59:59.99999', 'd mmm', '5 Mar', { date: '2024-03-05' }],
    ['PT27H0M0.000S', '[h]:mm', '27:00', { number: '1.125' }],
    ['-P1DT3H', 'General', '-27:00:00', { number: '-1.125' }],
    ['P1M', '[h]:mm', 'P1M', undefined],
    ['2024-02-30', 'd mmm yyyy', '2024-02-30', undefined],
    ['soon', 'd mmm yyyy', 'soon', undefined],
  ])('%s as %s', (iso, format, ...content) => {
    expect(readCell(`<c t="d" s="1"><v>${iso}</v></c>`, { formats: [format], before })).toEqual(content);
  });
});
