import { Empty } from '../item/empty.ts';
import { describe, isIterable } from '../utils/validate.ts';
import { type DataValue, isDataValue } from './data-interface.ts';

type Arithmetic = '+' | '-' | '*' | '/' | '%' | '**' | '&' | '|' | '^' | '<<' | '>>' | '>>>';
export type BinaryOperator =
  Arithmetic | `${'<' | '>'}${'' | '='}` | `${'=' | '!'}=${'' | '='}` | 'in' | 'instanceof';

// The operands can be anything. Declaring them numbers lets the engine's own operators decide.
type Operate = (a: number, b: number) => unknown;
type ToOperand = (value: DataValue, other: unknown) => unknown;

const toAddend: ToOperand = (value, other) => value.toAddend(other);
const toNumeric: ToOperand = (value, other) => value.toNumeric(other);
const toNumber: ToOperand = (value) => value.toNumber();
const toOrdered: ToOperand = (value, other) => value.toOrdered(other);
const toEquatable: ToOperand = (value, other) => value.toEquatable(other);
const toText: ToOperand = (value) => value.toString();

/** What each operator does, and what a value of a data file is as its operand. */
const BINARY: Readonly<Record<BinaryOperator, readonly [Operate, ToOperand]>> = {
  '+': [(a, b) => a + b, toAddend],
  '-': [(a, b) => a - b, toNumeric],
  '*': [(a, b) => a * b, toNumeric],
  '/': [(a, b) => a / b, toNumber],
  '%': [(a, b) => a % b, toNumeric],
  '**': [(a, b) => a ** b, toNumber],
  '&': [(a, b) => a & b, toNumeric],
  '|': [(a, b) => a | b, toNumeric],
  '^': [(a, b) => a ^ b, toNumeric],
  '<<': [(a, b) => a << b, toNumeric],
  '>>': [(a, b) => a >> b, toNumeric],
  '>>>': [(a, b) => a >>> b, toNumeric],
  '<': [(a, b) => a < b, toOrdered],
  '>': [(a, b) => a > b, toOrdered],
  '<=': [(a, b) => a <= b, toOrdered],
  '>=': [(a, b) => a >= b, toOrdered],
  /* eslint-disable eqeqeq -- these are the loose operators */
  '==': [(a, b) => emptyToUndefined(a) == emptyToUndefined(b), toEquatable],
  '!=': [(a, b) => emptyToUndefined(a) != emptyToUndefined(b), toEquatable],
  /* eslint-enable eqeqeq */
  '===': [(a, b) => emptyToUndefined(a) === emptyToUndefined(b), toEquatable],
  '!==': [(a, b) => emptyToUndefined(a) !== emptyToUndefined(b), toEquatable],
  in: [(a, b) => a in (b as never), toText],
  instanceof: [(a, b) => (a as unknown) instanceof (b as never), toText],
};

export const UNARY: Readonly<Record<string, (value: unknown) => unknown>> = {
  '!': (value) => !isTruthy(value),
  '-': (value) => -(toSigned(value) as number),
  '+': (value) => +(toSigned(value) as string),
  '~': (value) => ~(toSigned(value) as number),
  typeof: typeOf,
  void: () => undefined,
};

/** For each operator that may skip its right side, whether the left one is the result. */
export const LOGICAL: Readonly<Record<string, (left: unknown) => boolean>> = {
  '||': isTruthy,
  '&&': (left) => !isTruthy(left),
  '??': (left) => !isNullish(left),
};

/** The function of a binary operator, which also takes a {@link DataValue} on either side. */
export function compileOperator(operator: BinaryOperator): (left: unknown, right: unknown) => unknown {
  const operate = BINARY[operator][0] as (a: unknown, b: unknown) => unknown;
  const toOperand = BINARY[operator][1];
  return (left, right) => {
    if (typeof left !== 'object' && typeof right !== 'object') return operate(left, right);
    const leftData = isDataValue(left) ? left : undefined;
    const rightData = isDataValue(right) ? right : undefined;
    const a = leftData ? toOperand(leftData, right) : left;
    const b = rightData ? toOperand(rightData, left) : right;
    const result = operate(a, b);
    if (typeof a !== 'number' || typeof b !== 'number' || typeof result !== 'number') return result;
    return (leftData ?? rightData)?.refine?.(operator, a, b, result) ?? result;
  };
}

/** Whether a value holds as a condition. */
export function isTruthy(value: unknown): boolean {
  return isDataValue(value) ? value.isTrue() : value !== Empty && Boolean(value);
}

/** Whether `??` takes the default in the place of a value. */
export function isNullish(value: unknown): boolean {
  return isDataValue(value) ? value.isNullish() : value == null || value === Empty;
}

/** What `typeof` gives in a template. */
export function typeOf(value: unknown): string {
  return isDataValue(value) ? value.typeOf() : typeof emptyToUndefined(value);
}

/** Throws unless `value` can be spread, or taken apart by a pattern such as `[a, b]`. A string can. */
export function requireIterable(value: unknown): Iterable<unknown> {
  if (typeof value === 'string' || isIterable(value)) return value;
  throw new TypeError(`Expected a list, not ${describe(value)}.`);
}

/** The operand of a sign or of `~`. */
function toSigned(value: unknown): unknown {
  return isDataValue(value) ? value.toNumeric() : value;
}

function emptyToUndefined(value: unknown): unknown {
  return value === Empty ? undefined : value;
}
