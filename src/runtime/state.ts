// The state of one call of a module.
import { escapeHtml } from '../escape/markup.ts';
import type { Scope } from '../expression/scope.ts';
import type { Includable } from '../template/blocks/include.ts';
import { createState, type Rendering, type State } from '../template/blocks/state.ts';
import type { Compiled } from '../template/compiled.ts';
import { startFrame } from '../template/context.ts';
import type { Context } from '../template/options.ts';
import type * as stored from './format.ts';
import type { layouts, ModuleInclude } from './layouts.ts';

export interface ModuleRendering extends Rendering {
  readonly layouts: typeof layouts | undefined;
}

/** A call of a template with no directive. Most such calls need no state, which takes as long to make as their text. */
export interface FlatCall {
  readonly template: Compiled;
  readonly context: Context;
  readonly scope: Scope;
  state: State | undefined;
}

export function startState(
  template: Compiled,
  context: Context,
  scope: Scope | undefined,
  layouts?: ModuleRendering['layouts'],
): State {
  const rendering: ModuleRendering = {
    errors: undefined,
    spans: undefined,
    readFile: readPart,
    files: undefined,
    located: undefined,
    sandboxed: undefined,
    layouts,
  };
  return createState(template, context, startFrame(template, context, scope), rendering);
}

export function toState(given: State | FlatCall): State {
  return 'frame' in given ? given : (given.state ??= startState(given.template, given.context, given.scope));
}

export function findWriter({ escape }: Context): stored.Write | undefined {
  return escape === 'html' ? escapeHtml : escape === false ? keepText : undefined;
}

function keepText(text: string): string {
  return text;
}

function readPart(statement: object): Includable {
  return (statement as ModuleInclude).part();
}
