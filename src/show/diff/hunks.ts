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
  readonly budget?: Budget;
}

// The search for the shortest edit takes quadratic time. Past these limits, items are compared by position.
const MAX_ITEMS = 1_000_000;
const MAX_EDITS = 2000;
const TIMEOUT = 1000;
// So few edits are cheap to find, whatever is left of the budget.
const FREE_EDITS = 8;

/** The work that is left for all the lists of one comparison, of which each search takes the square of its edits. */
export interface Budget {
  left: number;
}

export function createBudget(): Budget {
  return { left: 2 * MAX_EDITS ** 2 };
}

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

function findShortestEdit<Item>(lists: Lists<Item>, range: Hunk): Hunk[] | undefined {
  const { before, after, keyOf, budget = createBudget() } = lists;
  let { oldStart, newStart } = range;
  if (countEdits([range]) > MAX_ITEMS) return undefined;
  const listKeys = (items: ArrayLike<Item>, start: number, end: number): unknown[] =>
    Array.from({ length: end - start }, (_, offset) => keyOf(items[start + offset] as Item));
  const maxEditLength = Math.min(MAX_EDITS, FREE_EDITS + Math.floor(Math.sqrt(Math.max(0, budget.left))));
  const changes = loadDiff()?.diffArrays(
    listKeys(before, oldStart, range.oldEnd),
    listKeys(after, newStart, range.newEnd),
    { maxEditLength, timeout: TIMEOUT },
  );
  const edits = changes?.reduce((sum, { added, removed, count }) => sum + (added || removed ? count : 0), 0);
  budget.left -= (edits ?? maxEditLength) ** 2;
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
