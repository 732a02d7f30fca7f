import { DEFAULT_LOCALE, getDateFormat } from '../../format/locale.ts';
import { parseIso } from '../../format/zoned-time.ts';
import { toHalfWidth } from './parse-number.ts';
import { readHour } from './parse-time.ts';

export type DateOrder = 'day' | 'month';

/** A date as a cell has it. Where `isOrdered` is false, the day and the month may be the other way round. */
export interface WrittenDate {
  readonly year: string;
  readonly month: number;
  readonly day: number;
  readonly isOrdered: boolean;
  /** The time and its offset as ISO 8601 writes them, or nothing. */
  readonly time: string;
}

/** The months by their names, from 1. A weekday is 0, and a name with two meanings is NaN. */
type Words = ReadonlyMap<string, number>;

const TIME =
  /(?:T|,?\s(?:at\s)?)(\d\d?):(\d\d)(?::(\d\d)([.,]\d+)?)?(?:\s?([ap])\.?m\.?)?\s?(Z|UTC|GMT)?([+-]\d\d?(?::\d\d)?|[+-]\d{4})?$/i;
const YEAR_FIRST =
  /^(\d{4})(?:[-/.年년] ?(\d\d?)[-/.月월] ?(\d\d?)[.日일]?|(?<=^(?:19|20)\d\d)(\d\d)(\d\d))$/;
const YEAR_LAST = /^(\d\d?)([-/.]) ?(\d\d?)\2 ?(\d{4}|\d\d)$/;
const FILLER = /^(?:st|nd|rd|th|of|er|de|del|г)$/;
const LONGEST = 80;

const wordsByLocale = new Map<string, Words>();

/** Takes a date apart. Months may be named in English or in the language of `locale`. */
export function parseDate(text: string, locale: string): WrittenDate | undefined {
  if (text.length > LONGEST) return undefined;
  const whole = toHalfWidth(text);
  const clock = TIME.exec(whole);
  const time = clock ? toIsoTime(clock) : '';
  if (time === undefined) return undefined;
  const date = whole.slice(0, clock?.index).trim();

  const [, year, ...rest] = YEAR_FIRST.exec(date) ?? [];
  if (year !== undefined) {
    const [month = 0, day = 0] = rest.filter(Boolean).map(Number);
    return { year, month, day, isOrdered: true, time };
  }
  const [, first, , second, last] = YEAR_LAST.exec(date) ?? [];
  if (last !== undefined) {
    return { year: last, month: Number(second), day: Number(first), isOrdered: first === second, time };
  }
  return /\d\d/.test(date) ? parseNamedMonth(date, time, locale) : undefined;
}

/** The date in ISO 8601, if there is such a day. A year of two digits is the first one from `firstYear` on. */
export function toIsoDate(date: WrittenDate, order: DateOrder, firstYear = 2000): string | undefined {
  const [month, day] = date.isOrdered || order === 'day' ? [date.month, date.day] : [date.day, date.month];
  const year =
    date.year.length === 2 ? firstYear + ((Number(date.year) + 100 - (firstYear % 100)) % 100) : date.year;
  const iso = `${year}-${pad(month)}-${pad(day)}${date.time}`;
  return parseIso(iso) && iso;
}

/** What comes first in the locale's dates. English alone does not say, nor does a locale that starts with the year. */
export function findDateOrder(locale: string): DateOrder | undefined {
  const { language, region } = new Intl.Locale(locale);
  if (language === 'en' && region === undefined) return undefined;
  const parts = getDateFormat(locale, { dateStyle: 'short' }).formatToParts(0);
  const first = parts.find(({ type }) => type !== 'literal')?.type;
  return first === 'day' || first === 'month' ? first : undefined;
}

function toIsoTime(match: RegExpExecArray): string | undefined {
  const [, hours, minutes = '', seconds = '00', fraction = '', half, zone, offset] = match;
  const hour = readHour(hours, half);
  if (hour === undefined) return undefined;
  return `T${pad(hour)}:${minutes}:${seconds}${fraction}${offset?.replace(/(?<=[+-])\d\b/, '0$&') ?? (zone ? 'Z' : '')}`;
}

function parseNamedMonth(text: string, time: string, locale: string): WrittenDate | undefined {
  const words = wordsByLocale.get(locale) ?? listWords(locale);
  const months = splitWords(text)
    .map((word) => words.get(word) ?? (FILLER.test(word) ? 0 : NaN))
    .filter((month) => month !== 0);
  const numbers = text.match(/\d+/g) ?? [];
  const [day = '', year = ''] = numbers[0]?.length === 4 ? numbers.toReversed() : numbers;
  const [month] = months;
  if (!month || months.length > 1 || numbers.length > 2 || !/^(?:\d\d){1,2}$/.test(year)) return undefined;
  return { year, month, day: Number(day), isOrdered: true, time };
}

function listWords(locale: string): Words {
  const words = new Map([['sept', 9]]);
  const add = (options: Intl.DateTimeFormatOptions, language: string, month: number, day: number): void => {
    const format = getDateFormat(language, { ...options, timeZone: 'UTC' });
    for (const { type, value } of format.formatToParts(Date.UTC(2001, month - 1, day))) {
      for (const word of type === 'month' || type === 'weekday' ? splitWords(value) : []) {
        if (FILLER.test(word)) continue;
        const known = words.get(word) ?? 0;
        words.set(word, type === 'weekday' ? known : known === 0 || known === month ? month : NaN);
      }
    }
  };
  for (const language of [DEFAULT_LOCALE, locale]) {
    for (const length of ['long', 'short'] as const) {
      for (let count = 1; count <= 12; count++) {
        add({ month: length }, language, count, 1);
        // Beside a day, some languages put the month in another case.
        add({ month: length, day: 'numeric' }, language, count, 1);
        add({ weekday: length }, language, 1, count);
      }
    }
  }
  wordsByLocale.set(locale, words);
  return words;
}

function splitWords(text: string): string[] {
  return (
    text
      .normalize()
      .toLowerCase()
      .match(/[\p{L}\p{M}]+/gu) ?? []
  );
}

function pad(number: number): string {
  return String(number).padStart(2, '0');
}
