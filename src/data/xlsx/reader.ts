import { createFileError, DataError } from '../errors.ts';
import type { InputFile } from '../io/input-file.ts';
import type { DescribeOption, Sheet, TableRecord } from '../types.ts';
import { Tally } from './limits.ts';
import { type Merges, readRecords } from './records.ts';
import { openWorkbook, type Workbook, type Worksheet } from './workbook.ts';

const SHOWN_SHEETS = 20;

export interface SheetOptions {
  /** The name of the sheet. It is needed if several visible ones have data. */
  readonly sheet?: string | undefined;
  /** Gives the separators in numbers and the names of months, which a workbook leaves to whoever opens it. */
  readonly locale?: string | undefined;
  readonly describeOption: DescribeOption;
}

/** Opens one sheet of an .xlsx workbook. */
export function openSheet(file: InputFile, { sheet, locale, describeOption }: SheetOptions): Sheet {
  const workbook = openWorkbook(file, locale);
  const worksheet =
    sheet === undefined ? findOnlySheet(workbook, describeOption) : findNamedSheet(workbook, sheet);
  const tables = workbook.parts.readTables(worksheet.path);
  const merges: Merges = { down: new Set(), across: new Set() };
  const read = (): Generator<TableRecord> =>
    readRecords(workbook, worksheet, { tally: new Tally(workbook.zip), tables, merges });
  return {
    name: worksheet.name,
    mergedLines: merges.down,
    hasMerge(line) {
      // A sheet lists its merged cells after its last row.
      for (const records = read(); !records.next().done;);
      return merges.down.has(line) || merges.across.has(line);
    },
    findDeclaredTable: (line) => tables.find(({ top, bottom }) => top <= line && line <= bottom),
    readRecords: read,
  };
}

/** A hidden sheet mostly holds lists to choose from, so it counts only if no visible one has data. */
function findOnlySheet(workbook: Workbook, describeOption: DescribeOption): Worksheet {
  const file = workbook.zip.name;
  const visible = workbook.worksheets.filter(({ isHidden }) => !isHidden);
  const hidden = workbook.worksheets.filter(({ isHidden }) => isHidden);
  let filled = listFilled(workbook, visible);
  if (filled.length !== 1) filled = [...filled, ...listFilled(workbook, hidden)];
  const [first] = filled;
  if (!first) throw createFileError('unreadable', file, 'is empty.');
  if (filled.length === 1) return first;
  const fix = `Name the one to read, as in ${describeOption('sheet', first.name)}.`;
  throw createFileError('ambiguous', file, `has several sheets with data: ${listSheets(filled)}. ${fix}`);
}

function findNamedSheet(workbook: Workbook, wanted: string): Worksheet {
  const { worksheets } = workbook;
  const file = workbook.zip.name;
  const similar = worksheets.filter(({ name }) => foldName(name) === foldName(wanted));
  const found = similar.length === 1 ? similar[0] : similar.find(({ name }) => name === wanted);
  if (!found) {
    const reason = `has no sheet "${wanted}". Its sheets are ${listSheets(worksheets)}.`;
    throw createFileError('unreadable', file, reason);
  }
  if (hasData(workbook, found)) return found;
  throw new DataError(
    'unreadable',
    { file, sheet: found.name },
    `The sheet "${found.name}" of ${file} is empty.`,
  );
}

/** The sheets that have data, up to one more than an error lists. */
function listFilled(workbook: Workbook, worksheets: readonly Worksheet[]): Worksheet[] {
  const filled: Worksheet[] = [];
  for (const worksheet of worksheets) {
    if (hasData(workbook, worksheet) && filled.push(worksheet) > SHOWN_SHEETS) break;
  }
  return filled;
}

/** All sheets share one tally here, since many may name the same part. */
function hasData(workbook: Workbook, worksheet: Worksheet): boolean {
  return !readRecords(workbook, worksheet, { tally: workbook.parts.tally }).next().done;
}

/** A spreadsheet ignores the case of a sheet's name, and its tab does not show a space at the end. */
function foldName(name: string): string {
  return name.normalize().trim().toLowerCase();
}

function listSheets(worksheets: readonly Worksheet[]): string {
  const shown = worksheets.slice(0, SHOWN_SHEETS);
  const names = shown.map(({ name, isHidden }) => `"${name}"${isHidden ? ' (hidden)' : ''}`).join(', ');
  return shown.length < worksheets.length ? `${names} and more` : names;
}
