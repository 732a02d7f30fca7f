// Works out from a table's first lines what separates its cells and which line names its columns.
import { Header } from '../header.ts';
import { type CsvRecord, readRecords } from './records.ts';

export interface Layout {
  readonly separator: string;
  readonly header: CsvRecord;
  /** The first rows below the header. */
  readonly sample: readonly CsvRecord[];
}

export interface LayoutHints {
  /** The names that the templates use. */
  readonly names: readonly string[];
  readonly separator: string | undefined;
  readonly headerLine: number | undefined;
}

export const SAMPLE_LINES = 100;

// Where two fit equally well, the one that is rarer in ordinary text is the separator.
const SEPARATORS = ['\t', ';', ',', '|'];
const SEPARATOR_LINE = /^"?sep=(.)"?[,;\t ]*$/im;
const FIGURE = /^[^\p{L}]*\d[^\p{L}]*$/u;

/** Returns nothing if `text` has no header. */
export function findLayout(text: string, hints: LayoutHints): Layout | undefined {
  const declared = SEPARATOR_LINE.exec(text.trimStart().split('\n', 1).join());
  const known = hints.separator ?? declared?.[1];
  const body = declared ? text.replace(SEPARATOR_LINE, '') : text;
  const layouts = (known === undefined ? SEPARATORS : [known]).flatMap((separator) => {
    const records = readSample(body, separator);
    const header =
      hints.headerLine === undefined
        ? findHeader(records, hints.names)
        : records.find(({ line }) => line === hints.headerLine);
    return header ? { separator, header, sample: records.filter(({ line }) => line > header.line) } : [];
  });
  return layouts.sort(
    (a, b) =>
      countMatches(b.header, hints.names) - countMatches(a.header, hints.names) ||
      Number(countFilled(b.header) > 1) - Number(countFilled(a.header) > 1) ||
      Number(b.header.cells.length > 1) - Number(a.header.cells.length > 1) ||
      countFitting(b) - countFitting(a),
  )[0];
}

/** Whether a cell is a number, a date or the like, which a column's name seldom is. */
export function isFigure(cell: string): boolean {
  return FIGURE.test(cell);
}

function readSample(text: string, separator: string): CsvRecord[] {
  const records: CsvRecord[] = [];
  try {
    for (const record of readRecords([text], separator, '')) records.push(record);
  } catch {
    // The separator is wrong, or the sample ends inside a cell, or the full reading will report the fault.
  }
  return records;
}

/** The first record that is no title, unless the template's names or the rows speak for another. */
function findHeader(records: readonly CsvRecord[], names: readonly string[]): CsvRecord | undefined {
  let header = records.find((record) => !isTitle(record));
  const below = records.slice(header && records.indexOf(header));
  // In a list of one column, every record looks like a title.
  if (!header || below.filter(isTitle).length > below.length * 0.9) header = records[0];
  if (!header) return undefined;

  let mostMatches = countMatches(header, names);
  let mostFilled = 0;
  for (const [position, record] of records.entries()) {
    const next = records[position + 1];
    const filled = countFilled(record);
    const isAbove: boolean = record.line < header.line;
    if (isAbove || (next && !record.cells.some(isFigure))) {
      const matches = countMatches(record, names);
      const isSetOff = record.line > (records[position - 1]?.line ?? Infinity) + 1;
      const standsOut = filled > mostFilled || (isSetOff && header.cells.some(isFigure));
      // A row with notes in unnamed columns is fuller too, but the rows below it are not.
      const isWider = isSetOff || areMostFuller(records.slice(position + 1), header);
      const headsFigures = !isAbove && standsOut && isWider && next?.cells.some(isFigure) === true;
      // A cell that happens to be one of the names, as "phone" may, must not cost the rows above it.
      const isBelowTitle = records[position - 1] === header && isTitle(header);
      const isCredible =
        isAbove || standsOut || isBelowTitle || (mostMatches === 0 && (isSetOff || matches > 1));
      if ((matches > mostMatches && isCredible) || (matches === mostMatches && headsFigures)) {
        [header, mostMatches] = [record, matches];
      }
    }
    mostFilled = Math.max(mostFilled, filled);
  }
  return header;
}

function areMostFuller(records: readonly CsvRecord[], other: CsvRecord): boolean {
  return records.filter((record) => countFilled(record) > countFilled(other)).length * 2 > records.length;
}

/** One cell alone, or a detail such as `Exported:` with its value. */
function isTitle(record: CsvRecord): boolean {
  const [first = '', second = ''] = record.cells;
  const filled = countFilled(record);
  return filled === 1 || (filled === 2 && first.endsWith(':') && !second.endsWith(':'));
}

function countMatches({ cells }: CsvRecord, names: readonly string[]): number {
  const header = new Header(cells);
  return names.filter((name) => header.findAll(name).length > 0).length;
}

function countFilled({ cells }: CsvRecord): number {
  return cells.filter(Boolean).length;
}

function countFitting({ header, sample }: Layout): number {
  const width = header.cells.findLastIndex(Boolean) + 1;
  return sample.filter(({ cells }) => cells.length >= width && !cells.slice(width).some(Boolean)).length;
}
