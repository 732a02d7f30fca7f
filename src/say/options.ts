import type { Style } from '../layout/styles.ts';
import {
  BOOLEAN,
  isCount,
  isRecord,
  oneOf,
  type Validator,
  type Schema,
  STRING,
  SWITCH,
} from '../utils/validate.ts';
import { ENCODING } from '../output/encodings.ts';
import type { Target } from '../output/targets.ts';
import { TEMPLATE_SCHEMA, type TemplateOptions } from '../template/options.ts';

/** What stands before or after each line. A function gets the line's index within the call. */
export type Affix = string | ((index: number) => string);

/** How a sayer arranges text. */
export interface LayoutOptions {
  /** A level, or a change of level such as `'+1'` or `'-1'`. */
  indent?: number | `+${number}` | `-${number}` | undefined;
  /** One level of indent. Default: four spaces. */
  indentStr?: string | undefined;
  /** The columns of a whole line, or `true` for the terminal's. Default: `false`. */
  wrap?: number | boolean | undefined;
  /** Whether wrapping splits a word that is longer than the line. Default: `true`. */
  breakWords?: boolean | undefined;
  /** What starts each line: a string, a function, a {@link numberer} or {@link firstRest}. */
  prefix?: Affix | undefined;
  /** What ends each line. */
  suffix?: Affix | undefined;
  /** The style of the text, such as `'bold+red'`. */
  style?: Style | undefined;
  /** Empty lines around the text: one number for both sides, or `[before, after]`. */
  vsep?: number | readonly [before: number, after: number] | undefined;
  /** What joins several values. Default: a space. */
  sep?: string | undefined;
  /** What follows the text. Default: a newline. */
  end?: string | undefined;
}

/** Where a sayer's text goes, and in what form. */
export interface OutputOptions {
  /** The targets. Default: {@link stdout}. */
  files?: Target | readonly Target[] | undefined;
  /** Whether to write nothing. A function is asked on each call. The text is returned either way. */
  silent?: boolean | (() => unknown) | undefined;
  /** Default: `'auto'`, which gives styles to colour terminals alone. */
  color?: 'auto' | boolean | undefined;
  /** Any encoding of iconv-lite's, `'base64'`, `'hex'` or `'rot13'`. Default: UTF-8. */
  encoding?: string | undefined;
  /** Whether to return the text as it is written, or the name of an encoding to return it in. */
  encoded?: boolean | string | undefined;
}

/** The options of a sayer. Setting one to `undefined` goes back to the inherited value. */
export interface SayOptions extends TemplateOptions, LayoutOptions, OutputOptions {}

const MAX_COUNT = 100_000;

/** A count of levels, lines or columns that a string can hold. */
export const SIZE: Validator = {
  expected: 'a whole number from 0 to 100,000',
  types: 'number',
  test: isSize,
};

/** The argument of `say.style`. */
export const STYLES: Validator = {
  expected: 'an object whose values are styles or functions',
  types: 'object',
  test: (styles: object) =>
    isRecord(styles) && Object.values(styles).every((style) => /^(string|function)$/.test(typeof style)),
};

const STRING_OR_FUNCTION: Validator = { expected: 'a string or a function', types: 'string function' };

/** The options of every sayer. One that can write replaces the validator of `files`. */
export const SAY_SCHEMA: Schema<SayOptions> = {
  ...TEMPLATE_SCHEMA,
  indent: {
    expected: "a level from 0, or a change such as '+1' or '-1'",
    types: 'number string',
    test: (indent: number | string) =>
      typeof indent === 'string' ? /^[-+]\d{1,5}$/.test(indent) : isSize(indent),
  },
  indentStr: STRING,
  wrap: {
    expected: 'a number of columns from 1, true or false',
    types: 'number boolean',
    test: (wrap: number | boolean) =>
      typeof wrap === 'boolean' || wrap === Infinity || (isCount(wrap) && wrap > 0),
  },
  breakWords: BOOLEAN,
  prefix: STRING_OR_FUNCTION,
  suffix: STRING_OR_FUNCTION,
  style: STRING_OR_FUNCTION,
  vsep: {
    expected: 'a number of lines from 0, or [before, after]',
    types: 'number object',
    test: (vsep: unknown) => (Array.isArray(vsep) ? vsep.length === 2 && vsep.every(isSize) : isSize(vsep)),
  },
  sep: STRING,
  end: STRING,
  files: { expected: 'left out, since fmt only returns its text (say writes)', types: '' },
  silent: SWITCH,
  color: { ...oneOf('auto', true, false), expected: `'auto', true or false (a colour goes in "style")` },
  encoding: ENCODING,
  encoded: {
    expected: `true, false or ${ENCODING.expected}`,
    types: 'boolean string',
    test: (encoded: boolean | string) =>
      typeof encoded === 'boolean' || ENCODING.test?.(encoded as never) === true,
  },
};

function isSize(value: unknown): boolean {
  return isCount(value) && value <= MAX_COUNT;
}
