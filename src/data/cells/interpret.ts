import { DEFAULT_LOCALE } from '../../format/locale.ts';
import { parseIso, toZonedTime } from '../../format/zoned-time.ts';
import { repr } from '../../pretty/repr.ts';
import { Fault } from '../../utils/fault.ts';
import type { DataPlace } from '../errors.ts';
import { toName } from '../header.ts';
import { describeRow, locateRow, type Row, type StoredValue } from '../types.ts';
import { abbreviate } from '../../utils/validate.ts';
import type { Column } from './column-stats.ts';
import { parseDate, toIsoDate } from './parse-date.ts';
import { isBlank, normalizeAnyNumber, normalizeNumber } from './parse-number.ts';
import { DAY_SECONDS, parseTime } from './parse-time.ts';

const SHOWN_LENGTH = 60;
const LONGEST_DATE = 120;
const FORMULA_ERROR = /^#[\p{Lu}/0]+[!?]$/u;
// Most numbers are like this. Only three digits after the point could be thousands.
const UNAMBIGUOUS = /^-?\d+(?:\.(?!\d{3}$)\d+)?$/;
const NAMED_ZONE = /^(.*\d:\d\d.*?)\s+([A-Z]{2,5}|[A-Z][a-z]+\/[\w/]+)$/;

/** A cell cannot be what it is used as. The message names the row already. */
export class CellFault extends Fault {
  readonly place: DataPlace;
  /** The same for all cells of a column that have the same fault. */
  readonly kind: string;
  /** Whether the cell could be read in two ways. */
  readonly isAmbiguous: boolean;

  constructor(message: string, place: DataPlace, kind: string, isAmbiguous: boolean) {
    super('format', message);
    this.place = place;
    this.kind = kind;
    this.isAmbiguous = isAmbiguous;
  }
}

/** What a cell's text means as a number, a date or a condition. It throws where the text leaves doubt. */
export class CellReader {
  readonly text: string;
  readonly column: Column;
  /** In a workbook or in YAML, this is the meaning, whatever the text is. */
  readonly stored: StoredValue | undefined;
  readonly #row: Row;
  #number: string | undefined;

  constructor(text: string, stored: StoredValue | undefined, column: Column, row: Row) {
    this.text = text.trim();
    this.stored = stored;
    this.column = column;
    this.#row = row;
  }

  get isBlank(): boolean {
    if (this.stored) return this.stored.literal === null;
    // R writes NA, but it is also a country and a continent.
    return (
      isBlank(this.text) || (this.text === 'NA' && this.column.has('number') && !this.column.has('word'))
    );
  }

  /** As `normalizeAnyNumber`. Unlike `findNumber`, it never throws or looks at the column. */
  get anyNumber(): string | undefined {
    if (this.stored) return this.stored.number;
    return UNAMBIGUOUS.test(this.text) ? this.text : normalizeAnyNumber(this.text);
  }

  /** What the cell says, if it says yes or no. */
  get answer(): boolean | undefined {
    return this.stored?.boolean ?? this.column.readAnswer(this.text);
  }

  /** The number as JavaScript writes it, with all of its digits. */
  findNumber(): string | undefined {
    if (this.stored) return this.stored.number;
    return (this.#number ??= UNAMBIGUOUS.test(this.text) ? this.text : this.#readNumber());
  }

  getNumber(): string {
    const number = this.findNumber();
    if (number !== undefined) return number;
    const fix = this.isBlank
      ? 'Fill it in, or give a default, as in (price ?? 0).'
      : 'Correct the cell or, to use it as text, put String(…) around its name.';
    return this.throwFault(`is not a number. ${fix}`);
  }

  /** The date in ISO 8601. */
  findDate(): string | undefined {
    if (this.stored?.date !== undefined) return this.stored.date;
    if (parseIso(this.text)) return this.text;
    const { firstYear, locale = DEFAULT_LOCALE, describeOption } = this.column.settings;
    const date = parseDate(this.text, locale);
    if (!date) return undefined;
    const [dayFirst, monthFirst] = [toIsoDate(date, 'day', firstYear), toIsoDate(date, 'month', firstYear)];
    if ((dayFirst ?? monthFirst) !== undefined && date.year.length === 2 && firstYear === undefined) {
      const fix = `Add ${describeOption('firstYear', 1950)} to read such years as 1950 to 2049.`;
      this.#throwDoubt('does not say its century.', fix);
    }
    if (dayFirst === undefined || monthFirst === undefined || dayFirst === monthFirst)
      return dayFirst ?? monthFirst;
    const order = this.column.findOrder();
    if (order !== undefined) return order === 'day' ? dayFirst : monthFirst;
    return this.#throwDoubt(
      `could be ${dayFirst} or ${monthFirst}.`,
      `Add ${describeOption('locale', 'en-GB')} if the day comes first, or ${describeOption('locale', 'en-US')} if the month does.`,
    );
  }

  getDate(): string {
    return this.findDate() ?? this.throwFault(`is not a date. ${this.#adviseOnDate()}`);
  }

  getInstant(): number {
    return toZonedTime(this.getDate(), this.column.settings.timeZone).instant();
  }

  /** The seconds in a time of day or a duration. */
  findTime(): number | undefined {
    const { number, date } = this.stored ?? {};
    const isTimeOfDay = number !== undefined && date !== undefined;
    return parseTime(this.text) ?? (isTimeOfDay ? Math.round(Number(number) * DAY_SECONDS) : undefined);
  }

  isTrue(): boolean {
    if (this.stored) return this.stored.boolean ?? (!this.isBlank && Number(this.stored.number) !== 0);
    if (this.isBlank || Number(this.anyNumber) === 0 || /^false$/i.test(this.text)) return false;
    if (FORMULA_ERROR.test(this.text)) this.throwFault("is a spreadsheet's error. Correct the cell.");
    // R writes these, but they are also a country and a sex.
    if (this.text === 'NA' && this.column.has('number')) return false;
    if (this.text === 'F' && this.column.has('T'))
      this.#throwDoubt('may mean false.', `Compare it, as in ${this.#name} === 'T'.`);
    if (this.answer !== false) return true;
    // "No" may also be a country or a name.
    if (!this.column.has('notYesOrNo')) return false;
    return this.#throwDoubt(
      'could be an answer or just text, since its column has more than yes and no.',
      `Compare it: ${this.#name} === true for an answer, or ${this.#name} !== '' for text.${this.#adviseOnPlain()}`,
    );
  }

  /** Throws for a cell that has no value, as a formula with no result has none. */
  assertValue(): void {
    if (this.stored?.fault !== undefined) this.throwFault(this.stored.fault);
  }

  /** A string of JSON or YAML is read like a cell of CSV. That surprises where JavaScript would give another result. */
  noteReading(reading: string): void {
    const { column } = this;
    if (column.data.isTable || this.stored?.literal !== undefined || !column.claimNote(reading)) return;
    const { onNote, describeOption } = column.settings;
    const fix = `To use the values as JavaScript does, add ${describeOption('plain', true)}.`;
    onNote?.(
      `In ${this.#describePlace()}, the text ${repr(abbreviate(this.text, SHOWN_LENGTH))} ${reading}. ${fix}`,
    );
  }

  throwFault(fault: string): never {
    throw this.#createFault(fault, fault, false);
  }

  /** The column, as a template would write it. */
  get #name(): string {
    return this.column.name.split('.').map(toName).join('.') || 'row';
  }

  #throwDoubt(doubt: string, fix: string): never {
    throw this.#createFault(`${doubt} ${fix}`, fix, true);
  }

  #createFault(fault: string, kind: string, isAmbiguous: boolean): CellFault {
    const { name, data } = this.column;
    const shown = abbreviate(this.text, SHOWN_LENGTH);
    const subject = shown ? repr(shown) : this.stored ? 'the cell' : 'an empty cell';
    const message = `In ${this.#describePlace()}, ${subject} ${fault}`;
    const cellFault = new CellFault(message, locateRow(data, this.#row), `${name} ${kind}`, isAmbiguous);
    return Object.assign(cellFault, {
      forAuthor: `In ${this.#describePlace('the data')}, ${subject} ${fault}`,
    });
  }

  #describePlace(file = this.column.data.name): string {
    const { name, data } = this.column;
    return describeRow({ name: file, sheet: data.sheet }, this.#row) + (name && `, column "${name}"`);
  }

  #adviseOnPlain(): string {
    const { data, settings } = this.column;
    return data.isTable ? '' : ` Or add ${settings.describeOption('plain', true)}, and any text is true.`;
  }

  #readNumber(): string | undefined {
    const [withPoint, withComma] = [normalizeNumber(this.text, '.'), normalizeNumber(this.text, ',')];
    if (withPoint === undefined || withComma === undefined || withPoint === withComma) {
      return withPoint ?? withComma;
    }
    const mark = this.column.findMark(this.text);
    if (mark !== undefined) return mark === '.' ? withPoint : withComma;
    const { describeOption } = this.column.settings;
    return this.#throwDoubt(
      `could be ${withPoint} or ${withComma}.`,
      `Add ${describeOption('locale', 'en')} for the first, or ${describeOption('locale', 'de')} for the second.`,
    );
  }

  #adviseOnDate(): string {
    if (this.isBlank) return "Fill it in, or test it first, as in due ? format(due, '%d %B') : ''.";
    if (this.findTime() !== undefined)
      return 'It is a time with no day, so only a pattern such as %H:%M suits it.';
    if (this.anyNumber !== undefined) {
      return "It may be a spreadsheet's serial number or a timestamp. Format the column as dates, and save it again.";
    }
    const { locale = DEFAULT_LOCALE, describeOption } = this.column.settings;
    const [, rest = '', zone = ''] = NAMED_ZONE.exec(abbreviate(this.text, LONGEST_DATE)) ?? [];
    if (!/^(?:|[AP]M|UTC|GMT)$/.test(zone) && parseDate(rest, locale))
      return `The zone "${zone}" cannot be read. Write its offset, as in -05:00, or leave it out.`;
    return `Write a day that exists, as in 2030-06-21. For month names in another language, add ${describeOption('locale')}.`;
  }
}
