import { repr, toText } from '../pretty/repr.ts';
import { assertArgumentCount } from './conversions/arguments.ts';
import {
  toCamel,
  toConstant,
  toKebab,
  toLower,
  toPascal,
  toSnake,
  toTitle,
  toUpper,
} from './conversions/case.ts';
import { joinAnd, joinLines, joinOr, joinWith } from './conversions/lists.ts';
import { toBytes, toDuration, toMoney, toPlural } from './conversions/quantities.ts';
import { indentText, linkText, truncateText, wrapText } from './conversions/layout.ts';
import { toYaml } from './conversions/yaml.ts';
import { toJson } from './json.ts';
import type { FormatSettings } from './value.ts';

export interface ConversionSettings extends FormatSettings {
  /** The template option, which applies to the items of a list too. */
  readonly nulls?: unknown;
}

type Conversion = (value: unknown, settings: ConversionSettings, ...args: unknown[]) => unknown;

/** The conversions that are not escapes. */
export const CONVERSIONS: ReadonlyMap<string, Conversion> = /* @__PURE__ */ createTable([
  ['s', toText],
  ['r', repr],
  ['json', toJson],
  ['yaml', toYaml],
  ['raw', (value: unknown): unknown => value],
  ['lines', joinLines],
  ['and', joinAnd],
  ['or', joinOr],
  ['join', joinWith],
  ['upper', toUpper],
  ['lower', toLower],
  ['title', toTitle],
  ['camel', toCamel],
  ['pascal', toPascal],
  ['snake', toSnake],
  ['kebab', toKebab],
  ['constant', toConstant],
  ['indent', indentText],
  ['wrap', wrapText],
  ['truncate', truncateText],
  ['link', linkText],
  ['plural', toPlural],
  ['money', toMoney],
  ['bytes', toBytes],
  ['duration', toDuration],
]);

/** Makes each conversion check the number of its arguments. */
function createTable(entries: readonly [string, Conversion][]): Map<string, Conversion> {
  return new Map(
    entries.map(([name, convert]) => [
      name,
      (value, settings, ...args) => {
        assertArgumentCount(name, args.length);
        return convert(value, settings, ...args);
      },
    ]),
  );
}
