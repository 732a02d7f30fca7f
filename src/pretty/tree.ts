import { width } from '../layout/width.ts';

/** Printed text that may be styled, and the columns it takes. */
export interface Leaf {
  readonly text: string;
  readonly width: number;
  /** The same value over several lines, for when it does not fit on one. */
  readonly wrap?: (room: Room) => string[];
  /** Whether its lines are a report, such as an error with its stack, which no comma should follow. */
  readonly isBlock?: boolean;
}

/** Where the lines of a value go. Each line after the first starts at the margin. */
export interface Room {
  /** The columns from the margin to the right edge. */
  readonly columns: number;
  /** The columns that a key or a label takes before the value. */
  readonly before: number;
  /** The columns that a comma or a note takes after it. */
  readonly after: number;
  /** One level of indent. */
  readonly indent: string;
  readonly isTopLevel: boolean;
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
