import { isDataValue } from '../expression/data-interface.ts';
import type { BinaryOperator } from '../expression/operators.ts';
import { type Budget, MAX_BIGINT_BITS, throwBigIntTooLong } from './budget.ts';
import { chargeTextOf } from './measure.ts';

/** Charges for all that a binary operator will do, but for the text that it gives. */
export function chargeOperator(
  operator: BinaryOperator,
  left: unknown,
  right: unknown,
  budget: Budget,
): void {
  if (operator === 'instanceof') return;
  if (operator === 'in') {
    chargeKey(left, right, budget);
    return;
  }
  const isLoose = operator === '==' || operator === '!=';
  // Equality converts an object only to compare it loosely with a primitive.
  if (operator === '===' || operator === '!==' || (isLoose && !convertsToCompare(left, right))) {
    chargeComparison(left, right, budget);
    return;
  }
  const lengths = [left, right].map((operand) =>
    // `+` reads no character, and its result is charged.
    operator === '+' && typeof operand === 'string'
      ? operand.length
      : chargeTextOf(operand, 'string', budget),
  ) as [number, number];
  if (operator === '+') budget.checkSize(lengths[0] + lengths[1] - 2);
  else if (isDataValue(left) || isDataValue(right)) chargeComparison(left, right, budget);
  // Text beside a bigint is read as one.
  if (operator !== '+' && (typeof left === 'bigint' || typeof right === 'bigint'))
    budget.chargeDigits(Math.max(...lengths));
  assertBigIntFits(operator, left, right);
}

/** Charges for `===`. A cell reads the other text as a number, as a date and in its normal form. */
export function chargeComparison(left: unknown, right: unknown, budget: Budget): void {
  if (isDataValue(left) || isDataValue(right)) {
    budget.charge(4);
    for (const operand of [left, right]) {
      const text = isDataValue(operand) ? operand.unwrap() : operand;
      if (typeof text !== 'string') continue;
      budget.chargeReading(text);
      if (/^[-+.\d]{100}/.test(text)) budget.chargeDigits(text.length);
    }
  } else if (typeof left === 'string' && typeof right === 'string') {
    budget.chargeCharacters(Math.min(left.length, right.length));
  }
}

/** Charges for looking up a key. A row of a data file finds its fields loosely, and so reads each character. */
export function chargeKey(key: unknown, owner: unknown, budget: Budget): void {
  if (typeof key === 'number') return;
  const length = chargeTextOf(key, 'string', budget);
  if (length > 64 && owner !== undefined) budget.chargeReading(String(key));
}

function convertsToCompare(left: unknown, right: unknown): boolean {
  return left != null && right != null && (actsAsPrimitive(left) || actsAsPrimitive(right));
}

/** A cell is compared as the text or the number that it holds. */
function actsAsPrimitive(value: unknown): boolean {
  return Object(value) !== value || isDataValue(value);
}

/** These operators make a vast bigint of two short ones, so they cannot wait for their result to be measured. */
function assertBigIntFits(operator: BinaryOperator, left: unknown, right: unknown): void {
  if (operator !== '**' && operator !== '<<' && operator !== '>>') return;
  const [a, b] = [toBigInt(left, right), toBigInt(right, left)];
  if (a === undefined || b === undefined || a === 0n) return;
  const bits = (a < 0n ? -a : a).toString(2).length - 1;
  const result = operator === '**' ? bits * Number(b) : bits + Number(operator === '<<' ? b : -b);
  if (result >= MAX_BIGINT_BITS) throwBigIntTooLong();
}

/** A cell is a bigint if it is long, or stands beside one. */
function toBigInt(operand: unknown, other: unknown): bigint | undefined {
  const value = isDataValue(operand) ? operand.toNumeric(other) : operand;
  return typeof value === 'bigint' ? value : undefined;
}
