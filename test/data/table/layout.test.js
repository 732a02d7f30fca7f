// No line is left out or taken in without a word. In the inputs, " / " is a line break.
import { describe, expect, test } from 'vitest';
import { readRows } from '../../../src/data/index.ts';
import { merge } from '../../cli/support.js';
import { createSandbox } from '../../support/sandbox.js';

const toFile = (lines) => `${lines.split(/ ?\/(?= |$) ?/).join('\n')}\n`;

/** The first cell of each row with the notes, or the error. */
function read(lines, options) {
  const sandbox = createSandbox({ 'a.csv': toFile(lines) });
  const shorten = (text) => text.replace(`${sandbox.path('a.csv')}, `, '');
  const notes = [];
  try {
    const rows = readRows(sandbox.path('a.csv'), { ...options, onNote: (note) => notes.push(shorten(note)) });
    return { rows: Array.from(rows, (row) => Object.values(row)[0].text), notes };
  } catch (error) {
    return shorten(error.message);
  }
}

describe('above the header', () => {
  test('titles are skipped, and named', () => {
    expect(read('Members / Exported:,today / / Name,Fee / Ana,5')).toEqual({
      rows: ['Ana'],
      notes: ['lines 1-2: Skipped as a title, above the header on line 4.'],
    });
  });

  test('the details of an export are passed over', () => {
    const data =
      '"Source","Town survey", / / "Updated","2024-03-01", / / "Town","2022","2023", / "Ely","5","6",';
    expect(merge('$<town>', toFile(data))).toEqual(['Ely']);
    expect(read(data)).toEqual({
      rows: ['Ely'],
      notes: ['lines 1, 3: Skipped as a title, above the header on line 5.'],
    });
  });

  test.each(['firstName', "row['First Name']", 'row.firstName'])('%s finds the header', (name) => {
    expect(merge(`$<${name}>`, toFile('Report,Members / By,Bo / / First Name,Town / Ana,Ely'))).toEqual([
      'Ana',
    ]);
    const wider = toFile('Report,Members / By,Bo / First Name,Town,Street / Ana,Ely,High St');
    expect(merge(`$<${name}>`, wider)).toEqual(['Ana']);
  });

  test('rows are never skipped for a second header', () => {
    const data = 'Name,Fee / Ana,5 / Bo,7 / / Name,Fee,Late fee / Cy,5,2';
    for (const template of ['$<name>', '$<name> $<lateFee>'])
      expect(merge(template, toFile(data))).toMatch(/^data.csv, line 5: .* --header 5\./);
    expect(read(data, { header: 5 })).toEqual({ rows: ['Cy'], notes: [] });
    expect(read('Name,Fee / Ana,5 / Name,Town / Cy,Ely')).toMatch('line 3: This looks like another header');
  });
});

describe('each sign of a header', () => {
  test.each([
    ['a title, though most lines have one cell', 'List / Name,Fee / Ana,5 / Source: x / Page: 1', ['Ana']],
    [
      'a title, though the first row is short',
      'List / Name,Town / Ana / Bo,Ely / Cy,Rye',
      ['Ana', 'Bo', 'Cy'],
    ],
    ['a title above an empty line and no rows', 'List / / Name,Fee', []],
    ['not an empty line, if every row has one', 'Name,2023 / / Ana,tbc / / Bo,5', ['Ana', 'Bo']],
    [
      'not a line that has a figure where the rows do',
      'Name,Fee,Tax / Ana,5, / Di,3, / / Bo,6,tbc,x / Cy,7,1,y',
      'line 5: This row has 4',
    ],
    ['a wider line of words after an empty one', 'By,Bo / / Name,Town,Street / Ana,Ely,High', ['Ana']],
  ])('%s', (_, data, result) => {
    const found = read(data, { extraRows: 'skip', shortRows: 'pad' });
    expect(found.rows ?? found).toEqual(Array.isArray(result) ? result : expect.stringContaining(result));
  });

  test("the template's names, above or below the line that has the form of one", () => {
    expect(read('List / Name,Fee', { names: ['name'] }).rows).toEqual([]);
    expect(read('List / Name / Lee, Bo / Ng, Cy', { names: ['name'], separator: ',' })).toMatch(
      'header on line 2',
    );
    expect(read('Name, / Ana,x / Bo,y', { names: ['name'] }).rows).toEqual(['Ana', 'Bo']);
  });

  test('a lone line with a number is no header', () => {
    expect(read('Ana,5')).toMatch('line 1: This looks like a row of data');
  });
});

describe('a line that is odd, but could be a row, is read with a note', () => {
  test.each([
    ['Name,Fee / Ana,5 / Bo,7 / Total,12 / Average,6', 'line 5: Read as data, though it follows totals'],
    ['Day,Payee,Sum / 1,Shop,5 / 2,Cafe,7 / / 31,Balance,85', 'line 5: Read as data, though it follows'],
    ['Day,Payee,Sum / 1,Shop,5 / 2,Cafe,7 / ,Balance,85', 'line 4: Read as data, though no other row'],
    ['Name,Town,Fee / Ana,Ely,5 / Prepared by Jo,,', 'line 3: Read as data, though it has only one cell'],
    ['Name,Age / Your name,How old? / Ana,34 / Bo,40', 'line 2: Read as data, though it has words above'],
  ])('%s', (data, note) => {
    expect(read(data, { extraRows: 'skip' }).notes.at(-1)).toMatch(note);
  });

  test.each([
    ['Name,Email / Ana,a@x / / Bo,', ['Ana', 'Bo'], 'line 4: Read as data, though it looks like a footer.'],
    [
      'Name,Fee / Ana,5 / Bo,7 / ,12',
      ['Ana', 'Bo', ''],
      'line 4: Read as data, though it looks like a row of totals.',
    ],
    ['Size,10,20 / S,1,2 / M,3,4', ['S', 'M'], 'line 1: Read as the header, though it has numbers.'],
  ])('%s, with no option', (data, rows, note) => {
    expect(read(data)).toEqual({ rows, notes: [expect.stringContaining(note)] });
  });

  test('a header is noticed though the columns are named', () => {
    const data = 'Name,Fee / Ana,5 / Bo,7';
    expect(read(data, { columns: ['n', 'f'] }).notes).toEqual([
      expect.stringMatching(/^line 1: .* add header: 1\.$/),
    ]);
    expect(read(data, { columns: ['name', 'fee'] })).toEqual({
      rows: ['Ana', 'Bo'],
      notes: ['line 1: Skipped, since it repeats the header.'],
    });
  });
});

describe('two tables in one file', () => {
  test.each([
    ['Name,Town,Street / Ana,Ely,High / / Item,Qty,Price,Tax / Pen,5,2,1', 4],
    ['Name,Fee / Ana,5 / Bo,7 / / Item,Qty,Price / Pen,5,2', 5],
    ['Name,Town / Ana,Ely / / Name,Town,Street / Cy,Ely,High', 4],
    ['Name,Fee, / / Ana,5, / / Bo,tbc,x / / Cy,7,y', 5],
    ['Name,Town / Ana,Ely / / Item,Qty / Pen,5 / Ink,3', 4],
    ['Name,Fee,, / Ana,5,, / Bo,tbc,x,y / Cy,3,z,w / Di,4,z,w', 3],
  ])('are an error: %s', (data, line) => {
    expect(read(data)).toMatch(new RegExp(`^line ${line}: This looks like a.* header.*header: ${line}`));
  });

  test('but pairs of a label and a value are details', () => {
    expect(read('Account,Savings / Balance,55 / / Payee,Date,Amount / Baker,2024-03-01,5')).toEqual({
      rows: ['Baker'],
      notes: ['lines 1-2: Skipped as a title, above the header on line 4.'],
    });
  });

  test.each(['$<#for { name } of rows>$<name>$<#end>', '$<rows.map((each) => each.name)!and>'])(
    'and the names in %s tell which is meant',
    (template) => {
      expect(
        merge(template, toFile('Name,Town / Ana,Ely / / Item,Qty,Price / Pen,5,2'), { once: true }),
      ).toMatch('line 4:');
      expect(merge(template, toFile('By,Bo / For,Cy / Name,Qty,Price / Pen,5,2'), { once: true })).toEqual([
        'Pen',
      ]);
    },
  );
});

describe('with no header', () => {
  const DATA = 'Ana,a@x.test,12 / Bo,b@x.test,7';

  test.each(['$<name>', '$<row!json>'])('%s is an error that names --columns', (template) => {
    expect(merge(template, toFile(DATA))).toMatch(/^data.csv, line 1: .* --columns a,b,c\./);
  });

  test('the columns can be named', () => {
    expect(merge('$<name> $<n * 2>', toFile(DATA), { columns: 'Name, Email, n' })).toEqual([
      'Ana 24',
      'Bo 14',
    ]);
    expect(read('Ana;1,5 / Bo;2,5', { columns: ['name', 'fee'] }).rows).toEqual(['Ana', 'Bo']);
    expect(read(DATA, { columns: ['a', 'b'] })).toMatch('line 1: This row has 3 cells');
  });

  test('with a header too, they replace its names', () => {
    expect(merge('$<a>$<b>', toFile('X,X / 1,2'), { columns: 'a,b', header: '1' })).toEqual(['12']);
  });
});

describe('totals', () => {
  test('with a dash in one column are not added to the sum', () => {
    const data = toFile('Item,Price,Amount / Pens,2.50,5 / Ink,7.00,7 / Total,--,12');
    const sum = '$<rows.reduce((sum, row) => sum + row.amount, 0)>';
    expect(merge(sum, data, { once: true, 'extra-rows': 'skip' })).toEqual(['12']);
    expect(merge(sum, data, { once: true })).toMatch('line 4: This looks like a row of totals.');
  });

  test('a name that starts with Total is a row, since it does not have the sum', () => {
    expect(read('Name,Amount / Ana,5 / Total Fitness,7 / Bo,3 / Total,15', { extraRows: 'skip' })).toEqual({
      rows: ['Ana', 'Total Fitness', 'Bo'],
      notes: [expect.stringMatching(/^line 3: Read as data/), 'line 5: Skipped as a row of totals.'],
    });
  });

  test('so is one with an empty cell', () => {
    const { rows } = read('Name,Town,Fee / Ana,Ely,5 / Total Fitness,,7', { extraRows: 'skip' });
    expect(rows).toEqual(['Ana', 'Total Fitness']);
  });

  test('with their label further right end the table, and are not a category that recurs', () => {
    expect(read('Id,Name,Fee / 1,Ana,9 / 2,Bo,12 / 4,Total,21')).toMatch(
      'line 4: This looks like a row of totals.',
    );
    expect(read('Year,Sex,N / 1,M,5 / 1,F,7 / 1,Total,12 / 2,M,1 / 2,F,2 / 2,Total,3').rows).toHaveLength(6);
  });

  test.each(['Subtotal', 'Total'])('%s may follow a group of one row', (word) => {
    const data = `Name,Amount / Ana,5 / Bo,7 / ${word} A,12 / Cy,1 / ${word} B,1 / Grand total,13`;
    expect(read(data, { extraRows: 'skip' }).rows).toEqual(['Ana', 'Bo', 'Cy']);
  });

  test('with no label are known by their sums', () => {
    expect(read('Name,Fee / Ana,5 / Bo,7 / ,12', { extraRows: 'skip' }).rows).toEqual(['Ana', 'Bo']);
    expect(read('Name,Fee / Ana,5 / Bo,7 / ,13').rows).toEqual(['Ana', 'Bo', '']);
  });
});

describe('a footer', () => {
  test.each([
    ['Name,Town,Amount / Ana,Ely,5 / Bo,Rye,7 / ,, / Downloaded 2024-03-01,,', ['Ana', 'Bo'], 5],
    ['Date,Payee,Amount / 2024-03-01,Baker,5 / / Downloaded 2024-03-05', ['2024-03-01'], 4],
    ['Name / Ana / Bo / / Printed 2024-01-01', ['Ana', 'Bo'], 5],
    ['Name,Town,Amount / Ana,Ely,5 / Source: survey,,', ['Ana'], 3],
  ])('is an error, or is skipped with a note: %s', (data, rows, line) => {
    expect(read(data)).toMatch(new RegExp(`^line ${line}: .*looks like a footer. Add extraRows: 'skip'`));
    expect(read(data, { extraRows: 'skip' })).toEqual({
      rows,
      notes: [`line ${line}: Skipped as a footer.`],
    });
    expect(read(data, { extraRows: 'keep', shortRows: 'pad' }).rows).toHaveLength(rows.length + 1);
  });

  test('is a row if more rows follow', () => {
    expect(read('Name,Town,Fee / Ana,Ely,5 / / Bo,, / Cy,Rye,7', { extraRows: 'skip' })).toEqual({
      rows: ['Ana', 'Bo', 'Cy'],
      notes: ['line 4: Read as data. It looks like a footer, but more rows follow.'],
    });
  });
});

describe('a short row', () => {
  const DATA = 'Name,Email,Phone / Ana,a@x.test / Bo,b@x.test,555';

  test('is an error that names the flag', () => {
    expect(merge('$<name>', toFile(DATA))).toMatch(
      /^data.csv, line 2: .* Add --short-rows pad .* --short-rows skip/,
    );
    expect(read(DATA, { extraRows: 'skip' })).toMatch("Add shortRows: 'pad'");
  });

  test('is padded, or skipped with a note', () => {
    expect(merge("$<phone ?? '-'>", toFile(DATA), { 'short-rows': 'pad' })).toEqual(['-', '555']);
    expect(read(DATA, { shortRows: 'skip' })).toEqual({
      rows: ['Bo'],
      notes: ['line 2: Skipped, since it has 2 cells and not 3.'],
    });
  });
});

describe('a column with no name', () => {
  test.each([
    ['Date,Change,,Id / 2024-03-01,EUR,26.45,7', '26.45'],
    ['Name,Town, / Ana,Ely,late / Bo,Rye,new', 'late'],
    ['Name,Fee, / Ana,5,late / Bo,7,', 'late'],
  ])('is named by its number: %s', (data, value) => {
    expect(merge('$<column3> $<Object.values(row)[2]>', toFile(data))[0]).toBe(`${value} ${value}`);
  });

  test('does not take in the cells that a bare comma has moved', () => {
    for (const row of ['Lee, Bo,7', 'Bo,7,50'])
      expect(read(`Name,Fee, / Ana,5, / ${row} / Cy,3,`)).toMatch('line 3: This row has 3 cells');
  });
});

describe('a label that may be a name, without the sum of the rows above', () => {
  test('is totals in a column of dates', () => {
    const data = 'Date,Item,Amount / 2024-03-01,Rent,-500 / Payments Total,,-620';
    expect(read(data)).toMatch("Add extraRows: 'skip'");
    expect(read(data, { extraRows: 'skip' }).rows).toEqual(['2024-03-01']);
  });

  test('gets no advice to skip it, which would keep it', () => {
    expect(read('Name,Fee / Ana,5 / Bo,7 / Total Fitness,9')).toMatch(
      "If it is data, add extraRows: 'keep'. If not, remove it from the file.",
    );
  });
});

test('a heading between the details of an export and its table is no header', () => {
  const table = 'History / Date,Text,Out,In / 2024-03-01,Shop,5.00, / ,,card 1234';
  const data = `Account:,Everyday / Balance,10.00 / / ${table}`;
  expect(read(data)).toMatch('This row has 3 cells, but the header');
  expect(read(data, { shortRows: 'skip' }).rows).toEqual(['2024-03-01']);
  expect(read(`Name,Fee / Ana,5 / / ${table}`)).toMatch('there is data above it');
});

test('a header of two rows names its groups where the lower names recur', () => {
  expect(read('Name,Fees,,Costs, / ,In,Out,In,Out / Ana,1,2,3,4', { names: ['name'] })).toMatch(
    "header: 2 and columns: ['Name', 'Fees In', 'Fees Out', 'Costs In', 'Costs Out']",
  );
});

test('two cells are compared as times', () => {
  expect(merge('$<from < to>', toFile('From,To / 8:05,10:30 / 1:00 PM,11:00'))).toEqual(['true', 'false']);
});

test.each(['$<$<CONFIG:Debug>:-O0>', '$<TARGET_FILE:app>'])('%s is known for CMake', (template) => {
  expect(merge(template, toFile('Name / Ana'))).toMatch('For a plain "$<", write "$<<".');
});
