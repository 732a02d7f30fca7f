import { check, STRING } from '../utils/validate.ts';

/** A stretch of text and what takes its place. */
export interface Edit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

/**
 * Drops a blank first and last line, and the white space that all other lines start with.
 *
 * @example
 * dedent('\n  todo:\n    wash\n'); // 'todo:\n  wash'
 */
export function dedent(text: string): string {
  check('The text', text, STRING);
  return applyEdits(text, [...findBlankEnds(text), ...findMargins(text)]);
}

/** The edits that drop a blank first and a blank last line. */
export function findBlankEnds(text: string): Edit[] {
  const first = /^[ \t]*\r?\n/.exec(text)?.[0].length ?? 0;
  const last = /\r?\n[ \t]*$/.exec(text)?.index ?? text.length;
  return [cut(0, first), cut(last, text.length)];
}

/** The edits that remove the common margin. Blank lines have no say in how wide it is. */
export function findMargins(text: string): Edit[] {
  const indents = [...text.matchAll(/(?<=^|\n)[ \t]*(?=([^\r\n]?))/g)];
  let margin: string | undefined;
  for (const [indent, firstChar] of indents) {
    if (firstChar) margin = commonStart(margin ?? indent, indent);
  }
  return indents.map(({ 0: indent, index }) =>
    cut(index, index + Math.min(indent.length, (margin ?? indent).length)),
  );
}

/** Applies edits, given in any order. `onEdit` learns where the text after each one starts, now and before. */
export function applyEdits(
  text: string,
  edits: Edit[],
  onEdit?: (now: number, before: number) => void,
): string {
  let result = '';
  let done = 0;
  for (const edit of edits.toSorted((a, b) => a.start - b.start)) {
    result += text.slice(done, Math.max(done, edit.start)) + edit.text;
    done = Math.max(done, edit.end);
    onEdit?.(result.length, done);
  }
  return result + text.slice(done);
}

function cut(start: number, end: number): Edit {
  return { start, end, text: '' };
}

function commonStart(a: string, b: string): string {
  let length = 0;
  while (length < a.length && a[length] === b[length]) length++;
  return a.slice(0, length);
}
