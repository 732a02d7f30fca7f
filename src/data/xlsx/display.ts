// numfmt shows a number as Excel does. This adds what it lacks, and the places where LibreOffice differs.
import type * as Numfmt from 'numfmt';
import { getDateFormat } from '../../format/locale.ts';
import { DAY_SECONDS } from '../cells/parse-time.ts';
import type { DateSystem } from './dates.ts';
import { findLanguage, shortenLocale } from './format-code.ts';

/** In these languages, the name of a month has another form after a day. */
const GENITIVE_LANGUAGES = ['be', 'cs', 'fi', 'hr', 'lt', 'pl', 'ru', 'sk', 'uk'];
const ASKS_FOR_GENITIVE = /\[\$-(?:FC19|FC22|[\w-]+-x-genlower)\]/;

/** What decides how a cell is shown, besides its format. */
export interface DisplaySettings {
  readonly dateSystem: DateSystem;
  /** Whether LibreOffice saved the workbook. */
  readonly isLibreOffice: boolean;
  readonly locale: string | undefined;
}

type Display = (value: number) => string;

/** `code` is valid and resolved, and `written` is the same as the workbook has it. */
export function createDisplay(
  numfmt: typeof Numfmt,
  code: string,
  written: string,
  { dateSystem, isLibreOffice, locale }: DisplaySettings,
): Display {
  const options = { locale: shortenLocale(locale), leap1900: dateSystem === '1900' };
  let display: Display = (value) => numfmt.format(code, value, options);
  const tokens = numfmt.tokenize(code);
  if (!numfmt.isDateFormat(code)) {
    return isLibreOffice && code.includes('.#') ? dropBareMark(display) : display;
  }

  const hasDay = tokens.some(({ type, raw }) => type === 'DATETIME' && /^dd?$/i.test(raw));
  if (hasDay && (isLibreOffice || ASKS_FOR_GENITIVE.test(written))) {
    const own = findLanguage(numfmt, code, locale);
    const language = GENITIVE_LANGUAGES.find((each) => numfmt.getLocale(each)?.mmmm[0] === own?.mmmm[0]);
    if (own && language) display = useGenitive(display, own.mmmm, language);
  }
  const isRounded = tokens.some(({ type }) => type === 'DURATION') || /s[.,]0/i.test(code);
  return isLibreOffice && !isRounded ? truncateSeconds(display) : display;
}

/** Under `0.##`, Excel shows 3 as `3.` and LibreOffice as `3`. */
function dropBareMark(display: Display): Display {
  return (value) => display(value).replace(/(?<=^|\d)[.,](?!\d)/, '');
}

/** Excel rounds a time to the second, and LibreOffice cuts off the fraction as a clock does. */
function truncateSeconds(display: Display): Display {
  // A serial number has 15 digits, so a whole second may be stored as a little less.
  return (serial) => display(Math.floor(serial * DAY_SECONDS + 0.001) / DAY_SECONDS);
}

function useGenitive(display: Display, months: readonly string[], language: string): Display {
  const format = getDateFormat(language, { day: 'numeric', month: 'long', timeZone: 'UTC' });
  const genitives = new Map(
    months.map((name, month) => {
      const parts = format.formatToParts(Date.UTC(2000, month));
      return [name, parts.find(({ type }) => type === 'month')?.value];
    }),
  );
  return (serial) => display(serial).replace(/\p{L}+/gu, (word) => genitives.get(word) ?? word);
}
