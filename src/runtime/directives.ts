import { bindName } from '../expression/pattern.ts';
import { type Bind, NO_SCOPE, NO_VALUES } from '../expression/scope.ts';
import type { State } from '../template/blocks/state.ts';
import { assertDepth, fail, runFor, runLet, show } from '../template/blocks/statements.ts';
import type { Body, DirectiveStatement, For, If, Let, Statement } from '../template/compiled.ts';
import { KEPT, settleCondition } from '../template/missing.ts';
import { restoreExpression } from './expressions.ts';
import type * as stored from './format.ts';
import { findWriter, type FlatCall, toState } from './state.ts';

/** Runs a directive, and returns the text so far with more added. */
export type Runner = (text: string, state: State) => string;

/** A directive that the runtime runs, with where it starts. */
export interface Runnable {
  readonly start: number;
  readonly run: Runner;
}

export function condition(data: stored.Condition): If {
  return { type: 'if', ...restoreDirective(data), expression: restoreExpression(data.expression) } as If;
}

/** Whether a condition holds, or else the text of its block if that is kept as written. */
export function test(statement: If, value: unknown, state: State): boolean | string {
  assertDepth(statement, state);
  const isTrue = typeof value === 'boolean' ? value : settleCondition(value, statement.expression, state);
  return isTrue === KEPT ? show(statement.written, state) : isTrue;
}

export function loop(data: stored.Loop): Runnable {
  const { body, otherwise } = data;
  const statement = {
    ...restoreDeclaration(data),
    body: toBody(body),
    otherwise: otherwise && toBody(otherwise),
  };
  return { start: data.start, run: (text, state) => runFor(statement as For, text, state, runBody) };
}

export function declaration(data: stored.Declaration): Runnable {
  const statement = restoreDeclaration(data);
  return { start: data.start, run: (text, state) => runLet(statement as Let, text, state) };
}

export function run(statement: Runnable, text: string, state: State): string {
  return statement.run(text, state);
}

/** Throws what `statement` threw, with its place. */
export function locate(thrown: unknown, statement: Statement, state: State | FlatCall): void {
  fail(thrown, statement, toState(state));
}

/** The interpreter's helpers only hand a body on, to `runBody`. */
export function toBody(body: stored.Body): Body {
  return body as unknown as Body;
}

export function fromBody(body: Body): stored.Body {
  return body as unknown as stored.Body;
}

export function runBody(body: Body, text: string, state: State): string {
  const { scope, locals, data } = state.frame;
  const write = state.isIndented ? undefined : findWriter(state.context);
  // A row of data checks each value, so then the body is given nothing that it could read in place.
  return fromBody(body)(text, state as never, data ? NO_SCOPE : scope, data ? NO_VALUES : locals, write);
}

export function restoreDirective({ start, written, depth }: stored.Directive): DirectiveStatement {
  return { start, written: { start: written[0], end: written[1] }, depth, tail: '' };
}

function restoreDeclaration(data: stored.Declaration): Omit<Let, 'type'> {
  const [firstSlot, endSlot] = data.slots;
  const bind = (data.pattern as Bind | undefined) ?? bindName(firstSlot);
  // All that is asked of the tree is whether it is a plain name.
  const node = { type: data.pattern ? 'Group' : 'Identifier' };
  return {
    ...restoreDirective(data),
    expression: restoreExpression(data.expression),
    pattern: { node, bind, firstSlot, endSlot } as Let['pattern'],
  };
}
