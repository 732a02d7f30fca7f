import { needsContext } from '../escape/escapers.ts';
import { compileBlocks } from './blocks/compile.ts';
import { FieldCompiler, findIndent } from './compile-field.ts';
import type { Compiled, Field, TemplateKind } from './compiled.ts';
import { BRACKETS, type Placeholders } from './syntax/delimiters.ts';
import { scan } from './syntax/scan.ts';
import type { Source } from './source.ts';
import type { Placeholder } from './syntax/tokens.ts';

export type { Compiled, Field, TemplateKind };

const NO_BLOCKS = { body: undefined, includes: [], locals: [], endsInDirective: false };

export function compile(source: Source, placeholders: Placeholders | 'none', kind: TemplateKind): Compiled {
  const brackets = BRACKETS[placeholders];
  const parts = scan(source, brackets, kind === 'positional');
  const compiler = new FieldCompiler(source, brackets, kind);
  const hasDirective = parts.some((part) => typeof part !== 'string' && part.type !== 'placeholder');
  const { body, includes, locals, endsInDirective } = hasDirective
    ? compileBlocks(parts, compiler)
    : NO_BLOCKS;
  const fields: Field[] = [];
  for (let index = 1; !body && index < parts.length; index += 2) {
    const indent = findIndent(parts[index - 1] as string, index === 1 ? '' : undefined);
    fields.push(compiler.compileField(parts[index] as Placeholder, indent, parts[index + 1] as string));
  }
  const { allFields, expressions } = compiler;
  const { names, builtins } = compiler.scope.references;
  return {
    source,
    kind,
    head: parts[0] as string,
    fields,
    body,
    endsInDirective,
    allFields,
    expressions,
    includes,
    locals,
    names,
    builtins,
    needsTracker: allFields.some(({ plan: { escape } }) => escape !== undefined && needsContext(escape.name)),
  };
}
