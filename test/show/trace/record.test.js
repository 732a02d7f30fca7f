import { inspect } from 'node:util';
import { expect, test } from 'vitest';
import { show as root, trace } from '../../../src/index.ts';
import { capture } from '../support.js';

const [show, take] = capture(root);
const add = show.inout(function add(a, b) {
  return show(a) + b;
});
const twice = show.inout(function twice(a) {
  return add(add(0, a), a);
});

test('prints nothing, and returns a tree that prints', () => {
  const recorded = trace.record(() => twice(5));
  const tree = 'twice(a=5) -> 10\n├─ add(a=0, b=5) -> 5\n│  └─ a: 0\n└─ add(a=5, b=5) -> 10\n   └─ a: 5';
  expect([take(), recorded.result, String(recorded), inspect(recorded)]).toEqual(['', 10, tree, tree]);
  expect(show.format(recorded)).toContain('├─ add(a=0, b=5) -> 5\n');
});

test('turns into JSON', () => {
  const call = {
    name: 'add',
    args: { a: 1, b: 2 },
    result: 3,
    text: 'add(a=1, b=2) -> 3',
    children: ['a: 1'],
  };
  expect(JSON.parse(JSON.stringify(trace.record(() => add(1, 2))))).toEqual({
    children: [{ ...call, ms: expect.any(Number) }],
    result: 3,
  });
});

test('holds the values as they were, whatever they are', () => {
  const clear = show.inout((list) => void (list.length = 0));
  const list = [1n, NaN, new Set([1]), { n: 1 }];
  list.push(list);
  const [{ args }] = JSON.parse(JSON.stringify(trace.record(() => clear(list)))).children;
  expect(args).toEqual({ list: ['1n', 'NaN', 'Set {1}', { n: 1 }, '[Circular]'] });
});

test('keeps a throw, with the calls that led to it', () => {
  const error = new RangeError('far');
  const raise = show.inout(function raise() {
    throw error;
  });
  const recorded = trace.record(raise);
  expect(recorded.error).toBe(error);
  expect(String(recorded)).toBe('raise() -> threw RangeError: far\nthrew RangeError: far');
});

test('follows an async function, and not the tasks beside it', async () => {
  const later = async (n) => (await null, add(n, 0));
  const [recorded] = await Promise.all([trace.record(() => later(1)), later(2)]);
  expect(String(recorded)).toBe('add(a=1, b=0) -> 1\n└─ a: 1');
  expect(take()).toBe('add(a=2, b=0)\n    a: 2\nadd(a=2, b=0) -> 2');
});
