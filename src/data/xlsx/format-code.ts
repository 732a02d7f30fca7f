import type * as Numfmt from 'numfmt';
import { getDateFormat } from '../../format/locale.ts';

export const SHORT_DATE_ID = 14;
export const TIME_ID = 32;
export const DURATION_ID = 46;
/** The built-in formats that are dates in some languages of East Asia, and times in others. */
const DATE_OR_TIME_IDS = [34, 35, 52, 53, 55, 56];
const LAST_COMMON_ID = 58;
// prettier-ignore
/** The built-in formats of Thai, each with the common one that is most like it. */
const THAI_IDS: Readonly<Record<number, number>> = {
  59: 1, 60: 2, 61: 3, 62: 4, 67: 9, 68: 10, 69: 12, 70: 13, 71: 14, 72: 15,
  73: 16, 74: 17, 75: 20, 76: 21, 77: 22, 78: 45, 79: 46, 80: 47, 81: 14,
};

/** Codes of languages that Excel often writes, and that numfmt does not know. */
const LANGUAGE_CODES: Readonly<Record<string, string>> = { C0A: 'es-ES', FC19: 'ru-RU', FC22: 'uk-UA' };

/** The code to give numfmt, with all that a workbook leaves to the settings of whoever opens it filled in. */
export function resolveCode(
  numfmt: typeof Numfmt,
  format: string | number,
  locale: string | undefined,
): string {
  if (typeof format === 'number') return getBuiltInCode(numfmt, format, locale);
  if (numfmt.isValidFormat(format) && numfmt.isDateFormat(format))
    return localizeSlashes(numfmt, simplifyLanguage(format), locale);
  // The country in [$€-407] belongs to the currency, but numfmt would take the decimal mark from it.
  return format.replace(/(\[\$[^\]-]+)-[^\]]*/g, '$1');
}

/** For a format that may be a date or a time, returns a test of whether a value shows as a time. */
export function createTimeTest(
  format: string | number,
  locale: string | undefined,
): ((serial: number) => boolean) | undefined {
  if (typeof format !== 'number' || !DATE_OR_TIME_IDS.includes(format)) return undefined;
  const isChinese = shortenLocale(locale).startsWith('zh');
  // 52 and 53 are times only in Taiwan, and the others in all of Chinese.
  if (isChinese && format !== 52 && format !== 53) return () => true;
  return (serial) => serial < 1 || (format <= 35 && !Number.isInteger(serial));
}

/** Also cuts `[$-es-ES_tradnl]` and `[$-ru-RU-x-genlower]` down to a language and a region. */
function simplifyLanguage(code: string): string {
  return code
    .replace(/(?<=\[\$-)0*([\dA-F]+)(?=\])/g, (whole, id: string) => LANGUAGE_CODES[id] ?? whole)
    .replace(/(?<=\[\$-[a-z]{2,3}-[A-Z]{2})[^\]]+/g, '');
}

/** What numfmt knows of the language that a code names, as in `[$-407]`, or else of the locale. */
export function findLanguage(
  numfmt: typeof Numfmt,
  code: string,
  locale: string | undefined,
): ReturnType<typeof Numfmt.getLocale> {
  return numfmt.getLocale(/\[\$-([\w-]+)/.exec(code)?.[1]) ?? numfmt.getLocale(shortenLocale(locale));
}

/** A bare slash stands for the locale's separator of dates: German Excel saves 05.03.2024 as `dd/mm/yyyy`. */
function localizeSlashes(numfmt: typeof Numfmt, code: string, locale: string | undefined): string {
  const separator = findLanguage(numfmt, code, locale)?.format?.dateSep ?? '/';
  return numfmt
    .tokenize(code)
    .map(({ type, raw }) => (type === 'SLASH' ? `"${separator}"` : raw))
    .join('');
}

/** A built-in format has no code in the file. One with a currency has a code unless it means dollars. */
function getBuiltInCode(numfmt: typeof Numfmt, id: number, locale: string | undefined): string {
  const commonId = id > LAST_COMMON_ID ? (THAI_IDS[id] ?? 0) : id;
  const code = numfmt.getFormatFromId(commonId);
  if (!numfmt.isDateFormat(code)) return code;
  const getLocalCode = (each: number): string => numfmt.getFormatFromId(each, shortenLocale(locale));
  return getLocalCode(commonId).replace(getLocalCode(SHORT_DATE_ID), () => getShortDateCode(locale));
}

/** Where nothing says whether the day or the month comes first, the year does. */
function getShortDateCode(locale: string | undefined): string {
  if (locale === undefined || shortenLocale(locale) === 'en') return 'yyyy-mm-dd';
  // numfmt knows too few regions: it would give India and New Zealand the order of the United States.
  const parts = getDateFormat(locale, { timeZone: 'UTC' }).formatToParts(0);
  return parts
    .map(({ type, value }) => (type === 'literal' ? `"${value}"` : type.charAt(0).repeat(value.length)))
    .join('');
}

/** numfmt understands a language and a region, and no other subtag. */
export function shortenLocale(locale = 'en'): string {
  const { language, region } = new Intl.Locale(locale);
  return region === undefined ? language : `${language}-${region}`;
}
