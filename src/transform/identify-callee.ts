// Tells which of our functions a callee is, as far as one file can say. The marker on the callee decides at run time.
import type { AnyNode, Identifier } from 'acorn';
import { findCore, findParent, listAncestors, readKey } from './ast.ts';
import type { SourceFile } from './source-file.ts';

/** `module` is anything that may have the others as members. */
export type Tool = 'show' | 'trace' | 'sayer' | 'module';

const TOOLS = new Map<string | undefined, Tool>([
  ['show', 'show'],
  ['debug', 'show'],
  ['trace', 'trace'],
  ['say', 'sayer'],
  ['fmt', 'sayer'],
]);

/** The methods that return a printer of the same kind. */
const CHAINED = /^(?:clone|but|fork|with|set|setFiles|style|tag|toFile|prettyprint)$/;

export function findTool(written: AnyNode, unit: SourceFile, seen = new Set<AnyNode>()): Tool | undefined {
  const node = findCore(written);
  if (seen.has(node)) return undefined;
  const follow = (next: AnyNode): Tool | undefined => findTool(next, unit, seen.add(node));
  switch (node.type) {
    case 'Identifier':
      return unit.shows.includes(node.name) ? 'show' : findNamedTool(node, unit, follow);
    case 'MemberExpression':
      return findMember(follow(node.object), readKey(node), unit);
    case 'CallExpression': {
      const callee = findCore(node.callee);
      if (callee.type === 'Identifier' && callee.name === 'require') return 'module';
      return isChained(callee) ? follow(callee) : undefined;
    }
    case 'AwaitExpression':
      return findCore(node.argument).type === 'ImportExpression' ? 'module' : undefined;
    default:
      return undefined;
  }
}

export function isChained(callee: AnyNode): boolean {
  return callee.type === 'MemberExpression' && CHAINED.test(readKey(callee) ?? '');
}

function findNamedTool(
  node: Identifier,
  unit: SourceFile,
  follow: (node: AnyNode) => Tool | undefined,
): Tool | undefined {
  const declared = unit.bindings.find(node.name, node);
  if (!declared) return node.name === 'globalThis' ? 'module' : TOOLS.get(node.name);
  const parent = findParent(declared) as AnyNode;
  if (parent.type === 'ImportSpecifier') {
    const { imported } = parent;
    return findMember('module', imported.type === 'Identifier' ? imported.name : undefined, unit);
  }
  if (parent.type === 'ImportNamespaceSpecifier' || parent.type === 'ImportDefaultSpecifier') return 'module';
  if (parent.type === 'VariableDeclarator' && parent.init) return follow(parent.init);
  const [, , owner] = listAncestors(declared);
  const isUnpacked = parent.type === 'Property' && owner?.type === 'VariableDeclarator';
  if (isUnpacked && owner.init) return findMember(follow(owner.init), readKey(parent), unit);
  // A parameter, or a variable that is set later, is known by its name alone.
  return parent.type === 'FunctionDeclaration' && parent.id === declared ? undefined : TOOLS.get(node.name);
}

function findMember(
  owner: Tool | undefined,
  key: string | undefined,
  { shows }: SourceFile,
): Tool | undefined {
  if (key !== undefined && shows.includes(key)) return 'show';
  if (owner === 'module') return TOOLS.get(key);
  return owner === 'show' && key === 'inout' ? 'trace' : owner;
}
