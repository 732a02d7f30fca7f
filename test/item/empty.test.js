import { inspect } from 'node:util';
import { expect, test } from 'vitest';
import { Empty, isEmpty, repr } from '../../src/index.ts';

test('gives itself for any property, index or call', () => {
  const results = [Empty.a.b, Empty[0], Empty.length, Empty.name, Empty(), Empty.map(String).join(', ')];
  expect(results.map(isEmpty)).toEqual(Array(6).fill(true));
});

test('is the only empty value', () => {
  expect([undefined, null, '', 0, [], {}].some(isEmpty)).toBe(false);
});

test('holds nothing', () => {
  expect([...Empty]).toEqual([]);
  expect(Reflect.ownKeys({ ...Empty })).toEqual([]);
  expect('name' in Empty).toBe(false);
});

test('prints as nothing, but shows its name to a programmer', () => {
  expect([String(Empty), `${Empty}`, Empty + '', Empty.toString()]).toEqual(['', '', '', '']);
  expect([repr(Empty), inspect({ a: Empty })]).toEqual(['Empty', '{ a: Empty }']);
  expect(JSON.stringify({ a: Empty })).toBe('{"a":null}');
});

test('does not pass for zero', () => {
  expect(Empty * 2).toBeNaN();
});

test('is no thenable', async () => {
  expect(isEmpty(await Empty)).toBe(true);
});

test('cannot be changed', () => {
  expect(() => (Empty.city = 'Oslo')).toThrow(
    'Cannot set "city" on Empty. Give the Item the missing key first.',
  );
});
