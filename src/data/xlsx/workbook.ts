import { posix } from 'node:path';
import type { InputFile } from '../io/input-file.ts';
import type { DateSystem } from './dates.ts';
import {
  assertNotCompoundFile,
  createBrokenError,
  createOtherFormatError,
  createTooLargeError,
} from './errors.ts';
import { createNumberFormat, type NumberFormat } from './number-format.ts';
import { isTrue, parseXml, removePrefix, unescapeText } from './xml.ts';
import { Zip } from './zip.ts';

const MAX_UNPACKED_MEGABYTES = 1000;
// A sheet is streamed, but the other parts are kept.
const MAX_KEPT_MEGABYTES = 200;

/** What the sheets of a workbook share. ECMA-376 describes the parts that it is read from. */
export interface Workbook {
  readonly zip: Zip;
  readonly worksheets: readonly Worksheet[];
  readonly dateSystem: DateSystem;
  readonly isLibreOffice: boolean;
  /** Whether its writer asks for every formula to be calculated when it is opened. */
  readonly needsCalculation: boolean;
  readonly findSharedString: (index: number) => string | undefined;
  /** The number format of the cells that have this style. */
  getFormat(style: number): NumberFormat;
}

export interface Worksheet {
  readonly name: string;
  readonly path: string;
  readonly isHidden: boolean;
}

interface Relationship {
  readonly id: string | undefined;
  /** The last word of its type, which the strict and the transitional form of the standard share. */
  readonly type: string;
  readonly path: string;
}

export function openWorkbook(file: InputFile, locale: string | undefined): Workbook {
  assertNotCompoundFile(file);
  const zip = new Zip(file);
  const size = zip.entries.reduce((sum, entry) => sum + entry.size, 0);
  assertSize(zip, 'it', size, MAX_UNPACKED_MEGABYTES);

  const path = findWorkbookPart(zip);
  const relationships = readRelationships(zip, path);
  const findPart = (wanted: string): string | undefined =>
    relationships.find(({ type }) => type === wanted)?.path;
  const properties = readWorkbookPart(zip, path, relationships);
  const styles = readStyles(zip, findPart('styles'));
  const formats = new Map<string | number, NumberFormat>();
  return {
    ...properties,
    zip,
    findSharedString: readSharedStrings(zip, findPart('sharedStrings')),
    getFormat(style) {
      const code = styles[style] ?? 0;
      let format = formats.get(code);
      if (!format) formats.set(code, (format = createNumberFormat(code, { ...properties, locale })));
      return format;
    },
  };
}

function findWorkbookPart(zip: Zip): string {
  const path = readRelationships(zip, '').find(({ type }) => type === 'officeDocument')?.path;
  if (path?.endsWith('.bin')) throw createOtherFormatError(zip.name, 'a binary workbook (.xlsb)');
  if (path !== undefined) return path;
  if (zip.find('xl/workbook.xml')) return 'xl/workbook.xml';
  if (zip.find('content.xml')) throw createOtherFormatError(zip.name, 'an OpenDocument file (.ods)');
  if (zip.find('Index/Document.iwa')) {
    throw createOtherFormatError(zip.name, 'a file of Apple Numbers', 'Export it as .xlsx or CSV.');
  }
  throw createOtherFormatError(zip.name, 'a zip archive', 'Unpack it, and name the data file in it.');
}

/** The parts that the part at `path` refers to. The path of the package itself is empty. */
function readRelationships(zip: Zip, path: string): Relationship[] {
  const { dir, base } = posix.parse(path);
  const listPath = posix.join(dir, '_rels', `${base}.rels`);
  const relationships: Relationship[] = [];
  if (!zip.find(listPath)) return relationships;
  parseXml(zip, checkKept(zip, listPath), {
    open(name, { Id: id, Type: type = '', Target: target = '' }) {
      if (name !== 'Relationship') return;
      const resolved = posix.resolve('/', dir, target.replaceAll('\\', '/')).slice(1);
      relationships.push({ id, type: posix.basename(type), path: resolved });
    },
  });
  return relationships;
}

function readWorkbookPart(
  zip: Zip,
  path: string,
  relationships: readonly Relationship[],
): Pick<Workbook, 'worksheets' | 'dateSystem' | 'isLibreOffice' | 'needsCalculation'> {
  const relationshipsById = new Map(relationships.map((each) => [each.id, each]));
  const worksheets: Worksheet[] = [];
  const flags = { is1904: false, isLibreOffice: false, needsCalculation: false };
  let root: string | undefined;
  parseXml(zip, checkKept(zip, path), {
    open(element, attributes) {
      if ((root ??= element) !== 'workbook') {
        const fix = 'Copy its table into a spreadsheet, and save that as .xlsx or CSV.';
        throw createOtherFormatError(zip.name, 'a document and not a workbook', fix);
      }
      if (element === 'fileVersion') flags.isLibreOffice = attributes.appName === 'Calc';
      if (element === 'workbookPr') flags.is1904 = isTrue(attributes.date1904);
      if (element === 'calcPr') flags.needsCalculation = isTrue(attributes.fullCalcOnLoad);
      if (element !== 'sheet') return;

      const name = unescapeText(attributes.name ?? '');
      const id = Object.entries(attributes).find(([key]) => removePrefix(key) === 'id')?.[1];
      // A module of macros is listed as a sheet with no part.
      if (id === '') return;
      const part = relationshipsById.get(id);
      if (!part) throw createBrokenError(zip.name, `its sheet "${name}" is missing`);
      const isHidden = (attributes.state ?? 'visible') !== 'visible';
      if (part.type === 'worksheet') worksheets.push({ name, path: part.path, isHidden });
    },
  });
  const { is1904, isLibreOffice, needsCalculation } = flags;
  const dateSystem = is1904 ? '1904' : isLibreOffice ? '1899' : '1900';
  return { worksheets, dateSystem, isLibreOffice, needsCalculation };
}

/** The number format of each style: its code, or the id of a built-in one. */
function readStyles(zip: Zip, path: string | undefined): (string | number)[] {
  if (path === undefined) return [];
  const codes = new Map<number, string>();
  const ids: number[] = [];
  // Named styles and conditional formats have elements of the same names.
  let list: string | undefined;
  parseXml(zip, checkKept(zip, path), {
    open(name, { numFmtId = '0', formatCode = '' }) {
      if (name === 'numFmts' || name === 'cellXfs') list = name;
      if (list === 'numFmts' && name === 'numFmt') codes.set(Number(numFmtId), unescapeText(formatCode));
      if (list === 'cellXfs' && name === 'xf') ids.push(Number(numFmtId));
    },
    close(name) {
      if (name === list) list = undefined;
    },
  });
  return ids.map((id) => codes.get(id) ?? id);
}

/** The strings are kept as bytes. As JavaScript strings they would keep all of the XML that they were cut from. */
function readSharedStrings(zip: Zip, path: string | undefined): Workbook['findSharedString'] {
  // A writer of inline strings may list this part and leave it out.
  const entry = path === undefined ? undefined : zip.find(path);
  if (!entry) return () => undefined;
  checkKept(zip, entry.name);
  // UTF-8 takes at most half as much again as UTF-16. The pages that stay unused take no memory.
  const bytes = Buffer.allocUnsafe(Math.ceil(entry.size * 1.5));
  const ends: number[] = [];
  let size = 0;
  parseXml(zip, entry.name, {
    close(name, text) {
      if (name === 't') size += bytes.write(unescapeText(text), size);
      else if (name === 'si') ends.push(size);
    },
  });
  return (index) => (index in ends ? bytes.toString('utf8', ends[index - 1], ends[index]) : undefined);
}

/** Returns the path of a part that is small enough to keep in memory. */
function checkKept(zip: Zip, path: string): string {
  assertSize(zip, `${path} in it`, zip.find(path)?.size ?? 0, MAX_KEPT_MEGABYTES);
  return path;
}

function assertSize(zip: Zip, subject: string, bytes: number, maxMegabytes: number): void {
  const megabytes = Math.ceil(bytes / 1e6);
  if (megabytes <= maxMegabytes) return;
  throw createTooLargeError(
    zip.name,
    `${subject} unpacks to ${megabytes} MB, and the limit is ${maxMegabytes} MB`,
  );
}
