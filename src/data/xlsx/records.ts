import { spellsNumber } from '../../format/value.ts';
import { createDataError } from '../errors.ts';
import type { StoredValue, TableRecord } from '../types.ts';
import { durationToSerial, isoToSerial, serialToIso } from './dates.ts';
import type { Tally } from './limits.ts';
import type { CellContent } from './number-format.ts';
import type { DeclaredTable } from './parts.ts';
import { isTotalFormula, parseColumn, parseRange } from './references.ts';
import type { Workbook, Worksheet } from './workbook.ts';
import {
  type Attributes,
  createLongTextError,
  isTrue,
  MAX_TEXT_LENGTH,
  streamXml,
  unescapeText,
  type XmlHandlers,
} from './xml.ts';

const MAX_COLUMNS = 16_384;
const NO_RESULT: StoredValue = {
  fault: 'is a formula with no saved result. Open the workbook in a spreadsheet, recalculate it and save it.',
};

/** The rows in which a merged cell starts, by the way that it extends. */
export interface Merges {
  readonly down: Set<number>;
  readonly across: Set<number>;
}

export interface RecordOptions {
  readonly tally: Tally;
  readonly tables?: readonly DeclaredTable[];
  /** It is filled in after the last row. */
  readonly merges?: Merges;
}

/** The rows of a sheet that show anything. */
export function* readRecords(
  workbook: Workbook,
  worksheet: Worksheet,
  options: RecordOptions,
): Generator<TableRecord> {
  const collector = new RecordCollector(workbook, worksheet.name, options);
  const steps = streamXml(workbook.zip, worksheet.path, collector, options.tally);
  while (!steps.next().done) yield* collector.records.splice(0);
}

/** Turns the elements of a worksheet into records. A row or a cell with no reference follows the one before. */
class RecordCollector implements XmlHandlers {
  readonly records: TableRecord[] = [];
  readonly #workbook: Workbook;
  readonly #sheet: string;
  readonly #options: RecordOptions;
  /** The tables that have totals, by the row of those. */
  readonly #tablesByTotals: ReadonlyMap<number, DeclaredTable>;
  #mostFilled = 0;
  // Drawings and controls, after the cells, have elements named "row" too.
  #isInCells = false;

  #line = 0;
  #isHidden = false;
  #cells: string[] = [];
  #stored: (StoredValue | undefined)[] = [];
  #formulas: Map<number, string> | undefined;
  #filled = 0;

  #column = -1;
  #attributes: Attributes = {};
  #value: string | undefined;
  #inlineString: string | undefined;
  #formula: string | undefined;

  constructor(workbook: Workbook, sheet: string, options: RecordOptions) {
    this.#workbook = workbook;
    this.#sheet = sheet;
    this.#options = options;
    const totalled = options.tables?.filter(({ totalsRows }) => totalsRows > 0);
    this.#tablesByTotals = new Map(totalled?.map((table) => [table.bottom, table]));
  }

  open(name: string, attributes: Attributes): void {
    if (name === 'sheetData') this.#isInCells = true;
    else if (name === 'mergeCell') this.#addMerge(attributes.ref ?? '');
    if (!this.#isInCells) return;
    if (name === 'c') {
      this.#column = attributes.r ? parseColumn(attributes.r) : this.#column + 1;
      if (this.#column < 0 || this.#column >= MAX_COLUMNS) throw this.#createError('A cell is in no column.');
      this.#attributes = attributes;
      this.#value = this.#inlineString = this.#formula = undefined;
    } else if (name === 'row') {
      this.#line = Number(attributes.r) || this.#line + 1;
      this.#isHidden = isTrue(attributes.hidden);
      this.#column = -1;
    }
  }

  close(name: string, text: string): void {
    if (!this.#isInCells) return;
    if (name === 'v') this.#value = text;
    else if (name === 'c') this.#addCell();
    else if (name === 't') this.#addRun(text);
    else if (name === 'f') this.#formula = text;
    else if (name === 'row') this.#addRecord();
    else if (name === 'sheetData') this.#isInCells = false;
  }

  #addMerge(reference: string): void {
    this.#options.tally.add('merges');
    const range = parseRange(reference);
    if (range) this.#options.merges?.[range.bottom > range.top ? 'down' : 'across'].add(range.top);
  }

  #addRun(text: string): void {
    this.#inlineString = (this.#inlineString ?? '') + unescapeText(text);
    if (this.#inlineString.length > MAX_TEXT_LENGTH) throw createLongTextError(this.#workbook.zip.name);
  }

  #addCell(): void {
    const content = this.#readCell();
    if (!content || (content.text === '' && !content.stored)) return;
    const { text, stored } = content;
    const [cells, column] = [this.#cells, this.#column];
    this.#options.tally.add('characters', text.length);
    if (column > cells.length) padWithEmpty(cells, column + 1);
    cells[column] = (text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text).trim();
    if (stored || this.#stored[column]) this.#stored[column] = stored;
    if (this.#formula !== undefined) (this.#formulas ??= new Map()).set(column, this.#formula);
    this.#filled++;
  }

  #addRecord(): void {
    const [cells, stored, formulas, line] = [this.#cells, this.#stored, this.#formulas, this.#line];
    // A row is later given a cell for each column of the header, however few it has itself.
    this.#mostFilled = Math.max(this.#mostFilled, this.#filled);
    if (cells.length > 0) this.#options.tally.add('cells', Math.max(cells.length, this.#mostFilled));
    [this.#cells, this.#stored, this.#formulas, this.#filled] = [[], [], undefined, 0];
    while (cells.at(-1) === '' && !stored[cells.length - 1]) cells.pop();
    if (!cells.some(Boolean)) {
      this.#options.tally.add('emptyRows');
      return;
    }
    const record = { cells, stored, formulas, line, isHidden: this.#isHidden };
    this.records.push(
      isTotals(record, this.#tablesByTotals.get(line)) ? { ...record, isTotals: true } : record,
    );
  }

  #readCell(): CellContent | undefined {
    if (this.#lacksResult()) return { text: `=${this.#formula ?? ''}`, stored: NO_RESULT };
    const { findSharedString, dateSystem } = this.#workbook;
    const { t: type = 'n', s: style = '0' } = this.#attributes;
    const value = this.#value?.trim() ?? '';
    if (value === '' && !this.#inlineString) return undefined;
    const format = this.#workbook.getFormat(Number(style));
    if (this.#inlineString) return { text: format.formatText(this.#inlineString) };

    switch (type) {
      case 's': {
        const text = findSharedString(Number(value));
        if (text === undefined) throw this.#createError('The text of a cell is missing.');
        return { text: text && format.formatText(text) };
      }
      case 'str':
      case 'inlineStr':
        return { text: format.formatText(unescapeText(value)) };
      case 'b': {
        const boolean = isTrue(value.toLowerCase());
        return { text: format.formatBoolean(boolean), stored: { boolean } };
      }
      case 'd': {
        const days = durationToSerial(value);
        if (days !== undefined)
          return (format.isDate ? format : this.#workbook.getDurationFormat()).formatNumber(String(days));
        const serial = isoToSerial(value, dateSystem);
        const date = serialToIso(serial, dateSystem);
        if (date === undefined) return { text: value };
        if (format.isDate) return format.formatNumber(String(serial));
        return value.includes('-') ? { text: date.replace('T', ' '), stored: { date } } : { text: value };
      }
      default:
        // An error such as #DIV/0! is text, as it is in CSV. So is what a library wrote for NaN.
        return spellsNumber(value) && Number.isFinite(Number(value))
          ? format.formatNumber(value)
          : { text: value };
    }
  }

  /** Libraries do not calculate. They save no result, or they save 0 and ask the spreadsheet to calculate. */
  #lacksResult(): boolean {
    if (this.#formula === undefined || this.#inlineString !== undefined) return false;
    if (this.#attributes.t === 'str') return this.#value === undefined;
    return !this.#value || (this.#value === '0' && !this.#attributes.t && this.#workbook.needsCalculation);
  }

  #createError(cause: string): Error {
    const place = { file: this.#workbook.zip.name, sheet: this.#sheet, line: this.#line };
    return createDataError('syntax', place, `${cause} The workbook is broken: let a spreadsheet repair it.`);
  }
}

function padWithEmpty(cells: string[], length: number): void {
  const start = cells.length;
  cells.length = length;
  cells.fill('', start);
}

/**
 * Whether a row is the totals of `table`, or has a formula that totals other rows. A figure that was typed elsewhere
 * in it shows that it is data all the same. The first cell may be a figure, since totals can be labelled with a year.
 */
function isTotals({ cells, stored, formulas, line }: TableRecord, table: DeclaredTable | undefined): boolean {
  if (!table && !formulas) return false;
  const isTypedFigure = (cell: string, column: number): boolean =>
    cell !== '' &&
    stored?.[column] !== undefined &&
    !formulas?.has(column) &&
    (table ? column < table.left || column > table.right : column > 0);
  if (cells.some(isTypedFigure)) return false;
  return (
    table !== undefined || [...(formulas ?? [])].some(([column, text]) => isTotalFormula(text, line, column))
  );
}
