import type { EscaperName, Escaper } from '../escape/types.ts';
import { createEscaper } from '../escape/escapers.ts';

/** An escaper that has read the first `count` lines. */
interface Checkpoint {
  readonly escaper: Escaper;
  count: number;
}

const LINES_PER_CHECKPOINT = 32;

/** The lines of a `Text`, and what has been learnt by reading them. */
export class LineBuffer {
  #items: string[] = [];
  /** Whether the last line came from `write`, and has no newline yet. */
  #isOpen = false;
  /** For each escape, in order. After a change, reading goes on from the last one before it. */
  readonly #checkpoints = new Map<EscaperName, Checkpoint[]>();

  get items(): readonly string[] {
    return this.#items;
  }

  replaceAll(lines: string[]): void {
    this.#items = lines;
    this.#isOpen = false;
    this.#checkpoints.clear();
  }

  /** Puts `lines` in place of `count` lines from `start`. */
  splice(start: number, count: number, lines: readonly string[]): void {
    const items = this.#items;
    if (start + count >= items.length && count + lines.length > 0) this.#isOpen = false;
    if (start < items.length) for (const all of this.#checkpoints.values()) dropAfter(all, start);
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
  readUpTo(name: EscaperName, index: number): Escaper {
    const all = this.#checkpoints.get(name) ?? [];
    this.#checkpoints.set(name, all);
    dropAfter(all, index);
    const last = all.pop() ?? { escaper: createEscaper(name), count: 0 };
    while (last.count < index) {
      if (last.count % LINES_PER_CHECKPOINT === 0) all.push({ ...last, escaper: last.escaper.copy() });
      last.escaper.read(`${this.#items[last.count++] as string}\n`);
    }
    all.push(last);
    return last.escaper.copy();
  }

  copy(): LineBuffer {
    const copy = new LineBuffer();
    copy.#items = this.#items.slice();
    copy.#isOpen = this.#isOpen;
    return copy;
  }
}

function dropAfter(checkpoints: Checkpoint[], count: number): void {
  while ((checkpoints.at(-1)?.count ?? 0) > count) checkpoints.pop();
}
