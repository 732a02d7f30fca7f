import type { Token } from './tokens.ts';

/** A token, with what lies between it and the `#else` or the `#end` that ends its part. */
export interface Block {
  readonly token: Token;
  readonly children: Block[];
  /** The `#else` or the `#else if` after it. */
  otherwise?: Block;
  /** The `#end` after it. */
  end?: Token;
}

const OPENS = /^(?:if|for|embed|slot|override|define)$/;

/** A block that is never closed ends with the template, and a stray `#else` or `#end` is left out. */
export function nest(tokens: readonly Token[]): Block[] {
  const root: Block[] = [];
  const open: { first: Block; last: Block }[] = [];
  for (const token of tokens) {
    const { type } = token.scanned;
    const block: Block = { token, children: [] };
    const innermost = open.at(-1);
    if (type.startsWith('end')) {
      if (innermost) innermost.first.end = token;
      open.pop();
    } else if (!type.startsWith('else')) {
      (innermost?.last.children ?? root).push(block);
      if (OPENS.test(type)) open.push({ first: block, last: block });
    } else if (innermost && /^(?:if|else if|for)$/.test(innermost.last.token.scanned.type)) {
      innermost.last = innermost.last.otherwise = block;
    }
  }
  return root;
}
