import { isCode } from '../escape/escapers.ts';
import { compileBlocks } from './blocks/compile.ts';
import { FieldCompiler } from './compile-field.ts';
import type { Compiled, Field, TemplateKind } from './compiled.ts';
import { BRACKETS, type Placeholders } from './syntax/delimiters.ts';
import { scan } from './syntax/scan.ts';
import type { Source } from './source.ts';

export type { Compiled, Field, TemplateKind };

export function compile(source: Source, placeholders: Placeholders | 'none', kind: TemplateKind): Compiled {
  const brackets = BRACKETS[placeholders];
  const parts = scan(source, brackets, kind === 'positional');
  const compiler = new FieldCompiler(source, brackets, kind);
  const hasDirectives = parts.some((part) => typeof part !== 'string' && part.type !== 'placeholder');
  const { body, outlets, includes, calls, locals, params, endsInDirective } = compileBlocks(parts, compiler);
  const { allFields, expressions } = compiler;
  const { names, builtins } = compiler.compiler.references;
  return {
    source,
    kind,
    body,
    hasDirectives,
    endsInDirective,
    allFields,
    expressions,
    includes,
    calls,
    outlets,
    params,
    components: compiler.components.names,
    locals,
    names,
    builtins,
    needsTracker: allFields.some(({ plan }) => plan.needsTracker),
    escapesCode: allFields.some(({ plan }) => isCode(plan.escape?.name)),
  };
}
