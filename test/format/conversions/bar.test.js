import { expect, test } from 'vitest';
import { Empty, fmt, width } from '../../../src/index.ts';

test.each([
  [0, '░░░░'],
  [0.5, '██░░'],
  ['0.25', '█░░░'],
  [1 - 1e-12, '███░'],
  [1, '████'],
  [7n, '████'],
  [Infinity, '████'],
  [-1, '░░░░'],
  [NaN, '░░░░'],
  [Empty, ''],
])('!bar(4) of %s', (value, bar) => {
  expect(fmt('$<value!bar(4)>', { value })).toBe(bar);
});

test('each step of a total fills one more column', () => {
  for (let done = 0; done <= 100; done++) {
    expect(fmt('$<done / total!bar(100)>', { done, total: 100 })).toBe('█'.repeat(done).padEnd(100, '░'));
  }
});

test('it takes 20 columns by default', () => {
  expect(width(fmt`$<0.3!bar>`)).toBe(20);
});

test('a wrong value or width is an error', () => {
  expect(() => fmt`$<'half'!bar>`).toThrow("!bar takes a finite number, not 'half'.");
  expect(() => fmt`$<1!bar(0)>`).toThrow(
    '!bar takes a whole number from 1 to 100,000, not 0. Write !bar(20)',
  );
});
