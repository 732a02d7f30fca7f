export type DecimalMark = '.' | ',';

/** A double holds any decimal of this many digits. */
export const EXACT_DIGITS = 15;

const BLANK = /^(?:|[-–—]|#?[Nn]\/[Aa]|[Nn]\.[Aa]\.|null|NULL|NaN|nan)$/;
const PLAIN = /^-?\d+$/;
// A quick way out for words and dates.
const NOT_A_NUMBER = /[a-df-z/:]|\d-\d/i;
const CURRENCY = /^([-+(]?)\s*(?!¢)\p{Sc}\s*|\s?(?!¢)\p{Sc}(?=\)?$)/u;
const CURRENCY_NAME = /^([A-Z]{3})\s(?=[-−(]?\d)|(?<=[\d)-])\s?([A-Z]{3}|kr\.?|zł|Kč|Ft)$/;
// These codes are also words, as in "TOP 10". They count only beside an amount that has decimals.
const WORD_CODE = /^(?:ALL|BAM|BOB|COP|CUP|GEL|MAD|MOP|PEN|PHP|RUB|SOS|TOP|TRY)$/;
const ACCOUNTING_ZERO = /^(?:\p{Sc}\s*-|-\s*\p{Sc})$/u;
const FORMS: Readonly<Record<DecimalMark, RegExp>> = {
  '.': createForm('\\.', ','),
  ',': createForm(',', '.'),
};

let currencyCodes: ReadonlySet<string> | undefined;

/** Whether a cell is empty, or says that it has no value. */
export function isBlank(text: string): boolean {
  return BLANK.test(text);
}

/** The number that `text` is with this decimal mark, as JavaScript writes it, and with all of its digits. */
export function normalizeNumber(written: string, mark: DecimalMark): string | undefined {
  if (PLAIN.test(written)) return written;
  const text = findCurrencyName(written) === undefined ? written : written.replace(CURRENCY_NAME, '');
  if (NOT_A_NUMBER.test(text)) return undefined;
  if (ACCOUNTING_ZERO.test(text)) return '0';
  const match = FORMS[mark].exec(simplify(text));
  if (!match) return undefined;
  const { sign = '', whole = '', fraction, exponent, percent } = match.groups ?? {};
  const digits = sign + (whole.replace(/\D/g, '') || '0') + (fraction === undefined ? '' : `.${fraction}`);
  if (exponent === undefined && percent === undefined) return digits;
  const value = Number(`${digits}e${Number(exponent ?? 0) - (percent ? 2 : 0)}`);
  return Number.isFinite(value) ? String(value) : undefined;
}

/** The number with whichever mark gives one. That is enough to tell whether there is one, and whether it is zero. */
export function normalizeAnyNumber(text: string): string | undefined {
  return normalizeNumber(text, '.') ?? normalizeNumber(text, ',');
}

/** The currency of an amount that names it in letters, as `50.00 SEK` does. */
export function findCurrencyName(text: string): string | undefined {
  const match = CURRENCY_NAME.exec(text);
  const name = match?.[1] ?? match?.[2];
  if (name === undefined || !/^[A-Z]{3}$/.test(name)) return name;
  if (WORD_CODE.test(name) && !/[.,]\d\d/.test(text)) return undefined;
  return (currencyCodes ??= new Set(Intl.supportedValuesOf('currency'))).has(name) ? name : undefined;
}

/** Turns full-width forms, as East Asian keyboards type them, into ASCII. */
export function toHalfWidth(text: string): string {
  return text.replace(/[\uff01-\uff5e]/g, (char) => char.normalize('NFKC'));
}

/** Drops a currency sign, and writes every kind of minus as a hyphen in front. */
function simplify(text: string): string {
  if (/^[-\d][\d.,]*$/.test(text)) return text;
  return toHalfWidth(text)
    .replace(/[−–]/, '-')
    .replace(CURRENCY, '$1')
    .replace(/^\((.+)\)$|^(.+)-$/, '-$1$2');
}

function createForm(mark: string, group: string): RegExp {
  const thousands = `[1-9]\\d{0,2}(?<group>[${group}\\s'’])\\d{3}(?:\\k<group>\\d{3})*`;
  const lakhs = group === ',' ? '|[1-9]\\d?(?:,\\d\\d)+,\\d{3}' : '';
  return new RegExp(
    `^(?:\\+|(?<sign>-))?(?=${mark}?\\d)(?<whole>\\d*|${thousands}${lakhs})(?:${mark}(?<fraction>\\d+))?` +
      `(?:[eE](?<exponent>[-+]?\\d{1,3}))?(?<percent>\\s?%)?$`,
  );
}
