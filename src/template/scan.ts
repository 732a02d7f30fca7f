import { Fault } from '../utils/fault.ts';
import type { Brackets } from './delimiters.ts';
import { locate, type TemplateError } from './error.ts';
import { findExpressionEnd, matchAt } from './expression-end.ts';
import type { Source } from './source.ts';

/** One placeholder, or one `${}` value, by its offsets in the source's text. */
export interface Placeholder {
  readonly start: number;
  readonly end: number;
  readonly expressionStart: number;
  readonly expressionEnd: number;
  /** For `$<x = >`, the text `x = `. */
  readonly label: string;
  readonly conversions: readonly string[];
  readonly spec: readonly Part[] | undefined;
}

export type Part = string | Placeholder;

const CONVERSION = /![A-Za-z_$][\w$]*/y;

/** Splits a template into text and placeholders. They alternate, and text comes first and last. */
export function scan(source: Source, brackets: Brackets, isPositional: boolean): Part[] {
  return new Scanner(source, brackets, isPositional).scanTemplate();
}

/** Gives a syntax fault its place, and says how to write the bracket as text, in case that was meant. */
export function locateSyntax(
  thrown: unknown,
  source: Source,
  offset: number,
  { open, escaped }: Brackets,
): TemplateError {
  if (thrown instanceof Fault && thrown.code === 'syntax')
    thrown.message += ` For a plain "${open}", write "${escaped}".`;
  return locate(thrown, source, offset);
}

class Scanner {
  readonly #source: Source;
  readonly #text: string;
  readonly #brackets: Brackets;
  readonly #isPositional: boolean;
  #at = 0;

  constructor(source: Source, brackets: Brackets, isPositional: boolean) {
    this.#source = source;
    this.#text = source.text;
    this.#brackets = brackets;
    this.#isPositional = isPositional;
  }

  scanTemplate(): Part[] {
    const text = this.#text;
    const { special, open, escaped } = this.#brackets;
    const parts: Part[] = [];
    let literal = '';
    for (let match; (special.lastIndex = this.#at), (match = special.exec(text));) {
      const { 0: found, index } = match;
      literal += text.slice(this.#at, index);
      this.#at = index;
      const isEscaped = text.startsWith(escaped, index);
      if (
        this.#source.holes.has(index) ||
        (found === open && !isEscaped && text.charAt(index + open.length).trim())
      ) {
        parts.push(literal, this.#scanOutermost());
        literal = '';
      } else {
        literal += found === '}}' ? '}' : found;
        this.#at += isEscaped ? escaped.length : found.length;
      }
    }
    parts.push(literal + text.slice(this.#at));
    return parts;
  }

  #scanOutermost(): Placeholder {
    try {
      return this.#scanPlaceholder(false);
    } catch (fault) {
      throw locateSyntax(fault, this.#source, 0, this.#brackets);
    }
  }

  #scanPlaceholder(isNested: boolean): Placeholder {
    const text = this.#text;
    const { open, close } = this.#brackets;
    const start = this.#at;
    if (this.#source.holes.has(start)) {
      const end = ++this.#at;
      return {
        start,
        end,
        expressionStart: start,
        expressionEnd: end,
        label: '',
        conversions: [],
        spec: undefined,
      };
    }

    const expressionStart = start + open.length;
    // `{!r}` converts the next positional value. Anywhere else it would negate a name.
    const isImplied = this.#isPositional && text[expressionStart] === '!';
    const expressionEnd = isImplied
      ? expressionStart
      : findExpressionEnd(this.#source, expressionStart, close);
    if (expressionEnd === -1) throw this.#createUnclosedFault(start);
    this.#at = expressionEnd;
    const label =
      text[this.#at] === '=' && this.#take(/=\s*/y) ? this.#source.show(expressionStart, this.#at) : '';
    const conversions: string[] = [];
    while (text[this.#at] === '!') {
      const conversion = this.#take(CONVERSION);
      if (!conversion)
        throw new Fault('syntax', 'Expected the name of a conversion after "!", as in !r.', this.#at);
      conversions.push(conversion.slice(1));
    }
    const spec = text[this.#at] === ':' ? this.#scanSpec(start, isNested) : undefined;
    if (this.#at >= text.length) throw this.#createUnclosedFault(start);
    if (text[this.#at] !== close)
      throw new Fault('syntax', `Expected ":" or "${close}" after the conversion.`, this.#at);
    return { start, end: ++this.#at, expressionStart, expressionEnd, label, conversions, spec };
  }

  #scanSpec(start: number, isNested: boolean): Part[] {
    const text = this.#text;
    const { close, nested, afterFill } = this.#brackets;
    const parts: Part[] = [];
    let literal = '';
    this.#at++;
    for (let count = 0; ; count++) {
      const point = text.codePointAt(this.#at);
      if (point === undefined || point === 0x0a) throw this.#createUnclosedFault(start);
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

  #createUnclosedFault(start: number): Fault {
    const { close } = this.#brackets;
    const fix = close === '>' ? 'End it with a ">" that has no space before it.' : `End it with "${close}".`;
    return new Fault('syntax', `This placeholder is never closed. ${fix}`, start);
  }
}
