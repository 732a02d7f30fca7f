import { afterAll, expect, test, vi } from 'vitest';

vi.stubGlobal('Bun', {});
afterAll(() => vi.unstubAllGlobals());
const { readArguments } = await import('../../src/callsite/parse-call.ts');

test.each([
  ['show', ['x']],
  ['d', ['x']],
  ['show.items', ['x']],
  ['wrapper', undefined],
  ['other.show', undefined],
  ['show.timer', undefined],
])('where tail calls leave no frame, %s(x) has the labels %j', (callee, labels) => {
  const head = `import { show, debug as d } from 'sayfmt';\n${callee}`;
  const args = readArguments({ file: 'a.js', source: `${head}(x);`, offset: head.length, isMapped: true });
  expect(args?.map(({ text }) => text)).toEqual(labels);
});
