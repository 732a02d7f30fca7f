import { BoundedCache } from '../utils/bounded-cache.ts';
import type { Validator } from '../utils/validate.ts';

export const DEFAULT_LOCALE = 'en';

export const LOCALE: Validator = {
  expected: "a language tag such as 'de-DE'",
  types: 'string',
  test: (locale: string) => succeeds(() => getNumberFormat(locale)),
};

export const TIME_ZONE: Validator = {
  expected: "a time zone such as 'Europe/Paris' or 'UTC'",
  types: 'string',
  test: (timeZone: string) => succeeds(() => getDateFormat(DEFAULT_LOCALE, { timeZone })),
};

// Making an `Intl` formatter takes a hundred times as long as using it.
const formatters = /* @__PURE__ */ new BoundedCache<unknown>(200);

function reuse<Formatter>(key: string, create: () => Formatter): Formatter {
  return (formatters.get(key) ?? formatters.keep(key, create())) as Formatter;
}

export function getDateFormat(locale: string, options: Intl.DateTimeFormatOptions): Intl.DateTimeFormat {
  const create = (): Intl.DateTimeFormat =>
    new Intl.DateTimeFormat([locale, DEFAULT_LOCALE], {
      calendar: 'gregory',
      numberingSystem: 'latn',
      ...options,
    });
  return reuse(`date ${locale} ${JSON.stringify(options)}`, create);
}

export function getNumberFormat(locale: string, options?: Intl.NumberFormatOptions): Intl.NumberFormat {
  return reuse(
    `number ${locale} ${options ? JSON.stringify(options) : ''}`,
    () => new Intl.NumberFormat([locale, DEFAULT_LOCALE], { numberingSystem: 'latn', ...options }),
  );
}

export function joinList(
  items: readonly string[],
  type: 'conjunction' | 'disjunction',
  locale: string,
): string {
  return reuse(`${type} ${locale}`, () => new Intl.ListFormat([locale, DEFAULT_LOCALE], { type })).format(
    items,
  );
}

/** The plural category of a count that is written with `places` digits after the point. */
export function selectPlural(count: number, places: number, locale: string): Intl.LDMLPluralRule {
  const create = (): Intl.PluralRules =>
    new Intl.PluralRules([locale, DEFAULT_LOCALE], { minimumFractionDigits: places });
  return reuse(`plural ${locale} ${places}`, create).select(count);
}

/** Gives plain digits the locale's grouping and decimal mark. */
export function localizeNumber(digits: string, locale: string): string {
  const format = getNumberFormat(locale);
  return digits.replace(/^(?=[\d.])(\d*)(\.?)/, (_, whole: string, point: string) => {
    return format.format(BigInt(whole)) + (point && findDecimalMark(locale));
  });
}

export function findDecimalMark(locale: string): string {
  return reuse(`mark ${locale}`, () => getNumberFormat(locale).format(0.5).slice(1, -1));
}

function succeeds(attempt: () => unknown): boolean {
  try {
    attempt();
    return true;
  } catch {
    return false;
  }
}
