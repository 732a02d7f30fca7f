// The decimal digits of a finite number that is not negative, rounded from its exact value, ties to even.

const POWERS_OF_TEN = [1, 10, 100, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];

/** `value` with `places` digits after the point. */
export function toFixed(value: number, places: number): string {
  const scale = POWERS_OF_TEN[places] ?? NaN;
  const scaled = value * scale;
  const rounded = Math.round(scaled);
  // The product is off by half a unit of its last bit at most, which matters only this close to a tie.
  if (0.5 - Math.abs(scaled - rounded) > scaled * Number.EPSILON) {
    if (places === 0) return String(rounded);
    const whole = Math.floor(rounded / scale);
    return `${whole}.${String(rounded - whole * scale).padStart(places, '0')}`;
  }
  const digits = scaleExactly(value, places)
    .toString()
    .padStart(places + 1, '0');
  return places === 0 ? digits : `${digits.slice(0, -places)}.${digits.slice(-places)}`;
}

/** The first `count` significant digits of `value`, and the power of ten of the first. */
export function toSignificant(value: number, count: number): { digits: string; exponent: number } {
  if (value === 0) return { digits: '0'.repeat(count), exponent: 0 };
  // `toExponential` rounds a tie up. A tie this short shows as a final 5 in the number's shortest form.
  if (count < 15 && !value.toExponential().includes('5e')) {
    const [mantissa = '', exponent] = value.toExponential(count - 1).split('e');
    return { digits: mantissa.replace('.', ''), exponent: Number(exponent) };
  }
  // No double is near enough to a power of ten for 31 digits to round up to it.
  const exponent = Number(value.toExponential(30).split('e')[1]);
  const digits = scaleExactly(value, count - 1 - exponent).toString();
  return { digits: digits.slice(0, count), exponent: exponent + digits.length - count };
}

/** `value` times ten to the `power`, to the nearest whole number. */
function scaleExactly(value: number, power: number): bigint {
  let whole = value;
  let halvings = 0n;
  for (; !Number.isInteger(whole); halvings++) whole *= 2;

  const numerator = BigInt(whole) * 10n ** BigInt(Math.max(power, 0));
  const denominator = (10n ** BigInt(Math.max(-power, 0))) << halvings;
  const quotient = numerator / denominator;
  const excess = (numerator % denominator) * 2n - denominator;
  return excess > 0n || (excess === 0n && quotient % 2n === 1n) ? quotient + 1n : quotient;
}
