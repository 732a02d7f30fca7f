/** A place in a text. Both count from 0, and `character` counts UTF-16 units. */
export interface Position {
  readonly line: number;
  readonly character: number;
}

/** Converts between the offsets and the positions of a text. */
export class Lines {
  readonly text: string;
  readonly #starts: readonly number[];

  constructor(text: string) {
    this.text = text;
    this.#starts = [0, ...Array.from(text.matchAll(/\r\n?|\n/g), (end) => end.index + end[0].length)];
  }

  toPosition(offset: number): Position {
    const line = this.#starts.findLastIndex((start) => start <= offset);
    return { line, character: offset - (this.#starts[line] ?? 0) };
  }

  /** A position past the end of its line, or of the text, means that end. */
  toOffset({ line, character }: Position): number {
    const start = this.#starts[line] ?? this.text.length;
    return start + Math.min(character, this.readLine(line).length);
  }

  /** Without its line end. */
  readLine(line: number): string {
    return this.text.slice(this.#starts[line] ?? Infinity, this.#starts[line + 1]).replace(/[\r\n]+$/, '');
  }
}
