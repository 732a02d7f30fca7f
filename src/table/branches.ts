import { width } from '../layout/width.ts';
import type { Border } from './borders.ts';
import { fitLines } from './cell-text.ts';

/** How to read the nodes of a tree, and how to draw it. */
export interface BranchOptions<Node> {
  readonly label: (node: Node) => string;
  readonly children: (node: Node) => readonly Node[];
  readonly border?: Border | undefined;
  /** The most columns. Labels wrap to stay within them. */
  readonly columns?: number | undefined;
  /** Wraps one label. */
  readonly fit?: (label: string, columns: number) => string[];
}

/** A node that is still to be drawn, with what starts its first line and what starts the lines below that. */
interface Pending<Node> {
  readonly node: Node;
  readonly depth: number;
  readonly first: string;
  readonly rest: string;
}

const BRANCHES: Readonly<Record<Border, readonly [branch: string, last: string, trunk: string]>> = {
  none: ['   ', '   ', '   '],
  ascii: ['|- ', '`- ', '|  '],
  single: ['├─ ', '└─ ', '│  '],
  rounded: ['├─ ', '╰─ ', '│  '],
};

/** The lines of the trees under `roots`. A node that is its own ancestor is marked, and is not followed again. */
export function drawBranches<Node>(roots: readonly Node[], options: BranchOptions<Node>): string[] {
  const { border = 'single', columns = Infinity, fit = fitLines } = options;
  const [branch, last, trunk] = BRANCHES[border];
  const lines: string[] = [];
  const ancestors: Node[] = [];
  // A stack of its own, since a tree can be deeper than the call stack.
  const stack = roots.map((node): Pending<Node> => ({ node, depth: 0, first: '', rest: '' })).reverse();
  for (let next; (next = stack.pop());) {
    const { node, depth, first, rest } = next;
    ancestors.length = depth;
    const isCycle = ancestors.includes(node);
    ancestors.push(node);

    const label = options.label(node) + (isCycle ? ' [Circular]' : '');
    const room = columns - branch.length * depth;
    // Where the branches alone fill the line, wrapping would not help.
    for (const [index, line] of fit(label, room > 0 ? room : Infinity).entries()) {
      const start = index === 0 ? first : rest;
      lines.push(width(line) > 0 ? start + line : start.trimEnd() + line);
    }

    const children = isCycle ? [] : options.children(node);
    for (const [index, child] of children.toReversed().entries()) {
      const [own, below] = index === 0 ? [last, '   '] : [branch, trunk];
      stack.push({ node: child, depth: depth + 1, first: rest + own, rest: rest + below });
    }
  }
  return lines;
}
