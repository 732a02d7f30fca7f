import type { Compiler } from '../../expression/compile.ts';
import { compilePattern, listDeclared } from '../../expression/pattern.ts';
import { Fault } from '../../utils/fault.ts';
import { type FieldCompiler, findIndent } from '../compile-field.ts';
import type { Body, Compiled, DirectiveStatement, For, If, Include, Pattern } from '../compiled.ts';
import { locate } from '../error.ts';
import { inBrackets } from '../syntax/hints.ts';
import type { Directive, Part, Span } from '../syntax/tokens.ts';
import { createDepthFault, MAX_DEPTH } from './depth.ts';
import { removeStandaloneLines } from './standalone-lines.ts';

/** A block whose `#end` is still to come. */
interface OpenBlock {
  readonly first: If | For;
  /** The statement whose `otherwise` the next `#else` fills. */
  last: If | For;
  readonly outerBody: Body;
  readonly outerCompiler: Compiler;
}

/** Arranges the parts of a template as a tree. */
export function compileBlocks(
  parts: Part[],
  fields: FieldCompiler,
): Pick<Compiled, 'body' | 'includes' | 'locals' | 'endsInDirective'> {
  const written = parts.slice();
  const endsInDirective = removeStandaloneLines(parts);
  const compiler = new BlockCompiler(fields);
  let indent: string | undefined = '';
  parts.forEach((part, index) => {
    if (typeof part === 'string') indent = findIndent(written[index] as string, indent);
    compiler.add(part, indent ?? '');
    if (typeof part !== 'string' && (part.type === 'placeholder' || part.type === 'include'))
      indent = undefined;
  });
  return {
    body: compiler.finish(),
    includes: compiler.includes,
    locals: [...compiler.locals],
    endsInDirective,
  };
}

class BlockCompiler {
  readonly includes: Include[] = [];
  readonly locals = new Set<string>();
  readonly #fields: FieldCompiler;
  readonly #open: OpenBlock[] = [];
  #body = createBody();

  constructor(fields: FieldCompiler) {
    this.#fields = fields;
  }

  add(part: Part, indent: string): void {
    if (typeof part === 'string') {
      const last = this.#body.statements.at(-1);
      if (last) last.tail += part;
      else this.#body.head += part;
    } else if (part.type === 'placeholder') {
      this.#body.statements.push(this.#fields.compileField(part, indent));
    } else {
      this.#addDirective(part, indent);
    }
  }

  finish(): Body {
    const block = this.#open.at(-1);
    if (!block) return this.#body;
    const { type, start } = block.first;
    const bareEnd = this.#fields.allFields.find(
      ({ path, start: at }) => at > start && /^end(?:if|for)?$/.test(path?.key ?? ''),
    );
    const hint = bareEnd ? ', which starts with "#"' : '';
    return this.#throw(`This #${type} is never closed. End it with <#end>${hint}.`, start);
  }

  #addDirective(directive: Directive, indent: string): void {
    const { type } = directive;
    if (type === 'if') this.#openBlock(directive, () => this.#compileIf(directive));
    else if (type === 'for') this.#openBlock(directive, () => this.#compileFor(directive));
    else if (type === 'else' || type === 'else if') this.#addBranch(directive);
    else if (type === 'end' || type === 'end if' || type === 'end for') this.#closeBlock(directive);
    else if (type === 'let') this.#addLet(directive);
    else if (type === 'include') this.#addInclude(directive, indent);
    else if (type === 'end raw')
      this.#throw('This #end raw has no #raw before it. Remove it.', directive.start);
  }

  #openBlock({ start }: Directive, compile: () => If | For): void {
    if (this.#open.length === MAX_DEPTH) throw locate(createDepthFault(), this.#fields.source, start);
    const outerCompiler = this.#fields.compiler;
    const statement = compile();
    this.#body.statements.push(statement);
    this.#open.push({ first: statement, last: statement, outerBody: this.#body, outerCompiler });
    this.#body = statement.body;
  }

  #addBranch(directive: Directive): void {
    const { type, start } = directive;
    const block =
      this.#open.at(-1) ??
      this.#throw(`This #${type} is in no block. Put an #if before it, and #end after it.`, start);
    if (block.last.otherwise)
      this.#throw(
        `This #${type} follows the #else of its block. Move it before that, or add an #end.`,
        start,
      );
    if (type === 'else if' && block.first.type === 'for')
      this.#throw('A #for can have an #else, but no #else if. Put an #if inside the #else.', start);
    this.#fields.compiler = block.outerCompiler;
    this.#body = block.last.otherwise = createBody();
    if (type === 'else') return;
    const { written, depth } = block.first;
    block.last = { ...this.#compileIf(directive), written, depth };
    this.#body.statements.push(block.last);
    this.#body = block.last.body;
  }

  #closeBlock({ type, start, end, lineEnd }: Directive): void {
    const block =
      this.#open.pop() ??
      this.#throw(`This #${type} closes no block. Remove it, or add the #if or #for before it.`, start);
    const { first } = block;
    if (type !== 'end' && type !== `end ${first.type}`) {
      const { line } = locate(undefined, this.#fields.source, start);
      this.#throw(
        `This #${first.type} meets the #${type} of line ${line}. End it with <#end ${first.type}> first.`,
        first.start,
      );
    }
    first.written.end = end + lineEnd.length;
    this.#body = block.outerBody;
    this.#fields.compiler = block.outerCompiler;
  }

  #compileIf(directive: Directive): If {
    return { type: 'if', ...this.#startStatement(directive, 0), body: createBody(), otherwise: undefined };
  }

  #compileFor(directive: Directive): For {
    const statement = this.#startStatement(directive, 1);
    this.#fields.compiler = this.#fields.compiler.withLocals(['loop']);
    this.locals.add('loop');
    return {
      type: 'for',
      ...statement,
      pattern: this.#declare(directive),
      body: createBody(),
      otherwise: undefined,
    };
  }

  #addLet(directive: Directive): void {
    this.#body.statements.push({
      type: 'let',
      ...this.#startStatement(directive, 1),
      pattern: this.#declare(directive),
    });
  }

  #addInclude(directive: Directive, indent: string): void {
    const { start, operands, margin, lineEnd } = directive;
    const statement = this.#startStatement(directive, 0);
    const { node } = statement.expression;
    const path = node.type === 'Literal' && typeof node.value === 'string' ? node.value : undefined;
    const scope = operands[1] && this.#fields.compileExpression(operands[1], start);
    const include: Include = {
      type: 'include',
      ...statement,
      path,
      scope,
      locals: this.#fields.compiler.locals,
      indent,
      margin,
      lineEnd,
    };
    this.#body.statements.push(include);
    this.includes.push(include);
  }

  /** What all directives' statements have. `operand` is the index of the expression. */
  #startStatement({ start, end, operands, margin, lineEnd }: Directive, operand: number): DirectiveStatement {
    const expression = this.#fields.compileExpression(operands[operand] as Span, start);
    const written = { start: start - margin.length, end: end + lineEnd.length };
    return { start, expression, written, depth: this.#open.length, tail: '' };
  }

  /** Compiles the directive's pattern, and brings its names into sight. */
  #declare({ start, operands }: Directive): Pattern {
    const fields = this.#fields;
    const span = operands[0] as Span;
    const firstSlot = fields.compiler.locals.length;
    return fields.parse(span, start, (node) => {
      const names = listDeclared([node]);
      const compiler = (fields.compiler = fields.compiler.withLocals(names));
      for (const name of names) this.locals.add(name);
      return {
        ...span,
        node,
        bind: compilePattern(node, compiler),
        firstSlot,
        endSlot: compiler.locals.length,
      };
    });
  }

  #throw(message: string, offset: number): never {
    throw locate(
      new Fault('syntax', inBrackets(message, this.#fields.brackets)),
      this.#fields.source,
      offset,
    );
  }
}

function createBody(): Body {
  return { head: '', statements: [] };
}
