import { repeatTo, width } from '../layout/width.ts';
import { type Decimal, parseDecimal, toFixed, toSignificant, trimZeros } from './digits.ts';
import { Fault } from '../utils/fault.ts';
import { localizeNumber } from './locale.ts';
import type { StandardSpec } from './spec.ts';
import { align } from './string.ts';
import type { FormatSettings, Rounding } from './value.ts';

/** A string spells a decimal number, and is exact at any length. */
type Numeric = number | bigint | string;

/** Formats a number as Python formats a float, or an int where the type asks for one. */
export function formatNumber(value: Numeric, spec: StandardSpec, settings: FormatSettings): string {
  if (spec.grouping || spec.isLocalized) assertSeparators(spec);
  if (spec.type === 'c') return formatCodePoint(value, spec);

  const size = typeof value === 'string' ? value.replace(/^[-+]/, '') : value < 0 ? -value : value;
  const digits = writeDigits(size, spec, settings.rounding);
  const isNegative = hasMinus(value, spec) && !(spec.dropsNegativeZero && /^[0.]+(?:[eE%]|$)/.test(digits));
  return arrange(isNegative, spec.isLocalized ? localizeNumber(digits, settings.locale) : digits, spec);
}

/** Puts the sign, the grouping and the padding around a number's digits. */
function arrange(isNegative: boolean, digits: string, spec: StandardSpec): string {
  const sign = isNegative ? '-' : spec.sign === '-' ? '' : spec.sign;
  const lead = spec.isAlternate && spec.radix !== 10 ? `${sign}0${spec.type}` : sign;
  const padsInside = spec.align === '=' || (spec.padsWithZeros && !spec.align);
  const zeroWidth = padsInside && spec.fill === '0' ? spec.width - lead.length : 0;
  const body = spec.grouping ? groupDigits(digits, spec, zeroWidth) : digits;

  const room = spec.width - lead.length - (spec.isLocalized ? width(body) : body.length);
  if (room <= 0) return lead + body;
  return padsInside ? lead + repeatTo(spec.fill, room) + body : align(lead + body, room, spec, 'right');
}

function assertSeparators({ type, radix, grouping, isLocalized }: StandardSpec): void {
  if (isLocalized && type !== 'n' && (grouping || radix !== 10 || type === 'c')) {
    const other = grouping ? `the separator "${grouping}"` : `the type "${type}"`;
    throw new Fault(
      'format',
      `"L" takes the locale's separators, so it cannot go with ${other}. Leave one out.`,
    );
  }
  if (grouping && (type === 'n' || type === 'c' || (grouping === ',' && radix !== 10))) {
    const fix = radix !== 10 ? 'Use "_" to group its digits.' : 'Leave it out.';
    throw new Fault('format', `The type "${type}" cannot have the separator "${grouping}". ${fix}`);
  }
}

/** Negative zero loses its sign as an integer, and as a number under a spec with no type or precision. */
function hasMinus(value: Numeric, spec: StandardSpec): boolean {
  if (typeof value === 'string')
    return value.startsWith('-') && (!isWholeType(value, spec) || parseDecimal(value).digits !== '');
  if (value !== 0) return value < 0;
  return (
    Object.is(value, -0) && !isWholeType(value, spec) && (spec.type !== '' || spec.precision !== undefined)
  );
}

function writeDigits(size: Numeric, spec: StandardSpec, rounding: Rounding | undefined): string {
  const { type, precision } = spec;
  const isHalfUp = rounding === 'half-up';
  // Fast paths, for a number under the commonest types.
  if (typeof size === 'number' && size <= Number.MAX_SAFE_INTEGER && !spec.isAlternate && !isHalfUp) {
    if (type === 'f') return toFixed(size, precision ?? 6);
    if (type === 'd' && size % 1 === 0 && precision === undefined && !spec.dropsNegativeZero)
      return `${size}`;
    if (type === '%') return `${toFixed(size * 100, precision ?? 6)}%`;
  }
  if (type === 's')
    throw new Fault('format', 'The type "s" is for text, and this is a number. Write !s before the spec.');
  if (isWholeType(size, spec)) return writeWhole(size, spec);
  if (type === '' && precision === undefined) return String(size);

  const isDecimal = typeof size === 'string' || (isHalfUp && size < Infinity);
  if (!isDecimal && typeof size === 'bigint' && Number(size) === Infinity) {
    throw new Fault('format', `This bigint is too large for the type "${type}". Use "d".`);
  }
  const shift = type === '%' ? 2 : 0;
  const scaled = isDecimal ? parseDecimal(String(size), shift) : Number(size) * (shift ? 100 : 1);
  const text = writeFloat(scaled, spec, rounding) + (shift ? '%' : '');
  return type === 'E' || type === 'F' || type === 'G' ? text.toUpperCase() : text;
}

function isWholeType(value: Numeric, { type, radix, precision }: StandardSpec): boolean {
  if (type === 'd' || radix !== 10) return true;
  if (typeof value === 'bigint') return type === '' || type === 'n';
  return type === 'n' && precision === undefined && isWhole(value);
}

function isWhole(value: Numeric): boolean {
  if (typeof value !== 'string') return typeof value === 'bigint' || Number.isInteger(value);
  const { digits, exponent } = parseDecimal(value);
  return digits.length <= exponent + 1;
}

function writeWhole(size: Numeric, { type, radix, precision, dropsNegativeZero }: StandardSpec): string {
  if (!isWhole(size)) {
    const fix = 'Round it first, or use ".0f".';
    throw new Fault('format', `The type "${type}" takes a whole number, and ${size} is not one. ${fix}`);
  }
  // "zn" is valid for 1.5, so it must not fail for 2.
  if (precision !== undefined || (dropsNegativeZero && type !== 'n')) {
    const part = precision === undefined ? '"z"' : 'a precision';
    throw new Fault('format', `A whole number cannot have ${part}. Leave it out, or use the type "f".`);
  }
  const whole = typeof size === 'string' ? toFixed(parseDecimal(size), 0) : size;
  const digits = (Number.isSafeInteger(whole) ? (whole as number) : BigInt(whole)).toString(radix);
  return type === 'X' ? digits.toUpperCase() : digits;
}

function writeFloat(
  size: number | Decimal,
  { type, precision = 6, isAlternate }: StandardSpec,
  rounding: Rounding | undefined,
): string {
  if (typeof size === 'number' && !Number.isFinite(size)) return Number.isNaN(size) ? 'nan' : 'inf';
  const point = isAlternate ? '.' : '';
  if (type === 'f' || type === 'F' || type === '%')
    return toFixed(size, precision, rounding) + (precision === 0 ? point : '');

  const isScientific = type === 'e' || type === 'E';
  const count = isScientific ? precision + 1 : Math.max(precision, 1);
  const { digits, exponent } = toSignificant(size, count, rounding);
  const join = (whole: string, fraction: string, emptyFraction: string): string => {
    const kept = isScientific || isAlternate ? fraction : trimZeros(fraction);
    return whole + (kept ? `.${kept}` : emptyFraction);
  };
  // With no type, a whole number ends in ".0", so it needs room for one more digit.
  if (isScientific || exponent < -4 || exponent >= (type === '' ? count - 1 : count)) {
    const power = String(Math.abs(exponent)).padStart(2, '0');
    return `${join(digits.slice(0, 1), digits.slice(1), point)}e${exponent < 0 ? '-' : '+'}${power}`;
  }
  if (exponent < 0) return join('0', '0'.repeat(-exponent - 1) + digits, '');
  return join(digits.slice(0, exponent + 1), digits.slice(exponent + 1), type === '' ? '.0' : point);
}

/** Separates the digits before the point. Zeros that pad the number to `zeroWidth` are grouped with them. */
function groupDigits(digits: string, { radix, grouping }: StandardSpec, zeroWidth: number): string {
  const size = radix !== 10 ? 4 : 3;
  let end = size === 4 ? digits.length : 0;
  while (end < digits.length && digits.charCodeAt(end) >= 0x30 && digits.charCodeAt(end) <= 0x39) end++;
  if (end === 0) return digits;

  const columns = zeroWidth - (digits.length - end);
  const zeros = Math.max(0, columns - Math.floor((columns - 1) / (size + 1)) - end);
  const padded = zeros > 0 ? '0'.repeat(zeros) + digits : digits;
  let grouped = '';
  let start = 0;
  for (let at = (end + zeros) % size || size; at < end + zeros; start = at, at += size) {
    grouped += padded.slice(start, at) + grouping;
  }
  return grouped + padded.slice(start);
}

function formatCodePoint(value: Numeric, spec: StandardSpec): string {
  if (spec.sign || spec.isAlternate)
    throw new Fault('format', 'The type "c" cannot have a sign or "#". Leave it out.');
  if (Number(value) < 0 || Number(value) > 0x10ffff) {
    throw new Fault('format', `The type "c" takes a code point from 0 to 0x10ffff, not ${String(value)}.`);
  }
  const char = String.fromCodePoint(Number(writeWhole(value, spec)));
  return align(char, spec.width - width(char), spec, 'right');
}
