// Follows Markdown far enough to tell where a backslash does not escape: in code, in HTML and in a link's address.
// A value in code is written as it is, so the lexer reports code only where it is sure.

const TOKEN = /\\?`+|\\[^]?|\]\(|\]:|<(?![\s\d=])|[)>|]/g;
const FENCE = /^([ \t]*(?:(?:[-+*]|\d+[.)])[ \t]+)*)(`{3,}(?!.*`)|~{3,})(.*)/;
export const DELIMITER_ROW = /^[\s>|:-]+$/;
const HTML_BLOCK = /^[\s>*+\d.)-]*<(pre|script|style|textarea|!--)?/i;
const CLOSERS: Readonly<Record<string, string>> = { '<': '>', '](': ')', ']:': '\n' };
// No marker at the start of a line is longer.
const HEAD_LENGTH = 100;

export class MarkdownLexer {
  /** The start of the line. */
  head = '';
  /** The last token, if the text ends with it, or else the last character. */
  previous = '';
  /** The indent and the backticks or tildes of the open fence. */
  fence: readonly [indent: string, marker: string] | undefined;
  /** The backticks that opened a code span on this line. */
  span = '';
  /** What ends the open tag, or the address and title of a link. */
  closer = '';
  /** Whether the paragraph has a line like a table's delimiter row. */
  isTable = false;
  /** Whether the paragraph's code spans could be paired in another way. */
  #isUnsure = false;
  /** Whether a fence could be read in another way, after which any fence could be an opening or a closing one. */
  #isLost = false;
  /** What ends the open HTML block. An empty string stands for an empty line. */
  #htmlEnd: string | undefined;
  #isAfterBlank = true;
  #line = '';

  get isInHtml(): boolean {
    return this.#htmlEnd !== undefined || HTML_BLOCK.test(this.head);
  }

  get isSureOfSpans(): boolean {
    return !this.#isUnsure && !this.#isLost && !this.isInHtml;
  }

  read(text: string): void {
    for (const [index, piece] of text.split(/\r\n?|\n/).entries()) {
      if (index > 0) this.#endLine();
      if (piece === '') continue;
      this.#line += piece;
      this.head += piece.slice(0, HEAD_LENGTH - this.head.length);
      this.previous = piece.endsWith('\\') ? '' : piece.slice(-1);
      for (const { 0: token, index: start } of this.fence ? [] : piece.matchAll(TOKEN)) {
        this.#readToken(token);
        if (start + token.length === piece.length) this.previous = token;
      }
    }
  }

  copy(): MarkdownLexer {
    const copy = Object.assign(new MarkdownLexer(), this);
    [copy.#isUnsure, copy.#isLost, copy.#htmlEnd] = [this.#isUnsure, this.#isLost, this.#htmlEnd];
    [copy.#isAfterBlank, copy.#line] = [this.#isAfterBlank, this.#line];
    return copy;
  }

  #readToken(token: string): void {
    const isBackticks = token.endsWith('`');
    if (this.span) {
      // A table splits its cells before it looks for code.
      if (token === '|') this.#isUnsure = true;
      if (token.replace('\\', '') === this.span) this.span = '';
    } else if (this.closer) {
      if (isBackticks) this.#isUnsure = true;
      if (token === this.closer) this.closer = '';
    } else if (isBackticks) {
      this.span = token.replace('\\`', '');
    } else {
      this.closer = CLOSERS[token] ?? '';
    }
  }

  #endLine(): void {
    const line = this.#line;
    const isBlank = /^[ \t]*$/.test(line);
    const isFenced = this.#readFence(line, isBlank);
    if (!isFenced) this.#readHtml(line, isBlank);
    this.#isUnsure ||= this.span !== '';
    this.isTable ||= DELIMITER_ROW.test(line);
    if (isBlank || isFenced) [this.#isUnsure, this.isTable] = [false, false];
    if (isBlank || isFenced || this.closer === '\n') this.closer = '';
    this.#isAfterBlank = isBlank;
    this.#line = this.head = this.span = this.previous = '';
  }

  /** Tells whether the line is a part of a fenced block. */
  #readFence(line: string, isBlank: boolean): boolean {
    const [, indent = '', marker = '', info = ''] = FENCE.exec(line) ?? [];
    const { fence } = this;
    if (fence) {
      const closes = marker.startsWith(fence[1]) && info.trim() === '' && indent.trim() === '';
      // A line with less indent may have ended the list item that holds the fence.
      this.#isLost = closes ? indent !== fence[0] : !isBlank && !line.startsWith(fence[0]);
      if (closes || this.#isLost) this.fence = undefined;
    } else if (marker) {
      const isPlain = /^ {0,3}$/.test(indent) || (this.#isAfterBlank && /^ +$/.test(indent));
      // With a `|`, the line could be the headings of a table.
      this.#isLost ||= !isPlain || info.includes('|') || this.#htmlEnd !== undefined;
      if (!this.#isLost) this.fence = [indent, marker];
    }
    return (fence ?? this.fence) !== undefined;
  }

  #readHtml(line: string, isBlank: boolean): void {
    const [opener, name] = HTML_BLOCK.exec(line.toLowerCase()) ?? [];
    if (opener) this.#htmlEnd ??= name === '!--' ? '-->' : name ? `</${name}>` : '';
    if (this.#htmlEnd ? line.toLowerCase().includes(this.#htmlEnd) : isBlank) this.#htmlEnd = undefined;
  }
}
