// What the lists of allowed built-ins are made of.
import type { Budget } from './budget.ts';
import { chargeTextOf } from './measure.ts';

/** One call of a built-in, which has not run yet. */
export interface Call<Receiver = unknown> {
  readonly receiver: Receiver;
  /** A rule may replace an argument by one that means the same, as an iterator by the array of its items. */
  readonly args: unknown[];
  readonly budget: Budget;
  /** Throws for a function that the template may not use. */
  check(fn: unknown): void;
  /** Has every call of the function at `position` checked as a call of the template's is, and shows its results. */
  watch(position: number, inspect?: (result: unknown) => void): void;
}

/** Charges for all that a call will do, or refuses it. A text that the call gives is charged afterwards. */
export type Rule<Receiver = unknown> = (call: Call<Receiver>) => void;

export type Rules<Receiver = unknown> = ReadonlyMap<PropertyKey, Rule<Receiver>>;

/** Each key of `table` is one name, or several with spaces between them. */
export function defineRules<Receiver = unknown, Given = Call<Receiver>>(
  table: Record<string, (call: Given) => void>,
): ReadonlyMap<PropertyKey, (call: Given) => void> {
  return new Map(
    Object.entries(table).flatMap(([names, rule]) => names.split(' ').map((name) => [name, rule])),
  );
}

/** Charges for the arguments from `start` up to `end`, which the built-in turns into texts or numbers. */
export function chargeArguments({ args, budget }: Call, end = Infinity, start = 0): number {
  let length = 0;
  for (let position = start; position < Math.min(end, args.length); position++)
    length += chargeTextOf(args[position], 'string', budget);
  return length;
}

/** A count as a built-in reads it: whole, and 0 if it is negative or no number. */
export function toCount(value: unknown): number {
  return Math.max(0, Math.trunc(Number(value)) || 0);
}
