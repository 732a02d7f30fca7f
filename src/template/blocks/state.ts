// What a rendering keeps while it runs a template's control flow.
import { isCode, needsContext } from '../../escape/rules.ts';
import type { Frame } from '../../expression/scope.ts';
import type { Compiled, Include, Slot } from '../compiled.ts';
import type { TemplateError, Trail } from '../error.ts';
import type { Environment } from '../missing.ts';
import type { Context } from '../options.ts';
import { findSandbox, type Sandbox } from '../sandbox-interface.ts';
import type { Includable } from './include.ts';
import type { IncludedFiles } from './included-files.ts';
import type { Embedding, WrittenOverride } from './layouts.ts';
import type { Deferred, ValueSpan } from './skeleton.ts';

/** What a template and those that it includes share. */
export interface Rendering {
  /** In a check (`findErrors`), the first error of each statement. */
  readonly errors: Map<object, TemplateError> | undefined;
  /** Gets the place of every value, if the caller asked for them. */
  readonly spans: ValueSpan[] | undefined;
  /** Finds the template that a quoted path names. */
  readonly readFile: (statement: Include, trail: Trail, state: State) => Includable;
  /** For a caller that keeps no files of its own. */
  files: IncludedFiles | undefined;
  /** The last error that got its place. Any other `TemplateError` comes from a function that the template called. */
  located: TemplateError | undefined;
  /** The options of a sandboxed template, if its author is the one who will read the errors. */
  sandboxed: Context | undefined;
}

/** The filling of one template, or of one piece of content, into a skeleton of its own. */
export interface State extends Environment {
  readonly rendering: Rendering;
  readonly sandbox: Sandbox | undefined;
  /** What the skeleton has marks for. */
  readonly deferred: Deferred[];
  /** Whether each value waits for the second pass, because an escape for code must tell values from the template's text. */
  readonly defers: boolean;
  /** Whether any value may have to wait. This spares most templates the question for each value. */
  readonly mayDefer: boolean;
  /** Whether its lines will be indented. */
  isIndented: boolean;
  /** How many blocks and includes are around it. */
  depth: number;
  trail: Trail | undefined;
  isolation: Environment['isolation'];
  /** What its `#body` and its slots print. */
  embedding: Embedding<State> | undefined;
  /** In an override, what its `#super` prints. */
  filling: SlotFilling | undefined;
}

/** A slot that is being printed. */
export interface SlotFilling {
  readonly slot: Slot;
  /** The state in which the slot was met. */
  readonly writer: State;
  readonly args: readonly unknown[];
  /** Those that are not being printed yet. */
  readonly overrides: readonly WrittenOverride<State>[];
}

export function createState(template: Compiled, context: Context, frame: Frame, rendering: Rendering): State {
  return {
    template,
    context,
    frame,
    rendering,
    sandbox: findSandbox(frame),
    deferred: [],
    defers: template.escapesCode || isCode(context.escape),
    mayDefer: template.needsTracker || needsContext(context.escape),
    isIndented: false,
    depth: 0,
    trail: undefined,
    isolation: undefined,
    embedding: undefined,
    filling: undefined,
  };
}

/** Takes note of a new error in a sandbox. It throws one of a limit, since then not even a check may go on. */
export function noteError(
  error: TemplateError,
  sandbox: Sandbox | undefined,
  context: Context,
  rendering: Rendering,
): void {
  if (!sandbox) return;
  rendering.sandboxed ??= context;
  if (error.code === 'limit') throw (rendering.located = error);
  sandbox.noteError();
}
