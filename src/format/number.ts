import { repeatTo, width } from '../layout/width.ts';
import { toFixed, toSignificant } from './digits.ts';
import { Fault } from '../utils/fault.ts';
import { localizeNumber } from './locale.ts';
import type { StandardSpec } from './spec.ts';
import { align } from './string.ts';

/** Formats a number as Python formats a float, or an int where the type asks for one. */
export function formatNumber(value: number | bigint, spec: StandardSpec, locale: string): string {
  const { type, radix } = spec;
  if (spec.grouping && (type === 'n' || type === 'c' || (spec.grouping === ',' && radix !== 10))) {
    const fix = radix !== 10 ? 'Use "_" to group its digits.' : 'Leave it out.';
    throw new Fault('format', `The type "${type}" cannot have the separator "${spec.grouping}". ${fix}`);
  }
  if (type === 'c') return formatCodePoint(value, spec);

  const digits = writeDigits(value < 0 ? -value : value, spec);
  // JavaScript's own digits, which are what no type and no precision ask for, have no negative zero.
  const isNegativeZero =
    Object.is(value, -0) && !isWholeType(value, spec) && (type !== '' || spec.precision !== undefined);
  const isNegative =
    (value < 0 || isNegativeZero) && !(spec.dropsNegativeZero && /^[0.]+(?:[eE%]|$)/.test(digits));
  if (type === 'n') return arrange(isNegative, localizeNumber(digits, locale), spec);
  return arrange(isNegative, digits, spec);
}

/** Puts the sign, the grouping and the padding around a number's digits. */
export function arrange(isNegative: boolean, digits: string, spec: StandardSpec): string {
  const sign = isNegative ? '-' : spec.sign === '-' ? '' : spec.sign;
  const lead = spec.isAlternate && spec.radix !== 10 ? `${sign}0${spec.type}` : sign;
  const padsInside = spec.align === '=' || (spec.padsWithZeros && !spec.align);
  const zeroWidth = padsInside && spec.fill === '0' ? spec.width - lead.length : 0;
  const body = spec.grouping ? groupDigits(digits, spec, zeroWidth) : digits;

  const room = spec.width - lead.length - (spec.type === 'n' ? width(body) : body.length);
  if (room <= 0) return lead + body;
  return padsInside ? lead + repeatTo(spec.fill, room) + body : align(lead + body, room, spec, 'right');
}

function writeDigits(size: number | bigint, spec: StandardSpec): string {
  const { type, precision } = spec;
  if (type === 'f' && typeof size === 'number' && size < Infinity && !spec.isAlternate) {
    return toFixed(size, precision ?? 6);
  }
  if (type === 's')
    throw new Fault('format', 'The type "s" is for text, and this is a number. Write !s before the spec.');
  if (isWholeType(size, spec)) return writeWhole(size, spec);
  if (type === '' && precision === undefined) return String(size);

  if (typeof size === 'bigint' && Number(size) === Infinity) {
    throw new Fault('format', `This bigint is too large for the type "${type}". Use "d".`);
  }
  const text = type === '%' ? `${writeFloat(Number(size) * 100, spec)}%` : writeFloat(Number(size), spec);
  return type === 'E' || type === 'F' || type === 'G' ? text.toUpperCase() : text;
}

function isWholeType(value: number | bigint, { type, radix, precision }: StandardSpec): boolean {
  if (type === 'd' || radix !== 10) return true;
  if (typeof value === 'bigint') return type === '' || type === 'n';
  return type === 'n' && precision === undefined && Number.isInteger(value);
}

function writeWhole(
  size: number | bigint,
  { type, radix, precision, dropsNegativeZero }: StandardSpec,
): string {
  if (typeof size === 'number' && !Number.isInteger(size)) {
    const fix = 'Round it first, or use ".0f".';
    throw new Fault('format', `The type "${type}" takes a whole number, and ${size} is not one. ${fix}`);
  }
  // Under "n", a spec that suits 1.5 must suit 2 as well.
  if (precision !== undefined || (dropsNegativeZero && type !== 'n')) {
    const part = precision === undefined ? '"z"' : 'a precision';
    throw new Fault('format', `A whole number cannot have ${part}. Leave it out, or use the type "f".`);
  }
  const digits = (Number.isSafeInteger(size) ? size : BigInt(size)).toString(radix);
  return type === 'X' ? digits.toUpperCase() : digits;
}

function writeFloat(size: number, { type, precision = 6, isAlternate }: StandardSpec): string {
  if (!Number.isFinite(size)) return Number.isNaN(size) ? 'nan' : 'inf';
  const point = isAlternate ? '.' : '';
  if (type === 'f' || type === 'F' || type === '%')
    return toFixed(size, precision) + (precision === 0 ? point : '');

  const isScientific = type === 'e' || type === 'E';
  const count = isScientific ? precision + 1 : Math.max(precision, 1);
  const { digits, exponent } = toSignificant(size, count);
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

function trimZeros(digits: string): string {
  let end = digits.length;
  while (digits[end - 1] === '0') end--;
  return digits.slice(0, end);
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

function formatCodePoint(value: number | bigint, spec: StandardSpec): string {
  if (spec.sign || spec.isAlternate)
    throw new Fault('format', 'The type "c" cannot have a sign or "#". Leave it out.');
  if (value < 0 || value > 0x10ffff) {
    throw new Fault('format', `The type "c" takes a code point from 0 to 0x10ffff, not ${String(value)}.`);
  }
  const char = String.fromCodePoint(Number(writeWhole(value, spec)));
  return align(char, spec.width - width(char), spec, 'right');
}
