import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { readCells, readFixture } from './support.js';
import { createParts, createRow, createZip } from './write.js';

const SHEET = 'xl/worksheets/sheet1.xml';
const STRINGS = 'xl/sharedStrings.xml';
const PARTS = createParts({
  rows: `${createRow('Name', 'Share')}<row><c t="s"><v>0</v></c><c s="1"><v>0.15</v></c></row>`,
  strings: ['<t>Zoë</t>'],
  formats: ['0%'],
});
const CELLS = [
  ['Name', 'Share'],
  ['Zoë', '15%'],
];

const mapParts = (change) =>
  Object.fromEntries(Object.entries(PARTS).map(([path, xml]) => change(path, xml)));
const mapXml = (change) => mapParts((path, xml) => [path, change(xml)]);
const replace = (from, to) => mapXml((xml) => xml.replaceAll(from, to));
const without = (unwanted) => Object.fromEntries(Object.entries(PARTS).filter(([path]) => path !== unwanted));

describe('the forms of a workbook', () => {
  test.each([
    ['deflated', {}],
    ['stored', { level: null }],
    ['deflated in stored blocks', { level: 0 }],
    ['data descriptors', { hasDescriptors: true }],
    ['zip64', { isZip64: true }],
    ['zip64 with data descriptors', { isZip64: true, hasDescriptors: true }],
    ['the longest comment', { isZip64: true, comment: 'x'.repeat(0xffff) }],
  ])('%s', (_, options) => expect(readCells(createZip(PARTS, options))).toEqual(CELLS));

  test.each([
    ['entries in reverse', Object.fromEntries(Object.entries(PARTS).reverse())],
    ['backslashes in names', mapParts((path, xml) => [path.replaceAll('/', '\\'), xml])],
    ['names in another case', mapParts((path, xml) => [path.toUpperCase(), xml])],
    ['names that start with a slash', mapParts((path, xml) => [`/${path}`, xml])],
    ['absolute targets', replace(/Target="(?:xl\/)?/g, 'Target="/xl/')],
    ['another folder', mapParts((path, xml) => [path.replace('xl/', 'a/b/'), xml.replace('"xl/', '"a/b/')])],
    ['no list of relationships for the package', without('_rels/.rels')],
    [
      'the strict standard',
      replace('schemas.openxmlformats.org/officeDocument/2006', 'purl.oclc.org/ooxml/officeDocument'),
    ],
    [
      'namespace prefixes',
      mapXml((xml) =>
        xml
          .replace(/<\/?/g, '$&x:')
          .replace('xmlns=', 'xmlns:x=')
          .replace(/\br(?=:)|(?<=:)r\b/g, 'd2p1'),
      ),
    ],
    ['indented XML', replace(/>(?=<)/g, '>\r\n  ')],
    ['a byte-order mark', mapXml((xml) => `\ufeff<?xml version="1.0" encoding="utf-8"?>${xml}`)],
    ['UTF-16LE', mapXml((xml) => iconv.encode(`\ufeff${xml}`, 'utf-16le'))],
    ['UTF-16BE', mapXml((xml) => iconv.encode(`\ufeff${xml}`, 'utf-16be'))],
    ['CDATA and comments', replace('Zoë', 'Z<![CDATA[o]]><!-- -->&#235;')],
    [
      'the format of a conditional style',
      replace('</cellXfs>', '$&<dxfs><dxf><numFmt numFmtId="164" formatCode="0.0"/></dxf></dxfs>'),
    ],
    ['named styles', replace('<cellXfs>', '<cellStyleXfs><xf numFmtId="2"/></cellStyleXfs>$&')],
    [
      'a style with alternatives',
      replace(
        '<xf numFmtId="0"/>',
        '<mc:AlternateContent><mc:Choice>$&</mc:Choice><mc:Fallback>$&</mc:Fallback></mc:AlternateContent>',
      ),
    ],
    [
      'a drawing after the cells',
      replace('</sheetData>', '$&<anchor><xdr:row>1</xdr:row><a:t>Button</a:t><c/></anchor>'),
    ],
  ])('%s', (_, parts) => expect(readCells(createZip(parts))).toEqual(CELLS));

  test('no shared strings and no styles', () => {
    const parts = createParts({ rows: '<row><c><v>5</v></c></row>' });
    const path = 'xl/_rels/workbook.xml.rels';
    parts[path] = parts[path].replace('/styles', '/theme');
    delete parts[STRINGS];
    expect(readCells(createZip(parts))).toEqual([['5']]);
  });

  test.each([null, 0, 1, 9])('a sheet of many chunks, at level %s', (level) => {
    const cells = Array.from({ length: 4000 }, (_, n) => [`李😀${Math.imul(n, 2654435761)}`]);
    const rows = cells.map((row) => createRow(...row)).join('');
    expect(readCells(createZip(createParts({ rows }), { level }))).toEqual(cells);
  });
});

describe('the choice of a sheet', () => {
  const sheets = { Empty: '<row><c s="0"/></row>', 'Paid ': createRow('Ana'), 'R&D': createRow('Bo') };

  test('sheets without data do not count', () => {
    expect(
      readCells({ sheets: { Empty: sheets.Empty, Blank: createRow(' '), Paid: createRow('Ana') } }),
    ).toEqual([['Ana']]);
  });

  test('nor do charts and macros', () => {
    const parts = createParts({ sheets: { Chart: createRow('Bo'), Paid: createRow('Ana') } });
    const path = 'xl/_rels/workbook.xml.rels';
    parts[path] = parts[path].replace('/worksheet"', '/chartsheet"');
    parts['xl/workbook.xml'] = parts['xl/workbook.xml'].replace(
      '</sheets>',
      '<sheet name="Module1" r:id=""/>$&',
    );
    expect(readCells(createZip(parts))).toEqual([['Ana']]);
  });

  test('several with data are listed', () => {
    const parts = createParts({ sheets: { ...sheets, Owing: createRow('Cy') } });
    parts['xl/workbook.xml'] = parts['xl/workbook.xml'].replace('"Paid "', '$& state="hidden"');
    expect(readCells(createZip(parts))).toBe(
      `ambiguous: data.xlsx has several sheets with data: "R&D", "Owing", "Paid " (hidden). Name the one to read, as in sheet: 'R&D'.`,
    );
  });

  test.each([
    ['R&D', [['Bo']]],
    ['paid', [['Ana']]],
    ['Empty', 'unreadable: The sheet "Empty" of data.xlsx is empty.'],
    ['Owing', 'unreadable: data.xlsx has no sheet "Owing". Its sheets are "Empty", "Paid ", "R&D".'],
  ])('by the name %s', (sheet, result) => expect(readCells({ sheets }, { sheet })).toEqual(result));

  test('an exact name wins', () => {
    expect(readCells({ sheets: { 'A ': createRow('Ana'), A: createRow('Bo') } }, { sheet: 'A' })).toEqual([
      ['Bo'],
    ]);
  });

  test('none has data', () => expect(readCells({ rows: '' })).toBe('unreadable: data.xlsx is empty.'));
});

describe('a file that cannot be read', () => {
  const zip = createZip(PARTS);

  test.each([
    [
      '.xls',
      readFixture('old.xls'),
      'is in the old format of Office 97–2003 (.xls), which cannot be read. Open it',
    ],
    [
      'a password',
      readFixture('encrypted.xlsx'),
      'is encrypted. Open it in a spreadsheet, and save a copy with no password.',
    ],
    ['a password on the zip', createZip(PARTS, { stated: { [SHEET]: { flags: 1 } } }), 'is encrypted.'],
    ['.xlsb', createZip(replace('workbook.xml', 'workbook.bin')), 'is a binary workbook (.xlsb), which'],
    ['.ods', createZip({ mimetype: '', 'content.xml': '' }), 'is an OpenDocument file (.ods), which'],
    ['.numbers', createZip({ 'Index/Document.iwa': '' }), 'is a file of Apple Numbers, which'],
    [
      '.docx',
      createZip({ ...PARTS, 'xl/workbook.xml': '<w:document/>' }),
      'is a document and not a workbook, which',
    ],
    ['.zip', createZip({ 'data.csv': 'a,b' }), 'is a zip archive, which cannot be read. Unpack it'],
    [
      'bzip2',
      createZip(PARTS, { stated: { [SHEET]: { method: 12 } } }),
      'is packed by the unusual zip method 12',
    ],
  ])('%s', (_, bytes, message) => expect(readCells(bytes)).toContain(`unreadable: data.xlsx ${message}`));

  test.each([
    [zip.subarray(0, -30), 'its end is missing, as after a download that was cut off'],
    [zip.subarray(0, 4), 'its end is missing'],
    [Buffer.concat([zip.subarray(0, 50), zip.subarray(60)]), 'its list of contents is damaged'],
    [
      Buffer.from(createZip(PARTS, { level: null }).toString('latin1').replace('0.15', '0.95'), 'latin1'),
      `${SHEET} in it is damaged`,
    ],
    [createZip(without(SHEET)), `${SHEET} is missing from it`],
    [createZip(without('xl/styles.xml')), 'xl/styles.xml is missing from it'],
    [createZip(replace('r:id="rId0"', 'r:id="rId9"')), 'its sheet "Sheet1" is missing'],
    [
      createZip(replace('</sheetData></worksheet>', '')),
      `${SHEET} in it is not valid XML (unclosed tag: sheetData)`,
    ],
    [createZip(mapXml((xml) => Buffer.from(xml, 'latin1'))), `${STRINGS} in it is not valid UTF-8`],
    [
      createZip(mapXml((xml) => `<!DOCTYPE a [<!ENTITY b "c">]>${xml.replace('Zoë', '&b;')}`)),
      `${STRINGS} in it is not valid XML (undefined entity)`,
    ],
  ])('broken: %#', (bytes, cause) => {
    expect(readCells(bytes)).toContain(`syntax: data.xlsx is a broken workbook: ${cause}`);
  });

  test('no damaged byte changes what is read', () => {
    const bytes = createZip(PARTS, { isZip64: true });
    // The directory's last entry, the end records, and some of each part.
    const positions = [...bytes.keys()].filter(
      (at) => at % 37 === 0 || (at % 2 === 0 && at > bytes.length - 200),
    );
    for (const at of positions) {
      const result = readCells(bytes.with(at, bytes[at] ^ 0x91));
      if (typeof result !== 'string') expect(result, `byte ${at}`).toEqual(CELLS);
    }
  });
});

describe('limits', () => {
  const state = (path, size) => readCells(createZip(PARTS, { stated: { [path]: { size } } }));

  test('the unpacked size', () => {
    expect(state(SHEET, 1e9)).toBe(
      'limit: data.xlsx is too large to read: it unpacks to 1001 MB, and the limit is 1000 MB. Split it, or save the sheet as CSV.',
    );
    expect(state(STRINGS, 201e6)).toContain(`${STRINGS} in it unpacks to 201 MB, and the limit is 200 MB.`);
  });

  test('a part that is larger than it says', () => {
    expect(state(SHEET, 100)).toContain(`${SHEET} in it is damaged`);
  });

  test.each([
    ['one text', createRow('x'.repeat(2e7)), 'a text in it has over 10 million characters'],
    [
      'many runs',
      `<row><c><is>${`<r><t>${'x'.repeat(1e6)}</t></r>`.repeat(11)}</is></c></row>`,
      'over 10 million',
    ],
    ['depth', '<a>'.repeat(100), `${SHEET} is over 100 levels deep`],
  ])('%s', (_, rows, message) => expect(readCells({ rows })).toMatch(new RegExp(`^limit: .*${message}`)));
});
