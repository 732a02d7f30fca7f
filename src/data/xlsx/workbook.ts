import type { InputFile } from '../io/input-file.ts';
import type { DateSystem } from './dates.ts';
import { assertNotCompoundFile, createBrokenError, createOtherFormatError } from './errors.ts';
import { DURATION_ID } from './format-code.ts';
import { assertUnpackedSize, Tally } from './limits.ts';
import { createFormatFinder, type NumberFormat } from './number-format.ts';
import { PartReader, type Relationship } from './parts.ts';
import { isTrue, removePrefix, unescapeText } from './xml.ts';
import { Zip } from './zip.ts';

/** What the sheets of a workbook share. */
export interface Workbook {
  readonly zip: Zip;
  readonly parts: PartReader;
  readonly worksheets: readonly Worksheet[];
  readonly dateSystem: DateSystem;
  readonly isLibreOffice: boolean;
  /** Whether its writer asks for every formula to be calculated when it is opened. */
  readonly needsCalculation: boolean;
  readonly findSharedString: (index: number) => string | undefined;
  /** The number format of the cells that have this style. */
  getFormat(style: number): NumberFormat;
  /** The format for a duration whose own style does not show one. */
  getDurationFormat(): NumberFormat;
}

export interface Worksheet {
  readonly name: string;
  readonly path: string;
  readonly isHidden: boolean;
}

export function openWorkbook(file: InputFile, locale: string | undefined): Workbook {
  assertNotCompoundFile(file);
  const zip = new Zip(file);
  assertUnpackedSize(zip);
  const parts = new PartReader(zip, new Tally(zip));

  const path = findWorkbookPart(parts);
  const relationships = parts.readRelationships(path);
  const findPart = (wanted: string): string | undefined =>
    relationships.find(({ type }) => type === wanted)?.path;
  const properties = readWorkbookPart(parts, path, relationships);
  const styles = parts.readStyles(findPart('styles'));
  const findFormat = createFormatFinder({ ...properties, locale }, parts.tally);
  return {
    ...properties,
    zip,
    parts,
    findSharedString: parts.readSharedStrings(findPart('sharedStrings')),
    getFormat: (style) => findFormat(styles[style] ?? 0),
    getDurationFormat: () => findFormat(DURATION_ID),
  };
}

function findWorkbookPart(parts: PartReader): string {
  const { zip } = parts;
  const path = parts.readRelationships('').find(({ type }) => type === 'officeDocument')?.path;
  if (path?.endsWith('.bin')) throw createOtherFormatError(zip.name, 'a binary workbook (.xlsb)');
  if (path !== undefined) return path;
  if (zip.find('xl/workbook.xml')) return 'xl/workbook.xml';
  if (zip.find('content.xml')) throw createOtherFormatError(zip.name, 'an OpenDocument file (.ods)');
  if (zip.find('Index/Document.iwa')) {
    throw createOtherFormatError(zip.name, 'a file of Apple Numbers', 'Export it as .xlsx or CSV.');
  }
  throw createOtherFormatError(zip.name, 'a zip archive', 'Unpack it, and name the data file in it.');
}

function readWorkbookPart(
  parts: PartReader,
  path: string,
  relationships: readonly Relationship[],
): Pick<Workbook, 'worksheets' | 'dateSystem' | 'isLibreOffice' | 'needsCalculation'> {
  const { zip, tally } = parts;
  const relationshipsById = new Map(relationships.map((each) => [each.id, each]));
  const worksheets: Worksheet[] = [];
  const flags = { is1904: false, isLibreOffice: false, needsCalculation: false };
  let root: string | undefined;
  parts.parse(path, {
    open(element, attributes) {
      if ((root ??= element) !== 'workbook') {
        const fix = 'Copy its table into a spreadsheet, and save that as .xlsx or CSV.';
        throw createOtherFormatError(zip.name, 'a document and not a workbook', fix);
      }
      if (element === 'fileVersion') flags.isLibreOffice = attributes.appName === 'Calc';
      if (element === 'workbookPr') flags.is1904 = isTrue(attributes.date1904);
      if (element === 'calcPr') flags.needsCalculation = isTrue(attributes.fullCalcOnLoad);
      if (element !== 'sheet') return;

      tally.add('sheets');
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
