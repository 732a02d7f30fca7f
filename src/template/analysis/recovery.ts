// Lets the scanner and the compiler go on past a syntax error, without errors that only follow from it.
import { parseExpression } from '../../expression/parse.ts';
import type { Recovery } from '../blocks/compile.ts';
import { createBody, type OpenBlock, type TreeBuilder } from '../blocks/tree-builder.ts';
import type { If } from '../compiled.ts';
import { TemplateError } from '../error.ts';
import type { Source } from '../source.ts';
import type { Brackets } from '../syntax/delimiters.ts';
import { createUnclosedFault } from '../syntax/expression-end.ts';
import { locateSyntax } from '../syntax/hints.ts';
import type { Directive, DirectiveType, Placeholder } from '../syntax/tokens.ts';

type Token = Placeholder | Directive;

const KEYWORD = /^#(else\s+if|if|else|for|let|end|embed|slot|override|define)\b/;
const OPENS = /^(?:if|for|embed|slot|override|define)$/;
const DECLARES = /^(?:for|let|override|define)$/;
const MAX_READ_IN_VAIN = 1_000_000;
const WORD = /[\p{ID_Start}_$][\p{ID_Continue}$]*/gu;

/** `report` gets each error. It may throw, to stop. */
export function createRecovery(
  source: Source,
  brackets: Brackets,
  report: (error: TemplateError) => void,
): Recovery {
  const { text } = source;
  const { open, close } = brackets;
  const broken = new Set<Token>();
  // A token of no known kind, such as `#each` or `/if`, may have been meant to open or close a block.
  let unknownCount = 0;
  let readInVain = 0;

  function readToken(start: number, read: () => Token): Token {
    try {
      return assertAlone(read());
    } catch (error) {
      // The search for the end of a broken token may have read all the rest of the text.
      if ((readInVain += text.length - start) > MAX_READ_IN_VAIN) throw error;
      report(requireTemplateError(error));
    }
    const [inside = ''] = text.slice(start + open.length, start + 200).split(/\n/, 1);
    const type = KEYWORD.exec(inside)?.[1]?.replace(/\s+/, ' ') as DirectiveType | undefined;
    if (!type && /^[#/%]/.test(inside)) unknownCount++;
    const [written = ''] = inside.split(open, 1);
    const end = start + open.length + (written.indexOf(close) + 1 || written.length);
    const token: Directive = { type: type ?? 'comment', start, end, operands: [], isOnly: false };
    broken.add(token);
    return token;
  }

  /** A token that lacks its closing bracket takes that of the next one, which would then go unchecked. */
  function assertAlone(token: Token): Token {
    const spans =
      token.type === 'placeholder'
        ? [token.expression]
        : /^(?:raw|params)$/.test(token.type)
          ? []
          : token.operands;
    const code = spans.map(({ start, end }) => text.slice(start, end));
    if (open !== '$<' || code.every((each) => !each.includes(open) || isExpression(each))) return token;
    const fault = createUnclosedFault(
      token.type === 'placeholder' ? token.type : 'directive',
      close,
      token.start,
    );
    throw locateSyntax(fault, source, brackets, token.start, 0);
  }

  function attempt(token: Token | undefined, tree: TreeBuilder, action: () => void): void {
    const { open: blocks, place, fields } = tree;
    const [count, innermost, { compiler }] = [blocks.length, blocks.at(-1), fields];
    const isEnd = !token || /^end(?! raw)/.test(token.type);
    try {
      if (isEnd || !broken.has(token)) {
        action();
        return;
      }
    } catch (thrown) {
      const error = requireTemplateError(thrown);
      if (error.code === 'limit' && token?.type !== 'placeholder') throw error;
      const isAboutNesting = isEnd || (token.type.startsWith('else') && !innermost?.last);
      if (isAboutNesting && unknownCount > 0) unknownCount -= isEnd ? 1 : 0;
      else if (token ?? !(innermost && broken.has(innermost.opener))) report(error);
    }
    if (isEnd) {
      endBlock(token?.type, count, innermost, tree);
      return;
    }
    // More branches may follow a broken `#else if`.
    if (token.type === 'else if' && innermost?.last?.type === 'if') innermost.last = createStandInIf();
    if (token.type === 'placeholder' || token.type.startsWith('else')) return;
    blocks.length = count;
    [tree.place, fields.compiler] = [place, compiler];
    // Any word in it may be a name that it declares.
    if (
      DECLARES.test(token.type) ||
      (broken.has(token) && token.type === 'comment' && text[token.start + open.length] === '#')
    )
      fields.compiler = compiler.withLocals(listWords(token));
    if (OPENS.test(token.type)) openStandIn(token, tree);
  }

  function listWords({ start, end }: Token): string[] {
    return ['loop', ...(text.slice(start + open.length, end).match(WORD) ?? [])];
  }

  return { readToken, attempt };
}

/** An `#end for` that does not match ends the nearest `#for`, if there is one, and else the innermost block. */
function endBlock(
  type: string | undefined,
  count: number,
  innermost: OpenBlock | undefined,
  tree: TreeBuilder,
): void {
  const blocks = [...tree.open.slice(0, count - 1), ...(innermost ? [innermost] : [])];
  const index = blocks.findLastIndex(({ opener }) => type === `end ${opener.type}`);
  const [outermost] = blocks.splice(index);
  tree.open.length = blocks.length;
  if (outermost) tree.leave(outermost);
}

/** A block that takes whatever the broken one could have held. Its statements join those around it. */
function openStandIn(opener: Directive, tree: TreeBuilder): void {
  const block = tree.startBlock(opener);
  const { start, end, type } = opener;
  if (type === 'if' || type === 'for') block.last = createStandInIf();
  if (type === 'embed')
    block.embed = { start, end, body: undefined, overrides: new Map(), extender: undefined };
  tree.place = { ...tree.place, isInOverride: tree.place.isInOverride || type === 'override' };
}

/** It is in no tree, so it needs no condition. */
function createStandInIf(): If {
  return { type: 'if', body: createBody(), otherwise: undefined } as If;
}

function isExpression(text: string): boolean {
  try {
    parseExpression(text);
    return true;
  } catch {
    return false;
  }
}

function requireTemplateError(thrown: unknown): TemplateError {
  if (thrown instanceof TemplateError) return thrown;
  throw thrown;
}
