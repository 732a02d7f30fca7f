import { type BuiltinUse, Compiler } from '../expression/compile.ts';
import type { Node } from '../expression/nodes.ts';
import { parseExpression } from '../expression/parse.ts';
import type { Evaluate } from '../expression/scope.ts';
import { type EscapeName, VALUE_MARK } from '../escape/types.ts';
import { isEscapeName, needsContext } from '../escape/escapers.ts';
import { Fault } from '../utils/fault.ts';
import { parseSpec, type Spec } from '../format/spec.ts';
import { type Brackets, BRACKETS, type Placeholders } from './delimiters.ts';
import { Positions } from './positional.ts';
import { locateSyntax, type Part, type Placeholder, scan } from './scan.ts';
import type { Source } from './source.ts';

/** How a caller reads its templates: as they are, as Python's `str.format` does, or as lines whose indents count. */
export type TemplateKind = 'line' | 'positional' | 'lines';

/** A template, ready to be filled under any options. */
export interface Compiled {
  readonly source: Source;
  readonly kind: TemplateKind;
  /** The text before the first field. */
  readonly head: string;
  readonly fields: readonly Field[];
  /** Every field, with those inside computed specs. */
  readonly allFields: readonly Field[];
  /** The names that it takes from the scope, in order of first use. */
  readonly names: ReadonlySet<string>;
  /** Whether a field has an escape that depends on where it stands. */
  readonly needsTracker: boolean;
  /** The template's own text, with a mark for each field. */
  readonly skeleton: string;
}

/** A placeholder, compiled. */
export interface Field {
  readonly placeholder: Placeholder;
  /** Gives `ABSENT` for a lone name that is not in scope. */
  readonly evaluate: Evaluate;
  /** For the commonest field, a lone name: its key, which saves the call of a closure. */
  readonly key: string | undefined;
  readonly builtins: readonly BuiltinUse[];
  /** Whether nothing but a fixed spec stands between a string or a number and its text. */
  readonly isPlain: boolean;
  readonly printsUndefined: boolean;
  /** The conversions before `escape`. */
  readonly conversions: readonly string[];
  /** The last conversion that changes the text, if it is an escape. */
  readonly escape: EscapeName | undefined;
  readonly isRaw: boolean;
  /** Whether any conversion is an escape. */
  readonly isEscaped: boolean;
  readonly spec: Spec | readonly (string | Field)[] | undefined;
  /** What each further line of the value starts with. */
  readonly indent: string;
  /** The text up to the next field. */
  readonly tail: string;
  /** Where `tail` starts in the skeleton. */
  readonly tailOffset: number;
}

type Expression = Pick<Field, 'evaluate' | 'key' | 'builtins'> & { readonly isValue: boolean };

const NAME = /^(?!(?:true|false|null|this|new|delete|function|import|super|typeof|void)$)[A-Za-z_$][\w$]*$/;

export function compile(source: Source, placeholders: Placeholders | 'none', kind: TemplateKind): Compiled {
  const brackets = BRACKETS[placeholders];
  const parts = scan(source, brackets, kind === 'positional');
  const expressions = new Compiler();
  const compiler = new FieldCompiler(
    source,
    brackets,
    expressions,
    kind === 'positional' ? new Positions() : undefined,
  );
  const head = parts[0] as string;
  const fields: Field[] = [];
  let skeleton = head;
  for (let index = 1; index < parts.length; index += 2) {
    const indent = kind === 'lines' ? findIndent(parts[index - 1] as string, index === 1) : '';
    const tail = parts[index + 1] as string;
    fields.push(compiler.compile(parts[index] as Placeholder, indent, tail, skeleton.length + 1));
    skeleton += VALUE_MARK + tail;
  }
  const needsTracker = fields.some(({ escape }) => escape !== undefined && needsContext(escape));
  const { names } = expressions.references;
  return { source, kind, head, fields, allFields: compiler.fields, names, needsTracker, skeleton };
}

/** The white space before a placeholder, if nothing else is on its line. */
function findIndent(before: string, isFirst: boolean): string {
  let start = before.length;
  while (before[start - 1] === ' ' || before[start - 1] === '\t') start--;
  return (start === 0 ? isFirst : before[start - 1] === '\n') ? before.slice(start) : '';
}

class FieldCompiler {
  readonly fields: Field[] = [];
  readonly #source: Source;
  readonly #brackets: Brackets;
  readonly #compiler: Compiler;
  readonly #positions: Positions | undefined;
  /** By their text, since a long template repeats them. */
  readonly #expressions = new Map<string, Expression>();

  constructor(source: Source, brackets: Brackets, compiler: Compiler, positions: Positions | undefined) {
    this.#source = source;
    this.#brackets = brackets;
    this.#compiler = compiler;
    this.#positions = positions;
  }

  compile(placeholder: Placeholder, indent = '', tail = '', tailOffset = 0): Field {
    const { label, start } = placeholder;
    const { evaluate, key, builtins, isValue } = this.#compileExpression(placeholder);
    const spec = this.#compileSpec(placeholder.spec, start);
    const all = label && !spec && placeholder.conversions.length === 0 ? ['r'] : placeholder.conversions;
    const lastIndex = all.findLastIndex((name) => name !== 's' && name !== 'raw');
    const last = all[lastIndex];
    const escape = last !== undefined && isEscapeName(last) ? last : undefined;
    const field = {
      placeholder,
      evaluate,
      key,
      builtins,
      isPlain: all.length === 0 && !label && !indent && !Array.isArray(spec),
      printsUndefined: isValue || label !== '' || all[0] === 'r',
      conversions: escape ? all.slice(0, lastIndex) : all,
      escape,
      isRaw: all.includes('raw'),
      isEscaped: all.some(isEscapeName),
      spec,
      indent,
      tail,
      tailOffset,
    };
    this.fields.push(field);
    return field;
  }

  #compileExpression({ start, expressionStart, expressionEnd }: Placeholder): Expression {
    const { text: whole, holes } = this.#source;
    const text = whole.slice(expressionStart, expressionEnd);
    const known = this.#expressions.get(text);
    if (known) return known;
    try {
      const position = this.#positions?.parse(text);
      const node: Node =
        position?.node ??
        (NAME.test(text)
          ? { type: 'Identifier', name: text }
          : parseExpression(text, (offset) => holes.get(expressionStart + offset)));
      const { builtins } = this.#compiler.references;
      const evaluate = this.#compileNode(node);
      const expression = {
        evaluate: position ? requireValue(position.index, evaluate) : evaluate,
        key: node.type === 'Identifier' ? this.#compiler.findKey(node.name) : undefined,
        builtins: builtins.splice(0),
        isValue: node.type === 'Hole',
      };
      // The text does not say which value a `{}` or a `${}` is.
      if (!position && !text.includes(VALUE_MARK)) this.#expressions.set(text, expression);
      return expression;
    } catch (fault) {
      const offset = (fault as Fault).offset === undefined ? start : expressionStart;
      throw locateSyntax(fault, this.#source, offset, this.#brackets);
    }
  }

  #compileNode(node: Node): Evaluate {
    // A value that is only printed needs no guard.
    if (node.type === 'Hole') return (frame) => frame.values[node.index];
    return node.type === 'Identifier' ? this.#compiler.compileAlone(node.name) : this.#compiler.compile(node);
  }

  #compileSpec(parts: readonly Part[] | undefined, start: number): Field['spec'] {
    if (!parts || (parts.length === 1 && parts[0] === '')) return undefined;
    if (parts.length > 1) return parts.map((part) => (typeof part === 'string' ? part : this.compile(part)));
    try {
      return parseSpec(parts[0] as string);
    } catch (fault) {
      throw locateSyntax(fault, this.#source, start, this.#brackets);
    }
  }
}

function requireValue(index: number, evaluate: Evaluate): Evaluate {
  return (frame) => {
    if (index < frame.values.length) return evaluate(frame);
    throw new Fault(
      'missing',
      `The template needs ${index + 1} or more values, and the call has ${frame.values.length}.`,
    );
  };
}
