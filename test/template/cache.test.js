import { expect, test } from 'vitest';
import { TemplateCache } from '../../src/template/cache.ts';

const tag = (strings) => strings;

test('a string or a tag is compiled once for each kind of brackets', () => {
  const cache = new TemplateCache('line');
  for (const written of ['$<a> {b}', tag`$<a> {b}`]) {
    expect(cache.get(written, '$<>')).toBe(cache.get(written, '$<>'));
    expect([...cache.get(written, '$<>').names, ...cache.get(written, '{}').names]).toEqual(['a', 'b']);
  }
});

test.each([
  ['entries', 3000, ''],
  ['bytes', 10, 'x'.repeat(1_000_000)],
])('it is bounded in %s', (_, count, filler) => {
  const cache = new TemplateCache('line');
  const first = cache.get('$<a>', '$<>');
  for (let index = 0; index < count; index++) cache.get(`$<a>${index}${filler}`, '$<>');
  expect(cache.get('$<a>', '$<>')).not.toBe(first);
});
