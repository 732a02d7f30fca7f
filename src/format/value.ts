import { createPainter, type NamedStyles } from '../layout/styles.ts';
import { width } from '../layout/width.ts';
import { describe, messageOf, oneOf } from '../utils/validate.ts';
import { isEmpty } from '../item/empty.ts';
import { toText } from '../pretty/repr.ts';
import { formatDate, isDatePattern } from './date.ts';
import { Fault } from '../utils/fault.ts';
import { toZonedTime } from './zoned-time.ts';
import { arrange, formatNumber } from './number.ts';
import { GRAMMAR, type Spec, type StandardSpec } from './spec.ts';
import { align, formatText } from './string.ts';

/** Where a number that is halfway between two others goes. */
export type Rounding = 'half-even' | 'half-up';

export const ROUNDING = /* @__PURE__ */ oneOf('half-even', 'half-up');

export interface FormatSettings {
  readonly rounding?: Rounding | undefined;
  readonly locale: string;
  readonly timeZone: string | undefined;
  readonly styles: NamedStyles;
}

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

/** Gives text that stands in for a value the value's width, whatever type the spec has. */
export function formatStandIn(text: string, { standard }: Spec): string {
  if (!standard) return text;
  const isNumeric = wantsNumber(standard);
  const spec = standard.padsWithZeros ? { ...standard, fill: ' ' } : standard;
  return align(text, spec.width - width(text), spec, isNumeric ? 'right' : 'left');
}

export function spellsNumber(text: string): boolean {
  return DECIMAL.test(text);
}

/** The number that `text` spells. A whole number too long for a double keeps its digits. */
export function parseNumber(text: string): number | bigint {
  const number = Number(text);
  const whole = Number.isSafeInteger(number) ? undefined : /^([-+]?\d+)(?:\.0*)?$/.exec(text)?.[1];
  return whole === undefined ? number : BigInt(whole);
}

function formatUnstyled(value: unknown, spec: Spec, settings: FormatSettings): string {
  const { standard } = spec;
  if (typeof value === 'number' || typeof value === 'bigint') {
    if (standard) return formatNumber(value, standard, settings.locale);
  } else if (typeof value !== 'string') {
    if (isEmpty(value)) return formatStandIn('', spec);
    const method = (value as Record<symbol, unknown> | null | undefined)?.[FORMAT];
    if (typeof method === 'function') return toText(method.call(value, spec.text));
  }

  if (standard && !wantsNumber(standard)) return formatText(toText(value), standard);
  if (standard && typeof value === 'string' && spellsNumber(value)) {
    return formatSpelled(value, spec.text, standard, settings.locale);
  }
  // "%^b" is both kinds of spec, so the value has decided.
  if (isDatePattern(spec.text)) {
    return formatDate(toZonedTime(value, settings.timeZone), spec.text, settings.locale);
  }
  if (standard) {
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
}: StandardSpec): boolean {
  return (
    (type !== '' && type !== 's') ||
    sign !== '' ||
    grouping !== '' ||
    align === '=' ||
    isAlternate ||
    dropsNegativeZero
  );
}

function formatSpelled(value: string, written: string, spec: StandardSpec, locale: string): string {
  if (spec.type === 's')
    throw new Fault('format', `The type "s" is for text, but the rest of "${written}" is for numbers.`);
  if (spec.type === '' && spec.precision === undefined)
    return arrange(value.startsWith('-'), value.replace(/^[-+]/, ''), spec);
  return formatNumber(parseNumber(value), spec, locale);
}
