import type * as Diff from 'diff';
import { host } from '../../host/index.ts';

/** A range of an old list, and the range of a new list that stands in its place. */
export interface Hunk {
  readonly oldStart: number;
  readonly oldEnd: number;
  readonly newStart: number;
  readonly newEnd: number;
}

/** Two lists, and what tells whether an item of one is the same as an item of the other. */
export interface Lists<Item> {
  readonly before: ArrayLike<Item>;
  readonly after: ArrayLike<Item>;
  readonly keyOf: (item: Item) => unknown;
}

// The search for the shortest edit takes quadratic time. Past these limits, items are compared by position.
const MAX_ITEMS = 1_000_000;
const LIMITS = { maxEditLength: 2000, timeout: 1000 };

/** The ranges in which two lists differ, in order. `within` narrows the search. */
export function findHunks<Item>(lists: Lists<Item>, within?: Hunk): Hunk[] {
  const { before, after, keyOf } = lists;
  const isSame = (from: number, to: number): boolean =>
    keyOf(before[from] as Item) === keyOf(after[to] as Item);
  let { oldStart = 0, oldEnd = before.length, newStart = 0, newEnd = after.length } = within ?? {};
  const hasBoth = (): boolean => oldStart < oldEnd && newStart < newEnd;
  for (; hasBoth() && isSame(oldStart, newStart); oldStart++) newStart++;
  for (; hasBoth() && isSame(oldEnd - 1, newEnd - 1); oldEnd--) newEnd--;

  const byPosition: Hunk[] = [];
  const shared = Math.min(oldEnd - oldStart, newEnd - newStart);
  for (let offset = 0; offset < shared; offset++) {
    const [from, to] = [oldStart + offset, newStart + offset];
    if (!isSame(from, to))
      append(byPosition, { oldStart: from, oldEnd: from + 1, newStart: to, newEnd: to + 1 });
  }
  append(byPosition, { oldStart: oldStart + shared, oldEnd, newStart: newStart + shared, newEnd });

  const isPlain = shared === 0 || countEdits(byPosition) === 1;
  const shortest = isPlain ? undefined : findShortestEdit(lists, { oldStart, oldEnd, newStart, newEnd });
  if (!shortest) return byPosition;
  // Where a list has kept its length, a change in place is likelier than an insertion and a removal.
  const isInPlace = oldEnd - oldStart === newEnd - newStart && countEdits(byPosition) <= countEdits(shortest);
  return isInPlace ? byPosition : shortest;
}

function findShortestEdit<Item>({ before, after, keyOf }: Lists<Item>, range: Hunk): Hunk[] | undefined {
  let { oldStart, newStart } = range;
  if (countEdits([range]) > MAX_ITEMS) return undefined;
  const listKeys = (items: ArrayLike<Item>, start: number, end: number): unknown[] =>
    Array.from({ length: end - start }, (_, offset) => keyOf(items[start + offset] as Item));
  const changes = loadDiff()?.diffArrays(
    listKeys(before, oldStart, range.oldEnd),
    listKeys(after, newStart, range.newEnd),
    LIMITS,
  );
  if (!changes) return undefined;
  const hunks: Hunk[] = [];
  for (const { added, removed, count } of changes) {
    const [oldEnd, newEnd] = [oldStart + (added ? 0 : count), newStart + (removed ? 0 : count)];
    if (added || removed) append(hunks, { oldStart, oldEnd, newStart, newEnd });
    [oldStart, newStart] = [oldEnd, newEnd];
  }
  return hunks;
}

function loadDiff(): typeof Diff | undefined {
  try {
    return host.load('diff') as typeof Diff;
  } catch {
    // A browser or a bundle does without it. Its diffs are still right, but may be longer.
    return undefined;
  }
}

/** Joins `hunk` to the last one if they touch, and drops it if it is empty. */
function append(hunks: Hunk[], hunk: Hunk): void {
  const last = hunks.at(-1);
  if (last && hunk.oldStart === last.oldEnd) {
    hunks[hunks.length - 1] = { ...last, oldEnd: hunk.oldEnd, newEnd: hunk.newEnd };
  } else if (countEdits([hunk]) > 0) {
    hunks.push(hunk);
  }
}

function countEdits(hunks: readonly Hunk[]): number {
  return hunks.reduce(
    (sum, hunk) => sum + Math.max(hunk.oldEnd - hunk.oldStart, hunk.newEnd - hunk.newStart),
    0,
  );
}
