import { unwrap } from '../../expression/data-interface.ts';
import { isTruthy } from '../../expression/operators.ts';
import { readPath } from '../../expression/path.ts';
import { ABSENT, type Frame, MissingName } from '../../expression/scope.ts';
import { Empty } from '../../item/empty.ts';
import type { Expression, Let } from '../compiled.ts';
import type { FieldRenderer } from '../field-renderer.ts';
import { assertNoPromise, evaluateFully } from '../missing.ts';
import type { Context } from '../options.ts';

/** In the place of a directive's value: the block is to be kept as written. */
export const KEPT = Symbol('kept');

/**
 * Evaluates the expressions of directives. For a missing value, its methods give `ABSENT` under `missing: 'empty'`
 * and `KEPT` under `'keep'`.
 */
export class OperandReader {
  readonly #frame: Frame;
  readonly #fields: FieldRenderer;
  readonly #missing: Context['missing'];

  constructor({ missing }: Context, frame: Frame, fields: FieldRenderer) {
    this.#frame = frame;
    this.#fields = fields;
    this.#missing = missing;
  }

  /** The condition of an `#if`. A stand-in replaces a name and not the condition, so `x` and `!x` always differ. */
  test(expression: Expression): boolean | typeof KEPT {
    const { path } = expression;
    const findStandIn = this.#missing === 'empty' ? giveEmpty : this.#missing;
    let value: unknown;
    if (typeof findStandIn === 'function') value = expression.evaluate({ ...this.#frame, findStandIn });
    else value = path ? readPath(this.#frame, path) : evaluateFully(expression, this.#frame);
    if (typeof value === 'boolean') return value;
    if (value === ABSENT || value instanceof MissingName) value = this.#findStandIn(expression, value);
    else if (!Array.isArray(value)) assertNoPromise(value);
    return value === KEPT ? KEPT : value !== ABSENT && isTruthy(value);
  }

  /** The value of a `#let`. A plain name may be given `null` or `undefined`, but a pattern may not. */
  read({ expression, pattern }: Let): unknown {
    const value = evaluateFully(expression, this.#frame);
    const isMissing = value instanceof MissingName || (value == null && pattern.node.type !== 'Identifier');
    return isMissing ? this.#findStandIn(expression, value) : value;
  }

  /** An operand of `#for` or `#include`, for which `null` and `undefined` are missing too. */
  require(expression: Expression): unknown {
    const value = unwrap(evaluateFully(expression, this.#frame));
    if (value == null || value instanceof MissingName) return this.#findStandIn(expression, value);
    if (!Array.isArray(value)) assertNoPromise(value);
    return value === Empty ? ABSENT : value;
  }

  #findStandIn(expression: Expression, found: unknown): unknown {
    return this.#missing === 'empty' ? ABSENT : (this.#fields.findStandIn(expression, found) ?? KEPT);
  }
}

function giveEmpty(): unknown {
  return Empty;
}
