// What the sandbox would refuse, as far as that shows without filling. It reports only what is sure: `a.sort` may be a
// field of the data, but `a.sort()` cannot work.
import { isEscapeName } from '../escape/rules.ts';
import { isForbiddenKey, throwForbiddenKey } from '../expression/guard.ts';
import type { Node, NodeOf } from '../expression/nodes.ts';
import { listChildren } from '../expression/walk.ts';
import { CONVERSIONS } from '../format/conversions.ts';
import type { Mistake } from '../template/check.ts';
import type { Compiled, Expression, Pattern, Statement } from '../template/compiled.ts';
import { listContents } from '../template/blocks/walk.ts';
import type { Span } from '../template/syntax/tokens.ts';
import type { Fault } from '../utils/fault.ts';
import { BUILTIN_RULES, throwJsonCallback } from './builtins.ts';
import { createFunctionFault } from './functions.ts';
import { isMethodName } from './methods.ts';
import { assertNoHook } from './objects.ts';
import { CONVERSION_RULES, throwConversion } from './printing.ts';
import { throwRegExp } from './string-methods.ts';

/** Throws the fault of a part of an expression. */
type Refuse = () => void;

export function findRefusals(template: Compiled, isOwnConversion: (name: string) => boolean): Mistake[] {
  const trees = [...template.expressions, ...listPatterns(template)].map((tree) => ({
    tree,
    nodes: listNodes(tree.node),
  }));
  // An object that the template makes may hold one of its arrows, under any name.
  const ownKeys = new Set(trees.flatMap(({ nodes }) => nodes.flatMap(listLiteralKeys)));
  const inExpressions = trees.flatMap(({ tree, nodes }) =>
    nodes.flatMap((node) => {
      const refuse = findRefusal(node, ownKeys);
      return refuse ? toMistake(refuse, findSpan(node, tree)) : [];
    }),
  );
  const inConversions = template.allFields.flatMap(({ placeholder }) =>
    placeholder.conversions
      .filter(({ name }) => isRefusedConversion(name, isOwnConversion(name)))
      .flatMap(({ name, start }) =>
        toMistake(() => throwConversion(name), { start, end: start + 1 + name.length }),
      ),
  );
  return [...inExpressions, ...inConversions].sort((a, b) => a.offset - b.offset);
}

/** `!raw` turns the escape off even if the program has a conversion of that name. An unknown name is another mistake. */
function isRefusedConversion(name: string, isOwn: boolean): boolean {
  return (
    name === 'raw' || (!isOwn && CONVERSIONS.has(name) && !CONVERSION_RULES.has(name) && !isEscapeName(name))
  );
}

function findRefusal(node: Node, ownKeys: ReadonlySet<unknown>): Refuse | undefined {
  if (node.type === 'Literal') return node.value instanceof RegExp ? throwRegExp : undefined;
  if (node.type === 'ObjectExpression') {
    const keys = node.properties.flatMap(({ key, value }) =>
      key?.type === 'Literal' && value.type === 'Arrow' ? String(key.value) : [],
    );
    return keys.length > 0 ? (): void => keys.forEach(assertNoHook) : undefined;
  }
  if (node.type !== 'CallExpression' || node.callee.type !== 'MemberExpression') return undefined;
  const key = findKey(node.callee);
  if ((key === 'parse' || key === 'stringify') && hasJsonCallback(node.callee.object, node.arguments[1]))
    return () => throwJsonCallback(key);
  if (key === undefined || isMethodName(key) || ownKeys.has(key) || isBuiltinMember(key)) return undefined;
  return () => {
    if (isForbiddenKey(key)) throwForbiddenKey(key);
    throw createFunctionFault(key);
  };
}

function hasJsonCallback(owner: Node, second: Node | undefined): boolean {
  const isJson = owner.type === 'Identifier' && owner.name === 'JSON';
  return isJson && (second?.type === 'Arrow' || second?.type === 'ArrayExpression');
}

/** A namespace may have been given another name, as in `#let m = Math`. */
function isBuiltinMember(key: string): boolean {
  return ['Math', 'Number', 'String', 'Object', 'Array', 'JSON'].some((name) =>
    BUILTIN_RULES.has(`${name}.${key}`),
  );
}

function findKey({ property, computed }: NodeOf<'MemberExpression'>): string | undefined {
  if (!computed) return (property as NodeOf<'Identifier'>).name;
  return property.type === 'Literal' && typeof property.value === 'string' ? property.value : undefined;
}

/** The name of a method, or else the whole expression. */
function findSpan(node: Node, { start, end }: Span): Span {
  const member =
    node.type === 'CallExpression' && node.callee.type === 'MemberExpression' ? node.callee.property : node;
  if (member.type !== 'Identifier') return { start, end };
  return { start: start + member.start, end: start + member.start + member.name.length };
}

function toMistake(refuse: Refuse, span: Span): Mistake[] {
  try {
    refuse();
    return [];
  } catch (fault) {
    return [{ kind: 'sandbox', fault: fault as Fault, span, offset: span.start }];
  }
}

function listLiteralKeys(node: Node): unknown[] {
  return node.type === 'ObjectExpression'
    ? node.properties.map(({ key }) => key?.type === 'Literal' && key.value)
    : [];
}

/** A long chain of members or operators is a deep tree, so this uses no recursion. */
function listNodes(root: Node): Node[] {
  const nodes = [root];
  for (const node of nodes) for (const child of listChildren(node)) nodes.push(child);
  return nodes;
}

/** The defaults and the computed keys of a pattern are expressions too. */
function listPatterns({ body }: Compiled): (Pattern | Expression)[] {
  const patterns: Pattern[] = [];
  const statements: Statement[] = [...body.statements];
  for (const statement of statements) {
    if ('pattern' in statement) patterns.push(statement.pattern);
    if (statement.type === 'field' || statement.type === 'let') continue;
    const isBlock = statement.type === 'if' || statement.type === 'for';
    const contents = isBlock ? [] : listContents(statement);
    for (const { parameters } of contents) if (parameters) patterns.push(parameters);
    const bodies = isBlock ? [statement.body, statement.otherwise] : contents.map((content) => content.body);
    for (const inner of bodies) for (const next of inner?.statements ?? []) statements.push(next);
  }
  return patterns;
}
