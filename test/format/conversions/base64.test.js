import { runInNewContext } from 'node:vm';
import { expect, test } from 'vitest';
import { fmt } from '../../../src/index.ts';

test.each([
  ['', ''],
  ['user:pass', 'dXNlcjpwYXNz'],
  ['é😀?>', 'w6nwn5iAPz4='],
  [12, 'MTI='],
  [Buffer.from([0, 255, 254, 1]).subarray(1, 3), '//4='],
  [runInNewContext('Uint8Array.of(251).buffer'), '+w=='],
])('!base64 of %o is %j', (x, expected) => {
  expect(fmt('$<x!base64>', { x })).toBe(expected);
});

test('a long text stays on one line', () => {
  const x = 'aé'.repeat(100_000);
  expect(fmt('$<x!base64>', { x })).toBe(Buffer.from(x).toString('base64'));
});

test('a record must be made text first', () => {
  expect(() => fmt('$<x!base64>', { x: { a: 1 } })).toThrow('not an object. Write !json first.');
  expect(fmt('$<x!json!base64>', { x: { a: 1 } })).toBe('eyJhIjoxfQ==');
});
