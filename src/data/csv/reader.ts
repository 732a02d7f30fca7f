import { Header } from '../header.ts';
import { findLayout, isFigure, type Layout, type LayoutHints, SAMPLE_LINES } from './sniff.ts';
import { isBlank } from '../cells/parse-number.ts';
import { type CsvRecord, readRecords } from './records.ts';
import { type Data, DataObject, type Row } from '../types.ts';
import { createDataError } from '../errors.ts';
import type { InputFile } from '../io/input-file.ts';

export interface TableOptions extends LayoutHints {
  /** What to do with a row of units or totals. Without it, such a row is an error. */
  readonly extraRows: string | undefined;
}

const TOTAL =
  /^(?:(?:grand |sub-? ?)?total(?:s|e|es|t)?|sum|summe|gesamt(?:summe|ergebnis)?|totaal|summa|итого|合計|合计|总计|합계)(?:[ :(]|$)| (?:total|ergebnis)$/i;
const UNDERLINE = /^(?::?[-=][-=+:]*)?$/;
const UNIT = /^(?:[([].*[)\]]|\P{N}{1,8}[23²³]?)$/u;

/** Reads CSV, whatever its separator is. */
export function openTable(file: InputFile, options: TableOptions): Data {
  const layout = findLayout(readStart(file, SAMPLE_LINES + (options.headerLine ?? 0)), options);
  if (!layout) {
    const fault = options.headerLine ? 'There is no header here. Check --header.' : 'There is no header.';
    // A broken quote on the first line is the better explanation.
    readRecords(file.readLines(), options.separator ?? ',', file.name).next();
    throw createDataError('syntax', { file: file.name, line: options.headerLine ?? 1 }, fault);
  }
  return {
    name: file.name,
    isTable: true,
    favorsPoint: layout.separator === ',' || layout.header.cells.length === 1,
    readRows: () => readRows(file, layout, options),
  };
}

/** The same lines, however the pieces of a pipe happen to be cut. */
function readStart(file: InputFile, lineCount: number): string {
  let lines: string[] = [];
  for (const piece of file.readLines()) {
    lines = lines.concat(piece.split(/(?<=\n)/, lineCount));
    if (lines.length >= lineCount) break;
  }
  return lines.slice(0, lineCount).join('');
}

function* readRows(file: InputFile, layout: Layout, { extraRows }: TableOptions): Generator<Row> {
  const titles = layout.header.cells;
  const header = new Header(titles.slice(0, titles.findLastIndex(Boolean) + 1));
  const { names } = header;
  const fits = createWidthTest(layout, names.length);
  const unitsLine = findUnits(layout)?.line;
  let index = 0;

  for (const { cells, line } of readRecords(file.readLines(), layout.separator, file.name)) {
    if (line <= layout.header.line) continue;
    // Files that were joined end to end repeat their header.
    if (names.length > 1 && names.every((name, position) => name === cells[position])) continue;
    if (index === 0 && isUnderline(cells)) continue;
    const extra = line === unitsLine ? 'units' : index > 0 && isTotal(cells) ? 'totals' : undefined;
    if (extra && extraRows === 'skip') continue;
    if (extra && extraRows !== 'keep') {
      const fix = 'Add --extra-rows skip to leave it out, or --extra-rows keep if it is data.';
      throw createDataError('syntax', { file: file.name, line }, `This looks like a row of ${extra}. ${fix}`);
    }
    if (!fits(cells))
      throw createDataError('syntax', { file: file.name, line }, explainWidth(cells, names.length, layout));
    yield { datum: new DataObject(header, cells.map(unwrapFormula)), index: ++index, line };
  }
}

/**
 * A separator at the end of just one row may be harmless, or the row's cells may have moved to the right
 * over an empty last one. It passes only if the row is like the others, and their last cell is never empty.
 */
function createWidthTest({ header, sample }: Layout, width: number): (cells: readonly string[]) => boolean {
  const toShape = (cells: readonly string[]): string =>
    cells
      .slice(0, width)
      .map((cell) => (isFigure(cell) ? '0' : cell ? 'a' : '-'))
      .join('');
  const lengths = sample.map(({ cells }) => cells.length).filter((length) => length >= width);
  const usual = Math.max(header.cells.length, lengths.length > 0 ? Math.min(...lengths) : 0);
  const shapes = sample.filter(({ cells }) => cells.length <= usual).map(({ cells }) => toShape(cells));
  const harmless = new Set(shapes.some((shape) => shape.endsWith('-')) ? [] : shapes);
  return (cells) => {
    if (cells.length <= width) return cells.length === width;
    return !cells.slice(width).some(Boolean) && (cells.length <= usual || harmless.has(toShape(cells)));
  };
}

function explainWidth(cells: readonly string[], width: number, { header, separator }: Layout): string {
  const shown = separator === '\t' ? 'a tab' : `"${separator}"`;
  const fix =
    cells.length < width
      ? 'Add the missing cells, or remove the line if it is not data.'
      : `Put quotes around a cell that holds ${shown}, and give every column a name.`;
  const count = cells.length === 1 ? '1 cell' : `${cells.length} cells`;
  const hint = 'If the header is on another line, give its number with --header.';
  return `This row has ${count}, but the header on line ${header.line} has ${width}. ${fix} ${hint}`;
}

/** A first row that has only short marks such as `kg`, above figures, and nothing above text. */
function findUnits({ sample: [first, ...others] }: Layout): CsvRecord | undefined {
  if (!first || others.length === 0 || first.cells.length < 2 || first.cells.every(isBlank)) return undefined;
  const isUnit = (cell: string, position: number): boolean => {
    if (isBlank(cell)) return true;
    const below = others.map(({ cells }) => cells[position] ?? '').filter((each) => !isBlank(each));
    return UNIT.test(cell) && !isFigure(cell) && below.length > 0 && below.every(isFigure);
  };
  return first.cells.every(isUnit) ? first : undefined;
}

/** Exports write `="007"` so that a spreadsheet keeps the zeros. */
function unwrapFormula(cell: string): string {
  return cell.startsWith('="') ? cell.replace(/^="([^"]*)"$/, '$1') : cell;
}

/** In a list of one column, a single dash is a blank cell. */
function isUnderline(cells: readonly string[]): boolean {
  return cells.every((cell) => UNDERLINE.test(cell)) && cells.join().length > 1;
}

function isTotal(cells: readonly string[]): boolean {
  if (!TOTAL.test(cells.find(Boolean) ?? '')) return false;
  const others = cells.filter((cell) => !isBlank(cell)).slice(1);
  return others.length > 0 && others.every(isFigure);
}
