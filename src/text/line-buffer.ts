import type { EscapeName, Escaper } from '../escape/types.ts';
import { createEscaper } from '../escape/escapers.ts';

/** The lines of a `Text`, and what has been learnt by reading them. */
export class LineBuffer {
  #items: string[] = [];
  /** Whether the last line came from `write`, and has no newline yet. */
  #isOpen = false;
  /** For each escape, an escaper that has read the first `count` lines. It keeps adding a line cheap. */
  #readers: Partial<Record<EscapeName, { escaper: Escaper; count: number }>> = {};

  get items(): readonly string[] {
    return this.#items;
  }

  replaceAll(lines: string[]): void {
    this.#items = lines;
    this.#isOpen = false;
    this.#readers = {};
  }

  /** Puts `lines` in place of `count` lines from `start`. */
  splice(start: number, count: number, lines: readonly string[]): void {
    const items = this.#items;
    if (start + count >= items.length && count + lines.length > 0) this.#isOpen = false;
    if (start < items.length) this.#readers = {};
    if (count === lines.length) lines.forEach((line, index) => (items[start + index] = line));
    else if (start === items.length) for (const line of lines) items.push(line);
    // An engine takes only so many arguments.
    else if (lines.length < 1000) items.splice(start, count, ...lines);
    else this.#items = items.slice(0, start).concat(lines, items.slice(start + count));
  }

  write(chunk: string): void {
    if (chunk === '') return;
    const joined = this.#isOpen ? 1 : 0;
    const start = this.#items.length - joined;
    const [first = '', ...lines] = chunk.split('\n');
    lines.unshift((joined ? (this.#items[start] as string) : '') + first);
    const isOpen = !chunk.endsWith('\n');
    if (!isOpen) lines.pop();
    this.splice(start, joined, lines);
    this.#isOpen = isOpen;
  }

  /** An escaper that stands at the start of line `index`. */
  readUpTo(name: EscapeName, index: number): Escaper {
    let reader = this.#readers[name];
    if (!reader || reader.count > index)
      reader = this.#readers[name] = { escaper: createEscaper(name), count: 0 };
    while (reader.count < index) reader.escaper.read(`${this.#items[reader.count++] as string}\n`);
    return reader.escaper.copy();
  }

  copy(): LineBuffer {
    const copy = new LineBuffer();
    copy.#items = this.#items.slice();
    copy.#isOpen = this.#isOpen;
    return copy;
  }
}
