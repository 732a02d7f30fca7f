// Runs a template's control flow. That gives a skeleton, which `fill-skeleton.ts` finishes if it has marks.
import { createEscaper } from '../../escape/escapers.ts';
import type { Frame } from '../../expression/scope.ts';
import { Empty } from '../../item/empty.ts';
import type { Body, Compiled, Field, If, Include, Statement } from '../compiled.ts';
import { locate, relocate, TemplateError, type Trail } from '../error.ts';
import { needsPlace } from '../escape-field.ts';
import type { EscaperSource } from '../escape-tracker.ts';
import { FieldRenderer, writePlain } from '../field-renderer.ts';
import { evaluate, evaluateLeniently, KEPT, testCondition } from '../missing.ts';
import type { Context } from '../options.ts';
import { type Sandbox, startSandbox } from '../sandbox-interface.ts';
import { fillSkeleton } from './fill-skeleton.ts';
import type { Includable } from './include.ts';
import { IncludedFiles } from './included-files.ts';
import { createState, type Rendering, type State } from './state.ts';
import { assertDepth, defer, fail, fillLocals, runFor, runLet, runPrinting, show } from './statements.ts';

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
    readFile,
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
    const text = fillSkeleton(
      skeleton,
      state.deferred,
      rendering,
      startEscaper ?? createEscaper,
      template.kind !== 'lines',
    );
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
  if (state.mayDefer && (state.defers || needsPlace(field, value, context)))
    return defer(field, value, new FieldRenderer(state).prepare(field, value), text, state);
  const mayBePlain = sandbox === undefined || sandbox.checkPlain(field, value, context);
  const written =
    (mayBePlain ? writePlain(field, value, context) : undefined) ??
    new FieldRenderer(state).write(field, value);
  const waits = state.rendering.spans !== undefined || (state.isIndented && written.includes('\n'));
  return waits ? defer(field, value, written, text, state) : text + written;
}

function runDirective(statement: Exclude<Statement, Field | If>, text: string, state: State): string {
  if (statement.type === 'let') return runLet(statement, text, state);
  if (statement.type === 'define') return text;
  return statement.type === 'for'
    ? runFor(statement, text, state, run)
    : runPrinting(statement, text, state, run);
}

function chooseBranch(statement: If, state: State): Body | undefined {
  assertDepth(statement, state);
  const isTrue = testCondition(statement.expression, state);
  if (isTrue === KEPT) return { head: show(statement.written, state), statements: [] };
  return isTrue ? statement.body : statement.otherwise;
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

function readFile({ path = '' }: Include, trail: Trail, { template, context, rendering }: State): Includable {
  try {
    return (context.files ?? (rendering.files ??= new IncludedFiles())).read(path, template.source, context);
  } catch (thrown) {
    // A syntax error in the file has its place there already.
    if (!(thrown instanceof TemplateError)) throw thrown;
    throw (rendering.located = relocate(thrown, { trail }));
  }
}
