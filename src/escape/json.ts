import { toJson } from '../format/json.ts';
import { stripStyles } from '../layout/ansi.ts';
import { Fault } from '../utils/fault.ts';
import type { EscapeContext, Escaper } from './types.ts';

const NUMBER = /^ *-?(?:0|[1-9]\d*)(?:\.\d+)?(?:e[+-]?\d+)? *$/i;
/** A comment or another value may stand before a key's colon. With none of them, the braces are code, as in `a={5}`. */
const BEFORE_COLON = /\s*(?:[:/\ufdd0]|$)/y;

/** `value` as JSON. A number keeps the `text` that its spec gave it, as a string if JSON has no such number. */
export function escapeJsonValue(text: string, value: unknown): string {
  if (typeof value !== 'bigint' && !Number.isFinite(value)) return toJson(value);
  const digits = stripStyles(text);
  return NUMBER.test(digits) ? digits : JSON.stringify(digits);
}

/** Follows JSON or JSON Lines, with the comments and the single quotes that JSONC and JSON5 add. */
export class JsonEscaper implements Escaper {
  #state: JsonState = {
    place: '',
    brackets: undefined,
    punctuation: ',',
    previous: '',
    hasOpenQuote: false,
    isUnsure: false,
  };

  read(text: string): void {
    for (let index = 0; index < text.length; index++) readCharacter(this.#state, text.charAt(index));
  }

  escape(text: string, value: unknown, { skeleton, offset }: EscapeContext): string {
    const { place, brackets, punctuation, previous, hasOpenQuote, isUnsure } = this.#state;
    if (previous === '\\')
      throwUnescapable('right after a backslash, which would undo that. Double or remove it.');
    const isInString = place === '"' || (place !== '' && hasOpenQuote);
    const json = isInString ? JSON.stringify(text).slice(1, -1) : escapeJsonValue(text, value);
    if (isUnsure && (isInString || json.includes('"')))
      throwUnescapable(
        'after a string that has a line break in it. Close that string, or write the break as \\n.',
      );

    // These places do not end at a double quote, so what would end them is escaped too.
    if (place === "'") return json.replaceAll("'", spell);
    if (place === '//') return json.replace(/[\u2028\u2029]/g, spell);
    if (place === '/*') {
      const between = `${previous === '*' ? '*' : ' '}${json}${skeleton[offset] === '/' ? '/' : ' '}`;
      return between.replace(/(?<=\*)\/(?!$)|(?<!^)\*(?=\/$)/g, spell).slice(1, -1);
    }
    const isKey = place === '' && brackets?.char === '{' && (punctuation === '{' || punctuation === ',');
    BEFORE_COLON.lastIndex = offset;
    return isKey && BEFORE_COLON.test(skeleton) ? toKey(json) : json;
  }

  copy(): Escaper {
    const copy = new JsonEscaper();
    copy.#state = { ...this.#state };
    return copy;
  }
}

interface Bracket {
  readonly char: string;
  readonly outer: Bracket | undefined;
}

interface JsonState {
  /** What opened the current string or comment. */
  place: '' | '"' | "'" | '//' | '/*';
  /** The innermost open one. */
  brackets: Bracket | undefined;
  /** The last character outside strings and comments that is not white space. */
  punctuation: string;
  /** The last character, unless it was the second of a pair such as `\\` or `/*`. */
  previous: string;
  /** Whether this line has an odd number of double quotes. JSON may stand in a comment, or between single quotes. */
  hasOpenQuote: boolean;
  /** After a line break in a string: some readers go on with the string, and others end it. */
  isUnsure: boolean;
}

function readCharacter(state: JsonState, char: string): void {
  const { place, previous } = state;
  const isInString = place === '"' || place === "'";
  state.previous = char;
  if (previous === '\\' && (isInString || char === '\\' || char === '"')) {
    // JSON5 continues a string after a backslash and a line break, which may be CR LF.
    state.previous = char === '\r' ? previous : '';
    return;
  }
  if (char === '"') state.hasOpenQuote = !state.hasOpenQuote;
  if (char === '\n') {
    // A quote where no string can start, as in `5" disk`, is a stray one and reaches no further.
    state.isUnsure ||= place === '"' && startsValue(state);
    state.hasOpenQuote = false;
    if (place !== '/*') state.place = '';
  } else if (place === '') {
    readOutside(state, char, previous);
  } else if (isInString ? char === place : place === '/*' && previous === '*' && char === '/') {
    state.place = state.previous = '';
    if (isInString) state.punctuation = char;
  }
}

function readOutside(state: JsonState, char: string, previous: string): void {
  if (char === '"' || (char === "'" && startsValue(state))) {
    state.place = char;
  } else if (char === '#' || (previous === '/' && (char === '/' || char === '*'))) {
    state.place = char === '*' ? '/*' : '//';
    state.previous = '';
  } else if (char > ' ' && char !== '/') {
    state.punctuation = char;
    if (char === '{' || char === '[') state.brackets = { char, outer: state.brackets };
    else if (char === '}' || char === ']') state.brackets = state.brackets?.outer;
  }
}

function startsValue({ punctuation }: JsonState): boolean {
  return '{[,:'.includes(punctuation);
}

/** A key is always a string. */
function toKey(json: string): string {
  if (/^[[{]/.test(json)) throwUnescapable('as a key when it is a list or an object. Give text or a number.');
  return json.startsWith('"') ? json : `"${json.trim()}"`;
}

function spell(char: string): string {
  return `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`;
}

function throwUnescapable(reason: string): never {
  throw new Fault('format', `A value cannot be escaped for JSON ${reason}`);
}
