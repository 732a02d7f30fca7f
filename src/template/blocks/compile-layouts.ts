// Compiles the directives that hand text from one place to another: includes, embeds, slots and components.
import type { Compiler } from '../../expression/compile.ts';
import type { Node } from '../../expression/nodes.ts';
import { compileListPattern } from '../../expression/pattern.ts';
import type { Bind } from '../../expression/scope.ts';
import { Fault } from '../../utils/fault.ts';
import type {
  Body,
  Call,
  Component,
  Content,
  Embed,
  Expression,
  Include,
  Outlets,
  Statement,
} from '../compiled.ts';
import type { Directive, Span } from '../syntax/tokens.ts';
import { dropLineEnd } from './include.ts';
import type { PlacedToken } from './lines.ts';
import { createBody, createOutlets, type OpenBlock, type Place, type TreeBuilder } from './tree-builder.ts';

type Placed = PlacedToken<Directive>;

/** A name, and what follows it if that starts with a parenthesis. */
const CALL = /^([^\s(]+)\s*(\([^]*\))?\s*$/;

export class LayoutCompiler {
  readonly includes: Include[] = [];
  readonly calls: Call[] = [];
  readonly #tree: TreeBuilder;

  constructor(tree: TreeBuilder) {
    this.#tree = tree;
  }

  add(placed: Placed): void {
    const { type } = placed.token;
    if (type === 'include') this.#addInclude(placed, undefined);
    else if (type === 'embed') this.#openEmbed(placed);
    else if (type === 'slot') this.#openSlot(placed);
    else if (type === 'override') this.#openOverride(placed);
    else if (type === 'define') this.#openDefine(placed);
    else if (type === 'body' || type === 'super') this.#addOutlet(placed, type);
  }

  #addInclude(placed: Placed, embed: Embed | undefined): Include | Call {
    const tree = this.#tree;
    const { fields } = tree;
    const { start, operands, isOnly } = placed.token;
    const [target, given] = operands as [Span, Span?];
    const shared = { ...tree.startStatement(placed), placement: placed.placement, embed };
    const [, name = '', list] = CALL.exec(this.#read(target)) ?? [];
    const component = fields.components.find(name, fields.compiler);
    if (component) {
      if (given ?? isOnly)
        tree.throw(
          `A component sees the names at its #define, so it takes no "with" and no "only". Pass arguments, as in ${name}(a, b).`,
          start,
        );
      const from = fields.source.text.indexOf('(', target.start);
      const args =
        list === undefined
          ? undefined
          : this.#compileArguments({ start: from, end: from + list.length }, start);
      const call = tree.add({ type: 'call', ...shared, component, args });
      this.calls.push(call);
      return call;
    }
    const expression = fields.compileExpression(target, start);
    const { node } = expression;
    const path = node.type === 'Literal' && typeof node.value === 'string' ? node.value : undefined;
    const scope = given && fields.compileExpression(given, start);
    const include = tree.add({
      type: 'include',
      ...shared,
      expression,
      path,
      scope,
      isOnly,
      compiler: fields.compiler,
    });
    this.includes.push(include);
    return include;
  }

  #openEmbed(placed: Placed): void {
    const block = this.#tree.startBlock(placed.token);
    const { start, end } = placed.token;
    const embed: Embed = { start, end, body: undefined, overrides: new Map(), extender: undefined };
    const statement = this.#addInclude(placed, (block.embed = embed));
    const content = this.#startContent(placed, block, undefined, {}, (blockEnd) => {
      statement.written.end = blockEnd;
      if (listPrinting(content.body)?.length !== 0) embed.body = content;
    });
  }

  #openSlot(placed: Placed): void {
    const tree = this.#tree;
    const { start, operands } = placed.token;
    const block = tree.startBlock(placed.token);
    const name = this.#read(operands[0] as Span);
    const args = operands[1] && this.#compileArguments(operands[1], start);
    const statement = tree.startStatement(placed);
    const content = this.#startContent(placed, block, undefined, {}, (end) => (statement.written.end = end));
    block.outer.outlets.slots.add(name);
    block.outer.body.statements.push({
      type: 'slot',
      ...statement,
      placement: placed.placement,
      name,
      args,
      content,
    });
  }

  #openOverride(placed: Placed): void {
    const tree = this.#tree;
    const { fields } = tree;
    const { start, operands } = placed.token;
    const name = this.#read(operands[0] as Span);
    const around = tree.open.at(-1);
    if (!around?.embed) {
      const fix =
        around && tree.open.some(({ embed }) => embed)
          ? `Move it out of the #${around.opener.type}. To choose what it prints, put an #if inside it, with #super in the #else.`
          : "Put <#embed 'layout'> before it, and <#end> after it.";
      return tree.throw(`An #override must stand directly in an #embed. ${fix}`, start);
    }
    const { overrides } = around.embed;
    if (overrides.has(name)) tree.throw(`This #embed overrides "${name}" twice. Merge the two.`, start);
    const block = tree.startBlock(placed.token);
    // An override is no part of the body, so what the body declares is out of its sight.
    const hidden = fields.components.truncate(around.componentCount);
    fields.compiler = around.outerCompiler;
    const content = this.#startContent(placed, block, operands[1], { isInOverride: true }, () => {
      fields.components.truncate(around.componentCount);
      for (const component of hidden) fields.components.add(component);
    });
    overrides.set(name, { name, start, end: placed.token.end, content, commonIndent: placed.commonIndent });
  }

  #openDefine(placed: Placed): void {
    const tree = this.#tree;
    const { components } = tree.fields;
    const { start, operands } = placed.token;
    const block = tree.startBlock(placed.token);
    const outlets = createOutlets();
    const content = this.#startContent(placed, block, operands[1], { outlets, isInOverride: false }, () => {
      markExtensions(content.body, outlets);
      components.add(component);
    });
    const component: Component = {
      type: 'define',
      start,
      tail: '',
      name: this.#read(operands[0] as Span),
      content,
      outlets,
    };
    block.outer.body.statements.push(component);
    components.add(component);
  }

  #addOutlet(placed: Placed, type: 'body' | 'super'): void {
    const tree = this.#tree;
    if (type === 'body') tree.place.outlets.printsBody = true;
    else if (!tree.place.isInOverride)
      tree.throw(
        '#super prints what an #override replaces, and this one is in none. Remove it, or move it into one.',
        placed.token.start,
      );
    tree.add({ type, ...tree.startStatement(placed), placement: placed.placement });
  }

  /** What follows goes into the new content, up to the block's `#end`. */
  #startContent(
    placed: Placed,
    block: OpenBlock,
    list: Span | undefined,
    changes: Partial<Place>,
    finish: (end: number) => void,
  ): Content {
    const tree = this.#tree;
    const firstSlot = tree.fields.compiler.endSlot;
    const compile = (node: Node, compiler: Compiler): Bind => compileListPattern(requireList(node), compiler);
    const parameters = list && tree.declare(list, placed.token.start, compile);
    const content = { body: createBody(), firstSlot, parameters, dropsLineEnd: placed.dropsLineEnd };
    tree.place = { ...block.outer, ...changes, body: content.body, depth: 0 };
    block.finish = (end) => {
      if (content.dropsLineEnd) content.dropsLineEnd = !dropWrittenLineEnd(content.body);
      finish(end);
    };
    return content;
  }

  #compileArguments(span: Span, tokenStart: number): Expression {
    const { fields } = this.#tree;
    return fields.compileExpression(span, tokenStart, (node) =>
      fields.compiler.compileList(requireList(node)),
    );
  }

  #read({ start, end }: Span): string {
    return this.#tree.fields.source.text.slice(start, end);
  }
}

/** If all that `whole` prints is one `#embed`, in whichever branch, notes that the owner of `outlets` extends that layout. */
export function markExtensions(whole: Body, outlets: Outlets): void {
  const found: (Include | Call)[] = [];
  const bodies = [whole];
  for (const body of bodies) {
    const printing = listPrinting(body);
    if (!printing || printing.length > 1) return;
    const [only] = printing;
    if (only?.type === 'if') bodies.push(only.body, only.otherwise ?? createBody());
    else if (only && 'embed' in only && only.embed) found.push(only);
    else if (only) return;
  }
  for (const statement of found) {
    (statement.embed as Embed).extender = outlets;
    outlets.extensions.push(statement);
  }
}

/** The statements of a body that may print something, unless it has text that is more than white space. */
function listPrinting({ head, statements }: Body): Statement[] | undefined {
  if (head.trim() !== '' || statements.some(({ tail }) => tail.trim() !== '')) return undefined;
  return statements.filter(({ type }) => type !== 'let' && type !== 'define');
}

/** Returns false if the body ends in a directive, so that its last line end is known only when it is filled. */
function dropWrittenLineEnd(body: Body): boolean {
  const last = body.statements.at(-1);
  const text = last ? last.tail : body.head;
  if (last) last.tail = dropLineEnd(text);
  else body.head = dropLineEnd(text);
  return text !== '';
}

function requireList(node: Node): readonly Node[] {
  if (node.type === 'Group') return node.elements;
  throw new Fault(
    'syntax',
    'Nothing can follow the parentheses here. Write a name, and one list in parentheses.',
  );
}
