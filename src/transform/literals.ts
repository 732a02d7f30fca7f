// Finds the names that a literal would read, if it turned out to be a template.
import type { AnyNode, TemplateLiteral } from 'acorn';
import type { Placeholders } from '../template/delimiters.ts';
import { compile } from '../template/compile.ts';
import { Source, type Written } from '../template/source.ts';
import { unwrap } from './ast.ts';

const STYLES: readonly Placeholders[] = ['$<>', '<>', '{}'];

/** The texts that an argument can come to, if the source spells out every one. */
export function readLiterals(argument: AnyNode | null | undefined): string[] | undefined {
  const node = argument && unwrap(argument);
  switch (node?.type) {
    case 'Literal':
      return typeof node.value === 'string' ? [node.value] : undefined;
    case 'TemplateLiteral':
      return node.expressions.length === 0 ? [node.quasis[0]?.value.cooked ?? ''] : undefined;
    case 'ConditionalExpression':
      return readAll([node.consequent, node.alternate]);
    case 'BinaryExpression': {
      const parts = node.operator === '+' ? readAll([node.left, node.right]) : undefined;
      return parts?.length === 2 ? [parts.join('')] : undefined;
    }
    case 'ArrayExpression': {
      // The lines that a `Text` takes.
      const lines = readAll(node.elements);
      return lines?.length === node.elements.length ? [lines.join('\n')] : lines;
    }
    default:
      return undefined;
  }
}

export function readTag({ quasis }: TemplateLiteral): Written {
  const cooked = quasis.map(({ value }) => value.cooked ?? '');
  return Object.assign(cooked, { raw: quasis.map(({ value }) => value.raw) });
}

/** Only the call knows its brackets, so each name comes with the first style in which it is read. */
export function findNames(templates: readonly Written[]): Map<string, Placeholders> {
  const names = new Map<string, Placeholders>();
  for (const style of STYLES) {
    for (const name of templates.flatMap((template) => listNames(template, style))) {
      if (!names.has(name)) names.set(name, style);
    }
  }
  return names;
}

function listNames(template: Written, style: Placeholders): string[] {
  const text = typeof template === 'string' ? template : template.raw.join() + template.join();
  if (!text.includes(style.slice(0, -1))) return [];
  try {
    const { names, allFields } = compile(new Source(template, false), style, 'line');
    // A variable hides a built-in, and those are not among the names.
    return [...names, ...allFields.flatMap(({ builtins }) => builtins.map(({ name }) => name))];
  } catch {
    // It is no template in this style, or one that fails before it reads a name.
    return [];
  }
}

function readAll(nodes: readonly (AnyNode | null)[]): string[] | undefined {
  const lists = nodes.map(readLiterals);
  return lists.every((list) => list !== undefined) ? lists.flat() : undefined;
}
