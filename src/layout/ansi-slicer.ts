import type { AnsiCode } from './ansi.ts';
import { type Attribute, parseSgr, sgr } from './sgr.ts';

const LINK = '\x1b]8;';
/** Terminals ignore a longer link. Repeating one on each line would make the text's size quadratic. */
export const MAX_LINK_LENGTH = 2100;
// The same goes for a style that is longer than any real one, and for more styles at once than there are.
const MAX_STYLES = 32;
const MAX_STYLE_LENGTH = 40;

/** Cuts styled text into pieces, from left to right, each of which opens and closes its own styles. */
export class AnsiSlicer {
  readonly #visible: string;
  readonly #codes: readonly AnsiCode[];
  #next = 0;
  #attributes: Attribute[] = [];
  #link = '';

  constructor(visible: string, codes: readonly AnsiCode[]) {
    this.#visible = visible;
    this.#codes = codes;
  }

  /** The codes that switch on the styles and the link that are in force. */
  get openStyles(): string {
    return this.#attributes.reduce((codes, { code }) => codes + sgr(code), this.#link);
  }

  /** The visible text from `start` to `end`, with its codes. */
  take(start: number, end: number): string {
    const visible = this.#visible;
    if (this.#codes.length === 0) return visible.slice(start, end);

    let piece = this.skipTo(start);
    const next = this.#codes[this.#next];
    if (start === end && !(next && this.#endsBy(next, end))) return piece;

    piece += this.openStyles;
    let from = start;
    for (let code; (code = this.#codes[this.#next]) && this.#endsBy(code, end); this.#next++) {
      piece += visible.slice(from, code.offset) + code.text;
      from = code.offset;
      this.#apply(code.text);
    }
    return piece + visible.slice(from, end) + this.#close();
  }

  /** Passes the codes before `offset`. Styles only change the state; the others, such as cursor moves, are returned. */
  skipTo(offset: number): string {
    let kept = '';
    for (let code; (code = this.#codes[this.#next]) && code.offset < offset; this.#next++) {
      if (!this.#apply(code.text)) kept += code.text;
    }
    return kept;
  }

  /** A code right at a cut goes with the piece before it, unless it opens a style for the piece after. */
  #endsBy({ offset, text }: AnsiCode, end: number): boolean {
    if (offset !== end || end === this.#visible.length) return offset <= end;
    return text.startsWith(LINK) ? !opensLink(text) : parseSgr(text).every(({ code, off }) => code === off);
  }

  /** Notes what `sequence` switches on or off, and tells whether it was a style or a link. */
  #apply(sequence: string): boolean {
    if (sequence.startsWith(LINK)) {
      this.#link = opensLink(sequence) ? sequence : '';
      return true;
    }
    const attributes = parseSgr(sequence);
    for (const attribute of attributes) {
      const { code, off } = attribute;
      // Bold and dim end with the same code, but one does not replace the other.
      const adds = off === '22' && code !== off;
      this.#attributes = this.#attributes.filter((on) =>
        adds ? on.code !== code : off !== '0' && on.off !== off,
      );
      if (code !== off) this.#attributes.push(attribute);
      if (this.#attributes.length > MAX_STYLES) this.#attributes.shift();
    }
    return attributes.length > 0;
  }

  #close(): string {
    const linkEnd = this.#link && `${LINK};${this.#link.endsWith('\x07') ? '\x07' : '\x1b\\'}`;
    if (this.#link.length > MAX_LINK_LENGTH) this.#link = '';
    const ends = this.#attributes.reduce((codes, { off }) => sgr(off) + codes, linkEnd);
    this.#attributes = this.#attributes.filter(({ code }) => code.length <= MAX_STYLE_LENGTH);
    return ends;
  }
}

/** Whether a code is a style or a link, and not one that moves the cursor, erases, or changes a mode. */
export function isStyleCode({ text }: AnsiCode): boolean {
  return text.startsWith(LINK) || parseSgr(text).length > 0;
}

function opensLink(sequence: string): boolean {
  return /^\x1b\]8;[^;]*;[^\x07\x1b]/.test(sequence);
}
