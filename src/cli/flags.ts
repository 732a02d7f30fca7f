import { parseArgs } from 'node:util';
import { READ_SCHEMA } from '../data/options.ts';
import type { DescribeOption } from '../data/types.ts';
import { escapeAlone, ESCAPE_NAMES } from '../escape/escapers.ts';
import { LOCALE, TIME_ZONE } from '../format/locale.ts';
import { ROUNDING } from '../format/value.ts';
import { oneOf, type Validator } from '../utils/validate.ts';
import { suggest } from '../utils/suggest.ts';
import { loadIconv } from '../output/encodings.ts';
import { PLACEHOLDERS } from '../template/syntax/delimiters.ts';

/** A mistake on the command line. */
export class UsageError extends Error {}

interface Flag {
  /** What the help calls its value. A switch has none. */
  readonly value?: string;
  readonly about: string;
  readonly validator?: Validator;
}

const toValidator = (expected: string, test: (value: string) => boolean): Validator => ({
  expected,
  types: 'string',
  test,
});
const NUMBER = toValidator('a whole number from 1', (value) => /^[1-9]\d{0,8}$/.test(value));

export const FLAGS = {
  data: { value: 'FILE', about: 'CSV, TSV, .xlsx, JSON, JSON Lines or YAML' },
  set: {
    value: 'NAME=VALUE',
    about: 'A value, which wins over the data. It can be repeated',
    validator: toValidator('NAME=VALUE', (value) => value.indexOf('=') > 0),
  },
  once: { about: 'Fill the template once, with all of the data as "rows"' },
  out: { value: 'PATH', about: "A file, or a template for each row's: 'letters/$<name>.txt'" },
  eol: {
    value: 'E',
    about: "The line ends: lf (default), crlf, or keep the template's",
    validator: oneOf('lf', 'crlf', 'keep'),
  },
  bom: { about: 'Start the output with a byte-order mark' },
  includes: { value: 'FOLDER', about: 'The folder whose files #include may read' },
  conversions: { value: 'FILE', about: 'A JavaScript module whose exports are conversions' },
  placeholders: { value: 'P', about: "'$<>' (the default), '<>' or '{}'", validator: PLACEHOLDERS },
  escape: {
    value: 'E',
    about: `${ESCAPE_NAMES.join(', ')} or none. By default, by the extension`,
    validator: oneOf(...ESCAPE_NAMES, 'none'),
  },
  missing: {
    value: 'M',
    about: 'For a name with no value: throw (default), empty or keep',
    validator: oneOf('throw', 'empty', 'keep'),
  },
  wrap: { value: 'N', about: 'Wrap the text at N columns', validator: NUMBER },
  locale: {
    value: 'L',
    about: 'The language of numbers and dates, such as de-DE or en-GB',
    validator: LOCALE,
  },
  rounding: {
    value: 'R',
    about: 'For a tie: half-even (default), or half-up as in spreadsheets',
    validator: ROUNDING,
  },
  'time-zone': {
    value: 'Z',
    about: 'The zone in which times print, such as Europe/Paris',
    validator: TIME_ZONE,
  },
  sheet: { value: 'NAME', about: "The workbook's sheet. It is needed if several visible ones have data" },
  encoding: {
    value: 'E',
    about: "The data's encoding, such as windows-1252",
    validator: toValidator("an encoding such as 'windows-1252'", (value) =>
      loadIconv().encodingExists(value),
    ),
  },
  separator: {
    value: 'CHAR',
    about: 'What separates the cells. By default, it is detected',
    validator: READ_SCHEMA.separator,
  },
  header: {
    value: 'LINE',
    about: 'The line that names the columns. By default, it is detected',
    validator: NUMBER,
  },
  columns: {
    value: 'A,B,C',
    about: 'The names of the columns, for data with no header',
    validator: toValidator('a list of names', (value) => /[^\s,]/.test(value)),
  },
  'extra-rows': {
    value: 'X',
    about: 'For units, totals and footers: skip or keep',
    validator: READ_SCHEMA.extraRows,
  },
  'short-rows': {
    value: 'X',
    about: 'For a row with too few cells: pad or skip',
    validator: READ_SCHEMA.shortRows,
  },
  'first-year': {
    value: 'YEAR',
    about: 'The first of the 100 years that two digits can mean',
    validator: toValidator('a year such as 1950', (value) => /^[1-8]\d{3}$/.test(value)),
  },
  plain: { about: 'Use the values of JSON and YAML as JavaScript does, and not as cells' },
  watch: { about: 'Compile again after each change' },
  quiet: { about: 'Print no notes or warnings, only errors' },
} as const satisfies Record<string, Flag>;

export type FlagName = keyof typeof FLAGS;

export type Flags = {
  readonly [Name in FlagName]?: Name extends 'set'
    ? readonly string[]
    : (typeof FLAGS)[Name] extends { value: string }
      ? string
      : boolean;
};

/** Writes an option of `readRows` as its flag: `extraRows` is `--extra-rows`. */
export const describeAsFlag: DescribeOption = (name, value) => {
  const flag = `--${name.replace(/[A-Z]/g, '-$&').toLowerCase()}`;
  return value === undefined || value === true
    ? flag
    : `${flag} ${escapeAlone('sh', String(value), undefined)}`;
};

/** Throws a `UsageError` unless each option is one of `allowed`, and is given once, with a right value. */
export function parseFlags(args: string[], allowed: readonly FlagName[]): { flags: Flags; files: string[] } {
  const options = Object.fromEntries(
    allowed.map((name) => {
      return [
        name,
        { type: 'value' in FLAGS[name] ? 'string' : 'boolean', multiple: name === 'set' } as const,
      ];
    }),
  );
  // The strict mode's messages speak of positional arguments and suggest nothing.
  const { values, positionals, tokens } = parseArgs({ args, options, strict: false, tokens: true });
  const seen = new Set<string>();
  for (const token of tokens) {
    if (token.kind !== 'option') continue;
    const name = allowed.find((each) => token.rawName === `--${each}`);
    if (name === undefined) {
      const fix = suggest(
        token.rawName,
        allowed.map((each) => `--${each}`),
      );
      throw new UsageError(`This command has no option ${token.rawName}.${fix}`);
    }
    if (seen.has(name) && name !== 'set') throw new UsageError(`--${name} is there twice. Give it once.`);
    seen.add(name);
    checkValue(name, token.inlineValue || !token.value?.startsWith('--') ? token.value : undefined);
  }
  return { flags: values, files: positionals };
}

/** The two parts of `--set NAME=VALUE`. */
export function splitAssignment(assignment: string): [name: string, value: string] {
  return assignment.split(/=([^]*)/, 2) as [string, string];
}

export function describeFlag(name: FlagName): [usage: string, about: string] {
  const { value, about }: Flag = FLAGS[name];
  return [value === undefined ? `--${name}` : `--${name} ${value}`, about];
}

function checkValue(name: FlagName, given: string | undefined): void {
  const { value, validator }: Flag = FLAGS[name];
  if (value === undefined) {
    if (given !== undefined) throw new UsageError(`--${name} takes no value.`);
  } else if (!given) {
    throw new UsageError(`--${name} needs a value: --${name} ${value}.`);
  } else if (validator?.test?.(given as never) === false) {
    throw new UsageError(`--${name} must be ${validator.expected}, not '${given}'.`);
  }
}
