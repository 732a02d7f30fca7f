import type { EscapeContext, EscaperName, Escaper, Meter } from '../escape/types.ts';

/** Makes an escaper that has read whatever comes before the template's text. It is the caller's to use up. */
export type EscaperSource = (name: EscaperName) => Escaper;

/** An escaper, and how many pieces it has read. Nearly every rendering has one, and others are linked to it. */
interface Reader {
  readonly name: EscaperName;
  readonly escaper: Escaper;
  done: number;
  readonly next: Reader | undefined;
}

/** Follows the text of one rendering, for the escapes that must know where a value stands. */
export class EscapeTracker {
  /** Where the skeleton goes on after the value that is being escaped. */
  offset = 0;
  /** The indent of the includes around that value. It is not added to the lines of a value that is escaped. */
  indent = '';
  isMessage = false;
  /** The sandbox of that value, if it has one. */
  meter: Meter | undefined;
  readonly #skeleton: string;
  readonly #pieces: string[] = [];
  #reader: Reader | undefined;
  readonly #start: EscaperSource;
  readonly #findText: EscapeContext['findText'];

  constructor(skeleton: string, start: EscaperSource, findText?: EscapeContext['findText']) {
    this.#findText = findText;
    this.#skeleton = skeleton;
    this.#start = start;
  }

  /** Takes in the next piece of the final text, and returns it. */
  note(text: string): string {
    if (text !== '') this.#pieces.push(text);
    return text;
  }

  /** An escaper that stands after all that was noted. */
  reach(name: EscaperName): Escaper {
    let reader = this.#reader;
    while (reader && reader.name !== name) reader = reader.next;
    reader ??= this.#reader = { name, escaper: this.#start(name), done: 0, next: this.#reader };
    while (reader.done < this.#pieces.length) reader.escaper.read(this.#pieces[reader.done++] as string);
    return reader.escaper;
  }

  escape(name: EscaperName, text: string, value: unknown, isLone: boolean, ending?: string): string {
    const context = {
      skeleton: this.#skeleton,
      offset: this.offset,
      isLone,
      isMessage: this.isMessage,
      ending,
      findText: this.#findText,
      meter: this.meter,
    };
    return this.reach(name).escape(text, value, context);
  }

  takesWords(name: EscaperName): boolean {
    const context = { skeleton: this.#skeleton, offset: this.offset, isLone: false };
    return this.reach(name).takesWords?.(context) ?? false;
  }

  /** A tracker for the parts of one value. What it notes does not move this one. */
  fork(): EscapeTracker {
    const fork = new EscapeTracker(this.#skeleton, (name) => this.reach(name).copy());
    fork.offset = this.offset;
    fork.meter = this.meter;
    return fork;
  }

  canPad(name: EscaperName, fill: string, align: string): boolean {
    const context = { skeleton: this.#skeleton, offset: this.offset, isLone: false };
    return this.reach(name).canPad?.(fill, align, context) ?? true;
  }
}
