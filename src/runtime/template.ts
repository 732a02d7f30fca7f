// Turns a module's data into the objects that the interpreter's helpers work with. Those have only the members that
// filling reads, and the differential fuzzer fails if a helper comes to read another.
import { escapeHtml } from '../escape/markup.ts';
import { escapeUrl } from '../escape/url.ts';
import { BUILTIN_NAMES } from '../expression/builtins.ts';
import { isOrdinaryScope, NO_VALUES } from '../expression/scope.ts';
import type { Includable } from '../template/blocks/include.ts';
import type { Compiled, Outlets } from '../template/compiled.ts';
import { resolveOptions } from '../template/context.ts';
import type { Library } from '../template/library.ts';
import type { Context, TemplateOptions } from '../template/options.ts';
import { assertVersion, createRender, type Render } from './call.ts';
import { fromBody, runBody, toBody } from './directives.ts';
import type * as stored from './format.ts';
import { type ModuleInclude, restoreOutlets } from './layouts.ts';
import { findWriter, type FlatCall, type ModuleRendering, startState } from './state.ts';

export function createTemplate(data: stored.Template): Render {
  assertVersion(data.version);
  const { options, uses, isFlat } = data;
  const layouts = uses.layouts as ModuleRendering['layouts'];
  const create = (given: TemplateOptions): Context =>
    resolveOptions({ ...(options as TemplateOptions), ...given }, [], {}, createLibrary(uses));
  let compiled: Compiled | undefined;
  return createRender(create, (context, scope) => {
    const template = (compiled ??= restoreTemplate(data));
    if (isFlat && isOrdinaryScope(scope)) {
      const call: FlatCall = { template, context, scope, state: undefined };
      return fromBody(template.body)('', call as never, scope, NO_VALUES, findWriter(context));
    }
    const state = startState(template, context, scope, layouts);
    const text = runBody(template.body, '', state);
    return layouts && state.deferred.length > 0
      ? layouts.fillSkeleton(text, state.deferred, state.rendering, fail)
      : text;
  });
}

export function createPart(data: stored.Part): ModuleInclude['part'] {
  assertVersion(data.version);
  let part: Includable | undefined;
  return () =>
    (part ??= {
      template: restoreTemplate(data, restoreOutlets(data.outlets)),
      options: { escape: data.escape as TemplateOptions['escape'] },
      scopes: [],
      dropsLineEnd: data.dropsLineEnd,
      keepsLineEnd: false,
    });
}

function restoreTemplate(data: stored.File, outlets?: Outlets): Compiled {
  const { file, source: text, width, locals, components, build } = data;
  const source = {
    file,
    text,
    written: text,
    toWritten: (offset: number) => offset,
    show: (start: number, end: number) => text.slice(start, end),
    showMarks: (shown: string) => shown,
    measure: width ?? ((shown: string) => shown.length),
  };
  return {
    source,
    kind: 'lines',
    body: toBody(build()),
    // It tells whether a frame needs locals of its own.
    hasDirectives: locals.length > 0,
    includes: [],
    outlets,
    components: new Set(components),
    locals,
    escapesCode: false,
  } as unknown as Compiled;
}

function createLibrary({
  conversions = {},
  specs = fail as never,
  builtins,
}: stored.Template['uses']): Library {
  return {
    conversions: new Map(Object.entries(conversions)),
    formatValue: specs,
    escapeAlone: (name: string, text: string) => (name === 'url' ? escapeUrl(text) : escapeHtml(text)),
    // An error may still suggest a built-in that the template does not use.
    createBuiltins: builtins ?? (() => new Map(BUILTIN_NAMES.map((name) => [name, undefined]))),
    readYaml: fail,
  } as unknown as Library;
}

/** Stands for what a module has no use for. */
function fail(): never {
  throw new Error('This module lacks a part of the runtime. Run sayfmt compile again.');
}
