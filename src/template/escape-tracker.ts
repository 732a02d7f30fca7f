import type { EscapeName, Escaper } from '../escape/types.ts';
import { createEscaper } from '../escape/escapers.ts';

/** Makes an escaper that has read whatever comes before the template's text. It is the caller's to use up. */
export type EscaperSource = (name: EscapeName) => Escaper;

/** Keeps what one rendering has written, for the escapes that must know where a value stands. */
export class EscapeTracker {
  readonly #pieces: string[] = [];
  readonly #readers: Partial<Record<EscapeName, { escaper: Escaper; done: number }>> = {};
  readonly #start: EscaperSource;

  constructor(start: EscaperSource = createEscaper) {
    this.#start = start;
  }

  note(text: string): void {
    this.#pieces.push(text);
  }

  /** An escaper that stands after all that was written. */
  reach(name: EscapeName): Escaper {
    const reader = (this.#readers[name] ??= { escaper: this.#start(name), done: 0 });
    while (reader.done < this.#pieces.length) reader.escaper.read(this.#pieces[reader.done++] as string);
    return reader.escaper;
  }
}
