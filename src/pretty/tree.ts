import { width } from '../layout/width.ts';

/** Printed text that may be styled, and the columns it takes. */
export interface Leaf {
  readonly text: string;
  readonly width: number;
  /** The same value over several lines, for when it does not fit on one. */
  readonly lines?: () => string[];
}

/** Entries between brackets, which go on one line or on one line each. */
export interface Group {
  readonly open: Leaf;
  readonly entries: readonly TreeEntry[];
  readonly close: string;
  readonly width: number;
}

export type Tree = Leaf | Group;

export interface TreeEntry {
  readonly key?: Tree;
  /** What stands between the key and the value. */
  readonly link: string;
  readonly value: Tree;
}

export function leaf(text: string): Leaf {
  return { text, width: width(text) };
}

export function group(open: Leaf, entries: readonly TreeEntry[], close: string): Group {
  let columns = open.width + close.length + Math.max(0, entries.length - 1) * 2;
  for (const { key, link, value } of entries) columns += (key?.width ?? 0) + link.length + value.width;
  return { open, entries, close, width: columns };
}

export function printFlat(tree: Tree): string {
  if ('text' in tree) return tree.text;
  let text = tree.open.text;
  let separator = '';
  for (const { key, link, value } of tree.entries) {
    text += separator + (key ? printFlat(key) + link : '') + printFlat(value);
    separator = ', ';
  }
  return text + tree.close;
}

/** Keeps on one line what fits in `columns`, and gives each entry of the rest a line. */
export function printTree(tree: Tree, columns: number, indentStr: string, firstColumn = 0): string {
  if (firstColumn + tree.width <= columns) return printFlat(tree);
  const step = width(indentStr);

  /** `used` counts the columns that the line has before and after this tree. */
  function print(node: Tree, level: number, used: number): string {
    if (used + node.width <= columns) return printFlat(node);
    const outer = `\n${indentStr.repeat(level)}`;
    const inner = outer + indentStr;
    if ('text' in node) return node.lines?.().join(inner) ?? node.text;
    if (node.entries.length === 0) return printFlat(node);

    let text = node.open.text;
    for (const entry of node.entries) text += `${inner}${printEntry(entry, level + 1)},`;
    return text + outer + node.close;
  }

  function printEntry({ key, link, value }: TreeEntry, level: number): string {
    const margin = level * step;
    if (!key) return print(value, level, margin + 1);
    const cannotOpen = 'text' in value || value.entries.length === 0;
    const head = print(key, level, margin + link.length + (cannotOpen ? value.width + 1 : value.open.width));
    const lastBreak = 'text' in key && head === key.text ? -1 : head.lastIndexOf('\n');
    const column = lastBreak === -1 ? margin + key.width : width(head.slice(lastBreak + 1));
    return head + link + print(value, level, column + link.length + 1);
  }

  return print(tree, 0, firstColumn);
}
