// Questions about a whole tree.
import type { Node, NodeOf } from './nodes.ts';
import { listDeclared } from './pattern.ts';

/** The identifiers that an expression reads from outside itself, in the order in which they are written. */
export function listFreeNames(node: Node): NodeOf<'Identifier'>[] {
  if (node.type === 'Identifier') return [node];
  const names = listChildren(node).flatMap(listFreeNames);
  if (node.type !== 'Arrow') return names;
  const parameters = listDeclared(node.parameters);
  return names.filter(({ name }) => !parameters.includes(name));
}

/** The nodes directly below `node`. The name after a dot is no node of its own. */
export function listChildren(node: Node): readonly Node[] {
  switch (node.type) {
    case 'Group':
    case 'ArrayExpression':
      return node.elements;
    case 'ObjectExpression':
      return node.properties.flatMap(({ key, value }) => (key ? [key, value] : [value]));
    case 'SpreadElement':
    case 'UnaryExpression':
      return [node.argument];
    case 'Default':
      return [node.target, node.value];
    case 'Arrow':
      return [...node.parameters, node.body];
    case 'BinaryExpression':
      return [node.left, node.right];
    case 'ConditionalExpression':
      return [node.test, node.consequent, node.alternate];
    case 'TemplateLiteral':
      return node.expressions;
    case 'MemberExpression':
      return node.computed ? [node.object, node.property] : [node.object];
    case 'CallExpression':
      return [node.callee, ...node.arguments];
    default:
      return [];
  }
}
