import { compile, type Compiled } from '../../template/compile.ts';
import { locate } from '../../template/error.ts';
import type { Context } from '../../template/options.ts';
import { render } from '../../template/render.ts';
import { Source } from '../../template/source.ts';
import { Fault } from '../../utils/fault.ts';
import { adviseOnSyntax } from './error-hints.ts';

/** A template from a file, a pipe or `--out`, which its errors name. */
export class DataTemplate {
  readonly source: string;
  /** The names that it takes from the data. */
  readonly names: readonly string[];
  readonly hasPlaceholders: boolean;
  readonly #compiled: Compiled;

  constructor(source: string, name: string, placeholders: Context['placeholders']) {
    this.source = source;
    this.#compiled = adviseOnSyntax(() => compile(new Source(source, false, name), placeholders, 'lines'));
    this.names = [...new Set([...this.#compiled.names, ...listBuiltinColumns(this.#compiled)])];
    this.hasPlaceholders = this.#compiled.fields.length > 0;
  }

  render(scope: object, context: Context): string {
    return render(this.#compiled, context, scope);
  }
}

/** The columns that have the name of a built-in, as `format` has in `$<format.trim()>`. */
function listBuiltinColumns({ allFields, source }: Compiled): string[] {
  return allFields.flatMap(({ builtins, placeholder }) => {
    const columns = builtins.filter(({ isPlain }) => isPlain).map(({ name }) => name);
    const both = builtins.find(({ name, isPlain }) => !isPlain && columns.includes(name))?.name;
    if (both === undefined) return columns;
    const message = `"${both}" is both a built-in and a column here. For the column, write row.${both}.`;
    throw locate(new Fault('syntax', message), source, placeholder.start);
  });
}
