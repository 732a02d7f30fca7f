import { isDatePattern } from '../../format/date.ts';
import { formatNumber } from '../../format/number.ts';
import type { Spec, StandardSpec } from '../../format/spec.ts';
import { type FormatSettings, formatStandIn, formatUnstyled } from '../../format/value.ts';
import { BoundedCache } from '../../utils/bounded-cache.ts';
import type { Column } from './column-stats.ts';
import type { CellReader } from './interpret.ts';
import { EXACT_DIGITS } from './parse-number.ts';
import { DAY_SECONDS } from './parse-time.ts';

const TEXT_SPEC = /^(?:[^]?[<>^])?(?:[1-9]\d*)?(?:\.\d+)?s?$/u;
const SHOWS_DAY = /%[-_0^:]?[^-_0^:HkIlMSLfpPTRrXnt]/;

/** A column's dates as they were printed, by spec and text. They are slow to read and to write, and often recur. */
interface DateCache extends Pick<FormatSettings, 'locale' | 'timeZone'> {
  readonly bySpec: BoundedCache<BoundedCache<string>>;
}

const dateCaches = new WeakMap<Column, DateCache>();

/** A cell under a spec, which decides whether it is text, a number or a date. `text` is the cell with its spaces. */
export function formatCell(text: string, reader: CellReader, spec: Spec, settings: FormatSettings): string {
  const { standard, text: written } = spec;
  if (standard ? TEXT_SPEC.test(written) : !isDatePattern(written)) {
    // With a forgotten "f", 1234.5 would be cut to 12.
    if (standard?.precision !== undefined && standard.type === '' && reader.anyNumber !== undefined)
      reader.throwFault(`is a number. Write "${written}f" to round it, or "${written}s" to cut it as text.`);
    return formatUnstyled(text, spec, settings);
  }
  if (passesAsBlank(reader, settings)) return formatStandIn(reader.text, spec);
  if (standard) return formatNumber(readNumber(reader, standard), standard, settings);

  const dates = findDateCache(reader.column, written, settings);
  const key = reader.stored?.date ?? reader.text;
  return dates.get(key) ?? dates.keep(key, formatUnstyled(readDate(reader, written), spec, settings));
}

/** A time of day is given a day, if the pattern shows none. */
function readDate(reader: CellReader, pattern: string): string {
  const seconds =
    reader.stored?.date === undefined && !SHOWS_DAY.test(pattern.replaceAll('%%', ''))
      ? reader.findTime()
      : undefined;
  if (seconds === undefined) return reader.getDate();
  if (seconds < 0 || seconds >= DAY_SECONDS)
    reader.throwFault('is a duration, and not a time of day. Print it with no pattern.');
  return new Date(Math.round(seconds * 1000)).toISOString().slice(0, -1);
}

/** The cell's number without leading zeros, or `''` for a blank that prints as it is. */
export function toDigits(reader: CellReader, settings: FormatSettings): string {
  return passesAsBlank(reader, settings) ? '' : readDigits(reader);
}

/** A double is quicker to write than digits are, and gives the same text if nothing has to be rounded. */
function readNumber(reader: CellReader, { type, precision = 6 }: StandardSpec): number | string {
  const digits = reader.getNumber();
  const point = digits.includes('.') ? digits.indexOf('.') : digits.length;
  const isExact =
    digits.length - point - 1 <= precision && point + precision <= EXACT_DIGITS && !/e/i.test(digits);
  return type === 'f' && isExact ? Number(digits) : readDigits(reader);
}

function findDateCache(
  column: Column,
  spec: string,
  { locale, timeZone }: FormatSettings,
): BoundedCache<string> {
  let cache = dateCaches.get(column);
  if (cache?.locale !== locale || cache.timeZone !== timeZone) {
    cache = { locale, timeZone, bySpec: new BoundedCache(10) };
    dateCaches.set(column, cache);
  }
  return cache.bySpec.get(spec) ?? cache.bySpec.keep(spec, new BoundedCache(10_000, 1_000_000));
}

function readDigits(reader: CellReader): string {
  return reader.getNumber().replace(/^(-?)0+(?=\d)/, '$1');
}

function passesAsBlank(reader: CellReader, { missing }: FormatSettings): boolean {
  return missing === 'empty' && reader.isBlank;
}
