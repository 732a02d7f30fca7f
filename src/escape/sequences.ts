// Terminal escape sequences are removed from text on its way to a pipe or a file, which is after it was escaped.
// So escaped text must be safe both with its sequences and without them.
import { ESC, skipCode, stripStyles } from '../layout/ansi.ts';

/** The visible stand-in for an ESC, in a language that has no other way to write one. */
export const ESC_SYMBOL = '␛';

/** An ESC that the text after it, or the text after the value, could make the start of a sequence. */
const OPENER = /\x1b(?=[[\](78\x1b]|$)/g;
const CLOSED_LINK = /^\x1b\]8;;(?:\x07|\x1b\\)/;

/**
 * Applies `escape`, which works character by character, so that removing sequences from the result takes away
 * nothing but whole sequences of `text`. Each ESC that could start any other one is written as `standIn`.
 */
export function escapeWithSequences(
  text: string,
  escape: (text: string) => string,
  standIn: string | (() => never),
): string {
  if (!text.includes(ESC)) return escape(text);
  // Layout opens a link again on each line until it is closed, and those lines may be outside the value.
  const keepsLinks = CLOSED_LINK.test(escape(text.slice(Math.max(0, text.lastIndexOf(`${ESC}]`)))));
  let result = '';
  let done = 0;
  for (const { index } of text.matchAll(OPENER)) {
    const end = keepsLinks || text[index + 1] !== ']' ? skipCode(text, index) : 0;
    const sequence = end > 0 ? escape(text.slice(index, end)) : '';
    const isWhole = sequence !== '' && skipCode(sequence, 0) === sequence.length;
    result += escape(text.slice(done, index));
    result += isWhole ? sequence : typeof standIn === 'string' ? standIn : standIn();
    done = isWhole ? end : index + 1;
  }
  return result + escape(text.slice(done));
}

/** Applies a user's escape, of which nothing is known. The sequences of `text` stay only if they can go later without harm. */
export function escapeWithFunction(text: string, escape: (text: string) => string): string {
  const escaped = escape(text);
  if (!text.includes(ESC) || !escaped.includes(ESC)) return escaped;
  const plain = escape(stripStyles(text).replaceAll(ESC, ESC_SYMBOL));
  return stripStyles(escaped) === stripStyles(plain) ? escaped : plain;
}
