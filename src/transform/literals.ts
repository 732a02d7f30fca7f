// Finds the names that a literal would read, if it turned out to be a template.
import type { AnyNode, TemplateLiteral } from 'acorn';
import type { Placeholders } from '../template/syntax/delimiters.ts';
import { compile, type Compiled } from '../template/compile.ts';
import { type Backslashes, Source, type Written } from '../template/source.ts';
import { unwrap } from './ast.ts';

export const ALL_BRACKETS: readonly Placeholders[] = ['$<>', '<>', '{}'];

/** A part of a text: a literal, or the line end between two lines of an array. */
export interface Piece {
  readonly text: string;
  readonly node?: AnyNode;
}

/** The texts that an argument can come to, if the source spells out every one. */
export function readLiterals(argument: AnyNode | null | undefined): string[] | undefined {
  return listLiterals(argument)?.map((pieces) => pieces.map(({ text }) => text).join(''));
}

/** As `readLiterals`, with each text in the pieces that it is written in. */
export function listLiterals(argument: AnyNode | null | undefined): Piece[][] | undefined {
  const node = argument && unwrap(argument);
  switch (node?.type) {
    case 'Literal':
      return typeof node.value === 'string' ? [[{ text: node.value, node }]] : undefined;
    case 'TemplateLiteral':
      return node.expressions.length === 0
        ? [[{ text: node.quasis[0]?.value.cooked ?? '', node }]]
        : undefined;
    case 'ConditionalExpression':
      return listAll([node.consequent, node.alternate]);
    case 'BinaryExpression': {
      const parts = node.operator === '+' ? listAll([node.left, node.right]) : undefined;
      return parts?.length === 2 ? [parts.flat()] : undefined;
    }
    case 'ArrayExpression': {
      // The lines that a `Text` takes.
      const lines = listAll(node.elements);
      if (lines?.length !== node.elements.length) return lines;
      return [lines.flatMap((line, index) => (index > 0 ? [{ text: '\n' }, ...line] : line))];
    }
    default:
      return undefined;
  }
}

export function readTag({ quasis }: TemplateLiteral): Written {
  const cooked = quasis.map(({ value }) => value.cooked ?? '');
  return Object.assign(cooked, { raw: quasis.map(({ value }) => value.raw) });
}

/** Only the call knows its brackets, so each name comes with the first kind in which it is read. */
export function findNames(templates: readonly Written[]): Map<string, Placeholders> {
  const names = new Map<string, Placeholders>();
  for (const brackets of ALL_BRACKETS) {
    for (const name of templates.flatMap((template) => listNames(template, brackets))) {
      if (!names.has(name)) names.set(name, brackets);
    }
  }
  return names;
}

/** The names that a caller's variable could supply. A variable hides a built-in, and those are not among `names`. */
export function listVariableNames({ names, builtins }: Compiled): string[] {
  return [...names, ...builtins.map(({ name }) => name)];
}

function listNames(template: Written, brackets: Placeholders): string[] {
  const text = typeof template === 'string' ? template : template.raw.join() + template.join();
  if (!text.includes(brackets.slice(0, -1))) return [];
  // Only the callee knows whether it keeps a tag's backslashes, as a `Text.script` does.
  const hasBackslash = typeof template !== 'string' && template.raw.some((raw) => raw.includes('\\'));
  const readings: Backslashes[] = hasBackslash ? ['read', 'keep'] : ['read'];
  return readings.flatMap((backslashes) => {
    try {
      return listVariableNames(
        compile(new Source(template, false, undefined, backslashes), brackets, 'line'),
      );
    } catch {
      // It is no template with these brackets, or one that fails before it reads a name.
      return [];
    }
  });
}

function listAll(nodes: readonly (AnyNode | null)[]): Piece[][] | undefined {
  const lists = nodes.map(listLiterals);
  return lists.every((list) => list !== undefined) ? lists.flat() : undefined;
}
