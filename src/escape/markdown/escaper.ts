// CommonMark, with the tables, strikethrough and formulas of GitHub's Markdown.
import { ESC, stripStyles } from '../../layout/ansi.ts';
import { Fault } from '../../utils/fault.ts';
import { ESC_SYMBOL } from '../sequences.ts';
import type { EscapeContext, Escaper } from '../types.ts';
import { DELIMITER_ROW, MarkdownLexer } from './lexer.ts';

// An underscore inside a word is no markup, nor is an ampersand before a space or a dollar before a digit.
// White space at an edge would be dropped, and a # at the end would close a heading.
const INLINE = /[\\`*[\]<>|~\r\n]|&(?! )|\$(?!\d)|(?<![a-z\d])_|_(?![a-z\d])|^\s|\s$|(?<![^\s#])#$/gi;
const IN_HTML = /* @__PURE__ */ new RegExp(`["']|${INLINE.source}`, 'gi');
const IN_TAG_OR_ADDRESS = /* @__PURE__ */ new RegExp(`["'()\\s]|${INLINE.source}`, 'gi');
const BLOCK_MARKER = /^(?:[#+=:]|-(?!\d))|[.)](?<=^\d{0,9}.)(?!\S)/;
/** What may stand before the marker of a block, or of a table's delimiter row. */
const BEFORE_BLOCK = /^[\s>*+\d.)|:-]*$/;
const ENTITIES: Readonly<Record<string, string>> = { '<': '&lt;', '>': '&gt;', '&': '&amp;' };

// How much of the text after a value is looked at.
const REACH = 1000;

/** Escapes running text that may start a line. */
export function escapeMarkdown(text: string): string {
  return toPlainText(text).replace(INLINE, escapeChar).replace(BLOCK_MARKER, escapeChar);
}

export class MarkdownEscaper implements Escaper {
  #lexer = new MarkdownLexer();

  read(text: string): void {
    this.#lexer.read(stripStyles(text));
  }

  escape(styled: string, _: unknown, { skeleton, offset }: EscapeContext): string {
    const lexer = this.#lexer;
    const { fence, span, closer, head, previous } = lexer;
    const text = toPlainText(styled);
    const after = skeleton.slice(offset, offset + REACH);
    if (fence && head.startsWith(fence[0])) return writeInFence(text, head, after, fence);
    const closesSpan = span && lexer.isSureOfSpans && new RegExp(`^[^\`|\r\n]*${span}(?!\`)`).test(after);
    if (closesSpan) return writeInSpan(text, lexer, after);

    const write = closer || lexer.isInHtml ? toEntity : escapeChar;
    let escaped = text.replace(closer ? IN_TAG_OR_ADDRESS : write === toEntity ? IN_HTML : INLINE, write);
    if (BEFORE_BLOCK.test(head)) escaped = escaped.replace(BLOCK_MARKER, write);
    // Beside the template's brackets, these would make a link, a definition or an image.
    if (previous === ']') escaped = escaped.replace(/^[(:]/, write);
    if (after.startsWith('[')) escaped = escaped.replace(/!$/, write);
    if (previous === '\\' && /^(?:[!-/:-@[-`{-~]|$)/.test(escaped))
      refuse('right after a backslash', 'Double that');
    return escaped;
  }

  copy(): Escaper {
    const copy = new MarkdownEscaper();
    copy.#lexer = this.#lexer.copy();
    return copy;
  }
}

function writeInFence(
  text: string,
  head: string,
  after: string,
  [indent, marker]: readonly [string, string],
): string {
  const lines = head + text + after.replace(/[\r\n][^]*/, '');
  if (new RegExp(`^[ \t]*${marker}`, 'm').test(lines))
    refuse('in a fence that it could close', 'Write a longer fence');
  return text.replace(/\r\n?|\n/g, `$&${indent}`);
}

function writeInSpan(text: string, { span, previous, isTable }: MarkdownLexer, after: string): string {
  if (new RegExp(`[\r\n]|^\`|\`$|(?<!\`)${span}(?!\`)`).test(text))
    refuse('in a code span that its backtick or line break could end', 'Put it in a fenced block');
  // A table finds its cells first. Its headings are known only by the line below them.
  const below = after.split(/\r?\n/, 2)[1] ?? (after.length < REACH ? '' : '-');
  const code = isTable || DELIMITER_ROW.test(below) ? text.replaceAll('|', '\\|') : text;
  if (previous !== span || !after.startsWith('`')) return code;
  // A span cannot be empty, and it loses a space from each end if both have one.
  return code === '' ? ' ' : code.startsWith(' ') && code.endsWith(' ') && code.trim() ? ` ${code} ` : code;
}

/** Markdown cannot hold a terminal's codes. */
function toPlainText(text: string): string {
  return stripStyles(text).replaceAll(ESC, ESC_SYMBOL);
}

/** An entity is inert inside HTML too, where a backslash does nothing. */
function escapeChar(char: string): string {
  return /[<>&\s]/.test(char) ? toEntity(char) : `\\${char}`;
}

function toEntity(char: string): string {
  return ENTITIES[char] ?? `&#${char.charCodeAt(0)};`;
}

function refuse(where: string, fix: string): never {
  throw new Fault('format', `This value cannot be escaped for Markdown ${where}. ${fix}.`);
}
