import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { merge } from '../../cli/support.js';

const TEMPLATE = '$<name>|$<qty * unitCost:.2f>|$<joined:%-d %b %Y>';
const ROWS = 'Zoë Müller,3,1234.50,2024-03-05\nJosé,1500,0.75,2023-11-28\n';
const CLEAN = `Name,Qty,Unit Cost,Joined\n${ROWS}`;
const FILLED = ['Zoë Müller|3703.50|5 Mar 2024', 'José|1125.00|28 Nov 2023'];
const SEMICOLONS = CLEAN.replaceAll(',', ';');

describe('a table as people save it gives what a clean one does', () => {
  test.each([
    ['clean', CLEAN],
    ['a byte-order mark', `\ufeff${CLEAN}`],
    ['UTF-16', iconv.encode(CLEAN, 'utf-16')],
    ['big-endian UTF-16', iconv.encode(CLEAN, 'utf-16be', { addBOM: true })],
    ["Excel's Unicode text", iconv.encode(CLEAN.replaceAll(',', '\t').replaceAll('\n', '\r\n'), 'utf-16')],
    ['CRLF', CLEAN.replaceAll('\n', '\r\n')],
    ['CR', CLEAN.replaceAll('\n', '\r')],
    ['mixed line ends', CLEAN.replace('\n', '\r\n')],
    ['no final line end', CLEAN.trimEnd()],
    ['blank lines', `\n${CLEAN.replaceAll('\n', '\n  \n')}\n`],
    ['rows of separators', `${CLEAN.replace('José', ',,,\nJosé')},,,\n,,,\n`],
    ['semicolons', SEMICOLONS],
    ['tabs', CLEAN.replaceAll(',', '\t')],
    ['bars', CLEAN.replaceAll(',', '|')],
    ['a sep= line', `sep=;\n${SEMICOLONS}`],
    ['a sep= line with an unusual separator', `"sep=^"\n${CLEAN.replaceAll(',', '^')}`],
    ['quotes around every cell', CLEAN.replace(/[^,\n]+/g, '"$&"')],
    ['spaces around cells', CLEAN.replace(/[^,\n]+/g, ' $&\u00a0')],
    ['spaces around and inside quotes', CLEAN.replace(/[^,\n]+/g, ' " $& " ')],
    ['a separator after every line', CLEAN.replaceAll('\n', ',\n')],
    ['a separator after the header', CLEAN.replace('\n', ',\n')],
    ['a separator after every row', `Name,Qty,Unit Cost,Joined\n${ROWS.replaceAll('\n', ',\n')}`],
    ['a separator after one row', CLEAN.replace('05\n', '05,\n')],
    ['a title', `Members\n\n${CLEAN}`],
    ['a padded title', `Members,,,\n,,,\n${CLEAN}`],
    ['a title with commas above semicolons', `Members, by town, 2024\n${SEMICOLONS}`],
    ['export details', `# Exported: 5 May, 2024\n# Source: shop\n${CLEAN}`],
    ['details in two cells', `Name:,Members\nExported,2024-05-05\nRows,2\nBy,Ann\nPage,1\n${CLEAN}`],
    ['group names above the header', `Who,,What,\n${CLEAN}`],
    ['a header in capitals', `NAME,QTY,UNIT COST,JOINED\n${ROWS}`],
    ['a header with punctuation', `Name:,Qty.,Unit-Cost ($),Joined?\n${ROWS}`],
    ['a first column with no name', CLEAN.replace(/^(?=.)/gm, (_, at) => (at ? `${at},` : ','))],
    ['columns in another order', CLEAN.replace(/.+/g, (line) => line.split(',').reverse().join())],
    ['a line under the header', CLEAN.replace('\n', '\n----,--,---,---\n')],
    ['a dash for a unit', CLEAN.replace('\n', '\n,-,,\n')],
    [
      'a Markdown table',
      CLEAN.replace('\n', '\n---,--:,--:,:--\n').replace(/.+/g, '| $& |').replaceAll(',', ' | '),
    ],
    ['a repeated header', CLEAN.replace('José', '\ufeffName,Qty,Unit Cost,Joined\nJosé')],
    ['decimal commas', SEMICOLONS.replaceAll('.', ',')],
    ['cells guarded as formulas', CLEAN.replace(',3,', ',="3",').replace('José', '"=""José"""')],
    ['exponents', CLEAN.replace('1234.50', '1.2345E+03').replace('0.75', '7.5E-01')],
    ['whole numbers with a point', CLEAN.replace(',3,', ',3.0,')],
    ['day-first dates', CLEAN.replace(/(\d{4})-(\d\d)-(\d\d)/g, '$3/$2/$1')],
    ['month-first dates', CLEAN.replace(/(\d{4})-0?(\d+)-0?(\d+)/g, '$2/$3/$1')],
  ])('%s', (_, data) => {
    expect(merge(TEMPLATE, data)).toEqual(FILLED);
  });

  test.each(['DATA.CSV', 'data.tsv', 'data.txt', 'data', 'my files (2)/数据.csv'])('named %s', (file) => {
    expect(merge(TEMPLATE, CLEAN, { file })).toEqual(FILLED);
  });

  test('a legacy code page, with --encoding', () => {
    const data = iconv.encode(CLEAN, 'windows-1252');
    expect(merge(TEMPLATE, data)).toMatch(/"data.csv". Line 2 is not UTF-8. Set --encoding/);
    expect(merge(TEMPLATE, data, { encoding: 'windows-1252' })).toEqual(FILLED);
  });

  test.each([
    ['units', CLEAN.replace('\n', '\n,pcs,$,\n'), 2],
    ['totals', `${CLEAN}TOTAL (EUR),,1235.25,\n`, 4],
    ['totals', `${CLEAN}Total,1503,1235.25,\n`, 4],
  ])('a row of %s, with --extra-rows', (kind, data, line) => {
    expect(merge('$<name>', data)).toMatch(`data.csv, line ${line}: This looks like a row of ${kind}.`);
    expect(merge(TEMPLATE, data, { 'extra-rows': 'skip' })).toEqual(FILLED);
    expect(merge('$<name>', data, { 'extra-rows': 'keep' })).toHaveLength(3);
  });
});

describe('the header', () => {
  test.each([
    ['one column', 'name\nAnn\nLee, Bo\na;b\n', ['Ann', 'Lee, Bo', 'a;b']],
    ['one column below a title', 'Members\nname\nAnn\n', ['Ann']],
    ['two columns below a detail with the same name', 'Name:,Report\nName,Town\nAnn,Leeds\n', ['Ann']],
    ['years as names', 'Sales\nName,2023,2024\nAnn,1,2\n', ['Ann']],
    ['a column with no name', 'name,,town\nAnn,x,Leeds\nBo,y,York\n', ['Ann', 'Bo']],
    ['rows that are mostly empty', 'name,a,b\nAnn,,\nBo,x,y\n', ['Ann', 'Bo']],
    ['a company named Total', 'name,town\nAnn,Leeds\nTotal,Paris\n', ['Ann', 'Total']],
    ['no rows', 'name,town\n', []],
  ])('%s', (_, data, names) => {
    expect(merge('$<name>', data)).toEqual(names);
  });

  test.each([
    'Report\nName,Qty\nAnn,3\n',
    'Exported,2024-05-05\n\nName,Qty\nAnn,3\n',
    'Exported:,today\nName,Qty\nAnn,3\n',
    'Name;Qty\nAnn;3\n',
  ])('is found with no names to go by in %j', (data) => {
    expect(merge('$<rows!json>', data, { once: true })).toEqual(['[{"Name":"Ann","Qty":"3"}]']);
  });

  test('a header is not passed over for a fuller row of text', () => {
    expect(merge('$<len(rows)>', 'a,b,c\nx,,\nx,,\nx,,\np,q,r\ns,t,1\n', { once: true })).toEqual(['5']);
    expect(merge('$<len(rows)>', `a,b\n${'x,\n'.repeat(30)}`, { once: true })).toEqual(['30']);
  });

  test.each(['name,contact\nAnn,post\nBo,phone\nCy,post\n', 'contact\npost\nphone\npost\n'])(
    'a cell that is one of the names does not become the header of %j',
    (data) => {
      expect(merge('$<phone>', data)).toMatch('"phone" is not in scope.');
      expect(merge("$<contact> $<phone ?? '-'>", data)).toEqual(['post -', 'phone -', 'post -']);
    },
  );

  test('details as wide as the table are passed over for a line with the names', () => {
    expect(merge('$<name> $<town>', 'Report,Members\nBy,Bo\nName,Town\nAnn,Hull\n')).toEqual(['Ann Hull']);
    expect(merge('$<name>', 'Report,Members\n\nName,Town\nAnn,Hull\n')).toEqual(['Ann']);
  });

  test('--header and --separator settle it', () => {
    expect(merge('$<row!json>', 'a b\nc d\ne f\n', { header: '2', separator: ' ' })).toEqual([
      '{"c":"e","d":"f"}',
    ]);
    expect(merge('$<a>', 'a\n1\n', { header: '9' })).toBe(
      'data.csv, line 9: There is no header here. Check --header.',
    );
  });
});

describe('names', () => {
  test('any case and spacing finds a column', () => {
    const template = "$<unitCost> $<unit_cost> $<row['Unit Cost']> $<row.unitcost> $<straße> $<größe>";
    expect(merge(template, 'Unit Cost,STRASSE,Gro\u0308ße\n1,2,3\n')).toEqual(['1 1 1 1 2 3']);
  });

  test('an exact match wins, and a tie is an error only where it is used', () => {
    const data = 'name,Name,Cost,Cost %,Note,Note\na,b,c,d,e,f\n';
    expect(merge("$<name> $<Name> $<cost> $<row['Cost %']>", data)).toEqual(['a b c d']);
    expect(merge('$<NAME>', data)).toMatch('"NAME" could be the column "name" or "Name". Write row["name"]');
    expect(merge('$<row.Note>', data)).toMatch(
      '"Note" could be the column "Note" or "Note". Rename one, in the file or with --header 1 and --columns.',
    );
  });

  test('a column wins over row and index, and --set over a column', () => {
    expect(merge('$<index> $<row.a>', 'a,b\nx,1\ny,2\n')).toEqual(['1 x', '2 y']);
    expect(merge('$<index> $<row>', 'Index,Row\n7,F\n')).toEqual(['7 F']);
    expect(
      merge('$<unitCost * 2> $<a>', 'a,unitCost\nx,1\n', { set: ['unit_cost=4', 'a=', 'a=b=c'] }),
    ).toEqual(['8 b=c']);
  });

  describe.each(['number,format,len,math', 'Number,Format,Len,Math'])(
    'built-ins and the columns %s',
    (header) => {
      test.each([
        ["$<format(Number(number), '.1f')> $<format> $<len> $<len(format)>", '3.0 A4 9 2'],
        ['$<len * 2> $<format.toLowerCase()> $<format.length> $<String(len)>', '18 a4 2 9'],
        ['$<Math.max(math, 1)> $<Math.toFixed(1)> $<Number + 1>', '7 7.0 4'],
        ["$<[format].map(len)> $<[1].map((len) => len + 1)> $<'len(' + len>", '[2] [2] len(9'],
        ['$<len:>$<len(format)>> $<len(format) + row.len> $<{ len }!json>', ' 9 11 {"len":"9"}'],
      ])('%s', (template, filled) => {
        expect(merge(template, `${header}\n3,A4,9,7\n`)).toEqual([filled]);
      });
    },
  );

  test('a built-in never stands in for a column', () => {
    expect(merge("$<'in ' + format>", CLEAN)).toMatch('"format" is not in scope.');
    expect(merge("$<format ?? 'A4'>", CLEAN)).toEqual(['A4', 'A4']);
    expect(merge('$<len(a) + len>', 'a,len\nx,1\n')).toMatch('For the column, write row.len.');
  });

  test.each([
    "row.nmae + '!'",
    '`${row.nmae}`',
    'row.nmae ? 1 : 2',
    "row.nmae === 'x'",
    '[row].map((each) => each.nmae)!and',
    '[row].map(({ nmae }) => nmae).join()',
    '[row].filter((each) => each.nmae).length',
    '{ a: row.nmae }!json',
  ])('a misspelt field is missing in %s', (expression) => {
    expect(merge(`$<${expression}>`, CLEAN)).toMatch('"nmae" is not in scope. Did you mean "name"?');
  });

  test('a field that may be absent takes a default', () => {
    const template = '$<row.x ?? 1> $<row.x?.y ?? 2> $<[row].map(({ x = 3 }) => x)> $<row.x === undefined>';
    expect(merge(template, 'a,b\n1,2\n')).toEqual(['1 2 [3] true']);
    expect(merge("<$<row.x + '!'>>", 'a,b\n1,2\n', { missing: 'empty' })).toEqual(['<>']);
  });

  test('columns keep their order, though some are years', () => {
    expect(merge('$<Object.keys(row)!and>', 'town,2024,2023\nHull,1,2\n')).toEqual(['town, 2024, and 2023']);
  });

  test.each(['First Name', 'new'])('the title %s, written as it stands, gets advice', (title) => {
    expect(merge(`$<${title}>`, CLEAN)).toMatch("write firstName or row['New'].");
  });

  test('a name that is missing gets the nearest, and the columns', () => {
    expect(merge('$<unitCots>', CLEAN)).toMatch(
      '"unitCots" is not in scope. Did you mean "unitCost"? data.csv has: Name, Qty, Unit Cost, Joined.',
    );
  });
});

describe('a broken table gives its line', () => {
  test.each([
    [
      'a comma in a bare cell',
      'a,b\n1,2\nLee, Bo,3\n',
      'line 3: This row has 3 cells, but the header on line 1 has 2.',
    ],
    ['bare decimal commas', 'a,b\nx,1,50\ny,2,50\n', 'line 2: This row has 3 cells'],
    [
      'cells moved over an empty one',
      'a,b,c\nAnn,1,\nLee, Bo,\nLee, Bo,2,\n',
      'line 4: This row has 4 cells',
    ],
    ['a row cut short', 'a,b\n"x\r\ny",2\n\n3', 'line 5: This row has 1 cell,'],
    ['a quote never closed', 'a,b\n1,2\n"x,3\n4,5\n', 'line 3: A cell starts with a quote'],
    [
      'a quote that a later one seems to close',
      'a,b\n"x,1\ny,2\n"z",3\n',
      'line 2: A cell starts with a quote',
    ],
    ['text after a closing quote', 'a,b\n1,2\n"Bo" Lee,3\n', 'line 3: A cell starts with a quote'],
    ['a quote in the header', '"a,b\n1,2\n', 'line 1: A cell starts with a quote'],
    ['an empty file', '\n', 'data.csv is empty.'],
    ['a code fence', '```csv\na\n1\n```\n', 'data.csv starts with a Markdown code fence.'],
    ['a workbook that was cut off', 'PK\x03\x04\x14\0', 'data.csv is a broken workbook'],
    ['an archive', Buffer.from([0x1f, 0x8b, 8, 0]), 'data.csv is not text, but a workbook'],
    ['a NUL', 'a,b\nx\0,1\n', 'Line 2 has a NUL byte'],
  ])('%s', (_, data, message) => {
    expect(merge('$<a>', data)).toMatch(message);
  });

  test('also when it is met in looking through a column', () => {
    expect(merge('$<+a>', 'a;b\n1.500;x\n2\n')).toMatch(/^data.csv, line 3: This row has 1 cell/);
  });

  test('far into a file whose pieces end inside cells and line ends', () => {
    const data = `a,b\r\n${'"x\r\ny",12\r\n'.repeat(40_000)}z\r\n`;
    expect(merge('$<a>', data)).toMatch('line 80002: This row has 1 cell');
  });
});

test('quotes inside a bare cell are text', () => {
  expect(merge('$<a>', 'a,b\n5" nail,1\n"""Hi"", Bo",2\nBo "B" Lee,3\n')).toEqual([
    '5" nail',
    '"Hi", Bo',
    'Bo "B" Lee',
  ]);
});

test('a row with notes in unnamed columns is not taken for the header', () => {
  const data = 'Name,Fee,,\nAda,10,,\nSam,20,,\nJo,n/a,moved,call\nAl,40,,\nBo,50,,\n';
  expect(merge('$<len(rows)>', data, { once: true })).toMatch(/^data.csv, line 4: This row has 4 cells/);
});

test.each([',', ';'])('one column with a %s after each line', (separator) => {
  const data = `Email${separator}\na@x${separator}\nb@x${separator}`;
  expect(merge('$<email>', data)).toEqual(['a@x', 'b@x']);
  expect(merge('$<email>', `${data}bounced`)).toMatch(/^data.csv, line 3: This row has 2 cells/);
});

test.each(['Ada Total', 'Gesamtergebnis', 'Ada Ergebnis'])('%s is a row of totals', (label) => {
  expect(merge('$<name>', `Name,Fee\nAda,10\n${label},10\n`)).toContain(
    'line 3: This looks like a row of totals.',
  );
});

test.each([
  ['$<tax>', '[{"tax":1},{"name":"B"}]', 'Other rows have it.'],
  ['$<name>', '{"data":[{"name":"Ada"}]}', 'It is in each item of "data".'],
  ['$<first-name>', '{"First-Name":"Ada"}', 'For the column First-Name, write firstName.'],
])('%s with %s says where the name is', (template, data, advice) => {
  expect(merge(template, data, { file: 'data.json' })).toContain(advice);
});
