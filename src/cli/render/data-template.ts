import type { Evaluate } from '../../expression/scope.ts';
import { Fault } from '../../utils/fault.ts';
import { compile, type Compiled, type Field } from '../../template/compile.ts';
import { locate } from '../../template/error.ts';
import type { Context } from '../../template/options.ts';
import { render } from '../../template/render.ts';
import { Source as TemplateSource } from '../../template/source.ts';
import { Absent } from '../../data/template/missing-field.ts';
import { adviseOnSyntax } from './error-hints.ts';
import { findMentions, separateNames } from '../../data/template/shadowed-builtins.ts';

/** A template from a file, a pipe or `--out`, which its errors name. */
export class Form {
  readonly source: string;
  /** The names that it takes from the data. */
  readonly names: readonly string[];
  readonly hasPlaceholders: boolean;
  readonly #compiled: Compiled;

  constructor(source: string, name: string, placeholders: Context['placeholders']) {
    this.source = source;
    const compiled = adviseOnSyntax(() =>
      compile(new TemplateSource(source, false, name), placeholders, 'block'),
    );
    const columns = new Set(compiled.names);
    const fields = compiled.fields.map((field) => adapt(field, compiled.source, columns));
    this.#compiled = { ...compiled, fields };
    this.names = [...columns];
    this.hasPlaceholders = fields.length > 0;
  }

  render(scope: object, context: Context): string {
    return render(this.#compiled, context, scope);
  }
}

/** Fits a field to data. To `columns` it adds those that have the name of a built-in. */
function adapt(field: Field, source: TemplateSource, columns: Set<string>): Field {
  const { start, expressionStart, expressionEnd } = field.placeholder;
  let mentions;
  try {
    mentions = findMentions(source.text.slice(expressionStart, expressionEnd));
  } catch (fault) {
    throw locate(fault, source, start);
  }
  for (const name of mentions.columns) columns.add(name);
  const spec = Array.isArray(field.spec)
    ? field.spec.map((part: string | Field) =>
        typeof part === 'string' ? part : adapt(part, source, columns),
      )
    : field.spec;
  return {
    ...field,
    spec,
    key: undefined,
    evaluate: refuseNonValues(separateNames(field.evaluate, mentions)),
  };
}

/** Neither a misspelt field nor a division by zero may reach a letter. */
function refuseNonValues(evaluate: Evaluate): Evaluate {
  return (frame) => {
    const value = evaluate(frame);
    refuseAbsent(value);
    if (typeof value !== 'number' || Number.isFinite(value)) return value;
    throw new Fault('evaluation', `This comes out as ${value}. Look for a division by zero.`);
  };
}

function refuseAbsent(value: unknown): void {
  if (value instanceof Absent) value.refuse();
  if (typeof value === 'object' && value !== null) Object.values(value).forEach(refuseAbsent);
}
