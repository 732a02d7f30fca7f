import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { show as root } from '../../src/index.ts';
import { capture } from './support.js';

const [show, take] = capture(root);

let now;
const spend = (ms) => (now += ms);
beforeEach(() => {
  now = 0;
  vi.spyOn(performance, 'now').mockImplementation(() => now);
});
afterEach(() => vi.restoreAllMocks());

test('times a function, nested, and returns its result', () => {
  const result = show.timer('one', () => {
    spend(0.25);
    return show.timer('two', () => spend(509));
  });
  show.timer(function load() {
    spend(0.0123);
  });
  expect([result, take()]).toEqual([509.25, 'one > two: 509.0 ms\none: 509.3 ms\nload: 0.012 ms']);
});

test('concurrent tasks nest in their own timers', async () => {
  const job = (name) => show.timer(name, async () => (await null, show.timer('step', () => spend(1))));
  await Promise.all([job('a'), job('b')]);
  expect(take()).toBe('a > step: 1.0 ms\nb > step: 1.0 ms\na: 2.0 ms\nb: 2.0 ms');
});

test('a throw and a rejection are timed, and reach the caller', async () => {
  expect(() => show.timer('sync', () => JSON.parse('{'))).toThrow(SyntaxError);
  await expect(show.timer('async', () => Promise.reject(new Error('no')))).rejects.toThrow('no');
  expect(take()).toBe('sync: 0.000 ms (threw)\nasync: 0.000 ms (threw)');
});

test('stop and dispose print once, and end the nesting', () => {
  const outer = show.timer('one');
  const inner = show.timer('two');
  spend(5);
  inner[Symbol.dispose]();
  spend(5);
  expect([outer.stop(), inner.stop()]).toEqual([10, 5]);
  show.timer().stop();
  expect(take()).toBe('one > two: 5.0 ms\none: 10.0 ms\ntimer: 0.000 ms');
});

test('overlapping runs of one timer are not nested', () => {
  for (const timer of [show.timer('request'), show.timer('request')]) timer.stop();
  expect(take()).toBe('request: 0.000 ms\nrequest: 0.000 ms');
});

test('a timer that ends before a later one was not around it', () => {
  for (const timer of ['a', 'b', 'c'].map((name) => show.timer(name))) timer.stop();
  expect(take()).toBe('a: 0.000 ms\nb: 0.000 ms\nc: 0.000 ms');
});

test('summary gives the figures of many runs', async () => {
  const timer = show.timer('sort');
  expect(timer.summary().count).toBe(0);
  for (const ms of [2, 4]) timer.time(() => spend(ms));
  await timer.time(async () => (await null, spend(9)));
  expect(timer.summary()).toEqual({ count: 3, mean: 5, stdev: Math.sqrt(13), min: 2, max: 9 });
  show.timer('next').stop();
  expect(take()).toBe(
    'sort: 0 runs\nsort: 3 runs, mean 5.0 ms, stdev 3.6 ms, min 2.0 ms, max 9.0 ms\nnext: 0.000 ms',
  );
});

test('named runs count in the summary, and are listed under it', () => {
  const timer = show.timer('sums');
  expect(timer.time('sum 10', () => spend(2))).toBe(2);
  for (const ms of [4, 6]) timer.time('sum 20', () => spend(ms));
  expect(timer.summary().count).toBe(3);
  expect(take().split('\n')).toEqual([
    'sums: 3 runs, mean 4.0 ms, stdev 2.0 ms, min 2.0 ms, max 6.0 ms',
    '    sum 10: 2.0 ms',
    '    sum 20: 2 runs, mean 5.0 ms, stdev 1.4 ms, min 4.0 ms, max 6.0 ms',
  ]);
  expect(() => timer.time('sum 30')).toThrow('The function to time must be a function');
});

test('where gives the place of the timer', () => {
  show.but({ where: true }).timer('t', () => {});
  expect(take()).toMatch(/^test\/show\/timer\.test\.js:\d+ {2}t: 0\.000 ms$/);
});

test('wrong arguments are named', () => {
  expect(() => show.timer(5)).toThrow("The timer's name must be a string, not 5.");
  expect(() => show.timer('t', Promise.resolve())).toThrow('The function to time must be a function');
});
