// TypeScript drops an import that is used only as a type, and it may name nothing that exists at run time.
import type { AnyNode, Identifier } from 'acorn';
import { asTypeScript, findParent, isWrapper, listAncestors } from './ast.ts';

// The nodes of TypeScript's own that hold code that runs.
const CODE = /^TS(?:Module|Enum|ParameterProperty|ExportAssignment)/;

export function isImport(declared: AnyNode): boolean {
  return /^Import\w*Specifier$/.test(findParent(declared)?.type ?? '');
}

/** Whether the file's code needs an imported name at run time. */
export function isUsedAsValue(declared: Identifier, nodes: readonly AnyNode[]): boolean {
  return nodes.some(
    (node) =>
      'name' in node && node.name === declared.name && !isImport(node) && !isKey(node) && !isInType(node),
  );
}

/** The `b` of `a.b` and of `{ b: a }`, and that of `export { b }`, which may be a type or a value. */
export function isKey(node: AnyNode): boolean {
  const parent = findParent(node) as AnyNode;
  if (parent.type === 'MemberExpression') return parent.property === node && !parent.computed;
  if (parent.type === 'Property' && parent.shorthand) return false;
  if (parent.type === 'ExportSpecifier') return true;
  return 'key' in parent && 'computed' in parent && parent.key === node && !parent.computed;
}

/** `typeof a` in a type needs `a` to be a value. */
function isInType(node: AnyNode): boolean {
  const types = listAncestors(node).filter(
    (parent) =>
      parent.type.startsWith('TS') &&
      !CODE.test(parent.type) &&
      !(isWrapper(parent) && contains(asTypeScript(parent).expression, node)),
  );
  return types.length > 0 && types.every((parent) => asTypeScript(parent).type !== 'TSTypeQuery');
}

function contains(outer: AnyNode, inner: AnyNode): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}
