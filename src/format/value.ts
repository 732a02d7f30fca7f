import { createPainter, type NamedStyles } from '../layout/styles.ts';
import { width } from '../layout/width.ts';
import { describe, messageOf, oneOf } from '../utils/validate.ts';
import { isEmpty } from '../item/empty.ts';
import { toText } from '../pretty/repr.ts';
import { formatDate, isDatePattern } from './date.ts';
import { Fault } from '../utils/fault.ts';
import { toZonedTime } from './zoned-time.ts';
import { formatNumber } from './number.ts';
import { GRAMMAR, type Spec, type StandardSpec } from './spec.ts';
import { align, formatText } from './string.ts';

/** How a tie is rounded: to the even digit, or away from zero. */
export type Rounding = 'half-even' | 'half-up';

export const ROUNDING = /* @__PURE__ */ oneOf('half-even', 'half-up');

export interface FormatSettings {
  readonly rounding?: Rounding | undefined;
  readonly locale: string;
  readonly timeZone: string | undefined;
  readonly styles: NamedStyles;
  /** The template option, which decides whether a blank cell is an error. */
  readonly missing?: unknown;
}

/**
 * The key of a method that gives a value's exact digits, for a value that prints otherwise, as the cell `£1,200` does.
 * It gets the settings, and returns `''` for a blank that may be printed as it is.
 */
export const TO_DECIMAL = Symbol.for('sayfmt.decimal');

/** The key of a method `(spec, settings)` by which a cell formats itself with the template's settings. */
export const FORMAT_WITH = Symbol.for('sayfmt.data.format');

const FORMAT = Symbol.for('sayfmt.format');
const DECIMAL = /^[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?$/i;

/** The text of any value under a spec. */
export function formatValue(value: unknown, spec: Spec, settings: FormatSettings): string {
  const text = formatUnstyled(value, spec, settings);
  if (spec.style === undefined) return text;
  let paint;
  try {
    paint = createPainter(spec.style, settings.styles);
  } catch (error) {
    throw new Fault('format', messageOf(error));
  }
  return paint(text);
}

/** Pads the replacement for a missing or blank value to the spec's width, ignoring the spec's type. */
export function formatStandIn(text: string, { standard }: Spec): string {
  if (!standard) return text;
  const isNumeric = wantsNumber(standard);
  const spec = standard.padsWithZeros ? { ...standard, fill: ' ' } : standard;
  return align(text, spec.width - width(text), spec, isNumeric ? 'right' : 'left');
}

export function spellsNumber(text: string): boolean {
  return DECIMAL.test(text);
}

/** The exact digits of a finite number, a bigint, a decimal string or a decimal object. `''` for a blank. */
export function toDecimal(value: unknown, settings: FormatSettings): string | undefined {
  if (isEmpty(value)) return '';
  const method = findMethod(value, TO_DECIMAL);
  if (method) return toText(method.call(value, settings));
  const text = toText(value);
  return spellsNumber(text) ? text : undefined;
}

/** The number that `text` spells. A whole number too long for a double keeps its digits. */
export function parseNumber(text: string): number | bigint {
  const number = Number(text);
  const whole = Number.isSafeInteger(number) ? undefined : /^([-+]?\d+)(?:\.0*)?$/.exec(text)?.[1];
  return whole === undefined ? number : BigInt(whole);
}

export function formatUnstyled(value: unknown, spec: Spec, settings: FormatSettings): string {
  return formatStandard(value, spec, settings, formatAsDate);
}

/**
 * `formatValue` for a spec that has no style and is no date pattern. A module that needs only this bundles neither
 * dates nor styles. `formatOther` gets what the standard grammar does not cover.
 */
export function formatStandard(
  value: unknown,
  spec: Spec,
  settings: FormatSettings,
  formatOther: typeof formatValue = throwWrongSpec,
): string {
  const { standard } = spec;
  if (typeof value === 'number' || typeof value === 'bigint') {
    if (standard) return formatNumber(value, standard, settings);
  } else if (typeof value !== 'string') {
    if (isEmpty(value)) return formatStandIn('', spec);
    const internal = findMethod(value, FORMAT_WITH);
    if (internal) return toText(internal.call(value, spec, settings));
    const method = findMethod(value, FORMAT);
    if (method) return toText(method.call(value, spec.text));
  }

  if (standard && !wantsNumber(standard)) return formatText(toText(value), standard);
  const decimal = standard && toDecimal(value, settings);
  if (decimal) {
    if (standard.type !== 's') return formatNumber(decimal, standard, settings);
    throw new Fault('format', `The type "s" is for text, but the rest of "${spec.text}" is for numbers.`);
  }
  return formatOther(value, spec, settings);
}

/** "%^b" is both a number's spec and a date pattern. A value that gets here is no number, so it is taken for a date. */
function formatAsDate(value: unknown, spec: Spec, { timeZone, locale }: FormatSettings): string {
  if (!isDatePattern(spec.text)) throwWrongSpec(value, spec);
  return formatDate(toZonedTime(value, timeZone), spec.text, locale);
}

function throwWrongSpec(value: unknown, spec: Spec): never {
  if (spec.standard) {
    const fix = 'Give it a number, or use a spec for text, such as "<10" or ">10".';
    throw new Fault(
      'format',
      `The spec "${spec.text}" is for numbers, and ${describe(value)} is not one. ${fix}`,
    );
  }
  const fix = /^[a-z]{3}[\w+:#]*$/i.test(spec.text)
    ? `For a style, write "style=${spec.text}".`
    : `Write ${GRAMMAR} as in ">10,.2f", or date codes.`;
  throw new Fault('format', `"${spec.text}" is not a format spec. ${fix}`);
}

export function wantsNumber({
  type,
  sign,
  grouping,
  align,
  isAlternate,
  dropsNegativeZero,
  isLocalized,
}: StandardSpec): boolean {
  return (
    (type !== '' && type !== 's') ||
    sign !== '' ||
    grouping !== '' ||
    align === '=' ||
    isAlternate ||
    dropsNegativeZero ||
    isLocalized
  );
}

function findMethod(value: unknown, key: symbol): ((...args: unknown[]) => unknown) | undefined {
  const method = (value as Record<symbol, unknown> | null | undefined)?.[key];
  return typeof method === 'function' ? (method as () => unknown) : undefined;
}
