import type { EscapeName } from '../../escape/types.ts';
import type { EscapeTracker } from '../escape-tracker.ts';

/** One include's indent. */
interface Level {
  readonly indent: string;
  /** The escape that tells which of its line breaks are data, as they are inside a script's quotes. */
  readonly escape: EscapeName | undefined;
}

/** Builds the final text with the indents of its includes, and lets the tracker read it as it grows. */
export class IndentingWriter {
  text = '';
  readonly #tracker: EscapeTracker;
  readonly #levels: Level[] = [];
  /** What each level adds to the line that has just begun. It is written only if the line is not empty. */
  #pending: string[] = [];
  #isPendingNoted = false;

  constructor(tracker: EscapeTracker) {
    this.#tracker = tracker;
  }

  /** Adds to the indent of the lines that begin from here on. */
  indent(indent: string, escape: EscapeName | undefined): void {
    // An include that starts inside quotes or a here-document is all text there, and so is indented throughout.
    const isChecked = escape !== undefined && this.#isFreeBreak(escape) !== undefined;
    // In CSV, white space at the start of a line would be part of a cell.
    this.#levels.push({ indent: escape === 'csv' ? '' : indent, escape: isChecked ? escape : undefined });
  }

  outdent(): void {
    this.#levels.pop();
    this.#pending.length = Math.min(this.#pending.length, this.#levels.length);
  }

  /** Brings the tracker to the column at which a value will stand. Returns the indent of all levels. */
  startValue(): string {
    if (this.#levels.length === 0) return '';
    this.#notePending();
    return this.#levels.map(({ indent }) => indent).join('');
  }

  /** Writes text whose lines must stay as they are. Returns the offset at which it starts. */
  write(text: string): number {
    if (text !== '' && this.#pending.length > 0) {
      if (!/^[\r\n]/.test(text)) this.text += this.#notePending();
      this.#pending = [];
    }
    const start = this.text.length;
    this.text += this.#tracker.note(text);
    return start;
  }

  /** As `write`, but each further line gets the indent. */
  writeLines(text: string): number {
    if (this.#levels.length === 0 || !text.includes('\n')) return this.write(text);
    const [first = '', ...rest] = text.split('\n');
    const start = this.write(first);
    for (const line of rest) {
      this.#breakLine();
      this.write(line);
    }
    return start;
  }

  #breakLine(): void {
    const answers = this.#levels.map(({ escape }) => !escape || this.#isFreeBreak(escape));
    this.write('\n');
    // A break that ends a here-document is known to be free only after it was read.
    this.#pending = this.#levels.map(({ indent, escape }, index) =>
      (answers[index] ?? this.#isFreeBreak(escape as EscapeName)) ? indent : '',
    );
    this.#isPendingNoted = false;
  }

  /** Whether white space after a line break here would change nothing. Inside quotes there is no answer. */
  #isFreeBreak(escape: EscapeName): boolean | undefined {
    return this.#tracker.reach(escape).findFreeBreaks?.('')?.[0];
  }

  #notePending(): string {
    const indent = this.#pending.join('');
    if (!this.#isPendingNoted) this.#tracker.note(indent);
    this.#isPendingNoted = true;
    return indent;
  }
}
