// Writes workbooks part by part, in forms that no single program writes.
import { crc32, deflateRawSync } from 'node:zlib';

const MAIN = 'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"';
const RELATIONSHIPS = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
const OVERFLOW = 0xffffffff;

/**
 * The parts of a workbook, by path. `rows`, or each of `sheets`, is the content of a `sheetData` element.
 * Style 0 is General, and style N has the Nth of `formats`: a code, or the id of a built-in format.
 */
export function createParts({
  rows,
  sheets = { Sheet1: rows },
  strings = [],
  formats = [],
  before = '',
  after = '',
}) {
  const names = Object.keys(sheets);
  const idOf = (format, index) => (typeof format === 'number' ? format : 164 + index);
  const codes = formats.map((format, index) =>
    typeof format === 'number'
      ? ''
      : `<numFmt numFmtId="${idOf(format, index)}" formatCode="${escape(format)}"/>`,
  );
  const styles = [0, ...formats.map(idOf)].map((id) => `<xf numFmtId="${id}"/>`);
  const list = names.map((name, index) => `<sheet name="${escape(name)}" r:id="rId${index}"/>`);
  return {
    '_rels/.rels': listRelationships([['officeDocument', 'xl/workbook.xml']]),
    'xl/workbook.xml': `<workbook ${MAIN} xmlns:r="${RELATIONSHIPS}">${before}<sheets>${list.join('')}</sheets>${after}</workbook>`,
    'xl/_rels/workbook.xml.rels': listRelationships([
      ...names.map((_, index) => ['worksheet', `worksheets/sheet${index + 1}.xml`]),
      ['styles', 'styles.xml'],
      ['sharedStrings', 'sharedStrings.xml'],
    ]),
    ...Object.fromEntries(
      names.map((name, index) => [
        `xl/worksheets/sheet${index + 1}.xml`,
        `<worksheet ${MAIN}><sheetData>${sheets[name]}</sheetData></worksheet>`,
      ]),
    ),
    'xl/styles.xml': `<styleSheet ${MAIN}><numFmts>${codes.join('')}</numFmts><cellXfs>${styles.join('')}</cellXfs></styleSheet>`,
    'xl/sharedStrings.xml': `<sst ${MAIN}>${strings.map((string) => `<si>${string}</si>`).join('')}</sst>`,
  };
}

/** A row of inline strings. */
export function createRow(...texts) {
  return `<row>${texts.map((text) => `<c t="inlineStr"><is><t>${escape(text)}</t></is></c>`).join('')}</row>`;
}

/** `stated` replaces what the directory says of each entry: its `size`, `method` or `flags`. */
export function createZip(
  parts,
  { level = 6, hasDescriptors = false, isZip64 = false, comment = '', stated } = {},
) {
  const [body, directory] = [[], []];
  let offset = 0;
  for (const [path, content] of Object.entries(parts)) {
    const [name, bytes] = [Buffer.from(path), Buffer.from(content)];
    const packed = level === null ? bytes : deflateRawSync(bytes, { level });
    const entry = { size: bytes.length, method: level === null ? 0 : 8, flags: hasDescriptors ? 8 : 0 };
    const { size, method, flags } = { ...entry, ...stated?.[path] };
    const sizes = [crc32(bytes), packed.length, size];
    const extra = isZip64
      ? [pack(2, 0x5455, 1), pack(1, 0), pack(2, 1, 24), pack(8, size, packed.length, offset)]
      : [];
    const start = pack(2, 45, flags, method, 0, 0);

    directory.push(Buffer.from('PK\x01\x02'), pack(2, 45), start);
    directory.push(isZip64 ? pack(4, sizes[0], OVERFLOW, OVERFLOW) : pack(4, ...sizes));
    directory.push(pack(2, name.length, Buffer.concat(extra).length, 0, 0, 0));
    directory.push(pack(4, 0, isZip64 ? OVERFLOW : offset), name, ...extra);

    const header = [start, hasDescriptors ? pack(4, 0, 0, 0) : pack(4, ...sizes), pack(2, name.length, 4)];
    const descriptor = hasDescriptors ? [Buffer.from('PK\x07\x08'), pack(4, ...sizes)] : [];
    body.push(
      Buffer.concat([Buffer.from('PK\x03\x04'), ...header, name, pack(2, 0xcafe, 0), packed, ...descriptor]),
    );
    offset += body.at(-1).length;
  }

  const [count, size] = [body.length, Buffer.concat(directory).length];
  const zip64End = [
    Buffer.from('PK\x06\x06'),
    pack(8, 44),
    pack(2, 45, 45),
    pack(4, 0, 0),
    pack(8, count, count, size, offset),
  ];
  const locator = [Buffer.from('PK\x06\x07'), pack(4, 0), pack(8, offset + size), pack(4, 1)];
  const place = isZip64 ? pack(4, OVERFLOW, OVERFLOW) : pack(4, size, offset);
  const end = [
    Buffer.from('PK\x05\x06'),
    pack(2, 0, 0, count, count),
    place,
    pack(2, comment.length),
    Buffer.from(comment),
  ];
  return Buffer.concat([...body, ...directory, ...(isZip64 ? [...zip64End, ...locator] : []), ...end]);
}

/** Little-endian numbers of `width` bytes each. */
function pack(width, ...numbers) {
  const bytes = Buffer.alloc(width * numbers.length);
  numbers.forEach((number, index) => bytes.writeUIntLE(number, index * width, Math.min(width, 6)));
  return bytes;
}

function listRelationships(list) {
  const items = list.map(
    ([type, target], index) =>
      `<Relationship Id="rId${index}" Type="${RELATIONSHIPS}/${type}" Target="${target}"/>`,
  );
  return `<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">${items.join('')}</Relationships>`;
}

function escape(text) {
  return text.replace(/[&<"]/g, (char) => `&#${char.charCodeAt(0)};`);
}
