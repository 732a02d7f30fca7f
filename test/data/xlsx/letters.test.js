// From a workbook to the filled template. The fixtures' README says how they were made.
import { describe, expect, test } from 'vitest';
import { readRows } from '../../../src/data/index.ts';
import { createShell, merge } from '../../cli/support.js';
import { createSandbox } from '../../support/sandbox.js';
import { readFixture } from './support.js';
import { createParts, createRow, createZip } from './write.js';

const MEMBERS = ['members.xlsx', 'members-1904.xlsx', 'inline-strings.xlsx'];
const EVERY_CELL = '$<row!json>';

const mergeFixture = (template, file, flags) => merge(template, readFixture(file), { file, ...flags });

describe.each(MEMBERS)('%s', (file) => {
  const mergePaid = (template, flags) => mergeFixture(template, file, { sheet: 'Paid', ...flags });

  test.each([
    ['Paid', 4],
    ['Owing', 3],
  ])("the sheet %s gives the letters of LibreOffice's CSV", (sheet, count) => {
    const letters = mergeFixture(EVERY_CELL, `members-${sheet}.csv`);
    expect(letters).toHaveLength(count);
    expect(mergeFixture(EVERY_CELL, file, { sheet })).toEqual(letters);
  });

  test('a cell prints as it is shown, and computes with what is stored', () => {
    expect(mergePaid("$<id> $<id + 1> $<discount> $<discount * 100> $<rent:.3f> $<key ? 'y' : 'n'>")).toEqual(
      [
        '00123 124 15% 15 72.250 y',
        '00007 8 0% 0 1238.004 n',
        '04501 4502 13% 12.5 52.474 y',
        '00088 89 5% 5 0.000 n',
      ],
    );
  });

  test.each(['UTC', 'Pacific/Kiritimati', 'Pacific/Pago_Pago'])('dates and times in %s', (timeZone) => {
    expect(mergePaid('$<joined:%F> $<slot:%H:%M> $<hours * 24:.2f>', { timeZone })).toEqual([
      '2019-03-14 14:05 26.50',
      '2023-09-02 09:30 1.25',
      '2024-02-29 00:00 0.00',
      '1999-12-31 23:59 100.00',
    ]);
  });

  test('an error cell is no number', () => {
    expect(mergeFixture('$<share * 2>', file, { sheet: 'Owing' })).toContain(
      `In ${file}, sheet "Owing", row 3, column "Share", '#DIV/0!' is not a number.`,
    );
  });
});

test("every number format gives the text of LibreOffice's CSV", () => {
  const letters = mergeFixture(EVERY_CELL, 'formats-Formats.csv');
  expect(letters).toHaveLength(39);
  expect(mergeFixture(EVERY_CELL, 'formats.xlsx')).toEqual(letters);
});

test('a formula with no saved result is an error only where it is used', () => {
  const rows = `${createRow('Qty', 'Cost')}<row><c><v>2</v></c><c><f>A2*3</f></c></row>`;
  const mergeRows = (template) => merge(template, createZip(createParts({ rows })), { file: 'data.xlsx' });
  expect(mergeRows('$<qty>')).toEqual(['2']);
  for (const template of ['$<cost>', '$<cost:.2f>', '$<cost ?? 0>', '$<cost ? 1 : 0>', EVERY_CELL]) {
    expect(mergeRows(template), template).toMatch(
      /^In data.xlsx, .* row 2, column "Cost", '=A2\*3' is a formula with no saved .* save it\.$/,
    );
  }
});

test('the command lists the sheets, notes a hidden row, and reads a pipe', () => {
  const shell = createShell({ 'members.xlsx': readFixture('members.xlsx'), 'name.txt': '$<name>\n' });
  const refused = shell.run('sayfmt render name.txt --data members.xlsx');
  expect(refused).toMatchObject({ status: 1, stdout: '' });
  expect(refused.stderr).toContain('data: "Paid", "Owing". Name the one to read, as in --sheet Paid.');

  const read = shell.run('cat members.xlsx | sayfmt render name.txt --data - --sheet Owing');
  expect(read).toMatchObject({ status: 0, stdout: 'Cy\nDi\nEd\n' });
  expect(read.stderr).toMatch(/row 4: Hidden in the spreadsheet/);
});

test('a program gets the text, the number and the date of a cell', () => {
  const path = createSandbox({ 'members.xlsx': readFixture('members-1904.xlsx') }).path('members.xlsx');
  const [{ fee, joined }] = readRows(path, { sheet: 'Paid', timeZone: 'Asia/Tokyo' });
  expect([fee.text, fee.asNumber()]).toEqual(['£42.50', 42.5]);
  expect([joined.text, joined.asDate()]).toEqual(['14/03/2019', new Date('2019-03-14T00:00+09:00')]);
});

test('cells that are merged over several rows are named', () => {
  const rows = [
    ['Family', 'Name'],
    ['Ek', 'Bo'],
    ['', 'Cy'],
    ['Li', 'Di'],
    ['Wu', 'Ed'],
    ['', 'Fay'],
  ];
  const parts = createParts({ rows: rows.map((cells) => createRow(...cells)).join('') });
  const merges = ['A5:A6', 'A2:A3', 'B4:C4', 'A9:B12'].map((range) => `<mergeCell ref="${range}"/>`).join('');
  const path = 'xl/worksheets/sheet1.xml';
  parts[path] = parts[path].replace('</sheetData>', `$&<mergeCells>${merges}</mergeCells>`);

  const notes = [];
  const file = createSandbox({ 'data.xlsx': createZip(parts) }).path('data.xlsx');
  const read = readRows(file, { onNote: (note) => notes.push(note) });
  expect(Array.from(read, ({ family }) => family.text)).toEqual(['Ek', '', 'Li', 'Wu', '']);
  expect(notes).toEqual([expect.stringContaining('rows 2, 5: A cell is merged with the cells below it')]);
});
