import { PLACEHOLDERS, type Placeholders } from '../template/syntax/delimiters.ts';
import { NAMES } from '../transform/loaders/plugin-options.ts';
import { BOOLEAN, checkOptions, messageOf, type Schema } from '../utils/validate.ts';

/** What `settings.sayfmt` says about the program, which no single file shows. */
export interface LintSettings {
  readonly transform?: boolean;
  readonly placeholders?: Placeholders;
  readonly names?: readonly string[];
  readonly styles?: readonly string[];
  readonly conversions?: readonly string[];
}

const SCHEMA: Schema<LintSettings> = {
  transform: BOOLEAN,
  placeholders: PLACEHOLDERS,
  names: NAMES,
  styles: NAMES,
  conversions: NAMES,
};

export function readSettings(given: unknown = {}): LintSettings {
  try {
    checkOptions(given, SCHEMA);
    return given;
  } catch (cause) {
    throw new TypeError(`The ESLint setting "sayfmt" is wrong. ${messageOf(cause)}`, { cause });
  }
}
