import { VALUE_MARK } from '../escape/types.ts';
import { Compiler } from '../expression/compile.ts';
import type { Node } from '../expression/nodes.ts';
import { parseExpression } from '../expression/parse.ts';
import type { Evaluate } from '../expression/scope.ts';
import { CONVERSIONS } from '../format/conversions.ts';
import { parseSpec } from '../format/spec.ts';
import { Fault } from '../utils/fault.ts';
import { Components } from './blocks/components.ts';
import type { Expression, Field, TemplateKind } from './compiled.ts';
import type { ConversionCall } from './conversion-plan.ts';
import { describeField } from './field.ts';
import type { Brackets } from './syntax/delimiters.ts';
import { Positions } from './positional.ts';
import type { Source } from './source.ts';
import { locateSyntax } from './syntax/hints.ts';
import type { Placeholder, Span, WrittenConversion } from './syntax/tokens.ts';

const NAME = /^(?!(?:true|false|null|this|new|delete|function|import|super|typeof|void)$)[A-Za-z_$][\w$]*$/;

/** Compiles the placeholders and the expressions of one template. */
export class FieldCompiler {
  readonly source: Source;
  readonly brackets: Brackets;
  readonly allFields: Field[] = [];
  readonly expressions: Expression[] = [];
  readonly components = new Components();
  readonly #kind: TemplateKind;
  readonly #positions: Positions | undefined;
  #compiler = new Compiler();
  /** The placeholders' expressions by their text, since a long template repeats them. */
  #known: Map<string, Expression> | undefined;

  constructor(source: Source, brackets: Brackets, kind: TemplateKind) {
    this.source = source;
    this.brackets = brackets;
    this.#kind = kind;
    this.#positions = kind === 'positional' ? new Positions() : undefined;
  }

  /** The compiler that knows the local names in sight. */
  get compiler(): Compiler {
    return this.#compiler;
  }

  set compiler(compiler: Compiler) {
    this.#compiler = compiler;
    this.#known = undefined;
  }

  compileField(placeholder: Placeholder, lineIndent = ''): Field {
    const { label, start } = placeholder;
    const expression = this.#compileValue(placeholder);
    const args = placeholder.conversions.map((conversion) => this.#compileArguments(conversion, start));
    const calls = placeholder.conversions.map(({ name }, index): ConversionCall => ({
      name,
      readArguments: args[index]?.evaluate,
    }));
    const spec = this.#compileSpec(placeholder);
    const indent = this.#kind === 'lines' ? lineIndent : '';
    const shape = describeField(label, calls, spec, indent, CONVERSIONS);
    const field: Field = {
      type: 'field',
      start,
      placeholder,
      expression,
      evaluate: expression.evaluate,
      path: expression.path,
      builtins: expression.builtins,
      isPlain: shape.isPlain,
      isVerbatim: shape.isVerbatim,
      printsUndefined: shape.printsUndefined || expression.node.type === 'Hole',
      plan: shape.plan,
      args,
      spec,
      indent: shape.indent,
      tail: '',
    };
    this.allFields.push(field);
    return field;
  }

  /** An expression of the token at `tokenStart`. */
  compileExpression(
    span: Span,
    tokenStart: number,
    compile = (node: Node) => this.#compiler.compile(node),
  ): Expression {
    return this.parse(span, tokenStart, (node) => this.#register(span, node, compile));
  }

  /** Hands `use` the tree of a span, and gives a fault of the parser or of `use` its place. */
  parse<Result>(span: Span, tokenStart: number, use: (node: Node) => Result): Result {
    const { text: whole, holes } = this.source;
    const text = whole.slice(span.start, span.end);
    return this.#locate(tokenStart, span.start, () =>
      use(
        NAME.test(text)
          ? { type: 'Identifier', name: text, start: 0 }
          : parseExpression(text, (offset) => holes.get(span.start + offset)),
      ),
    );
  }

  #compileValue({ start, expression: span }: Placeholder): Expression {
    const text = this.source.text.slice(span.start, span.end);
    // A component may have taken a name since.
    const known = this.components.count === 0 ? this.#known?.get(text) : undefined;
    if (known) return this.#add({ ...known, start: span.start, end: span.end });
    const positions = this.#positions;
    const position = positions && this.#locate(start, start, () => positions.parse(text));
    if (position)
      return this.#register(span, position.node, (node) =>
        requireValue(position.index, this.#compileAlone(node)),
      );
    const expression = this.compileExpression(span, start, (node) => this.#compileAlone(node));
    // The text does not say which value a `${}` is.
    if (!text.includes(VALUE_MARK)) (this.#known ??= new Map()).set(text, expression);
    return expression;
  }

  #compileAlone(node: Node): Evaluate {
    // A value that is only printed need not pass the guard.
    if (node.type === 'Hole') return (frame) => frame.values[node.index];
    return node.type === 'Identifier' ? this.#compiler.compileAlone(node.name) : this.#compiler.compile(node);
  }

  #compileArguments({ name, args }: WrittenConversion, start: number): Expression | undefined {
    const compile = (node: Node): Evaluate => {
      if (node.type === 'Group') return this.#compiler.compileList(node.elements);
      throw new Fault('syntax', `Only a conversion or a spec can follow the arguments of !${name}.`);
    };
    return args && this.compileExpression(args, start, compile);
  }

  #compileSpec({ spec: parts, start }: Placeholder): Field['spec'] {
    if (!parts || (parts.length === 1 && parts[0] === '')) return undefined;
    if (parts.length === 1) return this.#locate(start, start, () => parseSpec(parts[0] as string));
    return parts.map((part) => (typeof part === 'string' ? part : this.compileField(part)));
  }

  #register({ start, end }: Span, node: Node, compile: (node: Node) => Evaluate): Expression {
    this.components.assertUnused(node, this.#compiler);
    const { builtins } = this.#compiler.references;
    const count = builtins.length;
    const evaluate = compile(node);
    const path = this.#compiler.findPath(node);
    return this.#add({ start, end, node, evaluate, path, builtins: builtins.slice(count) });
  }

  #add(expression: Expression): Expression {
    this.expressions.push(expression);
    return expression;
  }

  /** A fault with an offset is placed from `origin`, and any other at the token. */
  #locate<Result>(tokenStart: number, origin: number, action: () => Result): Result {
    try {
      return action();
    } catch (fault) {
      const offset = (fault as Fault).offset === undefined ? tokenStart : origin;
      throw locateSyntax(fault, this.source, this.brackets, tokenStart, offset);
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
