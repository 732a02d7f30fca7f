import { createFileError, DataError } from '../errors.ts';
import type { InputFile } from '../io/input-file.ts';
import type { DescribeOption, Sheet } from '../types.ts';
import { readRecords } from './records.ts';
import { openWorkbook, type Workbook, type Worksheet } from './workbook.ts';

export interface SheetOptions {
  /** The name of the sheet. It is needed if several have data. */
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
  const mergedLines = new Set<number>();
  return {
    name: worksheet.name,
    mergedLines,
    readRecords: () => readRecords(workbook, worksheet, mergedLines),
  };
}

function findOnlySheet(workbook: Workbook, describeOption: DescribeOption): Worksheet {
  const file = workbook.zip.name;
  const filled = workbook.worksheets.filter((worksheet) => hasData(workbook, worksheet));
  const first = filled.find(({ isHidden }) => !isHidden) ?? filled[0];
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

function hasData(workbook: Workbook, worksheet: Worksheet): boolean {
  return !readRecords(workbook, worksheet).next().done;
}

/** A spreadsheet ignores the case of a sheet's name, and its tab does not show a space at the end. */
function foldName(name: string): string {
  return name.normalize().trim().toLowerCase();
}

function listSheets(worksheets: readonly Worksheet[]): string {
  return worksheets.map(({ name, isHidden }) => `"${name}"${isHidden ? ' (hidden)' : ''}`).join(', ');
}
