// What a workbook says about its rows counts before any guess from their words.
import { describe, expect, test } from 'vitest';
import { readRows } from '../../../src/data/index.ts';
import { isTotalFormula } from '../../../src/data/xlsx/references.ts';
import { createSandbox } from '../../support/sandbox.js';
import { readFixture } from './support.js';
import { createParts, createRow, createZip } from './write.js';

/** The rows as text with the notes, or the error. */
function read(bytes, options) {
  const path = createSandbox({ 'a.xlsx': bytes }).path('a.xlsx');
  const shorten = (text) => text.replace(/^.*?sheet ".*?", /, '');
  const notes = [];
  try {
    const rows = readRows(path, { ...options, onNote: (note) => notes.push(shorten(note)) });
    return { rows: Array.from(rows, (row) => Object.values(row).join()), notes };
  } catch (error) {
    return shorten(error.message);
  }
}

/** A cell is text, a number, or a formula with its result. */
function write(rows, merges = []) {
  const toXml = (cell) => {
    if (Array.isArray(cell)) return `<c><f>${cell[0]}</f><v>${cell[1]}</v></c>`;
    return typeof cell === 'number'
      ? `<c><v>${cell}</v></c>`
      : `<c t="inlineStr"><is><t>${cell}</t></is></c>`;
  };
  const parts = createParts({
    rows: rows.map((cells) => `<row>${cells.map(toXml).join('')}</row>`).join(''),
  });
  const path = 'xl/worksheets/sheet1.xml';
  parts[path] = parts[path].replace(
    '</sheetData>',
    `$&${merges.map((ref) => `<mergeCell ref="${ref}"/>`).join('')}`,
  );
  return createZip(parts);
}

describe('totals', () => {
  test.each(['total-row.xlsx', 'sum-formula.xlsx'])('%s', (name) => {
    const bytes = readFixture(name);
    expect(read(bytes)).toMatch('row 4: This looks like a row of totals.');
    expect(read(bytes, { extraRows: 'skip' })).toEqual({
      rows: ['Ana,5', 'Bo,7'],
      notes: ['row 4: Skipped as a row of totals.'],
    });
    expect(read(bytes, { extraRows: 'keep' }).rows).toHaveLength(3);
  });

  test.each([
    ['SUM(B2:B4)', true],
    ['SUM($B$2:$B$4)', true],
    ['SUBTOTAL(9, B2:B4)', true],
    ['ROUND(AVERAGE(B2:B4),2)', true],
    ['SUM(B6:B9)', true],
    ['COUNTA(A2:A4)', true],
    ['B2+B4', true],
    ['SUM(B$2:B5)', false],
    ['SUM(C5:F5)', false],
    ['SUM(Other!B2:B4)', false],
    ['B4+1', false],
    ['B4+C5', false],
    ['MAX(B$2:B4)+1', false],
    ['SUM(B2:B4)*0.2', false],
  ])('%s in B5: %s', (formula, isTotal) => expect(isTotalFormula(formula, 5, 1)).toBe(isTotal));

  test.each([0, 1])('a table with %i rows of totals has a member named Total', (count) => {
    const rows = [
      ['Name', 'Fee'],
      ['Ana', '5'],
      ['Total Fitness', '7'],
      ['All', '12'],
    ];
    const bytes = createZip({
      ...createParts({ rows: rows.map((cells) => createRow(...cells)).join('') }),
      'xl/worksheets/_rels/sheet1.xml.rels': '<Relationship Type="x/table" Target="../table.xml"/>',
      'xl/table.xml': `<table ref="A1:B4" totalsRowCount="${count}"/>`,
    });
    expect(read(bytes, { extraRows: 'skip' })).toEqual({
      rows: rows.slice(1, 4 - count).map(String),
      notes: count > 0 ? ['row 4: Skipped as a row of totals.'] : [],
    });
  });

  test('a row with a typed figure is data, whatever its formula adds up', () => {
    const rows = [
      ['Name', 'Fee', 'Before'],
      ['Ana', 5, 0],
      ['Bo', 7, 5],
      ['Cy', 1, ['SUM(B2:B3)', 12]],
    ];
    expect(read(write(rows))).toEqual({ rows: ['Ana,5,0', 'Bo,7,5', 'Cy,1,12'], notes: [] });
  });
});

describe('rows that nobody filled in', () => {
  test.each(['filled-down.xlsx', 'check-boxes.xlsx'])('%s', (name) => {
    const { rows, notes } = read(readFixture(name));
    expect([rows.length, notes]).toEqual([5, [expect.stringMatching(/^rows 4-6: Read as data.*'skip'/)]]);
    expect(read(readFixture(name), { extraRows: 'skip' }).rows).toHaveLength(2);
  });

  test('a schedule of formulas is data', () => {
    const rows = [
      ['Month', 'Debt', 'Note'],
      [1, 10],
      [
        ['A2+1', 2],
        ['B2-5', 5],
      ],
      [
        ['A3+1', 3],
        ['B3-5', 0],
      ],
    ];
    expect(read(write(rows), { extraRows: 'skip' })).toEqual({ rows: ['1,10,', '2,5,', '3,0,'], notes: [] });
  });

  test('a copy of another sheet ends where its formulas give zero', () => {
    const rows = [
      ['Id', 'Fee'],
      [
        ['S!A2', 1],
        ['S!B2', 0],
      ],
      [
        ['S!A3', 0],
        ['S!B3', 0],
      ],
    ];
    expect(read(write(rows), { extraRows: 'skip' }).rows).toEqual(['1,0']);
  });
});

test('a hidden sheet gives way to a visible one', () => {
  expect(read(readFixture('hidden-list.xlsx'))).toEqual({ rows: ['Ana,5', 'Bo,7'], notes: [] });
  expect(read(readFixture('hidden-list.xlsx'), { sheet: 'Lists' }).rows).toEqual(['no']);
});

describe('a header of two rows', () => {
  test('gets advice that works', () => {
    const bytes = readFixture('two-row-header.xlsx');
    expect(read(bytes)).toMatch("with header: 2 and columns: ['Name', 'Spring', 'Autumn']");
    expect(read(bytes, { header: 2, columns: ['Name', 'Spring', 'Autumn'] })).toEqual({
      rows: ['Ana,5,6', 'Bo,7,8'],
      notes: [],
    });
  });

  test('above text, only merged cells show it', () => {
    const rows = [
      ['Name', 'Address'],
      ['', 'Street', 'Town'],
      ['Ana', 'High St', 'Ely'],
    ];
    expect(read(write(rows, ['B1:C1']))).toMatch('row 2: This looks like the second row of the header.');
    expect(read(write(rows)).rows).toHaveLength(2);
  });
});
