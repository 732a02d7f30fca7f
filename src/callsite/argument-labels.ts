import type { AnyNode, CallExpression, Node } from 'acorn';
import type { Argument } from './types.ts';

const VERBATIM = ['Literal', 'TemplateElement', 'JSXText'];
const GAP = /(?:\s|\/\/.*|\/\*[^]*?\*\/)+/g;
const MAY_NEED_JOINING = /[\n\r]|\/\*|,[)\]]/;

/** The `args` of a call's site. `source` is the text that the node's offsets count in. */
export function describeArguments(call: CallExpression, source: string): Argument[] {
  return call.arguments.map((node) => {
    const text = joinLines(node, source);
    return { text: node.type === 'SequenceExpression' ? `(${text})` : text, kind: findKind(node) };
  });
}

function findKind(node: AnyNode): Argument['kind'] {
  switch (node.type) {
    case 'Literal':
      return typeof node.value === 'string' ? 'string' : 'expression';
    case 'TemplateLiteral':
      return node.expressions.length === 0 ? 'string' : 'interpolated';
    case 'ObjectExpression':
      return 'object';
    case 'SpreadElement':
      return 'spread';
    default:
      return 'expression';
  }
}

/** The node's text as it would be written on one line. Only the parser knows what is a comment and what a literal. */
function joinLines(node: Node, source: string): string {
  const whole = source.slice(node.start, node.end);
  if (!MAY_NEED_JOINING.test(whole)) return whole;
  let text = '';
  let offset = node.start;
  for (const { type, start, end } of findVerbatim(node).sort((a, b) => a.start - b.start)) {
    // A shorthand property has one node as its key and its value.
    if (start < offset) continue;
    const literal = source.slice(start, end);
    text += joinCode(source.slice(offset, start));
    text += type === 'JSXText' ? literal.replace(/\s*\n\s*/g, ' ') : literal.replace(/\r\n?|\n/g, '\\n');
    offset = end;
  }
  return text + joinCode(source.slice(offset, node.end));
}

function joinCode(code: string): string {
  return code
    .replace(GAP, (gap) => (MAY_NEED_JOINING.test(gap) ? '\n' : gap))
    .replace(/(?<=[([])\n|\n(?=[)\],]|\??\.(?![.\d]))/g, '')
    .replace(/,\n(?=\})|\n/g, ' ')
    .replace(/(?<![[,] ?),(?=[)\]])/g, '');
}

function findVerbatim(node: unknown): Node[] {
  if (typeof node !== 'object' || node === null) return [];
  if (VERBATIM.includes((node as Node).type)) return [node as Node];
  return Object.values(node).flatMap(findVerbatim);
}
