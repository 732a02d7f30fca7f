// Shares the terminal's columns among those of a table.
import type { Column } from './column.ts';

// Text is made narrower than this only if the table cannot fit in any other way.
const READABLE_WIDTH = 8;

export interface Widths {
  readonly widths: readonly number[];
  /** Whether the spaces beside the borders, or one of the two between columns, had to go. */
  readonly isCompact: boolean;
}

/** `room` is what all the text of a line may take, and `compactRoom` what it may take with less space around it. */
export function fitWidths(columns: readonly Column[], room: number, compactRoom: number): Widths {
  const wanted = columns.map((column) =>
    column.fixedWidth === undefined ? column.widest : Math.max(column.fixedWidth, column.findMinimum()),
  );
  if (sum(wanted) <= room) return { widths: wanted, isCompact: false };

  const minimums = columns.map((column) => column.findMinimum());
  const readable = wanted.map((width, index) => clamp(READABLE_WIDTH, minimums[index] as number, width));
  // A table that is too wide whatever is done gains nothing from columns of single letters.
  if (sum(minimums) > compactRoom) return { widths: readable, isCompact: false };

  // Padding is worth less than whole words.
  const isCompact = sum(readable) > room;
  const flexible = columns.map(({ fixedWidth }, index) => (fixedWidth ? wanted : readable)[index] as number);
  const widths = [flexible, readable, minimums].reduce(
    (current, floors) => shrink(current, floors, isCompact ? compactRoom : room),
    wanted,
  );
  return { widths, isCompact };
}

/** Narrows the widest columns first, each no further than its floor, until their sum is at most `room`. */
function shrink(widths: number[], floors: readonly number[], room: number): number[] {
  const capAt = (cap: number): number[] =>
    widths.map((width, index) => clamp(cap, floors[index] as number, width));
  let [low, high] = [0, widths.reduce((a, b) => Math.max(a, b))];
  while (low < high) {
    const middle = Math.ceil((low + high) / 2);
    if (sum(capAt(middle)) <= room) low = middle;
    else high = middle - 1;
  }
  // There may be room to give one more to some of the columns at the cap.
  const [capped, wider] = [capAt(low), capAt(low + 1)];
  let spare = room - sum(capped);
  return capped.map((width, index) => (wider[index] !== width && spare-- > 0 ? width + 1 : width));
}

function clamp(value: number, least: number, most: number): number {
  return Math.max(least, Math.min(value, most));
}

function sum(numbers: readonly number[]): number {
  return numbers.reduce((total, number) => total + number, 0);
}
