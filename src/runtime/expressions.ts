import { createArrow } from '../expression/arrow.ts';
import { admit } from '../expression/guard.ts';
import { toSpreadable } from '../expression/literals.ts';
import { compileChain } from '../expression/member-call.ts';
import { compileFreeName, compileLocal, type NameUse } from '../expression/names.ts';
import { type BinaryOperator, compileOperator, UNARY } from '../expression/operators.ts';
import { createPath, resumePath, type Member, type Path, readPath } from '../expression/path.ts';
import { createBind } from '../expression/pattern.ts';
import { ABSENT, type Evaluate, MissingName } from '../expression/scope.ts';
import type { State } from '../template/blocks/state.ts';
import type { Expression, Field, If } from '../template/compiled.ts';
import { evaluate, evaluateReplacing } from '../template/missing.ts';
import type * as stored from './format.ts';
import { type FlatCall, toState } from './state.ts';

/** A local name has a `slot`, and is declared `distance` arrow functions further out. */
export function name(text: string, use: NameUse, slot?: number, distance = 0): Evaluate {
  return slot === undefined ? compileFreeName(text, use) : compileLocal(text, use, slot, distance);
}

export const chain = compileChain;
export const arrow = createArrow;
export const pattern = createBind;

export function unary(operator: string): unknown {
  return UNARY[operator];
}

export function binary(operator: BinaryOperator): unknown {
  return compileOperator(operator);
}

export function spread(value: unknown): unknown[] {
  return Array.from(toSpreadable(value), admit);
}

/** The value of a field or a condition. With `step`, a plain read of that member of its path gave `value`. */
export function read(
  statement: Field | If,
  given: State | FlatCall,
  step?: number,
  value?: unknown,
  owner?: unknown,
): unknown {
  const state = toState(given);
  const { frame } = state;
  if (step === undefined || frame.data)
    return statement.type === 'field'
      ? evaluate(statement, frame)
      : evaluateReplacing(statement.expression, state);
  const path = statement.expression.path as Path;
  let member: Member = path;
  for (let count = 0; count < step; count++) member = member.next as Member;
  return resumePath(frame, path, member, owner, value);
}

/** It has no tree, which only the compiler and the tools read. */
export function restoreExpression({ span: [start, end], value, slot = -1 }: stored.Expression): Expression {
  if (typeof value === 'function') return { start, end, evaluate: value, path: undefined } as Expression;
  const path = createPath(value, slot);
  const evaluatePath: Evaluate = (frame) => {
    const found = readPath(frame, path);
    return found === ABSENT ? new MissingName(path.key) : found;
  };
  return { start, end, evaluate: evaluatePath, path } as Expression;
}
