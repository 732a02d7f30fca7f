import { ESC, skipCode, splitCodes } from '../layout/ansi.ts';
import { AnsiSlicer, isStyleCode } from '../layout/ansi-slicer.ts';

/** A longer line is passed on in parts, so that text with no line break cannot fill the memory. */
const MAX_LINE_LENGTH = 1 << 20;
const MAX_CODE_LENGTH = 4096;

// What `readline.cursorTo(stream, 0)` writes in place of a carriage return.
const TO_FIRST_COLUMN = /\x1b\[[01]?G/;
const ERASE_LINE = /\x1b\[[02]?K/;
const UNFINISHED = /(?:\x1b(?:\[[0-?]*[ -/]*|\][^\x07\x1b]*\x1b?)?|[\ud800-\udbff])$/;

/** Cuts a program's output, which comes in chunks of any size, into lines that each open and close their own styles. */
export class LineReader {
  readonly #onLine: (line: string) => void;
  /** The text since the last carriage return or line break. */
  #rest = '';
  /** What the line held before that. It stands unless later text overwrites it. */
  #line = '';
  /** The codes of the styles that are on where `#rest` starts. */
  #openStyles = '';

  constructor(onLine: (line: string) => void) {
    this.#onLine = onLine;
  }

  read(text: string): void {
    let start = 0;
    for (const { 0: separator, index } of text.matchAll(/[\r\n]/g)) {
      this.#append(text.slice(start, index));
      if (separator === '\n') this.#onLine(this.#takeLine());
      else this.#returnCarriage();
      start = index + 1;
    }
    this.#append(text.slice(start));
  }

  /** Passes on a last line that has no line break. */
  end(): void {
    const line = this.#takeLine();
    if (line !== '') this.#onLine(line);
  }

  #append(text: string): void {
    let rest = this.#rest + text;
    while (rest.length > MAX_LINE_LENGTH) {
      const cut = findCut(rest);
      this.#rest = rest.slice(0, cut);
      rest = rest.slice(cut);
      this.#onLine(this.#takeLine());
    }
    this.#rest = rest;
  }

  #takeLine(): string {
    this.#returnCarriage();
    const line = this.#line;
    this.#line = '';
    return line;
  }

  #returnCarriage(): void {
    const rest = this.#rest.includes('\b') ? applyBackspaces(this.#rest) : this.#rest;
    this.#rest = '';
    if (this.#openStyles === '' && !rest.includes(ESC)) this.#line = rest || this.#line;
    else for (const part of rest.split(TO_FIRST_COLUMN)) this.#overwrite(part);
  }

  /** Codes that move the cursor or erase are dropped, since they would hit the prefix or another program's lines. */
  #overwrite(text: string): void {
    const { visible, codes } = splitCodes(this.#openStyles + text);
    const slicer = new AnsiSlicer(visible, codes.filter(isStyleCode));
    if (visible !== '') this.#line = slicer.take(0, visible.length);
    else if (ERASE_LINE.test(text)) this.#line = '';
    slicer.skipTo(Infinity);
    this.#openStyles = slicer.openStyles;
  }
}

/** Drops each backspace, which could reach the prefix, and the character before it if more text follows. */
function applyBackspaces(text: string): string {
  const kept: string[] = [];
  // The places in `kept` of the characters, since a backspace passes over codes.
  const characters: number[] = [];
  let backspaces = 0;
  for (let index = 0; index < text.length;) {
    const codeEnd = text[index] === ESC ? skipCode(text, index) : 0;
    const token = codeEnd ? text.slice(index, codeEnd) : String.fromCodePoint(text.codePointAt(index) ?? 0);
    index += token.length;
    if (token === '\b') {
      backspaces = Math.min(backspaces + 1, characters.length);
      continue;
    }
    if (!codeEnd) {
      for (; backspaces > 0; backspaces--) kept[characters.pop() as number] = '';
      characters.push(kept.length);
    }
    kept.push(token);
  }
  return kept.join('');
}

/** The last place within the limit that is inside neither a surrogate pair nor an escape sequence. */
function findCut(text: string): number {
  const from = MAX_LINE_LENGTH - MAX_CODE_LENGTH;
  const offset = text.slice(from, MAX_LINE_LENGTH).search(UNFINISHED);
  return offset === -1 ? MAX_LINE_LENGTH : from + offset;
}
