import { matchAt } from '../../expression/lexer.ts';
import { Fault } from '../../utils/fault.ts';
import { scanDirective } from './scan-directive.ts';
import { type Brackets, BRACKETS } from './delimiters.ts';
import { createUnclosedFault, findExpressionEnd } from './expression-end.ts';
import type { Source } from '../source.ts';
import { locateSyntax } from './hints.ts';
import type { Directive, Part, Placeholder, Span, WrittenConversion } from './tokens.ts';

const CONVERSION = /![A-Za-z_$][\w$]*/y;

/** Gives the token at `start`, where `read` gives it or throws. An editor uses it to go on past a mistake. */
export type ReadToken = (start: number, read: () => Placeholder | Directive) => Placeholder | Directive;

/** Splits a template into text, placeholders and directives. */
export function scan(
  source: Source,
  brackets: Brackets,
  isPositional: boolean,
  readToken?: ReadToken,
): Part[] {
  return new Scanner(source, brackets, isPositional, readToken).scanTemplate();
}

class Scanner {
  readonly #source: Source;
  readonly #text: string;
  readonly #brackets: Brackets;
  readonly #isPositional: boolean;
  readonly #readToken: ReadToken | undefined;
  #at = 0;

  constructor(source: Source, brackets: Brackets, isPositional: boolean, readToken: ReadToken | undefined) {
    this.#readToken = readToken;
    this.#source = source;
    this.#text = source.text;
    this.#brackets = brackets;
    this.#isPositional = isPositional;
  }

  scanTemplate(): Part[] {
    const parts: Part[] = [];
    this.#scanUntil(this.#text.length, this.#brackets, parts);
    return parts;
  }

  #scanUntil(end: number, { special, open, escaped }: Brackets, parts: Part[]): void {
    const text = this.#text;
    let literal = '';
    for (;;) {
      special.lastIndex = this.#at;
      const match = special.exec(text);
      if (!match || match.index >= end) break;
      const { 0: found, index } = match;
      literal += text.slice(this.#at, index);
      this.#at = index;
      const isEscaped = text.startsWith(escaped, index);
      if (
        this.#source.holes.has(index) ||
        (found === open && !isEscaped && text.charAt(index + open.length).trim())
      ) {
        const isDirective = found === open && text[index + open.length] === '#';
        const token =
          this.#readToken?.(index, () => this.#scanToken(isDirective)) ?? this.#scanToken(isDirective);
        this.#at = token.end;
        parts.push(literal, token);
        literal = '';
        if (token.type === 'raw') this.#scanRaw(token, parts);
      } else {
        literal += found === '}}' ? '}' : found;
        this.#at += isEscaped ? escaped.length : found.length;
      }
    }
    parts.push(literal + text.slice(this.#at, end));
    this.#at = end;
  }

  #scanToken(isDirective: boolean): Placeholder | Directive {
    const start = this.#at;
    try {
      const token = isDirective
        ? scanDirective(this.#source, this.#brackets, start)
        : this.#scanPlaceholder(false);
      this.#at = token.end;
      return token;
    } catch (fault) {
      throw locateSyntax(fault, this.#source, this.#brackets, start, 0);
    }
  }

  /** Reads a raw block's text, in which only the `${}` values of a tag are filled, and the directive that ends it. */
  #scanRaw({ operands: [content] }: Directive, parts: Part[]): void {
    this.#scanUntil((content as Span).end, BRACKETS.none, parts);
    // The compiler takes any other `#end raw` for a stray one.
    parts.push({ ...(this.#scanToken(true) as Directive), type: 'raw' });
  }

  #scanPlaceholder(isNested: boolean): Placeholder {
    const text = this.#text;
    const { open, close } = this.#brackets;
    const type = 'placeholder';
    const start = this.#at;
    if (this.#source.holes.has(start)) {
      const end = ++this.#at;
      return { type, start, end, expression: { start, end }, label: '', conversions: [], spec: undefined };
    }

    this.#at += open.length;
    // `{!r}` converts the next positional value. Anywhere else it would negate a name.
    const isImplied = this.#isPositional && text[this.#at] === '!';
    const expression = isImplied ? { start: this.#at, end: this.#at } : this.#scanExpression(start);
    const label =
      text[this.#at] === '=' && this.#take(/=\s*/y) ? this.#source.show(expression.start, this.#at) : '';
    const conversions: WrittenConversion[] = [];
    while (text[this.#at] === '!') conversions.push(this.#scanConversion(start));
    const spec = text[this.#at] === ':' ? this.#scanSpec(start, isNested) : undefined;
    if (this.#at >= text.length) throw createUnclosedFault('placeholder', close, start);
    if (text[this.#at] !== close)
      throw new Fault('syntax', `Expected ":" or "${close}" after the conversion.`, this.#at);
    return { type, start, end: ++this.#at, expression, label, conversions, spec };
  }

  #scanExpression(placeholderStart: number): Span {
    const { close } = this.#brackets;
    const start = this.#at;
    const end = (this.#at = findExpressionEnd(this.#source, start, close));
    if (end === -1) throw createUnclosedFault('placeholder', close, placeholderStart);
    return { start, end };
  }

  #scanConversion(placeholderStart: number): WrittenConversion {
    const start = this.#at;
    const name = this.#take(CONVERSION)?.slice(1);
    if (!name) throw new Fault('syntax', 'Expected the name of a conversion after "!", as in !r.', start);
    return {
      name,
      start,
      args: this.#text[this.#at] === '(' ? this.#scanExpression(placeholderStart) : undefined,
    };
  }

  #scanSpec(start: number, isNested: boolean): (string | Placeholder)[] {
    const text = this.#text;
    const { close, nested, afterFill } = this.#brackets;
    const parts: (string | Placeholder)[] = [];
    let literal = '';
    this.#at++;
    for (let count = 0; ; count++) {
      const point = text.codePointAt(this.#at);
      if (point === undefined || point === 0x0a) throw createUnclosedFault('placeholder', close, start);
      const char = String.fromCodePoint(point);
      if (char === close) {
        const isAlignment = afterFill && (count === 0 || (count === 1 && matchAt(afterFill, text, this.#at)));
        if (!isAlignment) return [...parts, literal];
      }
      if (this.#source.holes.has(this.#at) || matchAt(nested, text, this.#at)) {
        if (isNested)
          throw new Fault(
            'syntax',
            'A computed part of a spec cannot have computed parts. Compute it in code.',
            this.#at,
          );
        parts.push(literal, this.#scanPlaceholder(true));
        literal = '';
      } else {
        literal += char;
        this.#at += char.length;
      }
    }
  }

  #take(pattern: RegExp): string | undefined {
    const token = matchAt(pattern, this.#text, this.#at);
    this.#at += token?.length ?? 0;
    return token;
  }
}
