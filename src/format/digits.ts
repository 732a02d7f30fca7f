// Rounds a finite number that is not negative, from its exact value.
import { Fault } from '../utils/fault.ts';
import type { Rounding } from './value.ts';

/** The absolute value of a number, in scientific notation. */
export interface Decimal {
  /** The significant digits, with no zero at either end. Zero has none. */
  readonly digits: string;
  /** The power of ten of the first digit. */
  readonly exponent: number;
}

const POWERS_OF_TEN = [1, 10, 100, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];
const MAX_ZEROS = 100_000;

/** Reads text such as `-12.50` or `1e-7`, without its sign, and multiplies it by ten to the `shift`. */
export function parseDecimal(text: string, shift = 0): Decimal {
  const [, whole = '', fraction = '', power = 0] = /^[-+]?(\d*)\.?(\d*)(?:e(.+))?/i.exec(text) ?? [];
  const digits = (whole + fraction).replace(/^0+/, '');
  const exponent = digits ? digits.length - fraction.length - 1 + Number(power) + shift : 0;
  return Number.isSafeInteger(exponent) ? { digits: trimZeros(digits), exponent } : throwTooLong();
}

/** `value` with `places` digits after the point. */
export function toFixed(value: number | Decimal, places: number, rounding?: Rounding): string {
  if (typeof value === 'number') {
    const scale = POWERS_OF_TEN[places] ?? NaN;
    const scaled = value * scale;
    const rounded = Math.round(scaled);
    // Fast path: the multiplication's rounding error can change the result only very near a tie.
    if (0.5 - Math.abs(scaled - rounded) > scaled * Number.EPSILON) {
      if (places === 0) return String(rounded);
      const whole = Math.floor(rounded / scale);
      return `${whole}.${String(rounded - whole * scale).padStart(places, '0')}`;
    }
  }
  const { digits, exponent } = toExact(value);
  const kept = round(digits, exponent + 1 + places, rounding).padStart(places + 1, '0');
  return places === 0 ? kept : `${kept.slice(0, -places)}.${kept.slice(-places)}`;
}

/** The first `count` significant digits of `value`, and the power of ten of the first. */
export function toSignificant(
  value: number | Decimal,
  count: number,
  rounding?: Rounding,
): { digits: string; exponent: number } {
  // Fast path: `toExponential` is right except on a tie. Below 15 digits, a tie's shortest form ends in 5.
  if (typeof value === 'number' && count < 15 && !value.toExponential().includes('5e')) {
    const [mantissa = '', exponent] = value.toExponential(count - 1).split('e');
    return { digits: mantissa.replace('.', ''), exponent: Number(exponent) };
  }
  const { digits, exponent } = toExact(value);
  const kept = round(digits, count, rounding);
  return { digits: kept.slice(0, count), exponent: exponent + kept.length - count };
}

export function trimZeros(digits: string): string {
  let end = digits.length;
  while (digits[end - 1] === '0') end--;
  return digits.slice(0, end);
}

/** The exact decimal value of a double: m / 2^k equals m × 5^k / 10^k. */
function toExact(value: number | Decimal): Decimal {
  if (typeof value !== 'number') return value;
  let whole = value;
  let halvings = 0;
  for (; !Number.isInteger(whole); halvings++) whole *= 2;
  return parseDecimal(String(BigInt(whole) * 5n ** BigInt(halvings)), -halvings);
}

/** Rounds to the first `count` digits. The result has one more if it carries, as 999 does to 1000. */
function round(digits: string, count: number, rounding: Rounding | undefined): string {
  if (count < 0) return '';
  if (count > digits.length + MAX_ZEROS) throwTooLong();
  const kept = digits.slice(0, count).padEnd(count, '0');
  const rest = digits.slice(count);
  const isUp = rest === '5' && rounding !== 'half-up' ? /[13579]$/.test(kept) : rest >= '5';
  return isUp ? String(count < 16 ? Number(kept) + 1 : BigInt(kept) + 1n) : kept;
}

function throwTooLong(): never {
  throw new Fault('limit', "This number's exponent is over the limit of 100,000. Print it as text.");
}
