// Reads JavaScript's names and literals, of which jsep knows only the simplest. The parser asks for each, since only it
// knows what a `/` starts.
import { Fault } from '../utils/fault.ts';
import { IsolatedJsep } from './jsep.ts';
import type { Node } from './nodes.ts';
import { unescapeString } from './unescape.ts';

/** Tells which `${}` value of a tagged template stands at an offset, if any does. */
export type HoleFinder = (offset: number) => number | undefined;

/** By its first character: a string, a regular expression, or a template literal's text up to a `${`. */
export const QUOTED: Readonly<Record<string, RegExp>> = {
  "'": /'(?:[^'\\]|\\[^])*'/y,
  '"': /"(?:[^"\\]|\\[^])*"/y,
  '/': /\/(?:[^/\\[\n]|\\.|\[(?:[^\]\\\n]|\\.)*\])*\//y,
  '`': /[`}](?:[^`\\$]|\\[^]|\$(?!\{))*(?:`|\$\{)/y,
};

const NUMBER =
  /(?:0x[\da-f](?:_?[\da-f])*|0o[0-7](?:_?[0-7])*|0b[01](?:_?[01])*|(?:(?:0|[1-9](?:_?\d)*)(?:\.(?:\d(?:_?\d)*)?)?|\.\d(?:_?\d)*)(?:e[-+]?\d(?:_?\d)*)?)n?/iy;
const ASCII_NAME = /[A-Za-z_$][\w$]*(?![\w$\x80-\uffff])/y;
// Made on first use, because Unicode properties are slow to load.
let anyName: RegExp | undefined;

/** The match of a sticky `pattern` at an offset. */
export function matchAt(pattern: RegExp, text: string, at: number): string | undefined {
  pattern.lastIndex = at;
  return pattern.test(text) ? text.slice(at, pattern.lastIndex) : undefined;
}

export function createUnexpectedFault(expected: string, found: string, offset: number): Fault {
  const summary = `Expected ${expected}, but found "${found}".`;
  return Object.assign(new Fault('syntax', summary, offset), { summary, found });
}

export class Lexer extends IsolatedJsep {
  readonly text: string;
  readonly #findHole: HoleFinder | undefined;

  constructor(text: string, findHole: HoleFinder | undefined) {
    // jsep gets a copy of the same length without the two things that it would misread: it knows only four kinds of white
    // space, and takes the dot of `a?.5:1` for that of an optional chain.
    super(text.replace(/[^\S \t\r\n]/g, ' ').replace(/\?\.(?=\d)/g, '?0'));
    this.text = text;
    this.#findHole = findHole;
  }

  /** Skips white space, and gives the next character. At the end that is `''`. */
  peek(): string {
    this.gobbleSpaces();
    return this.text.charAt(this.index);
  }

  /** Reads `token`, if it comes next. */
  take(token: string | RegExp): string | undefined {
    this.peek();
    const { text, index: offset } = this;
    const found =
      typeof token !== 'string'
        ? matchAt(token, text, offset)
        : text.startsWith(token, offset)
          ? token
          : undefined;
    this.index += found?.length ?? 0;
    return found;
  }

  expect(token: string): void {
    if (!this.take(token)) this.throwExpected(`"${token}"`);
  }

  takeName(): string | undefined {
    return this.take(ASCII_NAME) ?? this.#takeOtherName();
  }

  /** Reads a `${}` value, a number, a string or a regular expression, if one comes next. */
  takeLiteral(): Node | undefined {
    const char = this.peek();
    const start = this.index;
    const index = this.#findHole?.(start);
    if (index !== undefined) {
      this.index++;
      return { type: 'Hole', index };
    }
    if (!/[\d.'"/]/.test(char)) return undefined;
    const value =
      char === '/' ? this.#takeRegExp() : char in QUOTED ? this.takeText(char) : this.#takeNumber();
    return { type: 'Literal', value };
  }

  /** Reads a string, or a part of a template literal, and gives the text that it stands for. */
  takeText(quote: string): string {
    const start = this.index;
    const token = this.take(QUOTED[quote] as RegExp) ?? this.throwFault('This quote is never closed.');
    const raw = token.slice(1, token.endsWith(quote) ? -1 : -2);
    try {
      return unescapeString(quote === '`' ? raw.replace(/\r\n?/g, '\n') : raw);
    } catch (fault) {
      return this.throwFault((fault as Fault).message, start + 1 + ((fault as Fault).offset ?? 0));
    }
  }

  throwFault(message: string, offset = this.index): never {
    throw new Fault('syntax', message, offset);
  }

  throwExpected(expected: string): never {
    const [next] = this.peek() && this.text.slice(this.index, this.index + 2);
    const found = this.#findHole?.(this.index) === undefined ? next : '${…}';
    if (found === undefined) this.throwFault(`Expected ${expected}.`);
    throw createUnexpectedFault(expected, found, this.index);
  }

  #takeOtherName(): string | undefined {
    if (!/[\w$\x80-\uffff]/.test(this.peek())) return undefined;
    return this.take((anyName ??= new RegExp('[\\p{IDS}$_][\\p{IDC}$\\u200c\\u200d]*', 'uy')));
  }

  #takeNumber(): number | bigint {
    const raw = this.take(NUMBER) ?? this.throwExpected('a value');
    const digits = raw.replaceAll('_', '');
    const isBig = /^(?:0x.*|[^.e]*)n$/i.test(digits) && digits.endsWith('n');
    if (/[\w$]/.test(this.text.charAt(this.index)) || (!isBig && /n$/i.test(raw)))
      this.throwFault('This is not a number, and a name cannot start with a digit.');
    return isBig ? BigInt(digits.slice(0, -1)) : Number(digits);
  }

  #takeRegExp(): RegExp {
    const token =
      this.take(QUOTED['/'] as RegExp) ?? this.throwFault('This regular expression is never closed.');
    const flags = matchAt(/[a-z\d]*/iy, this.text, this.index) as string;
    this.index += flags.length;
    try {
      return new RegExp(token.slice(1, -1), flags);
    } catch (error) {
      return this.throwFault(`${(error as Error).message}.`);
    }
  }
}
