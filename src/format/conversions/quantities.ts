import { toText } from '../../pretty/repr.ts';
import { Fault } from '../../utils/fault.ts';
import { describe, isPlainObject } from '../../utils/validate.ts';
import { parseDecimal, toFixed } from '../digits.ts';
import { getNumberFormat, localizeNumber, selectPlural } from '../locale.ts';
import { type FormatSettings, toDecimal } from '../value.ts';
import { readColumnsArgument, readTextArgument, throwWrongArgument } from './arguments.ts';
import { pluralize } from './pluralize.ts';

type PluralForms = Partial<Record<Intl.LDMLPluralRule, unknown>>;

const PREFIXES = 'kMGTPEZY';
// The most that `Intl.PluralRules` takes in Node 20.
const MAX_PLACES = 20;

// A loop asks for the same bar thousands of times in a row.
let lastBar = { filled: 0, text: '' };

export function toMoney(value: unknown, settings: FormatSettings, code: unknown): string {
  const { locale } = settings;
  return writeQuantity('money', value, settings, (decimal) => {
    const currency = toText(code);
    if (!/^[a-z]{3}$/i.test(currency)) throwWrongArgument('money', code, 'a currency code of three letters');
    const format = getNumberFormat(locale, { style: 'currency', currency, signDisplay: 'negative' });
    return format.format(decimal as `${number}`);
  });
}

export function toPlural(value: unknown, settings: FormatSettings, ...words: unknown[]): string {
  const { locale } = settings;
  const forms = readForms(words, locale);
  return writeQuantity('plural', value, settings, (decimal) => {
    // Trailing zeros matter: English has "1 mile" and "1.0 miles".
    const [, fraction = '', power = 0] = /(?:\.(\d*))?(?:e(.+))?$/i.exec(decimal) ?? [];
    const places = Math.min(Math.max(0, fraction.length - Number(power)), MAX_PLACES);
    const size = toFixed(parseDecimal(decimal), places);
    // A double would lose the last digits of a long number. No plural rule reads more than seven of them.
    const form = selectPlural(Number(size.replace(/^\d+(?=\d{7})/, '1')), places, locale);
    const sign = decimal.startsWith('-') && /[1-9]/.test(size) ? '-' : '';
    return `${sign}${localizeNumber(size, locale)} ${readTextArgument('plural', forms[form] ?? forms.other, 'words')}`;
  });
}

export function toBytes(value: unknown, settings: FormatSettings, unit: unknown = 1000): string {
  const { locale } = settings;
  const base = Number(toText(unit));
  if (base !== 1000 && base !== 1024) throwWrongArgument('bytes', unit, '1000 or 1024');
  return writeQuantity('bytes', value, settings, (decimal) => {
    let power = 0;
    while (Math.abs(Number(decimal)) / base ** power >= base - 0.5 && power < PREFIXES.length) power++;
    const size = Number(decimal) / base ** power;
    const prefix = PREFIXES[power - 1] ?? '';
    const digits = writeRounded(size, Math.abs(size) < 10 ? 1 : 0, locale);
    return `${digits} ${prefix && base === 1024 ? `${prefix.toUpperCase()}i` : prefix}B`;
  });
}

export function toDuration(value: unknown, settings: FormatSettings): string {
  const { locale } = settings;
  return writeQuantity('duration', value, settings, (decimal) => {
    // Less than half a microsecond prints as zero, which has no sign.
    const sign = Number(decimal) <= -0.0005 ? '-' : '';
    const ms = Math.abs(Number(decimal));
    if (ms < 999.5) return `${sign}${writeRounded(ms, ms < 1 ? 3 : ms < 10 ? 1 : 0, locale)}ms`;
    if (ms < 59_950) return `${sign}${writeRounded(ms / 1000, 1, locale)}s`;
    const seconds = Math.round(ms / 1000);
    const parts = [seconds / 86_400, (seconds / 3600) % 24, (seconds / 60) % 60, seconds % 60].map(
      (count, index) => (count >= 1 ? writeRounded(Math.floor(count), 0, locale) + 'dhms'.charAt(index) : ''),
    );
    return sign + parts.filter(Boolean).join(' ');
  });
}

/** A progress bar for a fraction from 0 to 1. It is full only at 1. */
export function toBar(value: unknown, settings: FormatSettings, size: unknown = 20): string {
  const columns = readColumnsArgument('bar', size, 1);
  // NaN is let through, so that `done / total` with a total of 0 does not stop the program.
  if (typeof value === 'number') return drawBar(value, columns);
  return writeQuantity('bar', value, settings, (decimal) => drawBar(Number(decimal), columns));
}

function drawBar(fraction: number, columns: number): string {
  // The margin makes up for products such as 0.29 * 100, which is 28.999999999999996.
  const share = Math.min(Math.floor(fraction * columns + 1e-9), columns - 1);
  const filled = fraction >= 1 ? columns : share > 0 ? share : 0;
  if (lastBar.filled !== filled || lastBar.text.length !== columns)
    lastBar = { filled, text: '█'.repeat(filled).padEnd(columns, '░') };
  return lastBar.text;
}

/** Calls `write` with the value's exact digits. `Empty` and a blank cell print as they are. */
function writeQuantity(
  name: string,
  value: unknown,
  settings: FormatSettings,
  write: (decimal: string) => string,
): string {
  const decimal = toDecimal(value, settings);
  if (decimal === '') return toText(value);
  if (decimal !== undefined && Number.isFinite(Number(decimal))) return write(decimal);
  const fix = Array.isArray(value)
    ? 'To count a list, write len(list).'
    : 'Give it a number, or its plain digits.';
  throw new Fault('format', `!${name} takes a finite number, not ${describe(value)}. ${fix}`);
}

function writeRounded(number: number, places: number, locale: string): string {
  return getNumberFormat(locale, { maximumFractionDigits: places, signDisplay: 'negative' }).format(number);
}

function readForms(words: readonly unknown[], locale: string): PluralForms {
  const [first, second] = words;
  if (!isPlainObject(first) || words.length > 1) {
    const one = readTextArgument('plural', first, 'words');
    return {
      one,
      other: words.length > 1 ? readTextArgument('plural', second, 'words') : pluralize(one, locale),
    };
  }
  const unknown = Object.keys(first).find((key) => !/^(?:zero|one|two|few|many|other)$/.test(key));
  if (unknown === undefined && 'other' in first) return first;
  const fix = unknown === undefined ? 'Add "other".' : `Rename "${unknown}".`;
  throw new Fault(
    'format',
    `!plural needs the form "other", and may have zero, one, two, few and many. ${fix}`,
  );
}
