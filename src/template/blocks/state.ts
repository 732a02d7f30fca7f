// What a rendering keeps while it runs a template's control flow.
import { isCode } from '../../escape/escapers.ts';
import type { Frame } from '../../expression/scope.ts';
import type { Compiled } from '../compiled.ts';
import type { TemplateError, Trail } from '../error.ts';
import type { Environment } from '../missing.ts';
import type { Context } from '../options.ts';
import type { IncludedFiles } from './included-files.ts';
import type { Deferred, ValueSpan } from './skeleton.ts';

/** What a template and those that it includes share. */
export interface Rendering {
  /** In a check (`findErrors`), the first error of each statement. */
  readonly errors: Map<object, TemplateError> | undefined;
  /** Gets the place of every value, if the caller asked for them. */
  readonly spans: ValueSpan[] | undefined;
  /** For a caller that keeps no files of its own. */
  files: IncludedFiles | undefined;
  /** The last error that got its place. Any other `TemplateError` comes from a function that the template called. */
  located: TemplateError | undefined;
}

/** The filling of one template, into a skeleton of its own. */
export interface State extends Environment {
  readonly rendering: Rendering;
  /** What the skeleton has marks for. */
  readonly deferred: Deferred[];
  /** Whether each value waits for the second pass, because an escape for code must tell values from the template's text. */
  readonly defers: boolean;
  /** Whether its lines will be indented. */
  readonly isIndented: boolean;
  /** How many blocks and includes are around it. */
  readonly depth: number;
  trail: Trail | undefined;
}

export function createState(
  template: Compiled,
  context: Context,
  frame: Frame,
  rendering: Rendering,
  trail?: Trail,
  depth = 0,
  isIndented = false,
): State {
  const defers = 
    isCode(context.escape) ||
    (template.needsTracker && template.allFields.some(({ plan }) => isCode(plan.escape?.name)));
  return { template, context, frame, rendering, deferred: [], defers, isIndented, depth, trail };
}
