import type { AnyNode, Function as FunctionNode, Identifier, VariableDeclaration } from 'acorn';
import { asTypeScript, findParent, listAncestors, listChildren, unwrap } from './ast.ts';

const FUNCTION = /^(?:Function(?:Declaration|Expression)|ArrowFunctionExpression)$/;
const BLOCK = /^(?:Program|BlockStatement|StaticBlock|TSModuleBlock|For(?:In|Of)?Statement|SwitchStatement)$/;
const TYPE_DECLARATION = /^TS(?:Interface|TypeAlias)Declaration$|^TSDeclareFunction$/;

/** The variables that a file declares, and where each can be seen. Types and globals are not among them. */
export class Bindings {
  /** For each node that is a scope, the place in the code that declares each of its names. */
  readonly #scopes = new Map<AnyNode, Map<string, Identifier>>();

  constructor(nodes: readonly AnyNode[]) {
    for (const node of nodes) {
      const patterns = listDeclared(node);
      const scope = patterns.length > 0 && !isAmbient(node) && findScope(node);
      if (scope) this.#declare(scope, patterns);
    }
  }

  /** The declaration that `name` would mean at `node`. */
  find(name: string, node: AnyNode): Identifier | undefined {
    for (const scope of listScopes(node)) {
      const declared = this.#scopes.get(scope)?.get(name);
      if (declared) return declared;
    }
    return undefined;
  }

  /** The names in sight at `node`. */
  listNames(node: AnyNode): string[] {
    return listScopes(node).flatMap((scope) => [...(this.#scopes.get(scope)?.keys() ?? [])]);
  }

  /** The declarations of the function that `node` is in, or else of the file, from the outside in. */
  listLocals(node: AnyNode): Identifier[] {
    const scopes = listScopes(node);
    const own = scopes.slice(0, scopes.findIndex(isFunction) + 1 || undefined);
    return [...new Map(own.reverse().flatMap((scope) => [...(this.#scopes.get(scope) ?? [])])).values()];
  }

  /** What a constant, a function or a class is declared as. For any other node, the node itself. */
  resolve(node: AnyNode): AnyNode {
    const inner = unwrap(node);
    const declared = inner.type === 'Identifier' ? this.find(inner.name, inner) : undefined;
    const parent = declared && findParent(declared);
    if (parent?.type !== 'VariableDeclarator')
      return parent && asTypeScript(parent).id === declared ? parent : inner;
    const isConstant = (findParent(parent) as VariableDeclaration).kind === 'const';
    return isConstant && parent.init ? unwrap(parent.init) : inner;
  }

  #declare(scope: AnyNode, patterns: readonly AnyNode[]): void {
    const names = this.#scopes.get(scope) ?? new Map<string, Identifier>();
    this.#scopes.set(scope, names);
    for (const target of patterns.flatMap(listTargets)) {
      // TypeScript writes the type of `this` as a parameter.
      if (target.type === 'Identifier' && target.name !== 'this') names.set(target.name, target);
    }
  }
}

export function isFunction(node: AnyNode): node is AnyNode & FunctionNode {
  return FUNCTION.test(node.type);
}

/** The variables and the members that a pattern assigns to. */
export function listTargets(pattern: AnyNode): AnyNode[] {
  switch (pattern.type) {
    case 'ObjectPattern':
      return pattern.properties.flatMap(listTargets);
    case 'ArrayPattern':
      return pattern.elements.flatMap((element) => (element ? listTargets(element) : []));
    case 'Property':
      return listTargets(pattern.value);
    case 'AssignmentPattern':
      return listTargets(pattern.left);
    case 'RestElement':
      return listTargets(pattern.argument);
    default: {
      const { type, parameter } = asTypeScript(pattern);
      return type === 'TSParameterProperty' ? listTargets(parameter) : [pattern];
    }
  }
}

/** The patterns that `node` declares in the scope around it. */
function listDeclared(node: AnyNode): AnyNode[] {
  const parent = findParent(node);
  if (!parent) return [];
  if (node.type === 'VariableDeclaration') return node.declarations.map(({ id }) => id);
  if (parent.type === 'ImportDeclaration') return 'local' in node ? [node.local] : [];
  if (isOwnName(node, parent)) return [node];
  const { type, id } = asTypeScript(node);
  const isValue = /^(?:Function|Class|TSEnum|TSImportEquals)Declaration$/.test(type) || isNamespace(node);
  return isValue && id ? [id] : [];
}

/** A parameter, or the name of a function or a class expression: what only `parent` itself sees. */
function isOwnName(node: AnyNode, parent: AnyNode): boolean {
  if (parent.type === 'CatchClause') return node === parent.param;
  if (isFunction(parent) && (parent.params as AnyNode[]).includes(node)) return true;
  return (parent.type === 'FunctionExpression' || parent.type === 'ClassExpression') && node === parent.id;
}

/** A namespace that holds only types leaves no variable. */
function isNamespace(node: AnyNode): boolean {
  const { type, body } = asTypeScript(node);
  if (type !== 'TSModuleDeclaration' || !body || Array.isArray(body)) return false;
  const members = body.type === node.type ? [body] : listChildren(body);
  return members.some((member) => {
    const declaration = asTypeScript(member).declaration ?? member;
    return declaration.type === node.type
      ? isNamespace(declaration)
      : !TYPE_DECLARATION.test(declaration.type);
  });
}

function isAmbient(node: AnyNode): boolean {
  return [node, ...listAncestors(node)]
    .map(asTypeScript)
    .some(({ declare, importKind }) => declare === true || importKind === 'type');
}

function findScope(node: AnyNode): AnyNode | undefined {
  const parent = findParent(node) as AnyNode;
  if (isOwnName(node, parent)) return parent;
  const blocks = listAncestors(node).filter(({ type }) => BLOCK.test(type));
  return node.type === 'VariableDeclaration' && node.kind === 'var' ? blocks.find(holdsVars) : blocks[0];
}

function holdsVars(block: AnyNode): boolean {
  if (block.type === 'BlockStatement') return isFunction(findParent(block) as AnyNode);
  return !block.type.endsWith('Statement');
}

/** The nodes whose names `node` sees. What a `switch` tests is outside its block. */
function listScopes(node: AnyNode): AnyNode[] {
  return listAncestors(node).filter(
    (scope) => scope.type !== 'SwitchStatement' || node.start >= scope.discriminant.end,
  );
}
