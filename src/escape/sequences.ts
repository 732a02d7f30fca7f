// Terminal escape sequences are removed from text on its way to a pipe or a file, which is after it was escaped.
// So escaped text must be safe both with its sequences and without them.
import { ESC, skipCode } from '../layout/ansi.ts';

/** The visible stand-in for an ESC, in a language that has no other way to write one. */
export const ESC_SYMBOL = '␛';

/** An ESC that the text after it, or the text after the value, could make the start of a sequence. */
const OPENER = /\x1b(?=[[\](78\x1b]|$)/g;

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
  let result = '';
  let done = 0;
  for (const { index } of text.matchAll(OPENER)) {
    const end = skipCode(text, index);
    const sequence = end > 0 ? escape(text.slice(index, end)) : '';
    const isWhole = sequence !== '' && skipCode(sequence, 0) === sequence.length;
    result += escape(text.slice(done, index));
    result += isWhole ? sequence : typeof standIn === 'string' ? standIn : standIn();
    done = isWhole ? end : index + 1;
  }
  return result + escape(text.slice(done));
}

/** Applies a user's escape, of which nothing is known. If an ESC gets through it, only colours and effects may. */
export function escapeWithFunction(text: string, escape: (text: string) => string): string {
  const escaped = escape(text);
  if (!escaped.includes(ESC)) return escaped;
  const safe = text.replace(/\x1b(?!\[[\d;]*m)/g, ESC_SYMBOL);
  return safe === text ? escaped : escape(safe);
}
