import { describe, isIterable, messageOf } from '../utils/validate.ts';
import { repr, toText } from '../pretty/repr.ts';
import { Fault } from '../utils/fault.ts';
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

function toJson(value: unknown): string {
  // `JSON.stringify` refuses a bigint, so each goes through as a string that no data can foresee.
  const mark = `bigint${Math.random()}`;
  const opened = new Map<unknown, unknown>();
  let json: string | undefined;
  try {
    json = JSON.stringify(value, (_, part: unknown) =>
      typeof part === 'bigint' ? mark + String(part) : openCollection(part, opened),
    );
  } catch (error) {
    throw new Fault(
      'format',
      `!json cannot write this value: ${messageOf(error).split('\n', 1).join()}. Try !r.`,
    );
  }
  // eslint-disable-next-line @typescript-eslint/no-unnecessary-condition -- the declared type leaves this out
  if (json === undefined) throw new Fault('format', `JSON has no form for ${describe(value)}. Try !r.`);
  return json.includes(mark) ? json.replace(new RegExp(`"${mark}(-?\\d+)"`, 'g'), '$1') : json;
}

/** `JSON.stringify` writes any `Map` or `Set` as `{}`. Each is opened once, so that it still finds a cycle. */
function openCollection(value: unknown, opened: Map<unknown, unknown>): unknown {
  if (!(value instanceof Map || value instanceof Set)) return value;
  if (!opened.has(value)) {
    const isObject = value instanceof Map && [...value.keys()].every((key) => typeof key === 'string');
    opened.set(value, isObject ? Object.fromEntries(value) : [...value]);
  }
  return opened.get(value);
}
