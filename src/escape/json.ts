import { toJson } from '../format/json.ts';
import { stripStyles } from '../layout/ansi.ts';
import { Fault } from '../utils/fault.ts';
import type { Escaper } from './types.ts';

const NUMBER = /^ *-?(?:0|[1-9]\d*)(?:\.\d+)?(?:e[+-]?\d+)? *$/i;

/** `value` as JSON. A number keeps the `text` that its spec gave it, as a string if JSON has no such number. */
export function escapeJsonValue(text: string, value: unknown): string {
  if (typeof value !== 'bigint' && !Number.isFinite(value)) return toJson(value);
  const digits = stripStyles(text);
  return NUMBER.test(digits) ? digits : JSON.stringify(digits);
}

/** Follows JSON, or JSON Lines. */
export class JsonEscaper implements Escaper {
  #isInString = false;
  #isAfterBackslash = false;

  read(text: string): void {
    for (const char of text) {
      // No string goes on past its line, so a stray quote, as in a comment, does not reach further.
      if (char === '\n') this.#isInString = false;
      else if (char === '"' && !this.#isAfterBackslash) this.#isInString = !this.#isInString;
      this.#isAfterBackslash = char === '\\' && !this.#isAfterBackslash;
    }
  }

  escape(text: string, value: unknown): string {
    if (!this.#isAfterBackslash)
      return this.#isInString ? JSON.stringify(text).slice(1, -1) : escapeJsonValue(text, value);
    throw new Fault(
      'format',
      'A value cannot be escaped for JSON right after a backslash, which would undo that. Double or remove it.',
    );
  }

  copy(): Escaper {
    const copy = new JsonEscaper();
    copy.#isInString = this.#isInString;
    copy.#isAfterBackslash = this.#isAfterBackslash;
    return copy;
  }
}
