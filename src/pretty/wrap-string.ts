import { truncate, width } from '../layout/width.ts';
import { quote } from './quote.ts';
import type { Room } from './tree.ts';

/** With fewer columns than this, the pieces of a string would be harder to read than a line that is too long. */
export const MIN_STRING_COLUMNS = 16;

// The two quotes and ` +`.
const PUNCTUATION = 4;
const WHOLE_ESCAPES = /^(?:[^\\]|\\(?:x..|u....|[^xu]))*/;

/**
 * A string as literals joined by `+`, which break after its newlines, and at spaces where a line is too long.
 * `paint` colours each literal, and `note` follows the last.
 */
export function wrapString(
  text: string,
  room: Room,
  paint: (literal: string) => string,
  note = '',
): string[] {
  const { columns, before, after, indent } = room;
  const inner = columns - width(indent);
  const literals = text.split(/(?<=\n)/).map(quote);
  const fitsBelow = literals.length === 1 && width(literals[0] ?? '') + width(note) + after <= inner;
  const isTight = inner >= MIN_STRING_COLUMNS && columns - before < MIN_STRING_COLUMNS;
  const startsBelow =
    before > 0 && (fitsBelow || (isTight && width(literals[0] ?? '') + 2 > columns - before));

  const pieces: string[] = [];
  for (const [index, literal] of literals.entries()) {
    const first = index === 0 && !startsBelow ? columns - before : inner;
    const end = index === literals.length - 1 ? after : 2;
    if (inner < MIN_STRING_COLUMNS) pieces.push(literal);
    else for (const piece of splitLiteral(literal, first, inner, end)) pieces.push(piece);
  }
  const lines = pieces.map((piece, index) => paint(piece) + (index < pieces.length - 1 ? ' +' : ''));
  if (note) {
    const last = lines.pop() ?? '';
    const free = lines.length === 0 && !startsBelow ? columns - before : inner;
    lines.push(...(width(last) + 1 + width(note) + after <= free ? [`${last} ${note}`] : [last, note]));
  }
  return [...(startsBelow ? [''] : []), ...lines].map((line, index) => (index > 0 ? indent + line : line));
}

/** Splits one literal into several. The first has `first` columns, and the last leaves `end` of them free. */
function* splitLiteral(literal: string, first: number, columns: number, end: number): Generator<string> {
  const mark = literal.charAt(0);
  let rest = literal.slice(1, -1);
  for (let free = first; ; free = columns) {
    // Only so much is measured as could fit, or a long string would take quadratic time.
    const start = rest.slice(0, free * 8).replace(/[\ud800-\udbff]$/, '');
    if (start === rest && width(rest) + 2 + end <= free) break;
    const fitting = WHOLE_ESCAPES.exec(truncate(start, Math.max(0, free - PUNCTUATION)))?.[0] ?? '';
    // All of it fits, but what follows does not.
    const piece =
      fitting === rest ? fitting.slice(0, fitting.lastIndexOf(' ', fitting.length - 2) + 1) : fitting;
    if (piece === '') break;
    const afterSpace = piece.lastIndexOf(' ') + 1;
    const length = afterSpace > piece.length / 2 ? afterSpace : piece.length;
    yield mark + rest.slice(0, length) + mark;
    rest = rest.slice(length);
  }
  yield mark + rest + mark;
}
