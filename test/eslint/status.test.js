import { expect, test } from 'vitest';
import { lint } from './support.js';

test('the template of a status is checked, with its scope', () => {
  expect(lint("say.status('$<n!bra>', { n: 1 })", 'valid-template')).toHaveLength(1);
  expect(lint("say.but({}).status('$<dnoe>', { done: 1 })", 'known-names')).toHaveLength(1);
  expect(lint("say.status('$<done!bar(9)>', { done: 1 }); say.status()", 'known-names')).toEqual([]);
});

test('a status with a value joined in becomes a tag', () => {
  const code = 'const f = (name) => say.status(`copying ${name}`)';
  expect(lint(code, 'no-dynamic-template', { fix: true })).toBe(
    'const f = (name) => say.status`copying ${name}`',
  );
});
