import { EXACT_DIGITS } from './parse-number.ts';

// Below this, scaling a double to a whole number is exact.
const MAX_SCALED = 10 ** EXACT_DIGITS;
// The largest power of ten that a double holds exactly.
const MAX_PLACES = 22;

/**
 * The double that is nearest to the exact result for two decimals, so that 1.10 × 3 is 3.3. It works on whole numbers,
 * and gives nothing if they would have too many digits.
 */
export function calculateDecimal(operator: string, a: number, b: number): number | undefined {
  const [placesA, placesB] = [countPlaces(a), countPlaces(b)];
  const places = operator === '*' ? placesA + placesB : Math.max(placesA, placesB);
  if (!(places <= MAX_PLACES)) return undefined;
  const x = Math.round(a * 10 ** (operator === '*' ? placesA : places));
  const y = Math.round(b * 10 ** (operator === '*' ? placesB : places));
  if (Math.abs(x) >= MAX_SCALED || Math.abs(y) >= MAX_SCALED) return undefined;
  // A quotient that does not end is no more exact this way.
  if (operator === '/') return Number((x / y).toPrecision(EXACT_DIGITS)) === x / y ? x / y : undefined;
  const scaled =
    operator === '+'
      ? x + y
      : operator === '-'
        ? x - y
        : operator === '*'
          ? x * y
          : operator === '%'
            ? x % y
            : NaN;
  return Number.isSafeInteger(scaled) ? scaled / 10 ** places : undefined;
}

/** The digits after the point of the shortest decimal that stands for `value`, or `NaN` if there are too many. */
function countPlaces(value: number): number {
  for (let places = 0, scale = 1; places <= MAX_PLACES; places++, scale *= 10)
    if (Math.round(value * scale) / scale === value) return places;
  return NaN;
}
