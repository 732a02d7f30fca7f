// Runs a template's control flow. That gives a skeleton, which `fill-skeleton.ts` finishes if it has marks.
import { VALUE_MARK } from '../../escape/types.ts';
import { ABSENT, type Frame } from '../../expression/scope.ts';
import { Empty } from '../../item/empty.ts';
import type { Body, Compiled, Field, For, If, Let, Statement } from '../compiled.ts';
import { locate, TemplateError } from '../error.ts';
import { indentLines, isEscaped, needsPlace } from '../escape-field.ts';
import type { EscaperSource } from '../escape-tracker.ts';
import { FieldRenderer, writePlain } from '../field-renderer.ts';
import {
  addAdvice,
  evaluate,
  evaluateLeniently,
  KEPT,
  readLet,
  requireOperand,
  testCondition,
} from '../missing.ts';
import type { Context } from '../options.ts';
import { type Sandbox, startSandbox } from '../sandbox-interface.ts';
import type { Span } from '../syntax/tokens.ts';
import { createDepthFault, MAX_DEPTH } from './depth.ts';
import { enter, type Printing } from './enter.ts';
import { fillSkeleton, isBlank } from './fill-skeleton.ts';
import { dropLineEnd } from './include.ts';
import { forEachTurn, toIterable } from './loop.ts';
import { createState, noteError, type Rendering, type State } from './state.ts';

export interface RenderOptions extends Partial<Pick<Rendering, 'errors' | 'spans'>> {
  readonly startEscaper?: EscaperSource | undefined;
}

/** With `errors`, a statement that fails is noted there, and the rendering goes on. */
export function renderBlocks(
  template: Compiled,
  context: Context,
  frame: Frame,
  { errors, spans, startEscaper }: RenderOptions,
): string {
  const { sandbox } = context;
  const rendering: Rendering = {
    errors,
    spans,
    files: undefined,
    located: undefined,
    sandboxed: sandbox && context,
  };
  if (sandbox) startSandbox(sandbox, template, frame);
  const state = createState(template, context, frame, rendering);
  try {
    const skeleton = run(template.body, '', state);
    if (sandbox) checkOutput(skeleton, state);
    if (state.deferred.length === 0) return skeleton;
    const text = fillSkeleton(skeleton, state.deferred, rendering, startEscaper);
    if (sandbox) checkOutput(text, state);
    return text;
  } catch (error) {
    if (errors && error === rendering.located) return '';
    throw reword(error, rendering);
  } finally {
    if (rendering.sandboxed) errors?.forEach((error, key) => errors.set(key, reword(error, rendering)));
  }
}

/** Like the functions that it calls, this returns the text so far with more added. */
function run({ head, statements }: Body, textSoFar: string, state: State): string {
  const { trail, deferred, sandbox } = state;
  let text = textSoFar + head;
  for (let index = 0; index < statements.length; index++) {
    const statement = statements[index] as Statement;
    const count = deferred.length;
    try {
      if (sandbox) checkStatement(statement, text, sandbox, state);
      if (statement.type === 'field') {
        text = runField(statement, text, state);
      } else if (statement.type !== 'if') {
        text = runDirective(statement, text, state);
      } else {
        const branch = chooseBranch(statement, state);
        if (branch && statement.tail === '' && index === statements.length - 1) {
          // Nothing follows, so the branch takes this body's place, and a long chain of `#else if` costs no stack.
          [text, statements, index] = [text + branch.head, branch.statements, -1];
          continue;
        }
        if (branch) text = run(branch, text, state);
      }
    } catch (thrown) {
      fail(thrown, statement, state);
      state.trail = trail;
      deferred.length = count;
      // A check goes on. A failed field counts as a word, and the names of a failed `#let` are `Empty`.
      if (statement.type === 'field') text += 'x';
      if (statement.type === 'let') fillLocals(statement, Empty, state);
    }
    text += statement.tail;
  }
  return text;
}

function runField(field: Field, text: string, state: State): string {
  const { context, frame, sandbox } = state;
  const value = context.isLenient ? evaluateLeniently(field, frame) : evaluate(field, frame);
  if (state.defers || needsPlace(field, value, context))
    return defer(field, value, new FieldRenderer(state).prepare(field, value), text, state);
  const mayBePlain = sandbox === undefined || sandbox.checkPlain(field, value, context);
  const written =
    (mayBePlain ? writePlain(field, value, context) : undefined) ??
    new FieldRenderer(state).write(field, value);
  const waits = state.rendering.spans !== undefined || (state.isIndented && written.includes('\n'));
  return waits ? defer(field, value, written, text, state) : text + written;
}

/** `written` is absent for a placeholder that is kept as written. */
function defer(
  field: Field,
  value: unknown,
  written: ReturnType<FieldRenderer['prepare']> | string,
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

function runDirective(statement: Exclude<Statement, Field | If>, text: string, state: State): string {
  if (statement.type === 'let') return runLet(statement, text, state);
  if (statement.type === 'define') return text;
  if (state.depth + statement.depth >= MAX_DEPTH) throw createDepthFault();
  return statement.type === 'for' ? runFor(statement, text, state) : runPrinting(statement, text, state);
}

function chooseBranch(statement: If, state: State): Body | undefined {
  if (state.depth + statement.depth >= MAX_DEPTH) throw createDepthFault();
  const isTrue = testCondition(statement.expression, state);
  if (isTrue === KEPT) return { head: show(statement.written, state), statements: [] };
  return isTrue ? statement.body : statement.otherwise;
}

function runFor(statement: For, textSoFar: string, state: State): string {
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

function runLet(statement: Let, text: string, state: State): string {
  const value = readLet(statement, state);
  if (value === KEPT || value === ABSENT) fillLocals(statement, ABSENT, state);
  else statement.pattern.bind(value, state.frame);
  return value === KEPT ? text + show(statement.written, state) : text;
}

function runPrinting(statement: Printing, text: string, state: State): string {
  const entry = enter(statement, state);
  if (entry === KEPT) return text + show(statement.written, state);
  if (!entry) return text;
  const { deferred, defers, context } = entry.state;
  const { indent, margin, lineEnd } = entry.placement;
  const whole = run(entry.body, '', entry.state);
  (entry.state.sandbox ?? state.sandbox)?.checkContent(whole, deferred, indent, defers);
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

function fillLocals({ pattern: { firstSlot, endSlot } }: Let, value: unknown, { frame }: State): void {
  for (let slot = firstSlot; slot < endSlot; slot++) frame.locals[slot] = value;
}

function show({ start, end }: Span, { template }: State): string {
  return template.source.show(start, end);
}

/** In a check, a statement that has failed is not run again, since the work of failing is not counted. */
function checkStatement(statement: Statement, text: string, sandbox: Sandbox, { rendering }: State): void {
  sandbox.checkStatement(statement, text.length);
  if (rendering.errors?.has(statement)) throw rendering.errors.get(statement) as TemplateError;
}

/** No statement is left to blame for the whole text, so the error stands at the end of the source. */
function checkOutput(text: string, { sandbox, template, rendering }: State): void {
  try {
    sandbox?.checkOutput(text.length);
  } catch (thrown) {
    rendering.located = locate(thrown, template.source, template.source.text.length);
    rendering.errors?.set(template, rendering.located);
    throw rendering.located;
  }
}

function reword<Thrown>(error: Thrown, { sandboxed }: Rendering): Thrown | TemplateError {
  return sandboxed?.sandbox && error instanceof TemplateError
    ? sandboxed.sandbox.reword(error, sandboxed)
    : error;
}

/** Throws, unless this is a check that can go on. */
function fail(thrown: unknown, statement: Statement, state: State): void {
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
