import type * as Numfmt from 'numfmt';
import { host } from '../../host/index.ts';
import { BoundedCache } from '../../utils/bounded-cache.ts';
import { abbreviate } from '../../utils/validate.ts';
import type { StoredValue } from '../types.ts';
import { DAYS_BEFORE_1904, serialToIso } from './dates.ts';
import { createDisplay, type DisplaySettings } from './display.ts';
import { createTimeTest, resolveCode, SHORT_DATE_ID, shortenLocale, TIME_ID } from './format-code.ts';
import type { Tally } from './limits.ts';
import { createNegativeCodeFinder } from './sections.ts';

const GENERAL = /^(?:\[\$-[^\]]*\])?(?:general|@)?$/i;
const WHOLE_NUMBER = /^-?[1-9]\d*$/;
// Excel allows a code 255 characters, and a text 32,767. Each cell costs time in proportion to both.
const LONGEST_CODE = 1000;
const LONGEST_TEXT = 32_767;
const CHARACTERS_PER_FORMAT = 100;

/** A cell as the spreadsheet shows it, and what it holds unless that is text. */
export interface CellContent {
  readonly text: string;
  readonly stored?: StoredValue;
}

/** How the cells of one style show their values. */
export interface NumberFormat {
  readonly isDate: boolean;
  /** `digits` is a finite number as the file has it. */
  readonly formatNumber: (digits: string) => CellContent;
  formatText(text: string): string;
  formatBoolean(value: boolean): string;
}

/** A code such as `#,##0.00`, or the id of a built-in format. */
type FormatKey = string | number;

/** Returns a function that gives the formats of one workbook, and makes each when it is first used. */
export function createFormatFinder(
  settings: DisplaySettings,
  tally: Tally,
): (key: FormatKey) => NumberFormat {
  const formats = new Map<FormatKey, NumberFormat>();
  // Prices and days come again and again, and numfmt takes longer than all else that is done for a cell.
  const cache = new BoundedCache<CellContent>(20_000, 2_000_000);
  return (key) => {
    let format = formats.get(key);
    if (format) return format;
    tally.add('formats', Math.ceil(Math.min(String(key).length, LONGEST_CODE) / CHARACTERS_PER_FORMAT));
    const prefix = `${formats.size} `;
    format = createNumberFormat(key, settings, (formatNumber) => (digits) => {
      const name = prefix + digits;
      return cache.get(name) ?? cache.keep(name, formatNumber(digits));
    });
    formats.set(key, format);
    return format;
  };
}

/** `memoize` wraps the function that shows numbers, where that is slow. */
export function createNumberFormat(
  format: FormatKey,
  settings: DisplaySettings,
  memoize = (formatNumber: NumberFormat['formatNumber']) => formatNumber,
): NumberFormat {
  const { locale } = settings;
  const numfmt = host.load('numfmt') as typeof Numfmt;
  const options = { locale: shortenLocale(locale) };
  const isTooLong = String(format).length > LONGEST_CODE;
  const code = isTooLong ? abbreviate(String(format), 40) : resolveCode(numfmt, format, locale);
  const isValid = !isTooLong && numfmt.isValidFormat(code) && !hasQuarterOrWeek(numfmt, code);
  const isDate = isValid && numfmt.isDateFormat(code);
  const changesText = isValid && numfmt.format(code, 'text').trim() !== 'text';
  const showsTime = createTimeTest(format, locale);

  let formatNumber: NumberFormat['formatNumber'];
  if (showsTime) {
    const [time, date] = [createNumberFormat(TIME_ID, settings), createNumberFormat(SHORT_DATE_ID, settings)];
    formatNumber = memoize((digits) => (showsTime(Number(digits)) ? time : date).formatNumber(digits));
  } else if (GENERAL.test(code)) {
    const mark = numfmt.getLocale(options.locale)?.decimal ?? '.';
    formatNumber = (digits) => {
      const number = normalizeDigits(digits);
      return { text: formatGeneral(number).replace('.', mark), stored: { number } };
    };
  } else if (!isValid) {
    const fault = `has the number format ${code}, which cannot be read. Give it another format.`;
    formatNumber = (digits) => ({ text: digits, stored: { fault } });
  } else {
    const show = createDisplay(numfmt, code, String(format), settings);
    formatNumber = memoize(
      isDate
        ? createDateFormatter(numfmt, code, settings, show)
        : (digits) => ({ text: show(Number(digits)), stored: { number: normalizeDigits(digits) } }),
    );
  }
  return {
    isDate,
    formatNumber,
    formatText: (text) =>
      changesText && text.length <= LONGEST_TEXT ? numfmt.format(code, text, options) : text,
    formatBoolean: (value) => numfmt.format('General', value, options),
  };
}

/** Only LibreOffice has the codes `Q` and `WW`. numfmt would print them as letters. */
function hasQuarterOrWeek(numfmt: typeof Numfmt, code: string): boolean {
  return numfmt.tokenize(code).some(({ type, raw }) => type === 'CHAR' && /^[QW]$/.test(raw));
}

/** A day is only a date, and an elapsed time (`[h]:mm`) only a number of days. A time of day is both. */
function createDateFormatter(
  numfmt: typeof Numfmt,
  code: string,
  settings: DisplaySettings,
  show: (serial: number) => string,
): (digits: string) => CellContent {
  const { dateSystem } = settings;
  const isElapsed = numfmt.tokenize(code).some(({ type }) => type === 'DURATION');
  const isTime = isElapsed || numfmt.getFormatInfo(code).type === 'time';
  const findNegativeCode = createNegativeCodeFinder(numfmt, code);
  return (digits) => {
    const serial = Number(digits);
    const number = normalizeDigits(digits);
    // numfmt counts the minutes of a negative time backwards from the hour. A time of day can be negative only in
    // the 1904 system, which is why time sheets use it.
    if (serial < 0 && (isElapsed || (isTime && dateSystem === '1904'))) {
      return {
        text: createDisplay(numfmt, findNegativeCode(serial), code, settings)(-serial),
        stored: { number },
      };
    }
    if (isElapsed) return { text: show(serial), stored: { number } };
    // A formula that copies an empty cell gives day 0, which Excel shows as 0 January 1900.
    const isDayZero = !isTime && dateSystem === '1900' && Math.floor(serial) === 0;
    const date = isDayZero ? undefined : serialToIso(serial, dateSystem);
    const isShifted = dateSystem === '1904' && !isTime && date !== undefined;
    const text = show(isShifted ? serial + DAYS_BEFORE_1904 : serial);
    if (date === undefined) return { text, stored: { number } };
    return { text, stored: isTime ? { number, date } : { date } };
  };
}

/** Excel writes 4.3499999999999996 for 4.35. A whole number keeps all of its digits. */
function normalizeDigits(digits: string): string {
  return WHOLE_NUMBER.test(digits) ? digits : String(Number(digits));
}

/**
 * A number with no format, with the 15 digits that a spreadsheet keeps. numfmt cuts it to fit a narrow column,
 * which would turn a phone number into 4.47701E+11.
 */
function formatGeneral(number: string): string {
  if (WHOLE_NUMBER.test(number) || (number.length <= 16 && !number.includes('e'))) return number;
  const rounded = Number(Number(number).toPrecision(15));
  const [mantissa = '', power = ''] = rounded.toExponential().split('e');
  const exponent = Number(power);
  const decimals = Math.max(0, mantissa.replace(/\D/g, '').length - 1 - exponent);
  if (exponent < 21 && (exponent >= -4 || (exponent >= -9 && decimals <= 16)))
    return rounded.toFixed(decimals);
  return `${mantissa}E${power.replace(/\b\d$/, '0$&')}`;
}
