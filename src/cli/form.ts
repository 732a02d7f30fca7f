import { BUILTIN_NAMES } from '../expression/builtins.ts';
import { Fault } from '../format/fault.ts';
import { compile, type Compiled, type Field } from '../template/compile.ts';
import type { Context } from '../template/options.ts';
import { render } from '../template/render.ts';
import { Source as TemplateSource } from '../template/source.ts';

/** A template from a file, a pipe or `--out`, which its errors name. */
export class Form {
  readonly source: string;
  /** The names that it takes from the data, in order of first use. */
  readonly names: readonly string[];
  /** The built-ins that it calls, as opposed to names such as `format` that it expects of the data. */
  readonly builtins: readonly string[];
  readonly hasPlaceholders: boolean;
  readonly #compiled: Compiled;

  constructor(source: string, name: string, placeholders: Context['placeholders']) {
    this.source = source;
    const compiled = compile(new TemplateSource(source, false, name), placeholders, 'block');
    const { names, fields } = compiled;
    this.#compiled = { ...compiled, fields: fields.map(refuseNonNumbers) };
    const code = fields.map(({ placeholder }) => source.slice(placeholder.start, placeholder.end)).join('\n');
    this.builtins = BUILTIN_NAMES.filter((each) => names.has(each) && isUsedAsBuiltin(each, code));
    this.names = [...names].filter((each) => !this.builtins.includes(each));
    this.hasPlaceholders = fields.length > 0;
  }

  render(scope: object, context: Context): string {
    return render(this.#compiled, context, scope);
  }
}

/** A misspelt field in a sum, or a division by zero, must not reach a letter as NaN or Infinity. */
function refuseNonNumbers(field: Field): Field {
  const evaluate: Field['evaluate'] = (frame) => {
    const value = field.evaluate(frame);
    if (typeof value !== 'number' || Number.isFinite(value)) return value;
    throw new Fault(
      'evaluation',
      `This comes out as ${value}. Look for a field that is absent, or a division by zero.`,
    );
  };
  return { ...field, evaluate };
}

/** It is called, or is all that a call is given, as in `filter(Boolean)`, or is a namespace with a member. */
function isUsedAsBuiltin(name: string, code: string): boolean {
  const asNamespace = /^[A-Z]/.test(name) ? `|${name}\\.` : '';
  return new RegExp(`\\b(?:${name}\\s*\\(|(?:map|filter|find|some|every)\\(${name}\\)${asNamespace})`).test(
    code,
  );
}
