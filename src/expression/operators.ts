import { Empty } from '../item/empty.ts';
import { describe, isIterable } from '../utils/validate.ts';
import { type BinaryOperator, Coercible, type Coercion } from './coercible.ts';

// The operands can be anything. Declaring them numbers lets the engine's own operators decide.
type Binary = (a: number, b: number) => unknown;

const BINARY: Readonly<Record<BinaryOperator, Binary>> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '%': (a, b) => a % b,
  '**': (a, b) => a ** b,
  '&': (a, b) => a & b,
  '|': (a, b) => a | b,
  '^': (a, b) => a ^ b,
  '<<': (a, b) => a << b,
  '>>': (a, b) => a >> b,
  '>>>': (a, b) => a >>> b,
  '<': (a, b) => a < b,
  '>': (a, b) => a > b,
  '<=': (a, b) => a <= b,
  '>=': (a, b) => a >= b,
  /* eslint-disable eqeqeq -- these are the loose operators */
  '==': (a, b) => emptyToUndefined(a) == emptyToUndefined(b),
  '!=': (a, b) => emptyToUndefined(a) != emptyToUndefined(b),
  /* eslint-enable eqeqeq */
  '===': (a, b) => emptyToUndefined(a) === emptyToUndefined(b),
  '!==': (a, b) => emptyToUndefined(a) !== emptyToUndefined(b),
  in: (a, b) => a in (b as never),
  instanceof: (a, b) => (a as unknown) instanceof (b as never),
};

export const UNARY: Readonly<Record<string, (value: unknown) => unknown>> = {
  '!': (value) => !isTruthy(value),
  '-': (value) => -(toPlain(value, 'u-') as number),
  '+': (value) => +(toPlain(value, 'u+') as string),
  '~': (value) => ~(toPlain(value, 'u~') as number),
  typeof: (value) => typeof emptyToUndefined(toPlain(value, 'typeof')),
  void: () => undefined,
};

/** For each operator that may skip its right side, whether the left one is the result. */
export const LOGICAL: Readonly<Record<string, (left: unknown) => boolean>> = {
  '||': isTruthy,
  '&&': (left) => !isTruthy(left),
  '??': (left) => emptyToUndefined(toPlain(left, '??')) != null,
};

/** The function of a binary operator, which also takes a {@link Coercible} on either side. */
export function compileOperator(operator: BinaryOperator): (left: unknown, right: unknown) => unknown {
  const operate = BINARY[operator] as (a: unknown, b: unknown) => unknown;
  return (left, right) => {
    if (typeof left !== 'object' && typeof right !== 'object') return operate(left, right);
    const result = operate(toPlain(left, operator, right), toPlain(right, operator, left));
    const coercible = left instanceof Coercible ? left : right instanceof Coercible ? right : undefined;
    return (
      (typeof result === 'number' ? coercible?.calculate?.(operator, left, right, result) : null) ?? result
    );
  };
}

export function isTruthy(value: unknown): boolean {
  return value !== Empty && Boolean(toPlain(value, '?'));
}

/** `value`, or what a {@link Coercible} stands for in this context. */
export function toPlain(value: unknown, context: Coercion, other?: unknown): unknown {
  return typeof value === 'object' && value instanceof Coercible ? value.coerce(context, other) : value;
}

/** Throws unless `value` can be spread, or taken apart by a pattern such as `[a, b]`. A string can. */
export function requireIterable(value: unknown): Iterable<unknown> {
  if (typeof value === 'string' || isIterable(value)) return value;
  throw new TypeError(`Expected a list, not ${describe(value)}.`);
}

function emptyToUndefined(value: unknown): unknown {
  return value === Empty ? undefined : value;
}
