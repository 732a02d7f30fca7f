// Data is never a function, so the way a placeholder uses `format` or `len` tells the built-in from a column.
import { listBound } from '../../expression/arrow.ts';
import { BUILTIN_NAMES } from '../../expression/builtins.ts';
import type { Node } from '../../expression/nodes.ts';
import { parseExpression } from '../../expression/parse.ts';
import { type Evaluate, NO_SCOPE } from '../../expression/scope.ts';
import { Fault } from '../../utils/fault.ts';

const TAKES_FUNCTION = /^(?:map|flatMap|filter|find\w*|some|every)$/;

/** The names of built-ins in one expression, by what they mean there. */
export interface Mentions {
  readonly builtins: Set<string>;
  readonly columns: Set<string>;
}

export function findMentions(expression: string): Mentions {
  const mentions = { builtins: new Set<string>(), columns: new Set<string>() };
  if (BUILTIN_NAMES.some((name) => expression.includes(name)))
    collect(parseExpression(expression), undefined, BUILTIN_NAMES, mentions);
  const both = [...mentions.columns].find((name) => mentions.builtins.has(name));
  if (both === undefined) return mentions;
  throw new Fault(
    'syntax',
    `"${both}" is both a built-in and a column here. For the column, write row.${both}.`,
  );
}

/** No column hides the built-ins that the expression uses, and no built-in stands in for an absent column. */
export function separateNames(evaluate: Evaluate, { builtins, columns }: Mentions): Evaluate {
  if (builtins.size + columns.size === 0) return evaluate;
  return (frame) => {
    const all = frame.outer.at(-1) as ReadonlyMap<string, unknown>;
    const used = new Map([...builtins].map((name) => [name, all.get(name)]));
    const inner = { ...frame, outer: [used, ...frame.outer.slice(0, -1), NO_SCOPE] };
    const value = evaluate(inner);
    frame.lastUndefinedMember = inner.lastUndefinedMember;
    return value;
  };
}

function collect(node: Node, parent: Node | undefined, names: readonly string[], mentions: Mentions): void {
  if (node.type === 'Identifier' && names.includes(node.name)) {
    mentions[isBuiltin(node, node.name, parent) ? 'builtins' : 'columns'].add(node.name);
  }
  const hidden = node.type === 'Arrow' ? node.parameters.flatMap(listBound) : [];
  const visible = names.filter((name) => !hidden.includes(name));
  const children = node.type === 'MemberExpression' && !node.computed ? [node.object] : listChildren(node);
  for (const child of children) collect(child, node, visible, mentions);
}

/** It is called, or handed to `map` and the like, or has the member that is read, as `Math.PI` has. */
function isBuiltin(node: Node, name: string, parent: Node | undefined): boolean {
  if (parent?.type === 'MemberExpression') {
    return (
      parent.object === node && /^[A-Z]/.test(name) && nameMember(parent) in Reflect.get(globalThis, name)
    );
  }
  if (parent?.type !== 'CallExpression') return false;
  return (
    parent.callee === node || (parent.arguments[0] === node && TAKES_FUNCTION.test(nameMember(parent.callee)))
  );
}

function nameMember(node: Node): string {
  return node.type === 'MemberExpression' && node.property.type === 'Identifier' ? node.property.name : '';
}

function listChildren(node: Node): Node[] {
  if (node.type === 'Literal') return [];
  if (node.type === 'ObjectExpression')
    return node.properties.flatMap(({ key, value }) => (key ? [key, value] : [value]));
  if (node.type === 'TemplateLiteral') return [...node.expressions];
  return (Object.values(node) as unknown[]).flat().filter((part) => typeof part === 'object') as Node[];
}
