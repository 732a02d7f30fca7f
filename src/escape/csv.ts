import { stripStyles } from '../layout/ansi.ts';
import { ESC_SYMBOL, escapeWithSequences } from './sequences.ts';
import { type Escaper, type EscapeContext, VALUE_MARK } from './types.ts';
import { Fault } from '../utils/fault.ts';

const SEPARATORS = ',;\t';
const SPECIAL = /[,;\t"\r\n]/;
/** OWASP's list, which has the full-width forms too. A spreadsheet skips a NUL or a byte-order mark before one. */
const FORMULA = /^[\0\ufeff]*[=+\-@\t\r\n＝＋－＠]/;
const SIGNED_NUMBER = /^[+-][.,]?\d[\d.,]*(e[+-]?\d+)?%?$/i;
const REST_OF_BARE_CELL = /[^,;\t\r\n]*/y;
const REST_OF_QUOTED_CELL = /(?:[^"]|"")*/y;

/** `text` as a whole cell. */
export function escapeCell(text: string, value: unknown): string {
  const safe = closeSequences(text);
  return quoteCell(isFormula(safe) && !isNumber(safe, value) ? `'${safe}` : safe);
}

/** Whether `text` is safe in any place: it has no separator, quote or control code, and starts with a letter or a digit. */
function isPlainCell(text: string): boolean {
  return !/^\W|[,;\t"\r\n\x1b]/.test(text);
}

/** Follows rows of cells, whichever of the three separators they use. */
export class CsvEscaper implements Escaper {
  /** `closed` is right after the quote that ends a quoted cell, or that is the first of a pair. */
  #place: 'start' | 'bare' | 'opened' | 'quoted' | 'closed' = 'start';
  /** Whether the cell has no text yet, though it may have quotes. */
  #isEmpty = true;
  /** The separator before this cell. */
  #opener = '';
  /** The separators that every earlier row has, unless it has none. */
  #usual: string | undefined;
  /** The separator that last followed a closing quote in this row. */
  #closer = '';
  /** The separators of this row so far, each once. */
  #separators = '';
  /** Whether a space follows one of them, as in `Report, March`. */
  #isProse = false;

  read(text: string): void {
    let place = this.#place;
    for (let index = 0; index < text.length; index++) {
      const char = text.charAt(index);
      if (place === 'opened' || place === 'quoted') {
        place = char === '"' ? 'closed' : 'quoted';
        this.#isEmpty &&= char === '"';
      } else if (char === '"' && place !== 'bare') {
        this.#isEmpty = place === 'start';
        place = place === 'start' ? 'opened' : 'quoted';
      } else if (char === '\n' || char === '\r') {
        place = 'start';
        this.#endRow();
      } else if (char === ',' || char === ';' || char === '\t') {
        if (place === 'closed') this.#closer = char;
        place = 'start';
        this.#opener = char;
        if (!this.#separators.includes(char)) this.#separators += char;
      } else if (char !== '\ufeff') {
        this.#isProse ||= char === ' ' && place === 'start' && this.#opener !== '';
        place = 'bare';
      }
    }
    this.#place = place;
  }

  escape(text: string, value: unknown, context: EscapeContext): string {
    if (isPlainCell(text)) return text;
    const place = this.#place;
    const isQuoted = place === 'opened' || place === 'quoted';
    let safe = closeSequences(text);
    // Most readers join the text after a closing quote to the cell, so after `""` a value is still its start.
    const startsCell = place === 'start' || place === 'opened' || (place === 'closed' && this.#isEmpty);
    if (startsCell && isFormula(safe)) {
      // A later value in the same cell could turn a signed number into a formula.
      const isJoined = context.skeleton
        .slice(context.offset, findCellEnd(isQuoted, context))
        .includes(VALUE_MARK);
      if (isJoined || !isNumber(safe, value)) safe = `'${safe}`;
    }
    if (isQuoted || SPECIAL.test(safe)) this.#assertQuotesHold(safe, isQuoted, context);
    if (isQuoted) return doubleQuotes(safe);
    if (!SPECIAL.test(safe) || this.#isWholeCell(context)) return quoteCell(safe);
    throw new Fault(
      'format',
      'This value holds a separator, a quote or a line break, and is only part of its CSV cell. Put double quotes around the whole cell in the template.',
    );
  }

  /** White space before a cell's opening quote, or inside the quotes, would change the cell. */
  findFreeBreaks(text: string): boolean[] {
    const ahead = this.copy();
    return text.split('\n').map((line, index, lines) => {
      ahead.read(`${line}\n`);
      return ahead.#place === 'start' && !stripStyles(lines[index + 1] ?? '').startsWith('"');
    });
  }

  copy(): CsvEscaper {
    const copy = new CsvEscaper();
    copy.#place = this.#place;
    copy.#isEmpty = this.#isEmpty;
    copy.#opener = this.#opener;
    copy.#usual = this.#usual;
    copy.#closer = this.#closer;
    copy.#isProse = this.#isProse;
    copy.#separators = this.#separators;
    return copy;
  }

  #endRow(): void {
    // A title above the rows says nothing about their separator.
    const found = this.#isProse && this.#usual === undefined ? '' : this.#separators;
    if (found) this.#usual ??= found;
    if (found && found !== this.#usual)
      this.#usual = this.#usual?.replace(/./g, (char) => (found.includes(char) ? char : ''));
    this.#separators = this.#opener = this.#closer = '';
    this.#isProse = false;
  }

  /** Quotes count only at the start of a cell. If the separator before them is really text, they protect nothing. */
  #assertQuotesHold(text: string, isQuoted: boolean, context: EscapeContext): void {
    const opener = this.#opener;
    if (!opener || this.#usual?.includes(opener) || !(SPECIAL.test(text) || isFormula(text))) return;
    const next = isQuoted ? context.skeleton.charAt(findCellEnd(true, context) + 1) : '';
    for (const rival of `${this.#usual ?? ''}${this.#closer}${next}`) {
      if (rival === opener || !SEPARATORS.includes(rival)) continue;
      if (!text.includes(rival) && !/[\r\n]/.test(text) && !isFormula(text)) continue;
      throw new Fault(
        'format',
        `This value needs quotes, but its CSV cell follows ${JSON.stringify(opener)} and others follow ${JSON.stringify(rival)}, so the quotes may be in the middle of a cell. Put double quotes around the whole cell in the template.`,
      );
    }
  }

  /** In a row with two kinds of separator, one kind is text, and there is no telling which. */
  #isWholeCell({ skeleton, offset }: EscapeContext): boolean {
    const next = skeleton[offset] ?? '\n';
    const ends = `\r\n${this.#separators || SEPARATORS}`;
    return this.#place === 'start' && this.#separators.length < 2 && ends.includes(next);
  }
}

/** The offset in the skeleton of the separator or the closing quote that ends the value's cell. */
function findCellEnd(isQuoted: boolean, { skeleton, offset }: EscapeContext): number {
  const rest = isQuoted ? REST_OF_QUOTED_CELL : REST_OF_BARE_CELL;
  rest.lastIndex = offset;
  return offset + (rest.exec(skeleton)?.[0].length ?? 0);
}

function isNumber(text: string, value: unknown): boolean {
  return typeof value === 'number' || typeof value === 'bigint' || SIGNED_NUMBER.test(stripStyles(text));
}

function isFormula(text: string): boolean {
  return FORMULA.test(stripStyles(text));
}

/** No sequence of the result reaches past its end, and a sequence is still whole when its quotes are doubled. */
function closeSequences(text: string): string {
  return escapeWithSequences(text, String, ESC_SYMBOL);
}

function quoteCell(text: string): string {
  return SPECIAL.test(text) ? `"${doubleQuotes(text)}"` : text;
}

function doubleQuotes(text: string): string {
  return text.includes('"') ? text.replaceAll('"', '""') : text;
}
