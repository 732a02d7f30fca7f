import { expect, test } from 'vitest';
import { createBudget, findHunks } from '../../src/show/diff/hunks.ts';

const count = (start, length) => Array.from({ length }, (_, index) => start + index);
const findShift = (shift, budget) =>
  findHunks({ before: count(0, 100), after: count(shift, 100), keyOf: (item) => item, budget });

test('each search is charged to the budget that the lists share', () => {
  const budget = createBudget();
  expect(findShift(20, budget)).toHaveLength(2);
  expect(createBudget().left - budget.left).toBe(40 ** 2);
});

test('when the budget is used up, only a few edits are still found', () => {
  expect(findShift(2, { left: 0 })).toHaveLength(2);
  expect(findShift(20, { left: 0 })).toEqual([{ oldStart: 0, oldEnd: 100, newStart: 0, newEnd: 100 }]);
});
