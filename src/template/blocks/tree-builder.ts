import type { Compiler } from '../../expression/compile.ts';
import type { Node } from '../../expression/nodes.ts';
import { listDeclaredBy } from '../../expression/pattern.ts';
import type { Bind } from '../../expression/scope.ts';
import { Fault } from '../../utils/fault.ts';
import type { FieldCompiler } from '../compile-field.ts';
import type { Body, DirectiveStatement, Embed, For, If, Outlets, Pattern, Statement } from '../compiled.ts';
import { locate } from '../error.ts';
import { inBrackets } from '../syntax/hints.ts';
import type { Directive, Span } from '../syntax/tokens.ts';
import { createDepthFault, MAX_DEPTH } from './depth.ts';
import type { PlacedToken } from './lines.ts';

/** What the statements that are being added belong to. */
export interface Place {
  readonly body: Body;
  /** Those of the nearest `#define`, or else of the template. */
  readonly outlets: Outlets;
  /** How many blocks there are between it and the start of the template or the content. */
  readonly depth: number;
  readonly isInOverride: boolean;
}

/** A block whose `#end` is still to come. */
export interface OpenBlock {
  readonly opener: Directive;
  readonly outer: Place;
  readonly outerCompiler: Compiler;
  /** How many components are in sight at its start. */
  readonly componentCount: number;
  /** For an `#if` or a `#for`, the statement whose `otherwise` the next `#else` fills. */
  last?: If | For;
  embed?: Embed;
  /** Gets the offset at which the block's source ends. */
  finish?: (end: number) => void;
}

/** Keeps the open blocks, and the names in sight, while the parts of a template are arranged as a tree. */
export class TreeBuilder {
  readonly fields: FieldCompiler;
  readonly open: OpenBlock[] = [];
  /** The names that directives have declared. */
  readonly locals = new Set<string>();
  place: Place = { body: createBody(), outlets: createOutlets(), depth: 0, isInOverride: false };

  constructor(fields: FieldCompiler) {
    this.fields = fields;
  }

  addText(text: string): void {
    const { body } = this.place;
    const last = body.statements.at(-1);
    if (last) last.tail += text;
    else body.head += text;
  }

  add<Added extends Statement>(statement: Added): Added {
    this.place.body.statements.push(statement);
    return statement;
  }

  /** Notes what is in sight, so that the block's `#end` can bring it back. */
  startBlock(opener: Directive): OpenBlock {
    const { compiler, components, source } = this.fields;
    if (this.open.length === MAX_DEPTH) throw locate(createDepthFault(), source, opener.start);
    const block = { opener, outer: this.place, outerCompiler: compiler, componentCount: components.count };
    this.open.push(block);
    return block;
  }

  /** Puts out of sight what was declared since the start of `block`. */
  leave({ outer, outerCompiler, componentCount }: OpenBlock): void {
    this.place = outer;
    this.fields.compiler = outerCompiler;
    this.fields.components.truncate(componentCount);
  }

  /** What the statements of all directives have. */
  startStatement({ token: { start, end }, placement }: PlacedToken<Directive>): DirectiveStatement {
    const written = { start: start - placement.margin.length, end: end + placement.lineEnd.length };
    return { start, written, depth: this.place.depth, tail: '' };
  }

  /** Compiles a pattern, and brings its names into sight. */
  declare(span: Span, tokenStart: number, compile: (node: Node, compiler: Compiler) => Bind): Pattern {
    const { fields } = this;
    const firstSlot = fields.compiler.endSlot;
    return fields.parse(span, tokenStart, (node) => {
      const names = listDeclaredBy(node);
      const compiler = (fields.compiler = fields.compiler.withLocals(names));
      for (const name of names) this.locals.add(name);
      const { start, end } = span;
      return { start, end, node, bind: compile(node, compiler), firstSlot, endSlot: compiler.endSlot };
    });
  }

  /** In `message`, each `<#…>` gets the template's brackets. */
  throw(message: string, offset: number): never {
    const { brackets, source } = this.fields;
    throw locate(new Fault('syntax', inBrackets(message, brackets)), source, offset);
  }
}

export function createBody(): Body {
  return { head: '', statements: [] };
}

export function createOutlets(): Outlets {
  return { slots: new Set(), printsBody: false, extensions: [] };
}
