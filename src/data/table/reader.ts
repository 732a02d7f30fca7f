// Turns the records of a CSV file or of a sheet into rows.
import type { Header } from '../header.ts';
import type { ReadSettings } from '../options.ts';
import {
  type Data,
  DataObject,
  type Datum,
  type Row,
  type Sheet,
  StoredCell,
  type TableRecord,
} from '../types.ts';
import { dropExtraRows } from './extra-rows.ts';
import { Layout, type Table } from './layout.ts';
import { createWidthCheck } from './row-width.ts';
import { measureWidth } from './shape.ts';

/** How many lines the header and the separator are looked for in. */
export const SAMPLE_SIZE = 100;

export function readSheet(file: string, sheet: Sheet, settings: ReadSettings): Data {
  const records: TableRecord[] = [];
  for (const record of sheet.readRecords())
    if (records.push(record) === SAMPLE_SIZE + (settings.header ?? 0)) break;
  // A spreadsheet pads its rows when it exports CSV, and the detection must give the same result for both.
  const length = records.reduce((most, { cells }) => Math.max(most, cells.length), 0);
  const sample = records.map((record) => ({
    ...record,
    cells: record.cells.concat(Array<string>(length - record.cells.length).fill('')),
  }));
  return readTable({ ...sheet, file, sheet: sheet.name, sample }, settings);
}

export function readTable(table: Table, settings: ReadSettings): Data {
  const layout = new Layout(table, settings);
  const { separator } = table;
  return {
    name: table.file,
    sheet: table.sheet,
    detectedHeader: layout.isDetected ? layout.header.line : undefined,
    isTable: true,
    favorsPoint: separator === ',' || (separator !== undefined && layout.header.cells.length === 1),
    readRows: () => readRows(layout),
  };
}

function* readRows(layout: Layout): Generator<Row> {
  const fits = createWidthCheck(layout);
  const findNames = createNamer(layout);
  const hidden: number[] = [];
  let index = 0;
  let lastLine = 0;
  for (const record of dropExtraRows(layout)) {
    if (!fits(record)) continue;
    if (record.isHidden) hidden.push(record.line);
    lastLine = record.line;
    const header = findNames(record);
    yield { datum: new DataObject(header, listValues(record, header)), index: ++index, line: record.line };
  }
  if (hidden.length > 0) layout.note(hidden, 'Hidden in the spreadsheet, but read all the same.');
  const merged = [...(layout.table.mergedLines ?? [])]
    .filter((line) => line > layout.header.line && line < lastLine)
    .sort((a, b) => a - b);
  if (merged.length > 0)
    layout.note(merged, 'A cell is merged with the cells below it, which are read as empty.');
}

/** A column with no name gets one if it has data in the first rows, or else from the row in which it first has any. */
function createNamer(layout: Layout): (record: TableRecord) => Header {
  const titles = layout.header.cells;
  const unnamed = new Set<number>();
  const addUnnamed = ({ cells }: TableRecord): void => {
    for (let position = 0; position < cells.length; position++)
      if (cells[position] && !titles[position]) unnamed.add(position);
  };
  layout.firstRows.forEach(addUnnamed);
  let header = layout.nameColumns(unnamed);
  let isNoted = false;

  return (record) => {
    const count = unnamed.size;
    if (hasHoles(header) || record.cells.length > header.names.length) addUnnamed(record);
    if (unnamed.size > count) header = layout.nameColumns(unnamed);
    if (!isNoted && measureWidth(record) > layout.width) {
      const first = header.source?.positions.findIndex((position) => position >= layout.width);
      const names = header.names.slice(first).join(', ');
      layout.note(
        layout.header.line,
        `The last columns have data but no names, so they are read as ${names}.`,
      );
      isNoted = true;
    }
    return header;
  };
}

/** Whether a column with no name and no data is left out between the others. */
function hasHoles({ names, source }: Header): boolean {
  return source?.positions.at(-1) !== names.length - 1;
}

function listValues({ cells, stored }: TableRecord, header: Header): readonly Datum[] {
  if (!stored && cells.length >= header.names.length && !hasHoles(header)) return cells;
  return (header.source?.positions ?? []).map((position) => {
    const [text = '', value] = [cells[position], stored?.[position]];
    return value ? new StoredCell(text, value) : text;
  });
}
