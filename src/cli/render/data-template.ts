import type { Node } from '../../expression/nodes.ts';
import { listScopeNames } from '../../template/blocks/names.ts';
import type { ValueSpan } from '../../template/blocks/skeleton.ts';
import { describeContext, findMistakes, toError } from '../../template/check.ts';
import { compile, type Compiled } from '../../template/compile.ts';
import { locate, type TemplateError } from '../../template/error.ts';
import type { Context } from '../../template/options.ts';
import { findErrors, render, renderWithSpans } from '../../template/render.ts';
import { Source } from '../../template/source.ts';
import { Fault } from '../../utils/fault.ts';
import { adviseOnSyntax } from './error-hints.ts';

/** A template from a file, a pipe or `--out`, which its errors name. */
export class DataTemplate {
  readonly compiled: Compiled;
  readonly context: Context;
  /** The names that it takes from the data, with those of the files that it includes. */
  readonly names: readonly string[];

  /** It reads the included files into `context.files`. */
  constructor(source: string, name: string, context: Context) {
    this.context = context;
    const compiled = adviseOnSyntax(() =>
      compile(new Source(source, false, name), context.placeholders, 'lines'),
    );
    this.compiled = compiled;
    const names = adviseOnSyntax(() => listScopeNames(compiled, context));
    this.names = [...new Set([...names, ...this.#listTemplates().flatMap(listBuiltinColumns)])];
  }

  /** Whether it has a placeholder or a directive that has a value. */
  get hasPlaceholders(): boolean {
    return this.compiled.expressions.length > 0 || this.compiled.includes.length > 0;
  }

  /** The names that it may read from a row: as in `row.name` and, if it loops over the rows, from any other name too. */
  listRowFields(hasAllRows: boolean): string[] {
    const isRow = (name: string): boolean =>
      hasAllRows ? !/^(?:rows|loop|[A-Z].*)$/.test(name) : name === 'row';
    return this.#listTemplates().flatMap(({ expressions, locals }) => [
      ...expressions.flatMap(({ node }) => findMembers(node, isRow)),
      ...(hasAllRows ? locals : []),
    ]);
  }

  /** `spans` gets the place of each value. */
  render(scope: object, spans?: ValueSpan[]): string {
    const { compiled, context } = this;
    return spans ? renderWithSpans(compiled, context, scope, spans) : render(compiled, context, scope);
  }

  /** The error of every place that fails, in the branches that this scope takes. `spans` gets the other values. */
  check(scope: object, spans?: ValueSpan[]): TemplateError[] {
    return findErrors(this.compiled, this.context, scope, spans);
  }

  /** What is wrong in any branch, whatever the data. */
  findMistakes(): { error: TemplateError; isTrap: boolean }[] {
    const knowledge = describeContext(this.context);
    return this.#listTemplates().flatMap((template) =>
      findMistakes(template, knowledge).map((mistake) => ({
        error: toError(mistake, template.source),
        isTrap: mistake.kind === 'trap',
      })),
    );
  }

  #listTemplates(): Compiled[] {
    const included = this.compiled.includes.length > 0 ? this.context.files?.byPath.values() : undefined;
    return [this.compiled, ...Array.from(included ?? [], ({ template }) => template)];
  }
}

function findMembers(part: unknown, isOwner: (name: string) => boolean): string[] {
  if (typeof part !== 'object' || part === null) return [];
  const node = part as Node;
  if (node.type !== 'MemberExpression' || node.object.type !== 'Identifier' || !isOwner(node.object.name))
    return Object.values(part).flatMap((each) => findMembers(each, isOwner));
  const { property, computed } = node;
  if (property.type === 'Literal') return typeof property.value === 'string' ? [property.value] : [];
  return property.type === 'Identifier' && !computed ? [property.name] : [];
}

/** The columns that have the name of a built-in, as `format` has in `$<format.trim()>`. */
function listBuiltinColumns({ allFields, source }: Compiled): string[] {
  return allFields.flatMap(({ builtins, placeholder }) => {
    const columns = builtins.filter(({ isValue }) => isValue).map(({ name }) => name);
    const both = builtins.find(({ name, isValue }) => !isValue && columns.includes(name))?.name;
    if (both === undefined) return columns;
    const message = `"${both}" is both a built-in and a column here. For the column, write row.${both}.`;
    throw locate(new Fault('syntax', message), source, placeholder.start);
  });
}
