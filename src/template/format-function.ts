import { DEFAULT_LOCALE, LOCALE, TIME_ZONE } from '../format/locale.ts';
import { parseSpec } from '../format/spec.ts';
import { formatValue, ROUNDING } from '../format/value.ts';
import { check, checkOptions, type Schema, STRING } from '../utils/validate.ts';
import { toText } from '../pretty/repr.ts';
import { locate } from './error.ts';
import type { TemplateOptions } from './options.ts';
import { Source } from './source.ts';

/** The options of {@link format}. */
export type FormatOptions = Pick<TemplateOptions, 'locale' | 'rounding' | 'timeZone'>;

const SCHEMA: Schema<FormatOptions> = { locale: LOCALE, rounding: ROUNDING, timeZone: TIME_ZONE };
const NO_STYLES = {};

/**
 * One value under one spec, as `$<value:spec>` would write it.
 *
 * @example
 * format(1234.5, '>10,.2f'); // '  1,234.50'
 * format('2030-06-01', '%-d %B', { locale: 'fr' }); // '1 juin'
 */
export function format(value: unknown, spec = '', options?: FormatOptions): string {
  if (typeof spec !== 'string') check('The spec', spec, STRING);
  if (options !== undefined) checkOptions(options, SCHEMA);
  try {
    if (spec === '') return toText(value);
    return formatValue(value, parseSpec(spec), {
      locale: options?.locale ?? DEFAULT_LOCALE,
      rounding: options?.rounding,
      timeZone: options?.timeZone,
      styles: NO_STYLES,
    });
  } catch (thrown) {
    throw locate(thrown, new Source(spec, false), 0);
  }
}
