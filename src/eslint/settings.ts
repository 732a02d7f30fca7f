import type { ProgramSettings } from '../calls/script-file.ts';
import { PLACEHOLDERS } from '../template/syntax/delimiters.ts';
import { NAMES } from '../transform/loaders/plugin-options.ts';
import { BOOLEAN, checkOptions, messageOf, type Schema } from '../utils/validate.ts';

const SCHEMA: Schema<ProgramSettings> = {
  transform: BOOLEAN,
  placeholders: PLACEHOLDERS,
  names: NAMES,
  styles: NAMES,
  conversions: NAMES,
};

/** Reads `settings.sayfmt`. */
export function readSettings(given: unknown = {}): ProgramSettings {
  try {
    checkOptions(given, SCHEMA);
    return given;
  } catch (cause) {
    throw new TypeError(`The ESLint setting "sayfmt" is wrong. ${messageOf(cause)}`, { cause });
  }
}
