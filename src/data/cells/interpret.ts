import { Fault } from '../../utils/fault.ts';
import { parseIso } from '../../format/zoned-time.ts';
import { repr } from '../../pretty/repr.ts';
import { type Column, readAnswer } from './column-stats.ts';
import { parseDate, toIsoDate } from './parse-date.ts';
import { isBlank, normalizeNumber } from './parse-number.ts';
import { describeRow, type Row } from '../types.ts';

const SHOWN_LENGTH = 60;
const FORMULA_ERROR = /^#[\p{Lu}/0]+[!?]$/u;
// Most numbers are like this. Only three digits after the point could be thousands.
const CLEAR = /^-?\d+(?:\.(?!\d{3}$)\d+)?$/;

/** A fault whose message names the row already. */
export class CellFault extends Fault {}

/** What a cell's text means as a number, a date or a truth. It throws where the text leaves doubt. */
export class CellReader {
  readonly text: string;
  readonly column: Column;
  readonly #row: Row;

  constructor(text: string, column: Column, row: Row) {
    this.text = text.trim();
    this.column = column;
    this.#row = row;
  }

  get isBlank(): boolean {
    return isBlank(this.text);
  }

  /** The number with either mark, which is enough to tell whether there is one and whether it is zero. */
  get anyNumber(): string | undefined {
    return normalizeNumber(this.text, '.') ?? normalizeNumber(this.text, ',');
  }

  /** The number as JavaScript writes it, with all of its digits. */
  findNumber(): string | undefined {
    if (CLEAR.test(this.text)) return this.text;
    const [withPoint, withComma] = [normalizeNumber(this.text, '.'), normalizeNumber(this.text, ',')];
    if (withPoint === undefined || withComma === undefined || withPoint === withComma) {
      return withPoint ?? withComma;
    }
    const mark = this.column.findMark(this.text);
    if (mark !== undefined) return mark === '.' ? withPoint : withComma;
    return this.throwFault(
      `could be ${withPoint} or ${withComma}. Add --locale en for the first, or --locale de for the second.`,
    );
  }

  getNumber(): string {
    const fix = this.isBlank
      ? 'Fill it in, or give a default, as in (price ?? 0).'
      : 'Correct the cell or, to use it as text, put String(…) around its name.';
    return this.findNumber() ?? this.throwFault(`is not a number. ${fix}`);
  }

  /** The date in ISO 8601. */
  findDate(): string | undefined {
    if (parseIso(this.text)) return this.text;
    const { firstYear, format } = this.column.settings;
    const date = parseDate(this.text, format.locale);
    if (!date) return undefined;
    const [dayFirst, monthFirst] = [toIsoDate(date, 'day', firstYear), toIsoDate(date, 'month', firstYear)];
    if ((dayFirst ?? monthFirst) !== undefined && date.year.length === 2 && firstYear === undefined) {
      this.throwFault('does not say its century. Add --first-year 1950 to read such years as 1950 to 2049.');
    }
    if (dayFirst === undefined || monthFirst === undefined || dayFirst === monthFirst)
      return dayFirst ?? monthFirst;
    const order = this.column.findOrder();
    if (order !== undefined) return order === 'day' ? dayFirst : monthFirst;
    return this.throwFault(
      `could be ${dayFirst} or ${monthFirst}. Add --locale en-GB if the day comes first, or --locale en-US if the month does.`,
    );
  }

  getDate(): string {
    return this.findDate() ?? this.throwFault(`is not a date. ${this.#adviseOnDate()}`);
  }

  isTrue(): boolean {
    if (this.isBlank || Number(this.anyNumber) === 0 || /^false$/i.test(this.text)) return false;
    if (FORMULA_ERROR.test(this.text)) this.throwFault("is a spreadsheet's error. Correct the cell.");
    // R writes these, but they are also a country and a sex.
    if (this.text === 'NA' && this.column.has('number')) return false;
    if (this.text === 'F' && this.column.has('T'))
      this.throwFault("may mean false. Compare it, as in paid === 'T'.");
    if (readAnswer(this.text) !== false) return true;
    // "No" may also be a country or a name.
    if (!this.column.has('notYesOrNo')) return false;
    return this.throwFault(
      "could be an answer or just text, since its column has more than yes and no. Compare it, as in paid === true or name !== ''.",
    );
  }

  throwFault(fault: string): never {
    const { name, data } = this.column;
    const shown = this.text.length > SHOWN_LENGTH ? `${this.text.slice(0, SHOWN_LENGTH)}…` : this.text;
    const place = describeRow(data.name, this.#row) + (name && `, column "${name}"`);
    throw new CellFault('format', `In ${place}, ${shown ? repr(shown) : 'an empty cell'} ${fault}`);
  }

  #adviseOnDate(): string {
    if (this.isBlank) return "Fill it in, or test it first, as in due ? format(due, '%d %B') : ''.";
    if (this.anyNumber !== undefined) {
      return "It may be a spreadsheet's serial number or a timestamp. Format the column as dates, and save it again.";
    }
    return 'Write a day that exists, as in 2030-06-21. For month names in another language, add --locale.';
  }
}
