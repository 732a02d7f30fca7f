import type { AnyNode } from 'acorn';
import MagicString from 'magic-string';

export interface Wrap {
  readonly node: AnyNode;
  readonly open: string;
  close: string;
}

/** Text to put around nodes. If two wraps cover the same range, the one added first is the outer. */
export class Edits {
  readonly #wraps: Wrap[] = [];
  readonly #wrapsByPurpose = new Map<AnyNode, Map<string, Wrap>>();
  readonly #statementStarts: Set<number>;

  constructor(nodes: readonly AnyNode[]) {
    const statements = nodes.filter(({ type }) => type === 'ExpressionStatement');
    this.#statementStarts = new Set(statements.map(({ start }) => start));
  }

  /** An `open` that starts an expression must start with a parenthesis. */
  wrap(node: AnyNode, open: string, close: string): Wrap {
    const wrap = { node, open, close };
    this.#wraps.push(wrap);
    return wrap;
  }

  /** Gives the earlier wrap, if the node has one for this purpose. */
  wrapOnce(purpose: string, node: AnyNode, open: string, close: string): Wrap {
    const byPurpose = this.#wrapsByPurpose.get(node) ?? new Map<string, Wrap>();
    const wrap = byPurpose.get(purpose) ?? this.wrap(node, open, close);
    this.#wrapsByPurpose.set(node, byPurpose.set(purpose, wrap));
    return wrap;
  }

  apply(code: string): MagicString | undefined {
    if (this.#wraps.length === 0) return undefined;
    const result = new MagicString(code);
    const outerFirst = this.#wraps.toSorted((a, b) => a.node.start - b.node.start || b.node.end - a.node.end);
    for (const { node, open, close } of outerFirst) {
      // After a line with no semicolon, a parenthesis would be read as a call of that line.
      const guard = open.startsWith('(') && this.#statementStarts.delete(node.start) ? ' 0,' : '';
      result.appendRight(node.start, guard + open).prependLeft(node.end, close);
    }
    return result;
  }
}
