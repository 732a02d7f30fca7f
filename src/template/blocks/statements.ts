// What each statement does to a skeleton. The interpreter and compiled modules share this, and differ only in how they
// run a body.
import { VALUE_MARK } from '../../escape/types.ts';
import { ABSENT } from '../../expression/scope.ts';
import type { Body, DirectiveStatement, Field, For, Let, Statement } from '../compiled.ts';
import { locate } from '../error.ts';
import { indentLines, isEscaped, type Unescaped } from '../escape-field.ts';
import { addAdvice, KEPT, readLet, requireOperand } from '../missing.ts';
import type { Span } from '../syntax/tokens.ts';
import { createDepthFault, MAX_DEPTH } from './depth.ts';
import { enter, type Printing } from './enter.ts';
import { isBlank } from './fill-skeleton.ts';
import { dropLineEnd } from './include.ts';
import { forEachTurn, toIterable } from './loop.ts';
import { noteError, type State } from './state.ts';

/** Runs a body. Like the functions here, it returns the text so far with more added. */
type Run = (body: Body, text: string, state: State) => string;

export function runFor(statement: For, textSoFar: string, state: State, run: Run): string {
  assertDepth(statement, state);
  const value = requireOperand(statement.expression, state);
  if (value === KEPT) return textSoFar + show(statement.written, state);
  const items = value === ABSENT ? [] : toIterable(value, show(statement.expression, state));
  const { frame, trail: outer, sandbox } = state;
  const { bind, firstSlot } = statement.pattern;
  const { source } = state.template;
  let text = textSoFar;
  let turn = 0;
  forEachTurn(items, (item, loop) => {
    state.trail = { outer, source, offset: statement.start, turn: ++turn };
    sandbox?.checkTurn(statement, text.length);
    frame.locals[firstSlot - 1] = loop;
    bind(item, frame);
    text = run(statement.body, text, state);
    state.trail = outer;
  });
  return turn === 0 && statement.otherwise ? run(statement.otherwise, text, state) : text;
}

export function runLet(statement: Let, text: string, state: State): string {
  const value = readLet(statement, state);
  if (value === KEPT || value === ABSENT) fillLocals(statement, ABSENT, state);
  else statement.pattern.bind(value, state.frame);
  return value === KEPT ? text + show(statement.written, state) : text;
}

export function runPrinting(statement: Printing, text: string, state: State, run: Run): string {
  assertDepth(statement, state);
  const entry = enter(statement, state);
  if (entry === KEPT) return text + show(statement.written, state);
  if (!entry) return text;
  const { deferred, defers, context } = entry.state;
  const { indent, margin, lineEnd } = entry.placement;
  const whole = run(entry.body, '', entry.state);
  (entry.state.sandbox ?? state.sandbox)?.checkContent(whole, indent, entry.state);
  const filled = entry.dropsLineEnd ? dropLineEnd(whole) : whole;
  if (isBlank(filled, deferred)) return text;
  const start = text + margin;
  if (deferred.length === 0 && !defers)
    return start + (indent ? indentLines(filled, indent) : filled) + lineEnd;
  state.deferred.push({
    offset: start.length,
    length: filled.length,
    deferred,
    indent,
    escape: context.escape,
  });
  return start + filled + lineEnd;
}

/** `written` is absent for a placeholder that is kept as written. */
export function defer(
  field: Field,
  value: unknown,
  written: Unescaped | string | undefined,
  text: string,
  state: State,
): string {
  const { template, context, frame, trail, sandbox } = state;
  if (written === undefined) return text + show(field.placeholder, state);
  state.deferred.push({
    offset: text.length,
    text: written,
    sandbox,
    field,
    source: template.source,
    trail,
    value,
    undefinedMember: value === undefined ? frame.lastUndefinedMember : undefined,
    isEscaped: isEscaped(field, context),
  });
  return text + VALUE_MARK;
}

/** Throws, unless this is a check that can go on. */
export function fail(thrown: unknown, statement: Statement, state: State): void {
  const { rendering, template, trail } = state;
  const { errors, located } = rendering;
  const error =
    located && thrown === located
      ? located
      : (errors?.get(statement) ?? locate(addAdvice(thrown, state), template.source, statement.start, trail));
  const isPassingThrough = error === located && error.code === 'limit';
  const isNew = !errors?.has(statement);
  if (!isPassingThrough && isNew) errors?.set(statement, error);
  if (isNew) noteError(error, state.sandbox, state.context, rendering);
  // Past the limit of depth, going on could take for ever.
  if (!errors || (error.code === 'limit' && statement.type !== 'field')) throw (rendering.located = error);
}

export function assertDepth({ depth }: DirectiveStatement, state: State): void {
  if (state.depth + depth >= MAX_DEPTH) throw createDepthFault();
}

export function fillLocals({ pattern: { firstSlot, endSlot } }: Let, value: unknown, { frame }: State): void {
  for (let slot = firstSlot; slot < endSlot; slot++) frame.locals[slot] = value;
}

export function show({ start, end }: Span, { template }: State): string {
  return template.source.show(start, end);
}
