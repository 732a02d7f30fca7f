import { stripStyles } from '../layout/ansi.ts';
import { pad, width } from '../layout/width.ts';
import { type Group, type Leaf, printFlat, type Room, type Tree, type TreeEntry } from './tree.ts';

export interface TreeLayout {
  readonly columns: number;
  /** One level of indent. */
  readonly indent: string;
  /** What stands before the tree on its first line, such as a label. */
  readonly head?: string;
  /** What stands after it on its last line. */
  readonly tail?: string;
  /** JSON has one entry a line, and no comma after the last. */
  readonly isJson?: boolean | undefined;
}

/** Short items that share lines, in columns of one width. */
export interface Grid {
  readonly open: Leaf;
  readonly cells: readonly Leaf[];
  /** What follows each cell but the last, before the space. */
  readonly comma: string;
  readonly close: string;
}

// A list of this many items, or fewer, is easier to read with one on each line.
const MAX_ITEMS_WITHOUT_GRID = 6;
const MIN_CELLS_PER_LINE = 3;

/** Keeps on one line what fits. Of the rest, a long list of short items fills lines, and any other entry gets one. */
export function printTree(tree: Tree, layout: TreeLayout): string {
  const { columns, indent, head = '', tail = '', isJson } = layout;
  const [headWidth, tailWidth] = [head ? width(head) : 0, tail ? width(tail) : 0];
  if (headWidth + tree.width + tailWidth <= columns) return head + printFlat(tree) + tail;
  const step = width(indent);

  /** `before` and `after` count the columns that its line has around this tree, without the margin. */
  function print(node: Tree, level: number, before: number, after: number): string {
    const free = columns - level * step;
    if (before + node.width + after <= free) return printFlat(node);
    const outer = `\n${indent.repeat(level)}`;
    const room = { columns: free, before, after, indent, isTopLevel: level === 0 };
    if ('text' in node) return node.wrap?.(room).join(outer) ?? node.text;
    if (node.entries.length === 0) return printFlat(node);
    const grid = isJson ? undefined : toGrid(node, free - step);
    if (grid) return printGrid(grid, room).join(outer);

    let text = node.open.text;
    for (const entry of node.entries) {
      const hasComma = !('isBlock' in entry.value) && !(isJson && entry === node.entries.at(-1));
      text += outer + indent + printEntry(entry, level + 1) + (hasComma ? ',' : '');
    }
    return text + outer + node.close;
  }

  function printEntry({ key, link, value }: TreeEntry, level: number): string {
    if (!key) return print(value, level, 0, 1);
    const cannotOpen = 'text' in value || value.entries.length === 0;
    const valueStart = 'wrap' in value ? 0 : cannotOpen ? value.width + 1 : value.open.width;
    const start = print(key, level, 0, link.length + valueStart);
    const lastBreak = 'text' in key && start === key.text ? -1 : start.lastIndexOf('\n');
    const column = lastBreak === -1 ? key.width : width(start.slice(lastBreak + 1)) - level * step;
    const rest = print(value, level, column + link.length, 1);
    // Only a leaf can start on the next line. Looking at a group's text would copy it once for each level.
    return start + ('wrap' in value ? joinHead(link, rest) : link + rest);
  }

  return joinHead(head, print(tree, 0, headWidth, tailWidth)) + tail;
}

/** A value may start on the line below its key, and then no space should end the key's line. */
function joinHead(head: string, value: string): string {
  return (value.startsWith('\n') ? head.trimEnd() : head) + value;
}

function toGrid({ open, entries, close }: Group, columns: number): Grid | undefined {
  if (entries.length <= MAX_ITEMS_WITHOUT_GRID) return undefined;
  // The last entry may be the note `… 900 more`, which only has to fit a line.
  const isShort = ({ key, value }: TreeEntry, index: number): boolean =>
    !key && (value.width + 2) * (index < entries.length - 1 ? MIN_CELLS_PER_LINE : 1) <= columns;
  if (!entries.every(isShort)) return undefined;
  const cells = entries.map(({ value }) => ({ text: printFlat(value), width: value.width }));
  return { open, cells, comma: ',', close };
}

/** The rows hang under the opening bracket, unless that takes more lines than brackets on lines of their own. */
export function printGrid(grid: Grid, room: Room): string[] {
  const { open, comma, close } = grid;
  const start = room.before + open.width;
  const hanging = fillRows(grid, room.columns - start, close.length + room.after);
  const block = fillRows(grid, room.columns - width(room.indent), comma.length);
  if (hanging.fits && hanging.rows.length <= block.rows.length + 2) {
    const text = open.text + hanging.rows.join(`\n${' '.repeat(start)}`) + close;
    return text.split('\n');
  }
  return [open.text, ...(block.rows.join('\n') + comma).split('\n').map((row) => room.indent + row), close];
}

/** Numbers are aligned right and other cells left. `after` is the room that the last cell needs after it. */
function fillRows({ cells, comma }: Grid, columns: number, after: number): { rows: string[]; fits: boolean } {
  const last = cells.length - 1;
  const hasNote = stripStyles(cells[last]?.text ?? '').startsWith('…');
  const values = hasNote ? cells.slice(0, last) : cells;
  const cellWidth = values.reduce((widest, cell) => Math.max(widest, cell.width), 0);
  const isNumeric = values.every(({ text }) => /^(?:-?\d|NaN|-?Inf)/.test(stripStyles(text)));
  const rows: string[] = [];
  let [row, used, gap, fits] = ['', 0, 0, true];
  for (const [index, cell] of cells.entries()) {
    const spare = hasNote && index === last ? 0 : cellWidth - cell.width;
    const needed = cell.width + spare + (index === last ? after : comma.length);
    if (row && used + needed > columns) {
      rows.push(row);
      [row, used, gap] = ['', 0, 0];
    }
    fits &&= needed <= columns;
    row += ' '.repeat(gap) + pad(cell.text, isNumeric ? spare : 0, 'right') + (index === last ? '' : comma);
    used += needed + 1;
    gap = 1 + (isNumeric ? 0 : spare);
  }
  return { rows: [...rows, row], fits };
}
