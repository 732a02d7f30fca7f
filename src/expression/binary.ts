import { Fault } from '../utils/fault.ts';
import type { Compiler } from './compile.ts';
import type { Node, NodeOf } from './nodes.ts';
import { type BinaryOperator, compileOperator, LOGICAL } from './operators.ts';
import { MAX_DEPTH, throwTooDeep } from './parse.ts';
import type { Evaluate, Frame } from './scope.ts';

/** A run such as `a + b + c` leans left, and is one loop, so that its length costs no stack. */
export function compileBinary(last: NodeOf<'BinaryExpression'>, compiler: Compiler): Evaluate {
  const nodes: NodeOf<'BinaryExpression'>[] = [];
  let first: Node = last;
  for (; first.type === 'BinaryExpression'; first = first.left) nodes.push(checkGrouping(first));
  nodes.reverse();
  const readFirst = compiler.compile(first, nodes[0]?.operator === '??');
  const steps = nodes.map(({ operator, right }, index) => {
    const readRight = compiler.compile(right, operator === '??' && nodes[index + 1]?.operator === '??');
    return compileStep(operator as BinaryOperator, readRight);
  });
  const [only] = steps;
  if (only && steps.length === 1) return (frame) => only(readFirst(frame), frame);
  return (frame) => {
    let value = readFirst(frame);
    for (const step of steps) value = step(value, frame);
    return value;
  };
}

function compileStep(
  operator: BinaryOperator,
  readRight: Evaluate,
): (left: unknown, frame: Frame) => unknown {
  const keepsLeft = LOGICAL[operator];
  if (keepsLeft) return (left, frame) => (keepsLeft(left) ? left : readRight(frame));
  const operate = compileOperator(operator);
  return (left, frame) =>
    frame.sandbox === undefined
      ? operate(left, readRight(frame))
      : frame.sandbox.operate(operator, left, readRight(frame), operate);
}

/** Refuses the mixtures that JavaScript leaves to parentheses. */
function checkGrouping(node: NodeOf<'BinaryExpression'>): NodeOf<'BinaryExpression'> {
  const { operator, left, right } = node;
  if (operator === '**' && left.type === 'UnaryExpression') {
    throw new Fault('syntax', 'An operator before "**" is ambiguous. Write (-a) ** b or -(a ** b).');
  }
  for (const side of [left, right]) {
    if (side.type !== 'BinaryExpression' || !(operator in LOGICAL) || !(side.operator in LOGICAL)) continue;
    if ((operator === '??') !== (side.operator === '??')) {
      throw new Fault('syntax', '"??" beside "||" or "&&" is ambiguous. Put one of them in parentheses.');
    }
  }
  let depth = 0;
  for (let side = right; side.type === 'BinaryExpression'; side = side.right)
    if (++depth > MAX_DEPTH) throwTooDeep();
  return node;
}
