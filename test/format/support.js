import { parseSpec } from '../../src/format/spec.ts';
import { formatValue } from '../../src/format/value.ts';

export function format(value, spec, settings) {
  return formatValue(value, parseSpec(spec), { locale: 'en', timeZone: 'UTC', styles: {}, ...settings });
}

/** The code and message of what `fn` throws. */
export function faultOf(fn) {
  try {
    return `no fault: ${fn()}`;
  } catch ({ code, message }) {
    return `${code}: ${message}`;
  }
}
