import { escapeControls } from './controls.ts';

// A suggestion is not worth a long wait, however many names there are.
const MAX_COMPARISONS = 250_000;

/** The sentence ` Did you mean "total"?` for the nearest candidate, or nothing when none is near. */
export function suggest(word: string, candidates: Iterable<string>): string {
  let nearest: string | undefined;
  let limit = Math.min(3, Math.floor((word.length + 1) / 3));
  let comparisons = 0;
  for (const candidate of candidates) {
    if (candidate === word || word.length > 100 || Math.abs(candidate.length - word.length) > limit) continue;
    if ((comparisons += (word.length + 4) * (candidate.length + 4)) > MAX_COMPARISONS) break;
    const distance = countEdits(word.toLowerCase(), candidate.toLowerCase());
    if (distance <= limit) [nearest, limit] = [candidate, distance - 1];
  }
  return nearest === undefined ? '' : ` Did you mean "${escapeControls(nearest)}"?`;
}

/** Edit distance, in which swapping two neighbours is one edit. */
function countEdits(a: string, b: string): number {
  const table: number[][] = [];
  const at = (i: number, j: number): number => (i === 0 || j === 0 ? i + j : (table[i]?.[j] ?? Infinity));
  for (let i = 1; i <= a.length; i++) {
    const row: number[] = (table[i] = []);
    for (let j = 1; j <= b.length; j++) {
      const replaced = at(i - 1, j - 1) + (a[i - 1] === b[j - 1] ? 0 : 1);
      const isSwap = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      row[j] = Math.min(
        replaced,
        at(i - 1, j) + 1,
        at(i, j - 1) + 1,
        isSwap ? at(i - 2, j - 2) + 1 : Infinity,
      );
    }
  }
  return at(a.length, b.length);
}
