import { describe, expect, test } from 'vitest';
import { readRows } from '../../../src/data/index.ts';
import { createSandbox } from '../../support/sandbox.js';
import { readCells, readFixture } from './support.js';
import { createParts, createRow, createZip } from './write.js';

const SHEET = 'xl/worksheets/sheet1.xml';
const repeat = (count, create) => Array.from({ length: count }, (_, index) => create(index));
const withSheets = (count, rows) => {
  const parts = createParts({ rows });
  const sheets = repeat(count, (index) => `<sheet name="S${index}" r:id="rId0"/>`).join('');
  return createZip({ ...parts, 'xl/workbook.xml': parts['xl/workbook.xml'].replace(/<sheet .*?>/, sheets) });
};

describe('a small workbook is refused for', () => {
  test.each([
    ['characters in its cells', () => readFixture('one-long-string.xlsx')],
    ['bytes of XML', () => createZip(createParts({ rows: '' }), { stated: { [SHEET]: { size: 9e8 } } })],
    ['empty rows', () => withSheets(2000, '<row/>'.repeat(1000))],
    ['sheets', () => withSheets(10_001, '')],
    [
      'number formats in use',
      () => ({
        formats: repeat(501, (index) => `0"${String(index).padEnd(990)}"`),
        rows: repeat(501, (index) => `<row><c s="${index + 1}"><v>1</v></c></row>`).join(''),
      }),
    ],
  ])('%s', (noun, create) => {
    expect(readCells(create())).toMatch(
      new RegExp(`^limit: .* it has over [\\d,]+ ${noun}, which is the limit`),
    );
  });
});

test('an error lists only the first of many sheets', () => {
  expect(readCells(withSheets(2000, createRow('a')))).toMatch(/"S19" and more\. Name the one/);
});

test('a row has no fields for the empty columns before a far one', () => {
  const [row] = readRows(createSandbox({ 'a.xlsx': readFixture('far-column.xlsx') }).path('a.xlsx'));
  expect(JSON.stringify(row)).toBe('{"a":"1","b":"1"}');
});
