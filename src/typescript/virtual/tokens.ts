// Reads a template as it is being typed. A token with a mistake is cut to the part that can be read, and the
// tokens after it keep their meaning. The static check reports the mistake.
import { Compiler } from '../../expression/compile.ts';
import type { Node } from '../../expression/nodes.ts';
import { parseExpression } from '../../expression/parse.ts';
import { compileListPattern, compilePattern, listDeclared } from '../../expression/pattern.ts';
import { Source } from '../../template/source.ts';
import type { Brackets } from '../../template/syntax/delimiters.ts';
import { scan } from '../../template/syntax/scan.ts';
import type { Directive, DirectiveType, Placeholder, Span } from '../../template/syntax/tokens.ts';
import { attempt } from '../../utils/attempt.ts';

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

type Form = 'expression' | 'pattern' | 'arguments' | 'parameters';

/** The operands of the directives that have others than expressions. One with no form is no JavaScript. */
const OPERANDS: Partial<Record<DirectiveType, readonly (Form | undefined)[]>> = {
  for: ['pattern', 'expression'],
  let: ['pattern', 'expression'],
  define: ['pattern', 'parameters'],
  override: [undefined, 'parameters'],
  slot: [undefined, 'arguments'],
  raw: [],
  params: [],
};

/** It stands for a name that is yet to be typed. */
const FILLER = '_';
const CLOSERS: Readonly<Record<string, string>> = { '(': ')', '[': ']', '{': '}' };
const MAX_REPAIRED = 300;

export function readTokens(source: Source, brackets: Brackets): Token[] {
  const tokens: Token[] = [];
  scan(source, brackets, false, (start, read) => {
    const scanned = attempt(read);
    const token =
      (scanned && attempt(() => parseToken(scanned, source))) ??
      repair(source, brackets, { start, end: findBrokenEnd(source.text, brackets, start, scanned) });
    tokens.push(token);
    return { ...token.scanned, end: token.end };
  });
  return tokens;
}

/** The spans of a token that hold JavaScript, each with what it must be. */
function listCode(token: Scanned): (readonly [Span, Form])[] {
  if (token.type !== 'placeholder') {
    const forms = OPERANDS[token.type] ?? ['expression', 'expression'];
    return token.operands.flatMap((span, index) => (forms[index] ? [[span, forms[index]] as const] : []));
  }
  return [
    [token.expression, 'expression'],
    ...token.conversions.flatMap(({ args }) => (args ? [[args, 'arguments'] as const] : [])),
    ...(token.spec ?? []).flatMap((part) => (typeof part === 'string' ? [] : listCode(part))),
  ];
}

function parseToken(scanned: Scanned, { text, holes }: Source): Token {
  const nodes = new Map<number, Node>();
  for (const [{ start, end }, form] of listCode(scanned)) {
    const node = parseExpression(text.slice(start, end), (at) => holes.get(start + at));
    assertForm(node, form);
    nodes.set(start, node);
  }
  const { start, end } = scanned;
  return { start, end, scanned, text, limit: end, isBroken: false, nodes };
}

/** The parser takes more than the compiler does, such as `()`, and that would be no JavaScript. */
function assertForm(node: Node, form: Form): void {
  const compiler = new Compiler();
  if (form === 'expression') return void compiler.compile(node);
  if (form === 'pattern') return void compilePattern(node, compiler.withLocals(listDeclared([node])));
  if (node.type !== 'Group') throw new SyntaxError('Expected a list in parentheses.');
  if (form === 'arguments') compiler.compileList(node.elements);
  else compileListPattern(node.elements, compiler.withLocals(listDeclared(node.elements)));
}

/** Finds the longest start of a token that can be completed. */
function repair(source: Source, brackets: Brackets, { start, end }: Span): Token {
  const { text } = source;
  const inside = text.slice(start + brackets.open.length, Math.min(end, start + MAX_REPAIRED));
  const words = inside.match(/[\p{ID_Continue}$]+|\s+|[^]/gu) ?? [];
  for (let count = words.length; count >= 0; count--) {
    const kept = words.slice(0, count).join('');
    const head = ' '.repeat(start) + brackets.open + kept;
    for (const filler of /[\p{ID_Continue}$]$/u.test(kept) ? [''] : ['', FILLER]) {
      const whole = new Source(head + filler + closeBrackets(kept) + brackets.close, false);
      whole.holes = new Map([...source.holes].filter(([offset]) => offset >= start && offset < head.length));
      const token = attempt(() => parseToken(scan(whole, brackets, false)[1] as Scanned, whole));
      if (token?.end === whole.text.length) return { ...token, end, limit: head.length, isBroken: true };
    }
  }
  const scanned: Directive = { type: 'comment', start, end, operands: [], isOnly: false };
  return { start, end, scanned, text, limit: end, isBroken: true, nodes: new Map() };
}

/** A token that is not closed would take in the next one. It ends there at the latest, or with its line. */
function findBrokenEnd(
  text: string,
  { open }: Brackets,
  start: number,
  scanned: Scanned | undefined,
): number {
  const findNext = (part: string): number => (text.indexOf(part, start + 1) + 1 || text.length + 1) - 1;
  if (scanned && scanned.end <= findNext(open)) return scanned.end;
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
