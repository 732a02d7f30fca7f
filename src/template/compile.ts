import { isCode } from '../escape/rules.ts';
import { compileBlocks, compileFlat, type Recovery } from './blocks/compile.ts';
import { FieldCompiler } from './compile-field.ts';
import type { Compiled, Field, TemplateKind } from './compiled.ts';
import { BRACKETS, type Placeholders } from './syntax/delimiters.ts';
import { scan } from './syntax/scan.ts';
import type { Source } from './source.ts';

export type { Compiled, Field, TemplateKind };

export function compile(
  source: Source,
  placeholders: Placeholders | 'none',
  kind: TemplateKind,
  recovery?: Recovery,
): Compiled {
  const brackets = BRACKETS[placeholders];
  const parts = scan(source, brackets, kind === 'positional', recovery?.readToken);
  const compiler = new FieldCompiler(source, brackets, kind);
  const tokens = parts.filter((part) => typeof part !== 'string');
  const hasDirectives = tokens.some(({ type }) => type !== 'placeholder');
  const { body, outlets, includes, calls, locals, params, endsInDirective } =
    hasDirectives || recovery ? compileBlocks(parts, compiler, recovery) : compileFlat(parts, compiler);
  const { allFields, expressions } = compiler;
  const { names, builtins } = compiler.compiler.references;
  return {
    source,
    kind,
    tokens,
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
