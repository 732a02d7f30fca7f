import { describe, isIterable } from '../utils/validate.ts';
import { repr, toText } from '../pretty/repr.ts';
import { Fault } from '../utils/fault.ts';
import { toJson } from './json.ts';
import { joinList } from './locale.ts';
import type { FormatSettings } from './value.ts';

export interface ConversionSettings extends FormatSettings {
  /** The option of that name. */
  readonly missing: unknown;
}

type Conversion = (value: unknown, settings: ConversionSettings, ...args: unknown[]) => unknown;

/** The conversions that are not escapes. */
export const CONVERSIONS: ReadonlyMap<string, Conversion> = /* @__PURE__ */ new Map<string, Conversion>([
  ['s', toText],
  ['r', repr],
  ['json', toJson],
  ['raw', (value: unknown): unknown => value],
  ['lines', (value: unknown) => toItems(value, 'lines').join('\n')],
  ['and', (value, { locale }) => joinList(toItems(value, 'and'), 'conjunction', locale)],
  ['or', (value, { locale }) => joinList(toItems(value, 'or'), 'disjunction', locale)],
]);

function toItems(value: unknown, conversion: string): string[] {
  if (typeof value === 'string') return [value];
  if (isIterable(value)) return Array.from(value, toText);
  throw new Fault(
    'format',
    `!${conversion} takes a list, not ${describe(value)}. Give it an array or another iterable.`,
  );
}
