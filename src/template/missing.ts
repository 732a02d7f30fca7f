// The rules for missing values: what counts as one in a placeholder and in each directive, and what takes its place.
import { type DataScope, unwrap } from '../expression/data-interface.ts';
import type { Node } from '../expression/nodes.ts';
import { isTruthy } from '../expression/operators.ts';
import { readPath } from '../expression/path.ts';
import { ABSENT, type Frame, MissingName } from '../expression/scope.ts';
import { listChildren, listFreeNames } from '../expression/walk.ts';
import { Empty } from '../item/empty.ts';
import { Fault } from '../utils/fault.ts';
import type { Compiled, Expression, Field, Let } from './compiled.ts';
import { explainMissing } from './missing-hints.ts';
import type { Context } from './options.ts';
import type { Span } from './syntax/tokens.ts';

/** One template, with the options and the names that it is being filled with. */
export interface Environment {
  readonly template: Compiled;
  readonly context: Context;
  readonly frame: Frame;
  /** Why it may lack a name that its author can see elsewhere. */
  readonly isolation?: 'only' | 'content' | undefined;
  /** The `#embed` that is printing it. */
  readonly embedding?: object | undefined;
}

/**
 * In the place of a directive's missing value under `missing: 'keep'`: the directive is to be printed as written.
 * Under `'empty'`, `ABSENT` takes that place.
 */
export const KEPT = Symbol('kept');

/** What a missing value counts in a sandbox. Finding that out may have taken an error with its stack. */
const MISSING_STEPS = 40;

/** A field's value. For a name that is not in scope it returns `ABSENT` or a `MissingName`, and does not throw. */
export function evaluate(field: Field, frame: Frame): unknown {
  return field.path === undefined || frame.data
    ? evaluateFully(field, frame, frame.data)
    : readPath(frame, field.path);
}

/** As `evaluate`, but a name that is not in scope is `Empty` if it stands in a `?:`, an `||` or an `&&`. */
export function evaluateLeniently(field: Field, frame: Frame): unknown {
  if (field.path) return evaluate(field, frame);
  const { node } = field.expression;
  const replaceAbsent = (name: string): unknown => (isInChoice(name, node) ? Empty : undefined);
  const lenient = { ...frame, replaceAbsent };
  const value = evaluate(field, lenient);
  frame.lastUndefinedMember = lenient.lastUndefinedMember;
  return value;
}

export function isMissing(value: unknown, field: Field, { nulls, isScript }: Context): boolean {
  if (value === undefined || (nulls === 'missing' && unwrap(value) === null))
    return !field.printsUndefined || (isScript === true && field.expression.node.type === 'Hole');
  return isAbsent(value);
}

/** Whether this is what `evaluate` gives for a name that is not in scope. */
export function isAbsent(value: unknown): boolean {
  return typeof value === 'object' ? value instanceof MissingName : value === ABSENT;
}

/** What the option `missing` puts in the place of `found`, the value of `expression`. Under `'keep'` that is nothing. */
export function findStandIn(expression: Span, found: unknown, environment: Environment): unknown {
  environment.frame.sandbox?.charge(MISSING_STEPS);
  const {
    template,
    context: { missing },
  } = environment;
  if (missing === 'empty') return '';
  if (missing === 'keep') return undefined;
  const text = template.source.show(expression.start, expression.end).trim();
  const standIn = missing === 'throw' ? undefined : missing(text);
  if (standIn !== undefined) return standIn;
  if (found instanceof Fault && !(found instanceof MissingName)) throw found;
  throw explainMissing(found, text, environment);
}

/** `thrown`, with advice if it is a missing name. */
export function addAdvice(thrown: unknown, environment: Environment): unknown {
  return thrown instanceof MissingName ? explainMissing(thrown, '', environment) : thrown;
}

/** The condition of an `#if`. */
export function testCondition(expression: Expression, environment: Environment): boolean | typeof KEPT {
  const value = evaluateReplacing(expression, environment);
  return typeof value === 'boolean' ? value : settleCondition(value, expression, environment);
}

/** `found` is the value of the condition `expression`. */
export function settleCondition(
  found: unknown,
  expression: Expression,
  environment: Environment,
): boolean | typeof KEPT {
  let value = found;
  if (isAbsent(value)) value = replaceOperand(expression, value, environment);
  else if (!Array.isArray(value)) assertNoPromise(value);
  return value === KEPT ? KEPT : value !== ABSENT && isTruthy(value);
}

/** The arguments of a component or a slot. */
export function readArguments(list: Expression, environment: Environment): readonly unknown[] | typeof KEPT {
  const args = evaluateReplacing(list, environment);
  return Array.isArray(args) ? args : (replaceOperand(list, args, environment) as typeof KEPT);
}

/** The value of a `#let`. A plain name may be given `null` or `undefined`, but a pattern may not. */
export function readLet({ expression, pattern }: Let, environment: Environment): unknown {
  const value = evaluateFully(expression, environment.frame);
  const isLacking = value instanceof MissingName || (value == null && pattern.node.type !== 'Identifier');
  return isLacking ? replaceOperand(expression, value, environment) : value;
}

/** An operand of `#for` or `#include`, for which `null` and `undefined` are missing too. */
export function requireOperand(expression: Expression, environment: Environment): unknown {
  const value = unwrap(evaluateFully(expression, environment.frame));
  if (value == null || value instanceof MissingName) return replaceOperand(expression, value, environment);
  if (!Array.isArray(value)) assertNoPromise(value);
  return value === Empty ? ABSENT : value;
}

/** An async function's result is never what a template means to print, test or loop over. */
export function assertNoPromise(value: unknown): void {
  const isPromise = (item: unknown): boolean =>
    typeof item === 'object' && Object.prototype.toString.call(item) === '[object Promise]';
  if (!(Array.isArray(value) ? value.some(isPromise) : isPromise(value))) return;
  throw new Fault(
    'format',
    'This gives a promise, and a template cannot wait. Await it in code, and put the result in the scope.',
  );
}

/** The option `missing` replaces each absent name, and not the whole expression, so that `x` and `!x` always differ. */
export function evaluateReplacing(expression: Expression, { context, frame }: Environment): unknown {
  const replaceAbsent = context.missing === 'empty' ? giveEmpty : context.missing;
  if (typeof replaceAbsent === 'function') return expression.evaluate({ ...frame, replaceAbsent });
  return expression.path ? readPath(frame, expression.path) : evaluateFully(expression, frame);
}

/** Returns a `MissingName` rather than throw it. `data` checks a value that is to be printed. */
function evaluateFully(expression: Field | Expression, frame: Frame, data?: DataScope): unknown {
  try {
    const value = expression.evaluate(frame);
    data?.checkResult(value);
    return value;
  } catch (thrown) {
    if (thrown instanceof MissingName) return thrown;
    throw thrown;
  }
}

function replaceOperand(expression: Expression, found: unknown, environment: Environment): unknown {
  const standIn = findStandIn(expression, found, environment);
  return environment.context.missing === 'empty' ? ABSENT : (standIn ?? KEPT);
}

function isInChoice(name: string, node: Node): boolean {
  const isChoice =
    node.type === 'ConditionalExpression' ||
    (node.type === 'BinaryExpression' && (node.operator === '||' || node.operator === '&&'));
  return isChoice
    ? listFreeNames(node).some((free) => free.name === name)
    : listChildren(node).some((child) => isInChoice(name, child));
}

function giveEmpty(): unknown {
  return Empty;
}
