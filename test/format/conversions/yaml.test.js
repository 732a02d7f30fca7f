import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { fmt, Item } from '../../../src/index.ts';
import { mix } from '../../fuzz/generators.js';
import { createSandbox } from '../../support/sandbox.js';
import { errorOf } from '../../support/templates.js';

const shared = [1];

test.each([
  [{ name: 'web', ports: [80, 443] }, 'name: web\nports:\n  - 80\n  - 443'],
  [['no', '010', '1:30', '2030-06-01'], '- "no"\n- "010"\n- "1:30"\n- "2030-06-01"'],
  [new Map([['ids', new Set([2n ** 64n])]]), 'ids:\n  - 18446744073709551616'],
  [new Item({ a: { b: null } }), 'a:\n  b: null'],
  [[shared, shared], '- - 1\n- - 1'],
  ['a\nadmin: true', '"a\\nadmin: true"'],
])('!yaml, case %#', (x, expected) => {
  expect(fmt('$<x!yaml>', { x })).toBe(expected);
});

test('any text reads back, after a key and inside an indented record', () => {
  const text = mix([...'a1 \n\n\r\t\'"#:-|>&*[,\\\x85\u2028', '---', '...', ': ', 'no', '~'], 6);
  const property = fc.property(text, (x) => {
    const yaml = fmt('key: $<x!yaml>\nrecord:\n  $<({ x })!yaml!indent(2)>\nend: 1\n', { x });
    expect(parse(yaml)).toEqual({ key: x, record: { x }, end: 1 });
  });
  fc.assert(property, { seed: 1, numRuns: 400 });
});

test('a value that YAML cannot hold is refused', () => {
  const loop = [];
  loop.push(loop);
  expect(errorOf(() => fmt('$<loop!yaml>', { loop })).message).toContain('it holds itself');
  expect(errorOf(() => fmt('$<[len]!yaml>')).message).toContain('!yaml cannot write an array');
});

test('the package loads on first use', () => {
  const sandbox = createSandbox({
    'main.js': `
      import { createRequire } from 'node:module';
      import { fmt } from 'sayfmt';
      const isLoaded = () => Object.keys(createRequire(import.meta.url).cache).some((path) => /yaml.dist/.test(path));
      console.log(isLoaded(), fmt('$<[1]!yaml>'), isLoaded());`,
  });
  expect(sandbox.node(['main.js']).stdout).toBe('false - 1 true\n');
});
