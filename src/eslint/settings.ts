import { PLACEHOLDERS, type Placeholders } from '../template/syntax/delimiters.ts';
import { BOOLEAN, checkOptions, messageOf, type Schema, type Validator } from '../utils/validate.ts';

/** What `settings.sayfmt` says about the program, which no single file shows. */
export interface LintSettings {
  readonly transform?: boolean;
  readonly placeholders?: Placeholders;
  readonly names?: readonly string[];
  readonly styles?: readonly string[];
  readonly conversions?: readonly string[];
}

const NAMES: Validator = {
  expected: 'an array of names',
  types: 'object',
  test: (names: unknown) => Array.isArray(names) && names.every((name) => typeof name === 'string'),
};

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
