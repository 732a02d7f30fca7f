import type { Compiler } from '../../expression/compile.ts';
import { compilePattern, listDeclared } from '../../expression/pattern.ts';
import { Fault } from '../../utils/fault.ts';
import { type FieldCompiler, findIndent } from '../compile-field.ts';
import type { Body, Compiled, DirectiveStep, For, If, Include, Pattern } from '../compiled.ts';
import { locate } from '../error.ts';
import { inBrackets } from '../syntax/hints.ts';
import type { Directive, Part, Span } from '../syntax/tokens.ts';
import { createDepthFault, MAX_DEPTH } from './depth.ts';
import { removeStandaloneLines } from './standalone-lines.ts';

/** A block whose `#end` is still to come. */
interface OpenBlock {
  readonly first: If | For;
  /** The step whose `otherwise` the next `#else` fills. */
  last: If | For;
  readonly outerBody: Body;
  readonly outerScope: Compiler;
}

/** Arranges the parts of a template with directives as a tree. */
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
      const last = this.#body.steps.at(-1);
      if (last) last.tail += part;
      else this.#body.head += part;
    } else if (part.type === 'placeholder') {
      this.#body.steps.push(this.#fields.compileField(part, indent));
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
    const outerScope = this.#fields.scope;
    const step = compile();
    this.#body.steps.push(step);
    this.#open.push({ first: step, last: step, outerBody: this.#body, outerScope });
    this.#body = step.body;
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
    this.#fields.scope = block.outerScope;
    this.#body = block.last.otherwise = createBody();
    if (type === 'else') return;
    const { written, depth } = block.first;
    block.last = { ...this.#compileIf(directive), written, depth };
    this.#body.steps.push(block.last);
    this.#body = block.last.body;
  }

  #closeBlock({ type, start, end, after }: Directive): void {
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
    first.written.end = end + after.length;
    this.#body = block.outerBody;
    this.#fields.scope = block.outerScope;
  }

  #compileIf(directive: Directive): If {
    return { type: 'if', ...this.#startStep(directive, 0), body: createBody(), otherwise: undefined };
  }

  #compileFor(directive: Directive): For {
    const step = this.#startStep(directive, 1);
    this.#fields.scope = this.#fields.scope.withLocals(['loop']);
    return {
      type: 'for',
      ...step,
      pattern: this.#declare(directive),
      body: createBody(),
      otherwise: undefined,
    };
  }

  #addLet(directive: Directive): void {
    this.#body.steps.push({
      type: 'let',
      ...this.#startStep(directive, 1),
      pattern: this.#declare(directive),
    });
  }

  #addInclude(directive: Directive, indent: string): void {
    const { start, operands, before, after } = directive;
    const step = this.#startStep(directive, 0);
    const { node } = step.expression;
    const path = node.type === 'Literal' && typeof node.value === 'string' ? node.value : undefined;
    const scope = operands[1] && this.#fields.compileExpression(operands[1], start);
    const include: Include = {
      type: 'include',
      ...step,
      path,
      scope,
      locals: this.#fields.scope.locals,
      indent,
      before,
      after,
    };
    this.#body.steps.push(include);
    this.includes.push(include);
  }

  /** What all directives' steps have. `operand` is the index of the expression. */
  #startStep({ start, end, operands, before, after }: Directive, operand: number): DirectiveStep {
    const expression = this.#fields.compileExpression(operands[operand] as Span, start);
    const written = { start: start - before.length, end: end + after.length };
    return { start, expression, written, depth: this.#open.length, tail: '' };
  }

  /** Compiles the directive's pattern, and brings its names into sight. */
  #declare({ start, operands }: Directive): Pattern {
    const fields = this.#fields;
    const span = operands[0] as Span;
    const firstSlot = fields.scope.locals.length;
    return fields.parse(span, start, (node) => {
      const scope = (fields.scope = fields.scope.withLocals(listDeclared([node])));
      for (const name of scope.locals) this.locals.add(name);
      return { ...span, node, bind: compilePattern(node, scope), firstSlot, endSlot: scope.locals.length };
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
  return { head: '', steps: [] };
}
