// How an expression uses a name, which tells whether the template allows for its absence.
import type { Node, NodeOf } from '../expression/nodes.ts';
import { LOGICAL } from '../expression/operators.ts';

/** `optional` is before `??` or after `typeof`, and `test` is where only its truth counts. */
export type Role = 'value' | 'test' | 'optional';

/** The roles of the two sides of an operator whose result has `role`. */
export function findOperandRoles(operator: string, role: Role): [left: Role, right: Role] {
  if (operator in LOGICAL) return [operator === '??' ? 'optional' : 'test', role];
  return /^[=!]=/.test(operator) ? ['test', 'test'] : ['value', 'value'];
}

/** In `a?.b ?? c`, `a` may be absent too. In `a.b ?? c` it may not. */
export function findOwnerRole(link: NodeOf<'MemberExpression' | 'CallExpression'>, role: Role): Role {
  for (let node: Node = link; node.type === 'MemberExpression' || node.type === 'CallExpression';) {
    if (node.optional) return role;
    node = node.type === 'MemberExpression' ? node.object : node.callee;
  }
  return 'value';
}
