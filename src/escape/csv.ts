import { type Escaper, type EscapeContext, VALUE_MARK } from './types.ts';
import { Fault } from '../utils/fault.ts';

const SEPARATORS = ',;\t';
const SPECIAL = /[,;\t"\r\n]/;
const FORMULA = /^[=+\-@\t\r]/;
const SIGNED_NUMBER = /^[+-][.,]?\d[\d.,]*(e[+-]?\d+)?%?$/i;
const REST_OF_BARE_CELL = /[^,;\t\r\n]*/y;
const REST_OF_QUOTED_CELL = /(?:[^"]|"")*/y;

/** `text` as a whole cell. */
export function escapeCell(text: string, value: unknown): string {
  return quoteCell(isNumber(value) || SIGNED_NUMBER.test(text) ? text : disarm(text));
}

/** Follows rows of cells, whichever of the three separators they use. */
export class CsvEscaper implements Escaper {
  /** `closed` is right after the quote that ends a quoted cell, or that is the first of a pair. */
  #place: 'start' | 'bare' | 'opened' | 'quoted' | 'closed' = 'start';
  /** The separators of this row so far, each once. */
  #separators = '';

  read(text: string): void {
    for (const char of text) {
      const place = this.#place;
      if (place === 'opened' || place === 'quoted') {
        this.#place = char === '"' ? 'closed' : 'quoted';
      } else if (char === '"' && place !== 'bare') {
        this.#place = place === 'start' ? 'opened' : 'quoted';
      } else if (char === '\n' || char === '\r') {
        this.#place = 'start';
        this.#separators = '';
      } else if (SEPARATORS.includes(char)) {
        this.#place = 'start';
        if (!this.#separators.includes(char)) this.#separators += char;
      } else if (char !== '\ufeff') {
        this.#place = 'bare';
      }
    }
  }

  escape(text: string, value: unknown, context: EscapeContext): string {
    const place = this.#place;
    const isQuoted = place === 'opened' || place === 'quoted';
    let safe = text;
    if ((place === 'start' || place === 'opened') && FORMULA.test(text)) {
      // A later value in the same cell could turn a signed number into a formula.
      const rest = isQuoted ? REST_OF_QUOTED_CELL : REST_OF_BARE_CELL;
      rest.lastIndex = context.offset;
      const isJoined = rest.exec(context.skeleton)?.[0].includes(VALUE_MARK);
      if (isJoined || !(isNumber(value) || SIGNED_NUMBER.test(text))) safe = disarm(text);
    }
    if (isQuoted) return safe.replaceAll('"', '""');
    if (!SPECIAL.test(safe) || this.#isWholeCell(context)) return quoteCell(safe);
    throw new Fault(
      'format',
      'This value holds a separator, a quote or a line break, and is only part of its CSV cell. Put double quotes around the whole cell in the template.',
    );
  }

  copy(): Escaper {
    const copy = new CsvEscaper();
    copy.#place = this.#place;
    copy.#separators = this.#separators;
    return copy;
  }

  /** In a row with two kinds of separator, one kind is text, and there is no telling which. */
  #isWholeCell({ skeleton, offset }: EscapeContext): boolean {
    const next = skeleton[offset] ?? '\n';
    const ends = `\r\n${this.#separators || SEPARATORS}`;
    return this.#place === 'start' && this.#separators.length < 2 && ends.includes(next);
  }
}

function isNumber(value: unknown): boolean {
  return typeof value === 'number' || typeof value === 'bigint';
}

function disarm(text: string): string {
  return FORMULA.test(text) ? `'${text}` : text;
}

function quoteCell(text: string): string {
  return SPECIAL.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}
