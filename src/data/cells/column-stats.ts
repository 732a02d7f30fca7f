import { DEFAULT_LOCALE, findDecimalMark } from '../../format/locale.ts';
import type { ReadSettings } from '../options.ts';
import { findLocalAnswer, readAnswer } from './answers.ts';
import { type DateOrder, findDateOrder, parseDate, toIsoDate } from './parse-date.ts';
import { type DecimalMark, findCurrencyName, isBlank, normalizeNumber } from './parse-number.ts';
import { type Data, type Datum, DataObject, StoredCell } from '../types.ts';

/**
 * What at least one cell of a column shows. A mark or an order means that the cell can be read only with that one.
 * `whole` is a number such as `12`, and `roundThousand` one such as `1.500` that has two readings and ends in 0.
 * `word` is text that is not a number, and `T` is that letter alone.
 */
type Clue =
  DecimalMark | DateOrder | 'number' | 'whole' | 'roundThousand' | 'word' | 'yes' | 'no' | 'notYesOrNo' | 'T';

// Such as "12 kg", "CHF 12" and "R$5".
const QUANTITY = /^(?:\d|\p{L}{1,3}[.\s\p{Sc}]+-?\d)/u;

/** All the cells under one name. They are looked through, in a second reading, only when one leaves doubt. */
export class Column {
  readonly name: string;
  readonly data: Data;
  readonly settings: ReadSettings;
  readonly #root: Column;
  readonly #children = new Map<string, Column>();
  readonly #clues = new Set<Clue>();
  /** In the root: the decimal marks of the numbers, in any column, whose thousands separators leave no doubt. */
  readonly #groupedMarks = new Set<DecimalMark>();
  #noted: Set<string> | undefined;
  #isSurveyed = false;
  #hasDecimalCommas = false;
  #order: DateOrder | null | undefined;

  /** Makes the root, which stands for whole rows. */
  constructor(data: Data, settings: ReadSettings, name = '', root?: Column) {
    this.name = name;
    this.data = data;
    this.settings = settings;
    this.#root = root ?? this;
  }

  /** The column of a field within this one. The items of a list share the list's column. */
  child(key: string): Column {
    let child = this.#children.get(key);
    if (child === undefined) {
      child = new Column(this.data, this.settings, this.name ? `${this.name}.${key}` : key, this.#root);
      this.#children.set(key, child);
    }
    return child;
  }

  has(clue: Clue): boolean {
    const root = this.#root;
    if (!root.#isSurveyed) {
      for (const { datum } of this.data.readRows()) root.#survey(datum);
      root.#isSurveyed = true;
    }
    return this.#clues.has(clue);
  }

  /** The decimal mark of a cell that can be read with either. */
  findMark(text: string): DecimalMark | undefined {
    const hasPoint = this.has('.');
    if (hasPoint !== this.has(',')) return hasPoint ? '.' : ',';
    const { locale } = this.settings;
    if (locale !== undefined) return findDecimalMark(locale) === ',' ? ',' : '.';
    const root = this.#root;
    const [grouped, another] = root.#groupedMarks;
    const isConsistent = another === undefined && (grouped === ',' || !root.#hasDecimalCommas);
    if (grouped !== undefined && isConsistent && !hasPoint && text.includes(grouped === '.' ? ',' : '.')) {
      // In a file of commas, 1.234 is more often a fraction, whatever another column has.
      if (grouped === '.' || !this.data.favorsPoint) return grouped;
    }
    // If a column has both integers and values like 1.500, the dot is probably a thousands separator.
    const looksGrouped = root.#hasDecimalCommas || (this.has('whole') && this.has('roundThousand'));
    // An amount of money seldom has three decimals, so its dot may be a thousands separator.
    const isPlain = !/[,，\p{Sc}]/u.test(text) && findCurrencyName(text) === undefined;
    return this.data.favorsPoint && !hasPoint && !looksGrouped && isPlain ? '.' : undefined;
  }

  /** What comes first in a date that can be read in either order. */
  findOrder(): DateOrder | undefined {
    const hasDay = this.has('day');
    if (hasDay !== this.has('month')) return hasDay ? 'day' : 'month';
    const { locale } = this.settings;
    if (this.#order === undefined)
      this.#order = (locale === undefined ? null : findDateOrder(locale)) ?? null;
    return this.#order ?? undefined;
  }

  /** What `text` says, if it says yes or no in this column. */
  readAnswer(text: string): boolean | undefined {
    const local = findLocalAnswer(text);
    if (!local) return readAnswer(text);
    const isConfirmed =
      local.languages.includes(this.settings.locale?.toLowerCase().split('-')[0] ?? '') ||
      (this.has('yes') && this.has('no') && !this.has('notYesOrNo'));
    return isConfirmed ? local.value : undefined;
  }

  /** Whether a note of this kind is wanted, and is the column's first. */
  claimNote(kind: string): boolean {
    if (!this.settings.onNote || this.#noted?.has(kind)) return false;
    (this.#noted ??= new Set()).add(kind);
    return true;
  }

  #survey(datum: Datum): void {
    if (typeof datum === 'string') {
      this.#examine(datum.trim());
    } else if (datum instanceof DataObject) {
      datum.header.names.forEach((name, position) =>
        this.child(name).#survey(datum.values[position] ?? null),
      );
    } else if (Array.isArray(datum)) {
      for (const item of datum as readonly Datum[]) this.#survey(item);
    } else if (typeof datum === 'number' || typeof datum === 'bigint') {
      this.#clues.add('number');
    } else if (datum instanceof StoredCell) {
      const { number, boolean, literal } = datum.stored;
      if (literal === null) return;
      // A whole number or a boolean of YAML says as much about the column's text as it would in CSV.
      if (literal !== undefined && /^(?:-?\d+|\p{L}+)$/u.test(datum.text)) this.#examine(datum.text);
      else if (boolean === undefined)
        this.#clues.add('notYesOrNo').add(number === undefined ? 'word' : 'number');
    }
  }

  #examine(text: string): void {
    if (isBlank(text)) return;
    const clues = this.#clues;
    if (!clues.has('notYesOrNo')) {
      const answer = readAnswer(text) ?? findLocalAnswer(text)?.value;
      clues.add(answer === undefined ? 'notYesOrNo' : answer ? 'yes' : 'no');
    }
    if (text === 'NA') return;
    if (text === 'T') clues.add('T');
    if (!/[\d０-９]/.test(text)) return void clues.add('word');

    const [withPoint, withComma] = [normalizeNumber(text, '.'), normalizeNumber(text, ',')];
    clues.add(withPoint !== undefined || withComma !== undefined || QUANTITY.test(text) ? 'number' : 'word');
    if (withPoint !== undefined && withComma !== undefined) {
      if (withPoint === withComma) clues.add('whole');
      else if (withPoint.endsWith('0')) clues.add('roundThousand');
    } else if (withPoint !== undefined) {
      clues.add('.');
      if (text.includes(',')) this.#root.#groupedMarks.add('.');
    } else if (withComma !== undefined) {
      clues.add(',');
      if (text.includes('.') && text.includes(',')) this.#root.#groupedMarks.add(',');
      if (text.includes(',')) this.#root.#hasDecimalCommas = true;
    } else if (/^[\d０-９]{1,2}\D/.test(text)) {
      const date = parseDate(text, DEFAULT_LOCALE);
      if (!date || date.isOrdered || Math.max(date.day, date.month) <= 12) return;
      const order = date.day > 12 ? 'day' : 'month';
      if (!clues.has(order) && toIsoDate(date, order) !== undefined) clues.add(order);
    }
  }
}
