// Finds the line that names a table's columns, by three rules of which a later one overrides an earlier one:
// 1. It is the first line that is not a title.
// 2. It is a later line that stands out from all above it, and has labels for the rows below it.
// 3. It is the line with the most of the names that the template uses.
// `findDoubt` then says whether that choice would cost a row.
import { Header } from '../header.ts';
import type { ReadSettings } from '../options.ts';
import type { TableRecord } from '../types.ts';
import { compareWithRows, countFilled, findKind, hasGap, isFigure, isTitle, measureWidth } from './shape.ts';

type Records = readonly TableRecord[];

export function findHeader(records: Records, { header, names = [] }: ReadSettings): TableRecord | undefined {
  if (header !== undefined) return records.find(({ line }) => line === header);
  if (records.length === 0) return undefined;
  return records[preferNames(records, preferLabels(records, skipTitles(records)), names)];
}

/** Why the detected header cannot be trusted, with the fix. */
export function findDoubt(records: Records, header: TableRecord, settings: ReadSettings): string | undefined {
  const { names = [], describeOption } = settings;
  const position = records.indexOf(header);
  const rows = records.slice(position + 1);
  const asHeader = describeOption('header', header.line);
  if (countMatches(header, names) === 0 && looksLikeData(header, rows) && !isScale(header)) {
    const columns = describeOption('columns', header.cells.length > 2 ? ['a', 'b', 'c'] : ['a', 'b']);
    return `This looks like a row of data, and not like a header. If the file has no header, name its columns with ${columns}. If this is the header, add ${asHeader}.`;
  }
  const first = records.slice(0, position).find((_, index) => couldBeData(records, index, position, names));
  if (!first) return undefined;
  return `This looks like a header, but there is data above it, from line ${first.line}. If the file holds two tables, split it. To leave out all above this line, add ${asHeader}.`;
}

export function countMatches({ cells }: TableRecord, names: readonly string[]): number {
  const header = new Header(cells);
  return names.filter((name) => header.findAll(name).length > 0).length;
}

/** In a list of one column every line looks like a title, and a line with a comma in it does not. */
function skipTitles(records: Records): number {
  const position = records.findIndex((record) => !isTitle(record));
  if (position <= 0) return 0;
  const rows = records.slice(position + 1);
  const split = rows.filter(({ cells }) => cells.length > 1);
  const isTable = rows[0]
    ? rows[0] === split[0] || split.length * 2 > rows.length
    : hasGap(records[position - 1], records[position]);
  return isTable ? position : 0;
}

/** Passes over export details and the names of groups of columns, which have several cells as a header does. */
function preferLabels(records: Records, start: number): number {
  let chosen = start;
  for (let position = start + 1; position < records.length - 1; position++) {
    const [record, header] = [records[position] as TableRecord, records[chosen] as TableRecord];
    const isFuller = isFullest(records, position);
    const followsGap =
      isSetApart(records, position) ||
      (isSetApart(records, position - 1) && isHeading(records, position - 1));
    if ((!isFuller && !followsGap) || isHeading(records, position)) continue;
    const rows = records.slice(position + 1);
    const { labels, values } = compareWithRows(record, rows);
    if (values > 0) continue;

    const isText = !record.cells.some(isFigure);
    let isBetter: boolean;
    if (!followsGap) {
      const fullerRows = rows.filter((row) => countFilled(row) > countFilled(header));
      isBetter = labels > 0 && fullerRows.length * 2 > rows.length;
    } else if (isFuller) {
      isBetter = labels > 0 || (isText && measureWidth(record) > measureWidth(header));
    } else {
      isBetter = isText && header.cells.some(isFigure) && (labels > 0 || chosen === position - 1);
    }
    if (isBetter) chosen = position;
  }
  return chosen;
}

/** One cell of a row may happen to be a name, as `phone` may. So a line further down needs a second sign. */
function preferNames(records: Records, byShape: number, names: readonly string[]): number {
  const matches = records.map((record) => countMatches(record, names));
  const isBelowTitle = isTitle(records[byShape] as TableRecord);
  let chosen = byShape;
  for (const [position, count] of matches.entries()) {
    if (count <= (matches[chosen] ?? 0)) continue;
    const isFuller = isFullest(records, position);
    const startsTable =
      isFuller ||
      (isBelowTitle && position === byShape + 1) ||
      (matches[byShape] === 0 && (count > 1 || hasGap(records[position - 1], records[position])));
    const hasRows = position < records.length - 1;
    if (position < byShape || (startsTable && (hasRows || (isBelowTitle && isFuller)))) chosen = position;
  }
  return chosen;
}

/** Whether an empty line is above it. In a file with one after each row, that sets nothing apart. */
function isSetApart(records: Records, position: number): boolean {
  return (
    hasGap(records[position - 1], records[position]) && !hasGap(records[position], records[position + 1])
  );
}

/** One cell above a line of several words, as `History` is above `Date,Text,Amount`. */
function isHeading(records: Records, position: number): boolean {
  const [record, next] = [records[position], records[position + 1]];
  if (!record || !next || countFilled(record) > 1) return false;
  return isFullest(records, position + 1) && countFilled(next) > 1 && !next.cells.some(isFigure);
}

/** Whether the line has more filled cells than any line above it. */
function isFullest(records: Records, position: number): boolean {
  const filled = countFilled(records[position] as TableRecord);
  return records.slice(0, position).every((record) => countFilled(record) < filled);
}

/** A word and then rising whole numbers, as in `Size,10,20`, can be a header though the rows have numbers too. */
export function isScale({ cells: [first = '', ...others] }: TableRecord): boolean {
  const rises = (cell: string, at: number): boolean =>
    /^\d+$/.test(cell) && Number(cell) > Number(others[at - 1] ?? -1);
  return !isFigure(first) && others.length > 1 && others.every(rises);
}

function looksLikeData(record: TableRecord, rows: Records): boolean {
  if (rows.length === 0) return record.cells.some((_, at) => /number|address/.test(findKind(record, at)));
  const { labels, values } = compareWithRows(record, rows);
  return values > labels;
}

/** Whether a line above the header could be the header of a table with rows of its own. */
function couldBeData(
  records: Records,
  index: number,
  headerIndex: number,
  names: readonly string[],
): boolean {
  const [record, header] = [records[index] as TableRecord, records[headerIndex] as TableRecord];
  if (isTitle(record)) return false;
  const rows = records.slice(index + 1, headerIndex).filter((row) => !isTitle(row));
  if (rows.length === 0) return false;
  if (countMatches(header, record.cells) > 0) return true;
  // Export details can look like a small table. If only the header has the template's names, that settles it.
  if (countMatches(header, names) > 0 && countMatches(record, names) === 0) return false;
  // They are pairs of a label and a value, of mixed kinds, and end in an empty line.
  const arePairs = [record, ...rows].every((row) => countFilled(row) === 2);
  if (!arePairs || !isSetApart(records, headerIndex)) return true;
  const toKinds = (row: TableRecord): string => row.cells.map((_, at) => findKind(row, at)).join();
  const areAlike =
    rows.length > 1 && rows.slice(0, 3).every((row) => toKinds(row) === toKinds(rows[0] ?? row));
  return areAlike && compareWithRows(record, rows).labels > 0;
}
