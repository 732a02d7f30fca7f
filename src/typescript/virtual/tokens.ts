// Reads a template as it is being typed. A token with a mistake is cut to the part that can be read, and the
// tokens after it keep their meaning.
import type { Node } from '../../expression/nodes.ts';
import { parseExpression } from '../../expression/parse.ts';
import { Source } from '../../template/source.ts';
import type { Brackets } from '../../template/syntax/delimiters.ts';
import { scan } from '../../template/syntax/scan.ts';
import type { Directive, Placeholder, Span } from '../../template/syntax/tokens.ts';

type Scanned = Placeholder | Directive;

export interface Token extends Span {
  readonly scanned: Scanned;
  /** What the spans of `scanned` count in. It is the template's text up to `limit`, and then what completes the token. */
  readonly text: string;
  readonly limit: number;
  readonly isBroken: boolean;
  /** The tree of each of its expressions and patterns, by the offset where that starts. */
  readonly nodes: ReadonlyMap<number, Node>;
}

/** It stands for a name that is yet to be typed. */
const FILLER = '_';
const CLOSERS: Readonly<Record<string, string>> = { '(': ')', '[': ']', '{': '}' };
const MAX_REPAIRED = 300;

export function readTokens(source: Source, brackets: Brackets): Token[] {
  const tokens: Token[] = [];
  scan(source, brackets, false, (start, read) => {
    const token = tryToRead(source, read) ?? repair(source, brackets, start, read);
    tokens.push(token);
    return { ...token.scanned, end: token.end };
  });
  return tokens;
}

/** The spans of a token that hold JavaScript. */
function listCode(token: Scanned): readonly Span[] {
  if (token.type !== 'placeholder') return /^(?:raw|params)$/.test(token.type) ? [] : token.operands;
  return [
    token.expression,
    ...token.conversions.flatMap(({ args }) => args ?? []),
    ...(token.spec ?? []).flatMap((part) => (typeof part === 'string' ? [] : listCode(part))),
  ];
}

function tryToRead({ text, holes }: Source, read: () => Scanned): Token | undefined {
  try {
    const scanned = read();
    const parse = ({ start, end }: Span): Node =>
      parseExpression(text.slice(start, end), (at) => holes.get(start + at));
    const nodes = new Map(listCode(scanned).map((span) => [span.start, parse(span)]));
    return {
      start: scanned.start,
      end: scanned.end,
      scanned,
      text,
      limit: scanned.end,
      isBroken: false,
      nodes,
    };
  } catch {
    // The static check reports the mistake.
    return undefined;
  }
}

function repair(source: Source, brackets: Brackets, start: number, read: () => Scanned): Token {
  const { text } = source;
  const end = findBrokenEnd(text, brackets, start, read);
  const inside = text.slice(start + brackets.open.length, Math.min(end, start + MAX_REPAIRED));
  const words = inside.match(/[\p{ID_Continue}$]+|\s+|[^]/gu) ?? [];
  for (let count = words.length; count >= 0; count--) {
    const kept = words.slice(0, count).join('');
    const head = ' '.repeat(start) + brackets.open + kept;
    for (const filler of /[\p{ID_Continue}$]$/u.test(kept) ? [''] : ['', FILLER]) {
      const whole = new Source(head + filler + closeBrackets(kept) + brackets.close, false);
      whole.holes = new Map([...source.holes].filter(([offset]) => offset >= start && offset < head.length));
      const token = tryToRead(whole, () => scan(whole, brackets, false)[1] as Scanned);
      if (token?.end === whole.text.length) return { ...token, end, limit: head.length, isBroken: true };
    }
  }
  const scanned: Directive = { type: 'comment', start, end, operands: [], isOnly: false };
  return { start, end, scanned, text, limit: end, isBroken: true, nodes: new Map() };
}

/** A token that is not closed would take in the next one. It ends there at the latest, or with its line. */
function findBrokenEnd(text: string, { open }: Brackets, start: number, read: () => Scanned): number {
  const findNext = (part: string): number => (text.indexOf(part, start + 1) + 1 || text.length + 1) - 1;
  try {
    const { end } = read();
    if (end <= findNext(open)) return end;
  } catch {
    // It has no end of its own.
  }
  return Math.min(findNext(open), findNext('\n'));
}

function closeBrackets(code: string): string {
  const awaited: string[] = [];
  for (const char of code) {
    if (char in CLOSERS) awaited.unshift(CLOSERS[char] as string);
    else if (char === awaited[0]) awaited.shift();
  }
  return awaited.join('');
}
