import { isDataValue } from '../expression/data-interface.ts';
import type { Budget } from './budget.ts';
import { chargeTextOf } from './measure.ts';
import { chargeComparison } from './operators.ts';
import { type Call, chargeArguments, defineRules, toCount } from './rule.ts';

type List = readonly unknown[];

export const ARRAY_METHODS = defineRules<List>({
  'at keys values entries'(call) {
    chargeArguments(call, 1);
  },
  'find findIndex findLast findLastIndex some every forEach reduce reduceRight'(call) {
    call.budget.chargeCharacters(call.receiver.length);
    call.watch(0);
  },
  'map filter'(call) {
    call.budget.chargeList(call.receiver.length);
    call.watch(0);
  },
  flatMap(call) {
    const { receiver, budget } = call;
    let length = 0;
    budget.chargeList(receiver.length);
    call.watch(0, (result) => {
      const count = countSpread(result);
      budget.checkSize((length += count), 'items');
      budget.chargeList(count, 0.25);
    });
  },
  'includes indexOf lastIndexOf'(call) {
    const { receiver, args, budget } = call;
    const [wanted] = args;
    chargeArguments(call, 2, 1);
    budget.charge(receiver.length / 8);
    if (isDataValue(wanted) || receiver.some(isDataValue))
      for (const item of receiver) chargeComparison(item, wanted, budget);
    else if (typeof wanted === 'string') budget.chargeCharacters((receiver.length * wanted.length) / 16);
    else if (typeof wanted === 'bigint') budget.charge((receiver.length * budget.chargeBigInt(wanted)) / 512);
  },
  slice(call) {
    const { receiver, args, budget } = call;
    chargeArguments(call, 2);
    const [start, end = Infinity] = args;
    budget.chargeList(Math.max(0, toPosition(end, receiver) - toPosition(start, receiver)));
  },
  'toReversed with'(call) {
    chargeArguments(call, 1);
    call.budget.chargeList(call.receiver.length);
  },
  toSpliced(call) {
    chargeArguments(call, 2);
    call.budget.chargeList(call.receiver.length + Math.max(0, call.args.length - 2));
  },
  concat({ receiver, args, budget }) {
    budget.chargeList(args.reduce<number>((length, item) => length + countSpread(item), receiver.length));
  },
  flat(call) {
    chargeArguments(call, 1);
    const [depth = 1] = call.args;
    call.budget.chargeList(countFlat(call.receiver, toCount(depth), call.budget));
  },
  join(call) {
    chargeJoin(call, call.args[0] === undefined ? 1 : chargeArguments(call, 1));
  },
  toString(call: Call<List>) {
    chargeJoin(call, 1);
  },
  toSorted(call) {
    const { receiver, args, budget } = call;
    budget.chargeList(receiver.length, 0.25);
    if (args[0] !== undefined) {
      call.watch(0, (order) => chargeTextOf(order, 'string', budget));
      return;
    }
    // Each comparison turns both its items into text, and one item may be compared with all the others.
    const comparisons = receiver.length * Math.log2(receiver.length + 1);
    const dearest = receiver.reduce<number>(
      (most, item) =>
        Math.max(
          most,
          budget.count(() => chargeTextOf([item], 'string', budget)),
        ),
      0,
    );
    budget.charge((comparisons * dearest) / 2);
  },
});

function chargeJoin({ receiver, budget }: Call<List>, separatorLength: number): void {
  budget.checkSize(
    chargeTextOf(receiver, 'string', budget) + Math.max(0, receiver.length - 1) * separatorLength,
  );
}

/** How many items `concat` and `flatMap` make of a value. */
function countSpread(value: unknown): number {
  return Array.isArray(value) ? value.length : 1;
}

function countFlat(list: List, depth: number, budget: Budget): number {
  budget.charge(1 + list.length / 2);
  let count = 0;
  for (const item of list) count += depth > 0 && Array.isArray(item) ? countFlat(item, depth - 1, budget) : 1;
  return count;
}

/** A negative position counts from the end. */
function toPosition(value: unknown, { length }: List): number {
  const position = Math.trunc(Number(value)) || 0;
  return position < 0 ? Math.max(0, length + position) : Math.min(position, length);
}
