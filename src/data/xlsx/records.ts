import { spellsNumber } from '../../format/value.ts';
import { createDataError } from '../errors.ts';
import type { StoredValue, TableRecord } from '../types.ts';
import { serialToIso, isoToSerial } from './dates.ts';
import type { CellContent } from './number-format.ts';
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

/** The rows of a sheet that show anything. After the last, `mergedLines` has those in which a vertical merge starts. */
export function* readRecords(
  workbook: Workbook,
  worksheet: Worksheet,
  mergedLines = new Set<number>(),
): Generator<TableRecord> {
  const collector = new RecordCollector(workbook, worksheet.name, mergedLines);
  const steps = streamXml(workbook.zip, worksheet.path, collector);
  while (!steps.next().done) yield* collector.records.splice(0);
}

/** Turns the elements of a worksheet into records. A row or a cell with no reference follows the one before. */
class RecordCollector implements XmlHandlers {
  readonly records: TableRecord[] = [];
  readonly #workbook: Workbook;
  readonly #sheet: string;
  readonly #mergedLines: Set<number>;
  // Drawings and controls, after the cells, have elements named "row" too.
  #isInCells = false;

  #line = 0;
  #isHidden = false;
  #cells: string[] = [];
  #stored: (StoredValue | undefined)[] = [];

  #column = -1;
  #attributes: Attributes = {};
  #value: string | undefined;
  #inlineString: string | undefined;
  #formula: string | undefined;

  constructor(workbook: Workbook, sheet: string, mergedLines: Set<number>) {
    this.#workbook = workbook;
    this.#sheet = sheet;
    this.#mergedLines = mergedLines;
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

  #addMerge(range: string): void {
    const [top = 0, bottom = top] = range.match(/\d+/g)?.map(Number) ?? [];
    if (bottom > top) this.#mergedLines.add(top);
  }

  #addRun(text: string): void {
    this.#inlineString = (this.#inlineString ?? '') + unescapeText(text);
    if (this.#inlineString.length > MAX_TEXT_LENGTH) throw createLongTextError(this.#workbook.zip.name);
  }

  #addCell(): void {
    const content = this.#readCell();
    if (!content || (content.text === '' && !content.stored)) return;
    const { text, stored } = content;
    while (this.#cells.length < this.#column) {
      this.#cells.push('');
      this.#stored.push(undefined);
    }
    this.#cells[this.#column] = (text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text).trim();
    this.#stored[this.#column] = stored;
  }

  #addRecord(): void {
    const [cells, stored] = [this.#cells, this.#stored];
    [this.#cells, this.#stored] = [[], []];
    while (cells.at(-1) === '' && !stored[cells.length - 1]) cells.pop();
    if (cells.some(Boolean)) this.records.push({ cells, stored, line: this.#line, isHidden: this.#isHidden });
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

/** The position of the column in a reference such as `AB12`, from 0. It is -1 if there are no letters. */
function parseColumn(reference: string): number {
  let column = 0;
  for (let at = 0; at < reference.length; at++) {
    const letter = (reference.charCodeAt(at) | 0x20) - 0x60;
    if (letter < 1 || letter > 26) break;
    column = column * 26 + letter;
  }
  return column - 1;
}
