import { expect, test } from 'vitest';
import { BoundedCache } from '../../src/utils/bounded-cache.ts';

function listKept(cache, keys, valueBytes) {
  for (const key of keys) expect(cache.keep(key, key.length, valueBytes)).toBe(key.length);
  return keys.filter((key) => cache.get(key) === key.length);
}

test('starts afresh at its limit of entries', () => {
  expect(listKept(new BoundedCache(3), [...'abcde'])).toEqual(['d', 'e']);
});

test('starts afresh at its limit of bytes, counting keys and values', () => {
  expect(listKept(new BoundedCache(100, 30), [...'abcde'], 8)).toEqual(['d', 'e']);
});

test('does not make room for what cannot fit', () => {
  expect(listKept(new BoundedCache(100, 10), ['a', 'far too long'])).toEqual(['a']);
});
