import { ESC, stripStyles } from '../layout/ansi.ts';
import { Fault } from '../utils/fault.ts';
import type { EscapeContext, Escaper } from './types.ts';

/** The start of a terminal escape sequence, at the end of a text. */
const UNFINISHED = /\x1b(?:\[[0-?]*[ -/]*|\][^\x07\x1b\n]*\x1b?|\()?$/;
/** What can go on with a control sequence, as in `ESC[31m`, and leave nothing behind if that is removed. */
const PARAMETERS = /^[\d;:]*[a-z]?$/i;
/** Text that cannot end any kind of quoting. */
const INERT = /^[\w@%+=:,./-]*$/;

/**
 * Wraps an escaper for a text that may hold terminal escape sequences. A pipe or a file gets the text without them,
 * so from the first one on, a second escaper reads it that way. A value must be safe in both readings.
 */
export class SequenceGuard implements Escaper {
  readonly #escaper: Escaper;
  #stripped: Escaper | undefined;
  /** The unfinished sequence that `#stripped` has not read yet. */
  #open = '';

  constructor(escaper: Escaper) {
    this.#escaper = escaper;
  }

  read(text: string): void {
    if (this.#stripped || text.includes(ESC)) {
      const all = this.#open + text;
      this.#open = UNFINISHED.exec(all)?.[0] ?? '';
      this.#stripped ??= this.#escaper.copy();
      this.#stripped.read(stripStyles(all.slice(0, all.length - this.#open.length)));
    }
    this.#escaper.read(text);
  }

  escape(text: string, value: unknown, context: EscapeContext): string {
    const escaped = this.#escaper.escape(text, value, context);
    if (!this.#stripped) return escaped;
    if (this.#open) {
      const isCommand = this.#open[1] === ']' && !this.#open.endsWith(ESC);
      if (isCommand ? !/[\x07\x1b]/.test(text) : PARAMETERS.test(text)) return escaped;
    } else {
      const other = this.#stripped.escape(text, value, context);
      if (other === escaped || INERT.test(stripStyles(text)))
        return other.length > escaped.length ? other : escaped;
    }
    throw new Fault(
      'format',
      'This value would lose its escape when the terminal codes before it are removed, as they are for a pipe or a file. Take those codes out of the template.',
    );
  }

  findFreeBreaks(text: string): boolean[] | undefined {
    return this.#escaper.findFreeBreaks?.(text);
  }

  canPad(fill: string, align: string, context: EscapeContext): boolean {
    return this.#escaper.canPad?.(fill, align, context) ?? fill === ' ';
  }

  takesWords(context: EscapeContext): boolean {
    const readers = [this.#escaper, this.#stripped ?? this.#escaper];
    return !this.#open && readers.every((reader) => reader.takesWords?.(context));
  }

  copy(): Escaper {
    const copy = new SequenceGuard(this.#escaper.copy());
    copy.#stripped = this.#stripped?.copy();
    copy.#open = this.#open;
    return copy;
  }
}
