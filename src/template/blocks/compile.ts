// Arranges the parts of a template as a tree. The directives that print another template are in `compile-layouts.ts`.
import { compilePattern } from '../../expression/pattern.ts';
import type { FieldCompiler } from '../compile-field.ts';
import type { Body, Compiled, Expression, For, If } from '../compiled.ts';
import { locate } from '../error.ts';
import type { ReadToken } from '../syntax/scan.ts';
import type { Directive, Part, Placeholder, Span } from '../syntax/tokens.ts';
import { LayoutCompiler, markExtensions } from './compile-layouts.ts';
import { findIndent, type PlacedToken, placeParts } from './lines.ts';
import { createBody, createOutlets, TreeBuilder } from './tree-builder.ts';

type Blocks = Pick<
  Compiled,
  'body' | 'outlets' | 'includes' | 'calls' | 'locals' | 'params' | 'endsInDirective'
>;
type Placed = PlacedToken<Directive>;

const NO_OUTLETS = /* @__PURE__ */ createOutlets();

/** For a caller that wants every syntax error, and not only the first. */
export interface Recovery {
  readonly readToken: ReadToken;
  /** Runs `action`, which adds the token to the tree. With no token, it checks the innermost block that is left open. */
  attempt(token: Placeholder | Directive | undefined, tree: TreeBuilder, action: () => void): void;
}

/** The same as `compileBlocks` for a template with no directive, in which text and placeholders take turns. */
export function compileFlat(parts: readonly Part[], fields: FieldCompiler): Blocks {
  const body: Body = { head: parts[0] as string, statements: [] };
  for (let index = 1; index < parts.length; index += 2) {
    const indent = findIndent(parts[index - 1] as string, index === 1);
    const field = fields.compileField(parts[index] as Placeholder, indent);
    field.tail = parts[index + 1] as string;
    body.statements.push(field);
  }
  return {
    body,
    outlets: NO_OUTLETS,
    includes: [],
    calls: [],
    locals: [],
    params: undefined,
    endsInDirective: false,
  };
}

export function compileBlocks(parts: readonly Part[], fields: FieldCompiler, recovery?: Recovery): Blocks {
  const tree = new TreeBuilder(fields);
  const layouts = new LayoutCompiler(tree);
  let params: Span | undefined;
  const addToken = (placed: PlacedToken): void => {
    const { token } = placed;
    if (token.type === 'placeholder') tree.add(fields.compileField(token, placed.placement.indent));
    else if (token.type === 'params') params = readParams(token, params, tree);
    else addDirective(placed as Placed, tree, layouts);
  };
  const add = (part: string | PlacedToken): void => {
    if (typeof part === 'string') tree.addText(part);
    else if (recovery) recovery.attempt(part.token, tree, () => addToken(part));
    else addToken(part);
  };
  const endsInDirective = placeParts(parts, fields.source, add);
  while (recovery && tree.open.length > 0) recovery.attempt(undefined, tree, () => assertClosed(tree));
  assertClosed(tree);
  const { body, outlets } = tree.place;
  const { includes, calls } = layouts;
  if (includes.length + calls.length > 0) markExtensions(body, outlets);
  return { body, outlets, includes, calls, locals: [...tree.locals], params, endsInDirective };
}

function addDirective(placed: Placed, tree: TreeBuilder, layouts: LayoutCompiler): void {
  const { type, start } = placed.token;
  if (type === 'if' || type === 'for') openBlock(placed, tree);
  else if (type === 'else' || type === 'else if') addBranch(placed, tree);
  else if (type === 'end raw') tree.throw('This #end raw has no #raw before it. Remove it.', start);
  else if (type.startsWith('end')) closeBlock(placed, tree);
  else if (type === 'let') addLet(placed, tree);
  else layouts.add(placed);
}

function openBlock(placed: Placed, tree: TreeBuilder): void {
  const block = tree.startBlock(placed.token);
  const statement = tree.add(placed.token.type === 'if' ? compileIf(placed, tree) : compileFor(placed, tree));
  block.last = statement;
  block.finish = (end) => void (statement.written.end = end);
  tree.place = { ...block.outer, body: statement.body, depth: block.outer.depth + 1 };
}

function addBranch(placed: Placed, tree: TreeBuilder): void {
  const { type, start } = placed.token;
  const block =
    tree.open.at(-1) ??
    tree.throw(`This #${type} is in no block. Put an #if before it, and #end after it.`, start);
  const last =
    block.last ??
    tree.throw(
      `An #${type} cannot stand directly in this #${block.opener.type}. Put an #if before it, or add an #end.`,
      start,
    );
  if (last.otherwise)
    tree.throw(`This #${type} follows the #else of its block. Move it before that, or add an #end.`, start);
  if (type === 'else if' && last.type === 'for')
    tree.throw('A #for can have an #else, but no #else if. Put an #if inside the #else.', start);
  const { place } = tree;
  tree.leave(block);
  tree.place = { ...place, body: (last.otherwise = createBody()) };
  if (type === 'else') return;
  block.last = tree.add({ ...compileIf(placed, tree), written: last.written, depth: last.depth });
  tree.place = { ...place, body: block.last.body };
}

function closeBlock({ token: { type, start, end }, placement }: Placed, tree: TreeBuilder): void {
  const block = tree.open.pop() ?? tree.throw(describeStrayEnd(type, tree), start);
  const { opener } = block;
  if (type !== 'end' && type !== `end ${opener.type}`) {
    const { line } = locate(undefined, tree.fields.source, start);
    tree.throw(
      `This #${opener.type} meets the #${type} of line ${line}. End it with <#end ${opener.type}> first.`,
      opener.start,
    );
  }
  tree.leave(block);
  block.finish?.(end + placement.lineEnd.length);
}

function describeStrayEnd(type: string, { place }: TreeBuilder): string {
  const last = place.body.statements.findLast((statement) => 'embed' in statement);
  const other = last && !last.embed ? ' To give a template a body, write #embed in place of #include.' : '';
  return `This #${type} closes no block. Remove it, or add the #if or #for before it.${other}`;
}

function assertClosed(tree: TreeBuilder): void {
  const opener = tree.open.at(-1)?.opener;
  if (!opener) return;
  const bareEnd = tree.fields.allFields.find(
    ({ path, start }) => start > opener.start && /^end(?:if|for)?$/.test(path?.key ?? ''),
  );
  const hint = bareEnd ? ', which starts with "#"' : '';
  const other = opener.type === 'embed' ? ' If it has no body, write #include.' : '';
  tree.throw(`This #${opener.type} is never closed. End it with <#end>${hint}.${other}`, opener.start);
}

function compileIf(placed: Placed, tree: TreeBuilder): If {
  const expression = compileOperand(placed, 0, tree);
  return { type: 'if', ...tree.startStatement(placed), expression, body: createBody(), otherwise: undefined };
}

function compileFor(placed: Placed, tree: TreeBuilder): For {
  const { fields } = tree;
  const { start, operands } = placed.token;
  const expression = compileOperand(placed, 1, tree);
  fields.compiler = fields.compiler.withLocals(['loop']);
  tree.locals.add('loop');
  const pattern = tree.declare(operands[0] as Span, start, compilePattern);
  return {
    type: 'for',
    ...tree.startStatement(placed),
    expression,
    pattern,
    body: createBody(),
    otherwise: undefined,
  };
}

function addLet(placed: Placed, tree: TreeBuilder): void {
  const { start, operands } = placed.token;
  const expression = compileOperand(placed, 1, tree);
  const pattern = tree.declare(operands[0] as Span, start, compilePattern);
  tree.add({ type: 'let', ...tree.startStatement(placed), expression, pattern });
}

function compileOperand({ token }: Placed, index: number, { fields }: TreeBuilder): Expression {
  return fields.compileExpression(token.operands[index] as Span, token.start);
}

function readParams({ start, operands }: Directive, earlier: Span | undefined, tree: TreeBuilder): Span {
  if (earlier) tree.throw('A template has only one #params. Merge the two types.', start);
  if (tree.open.length > 0) tree.throw('#params describes the whole template. Move it to the top.', start);
  return operands[0] as Span;
}
