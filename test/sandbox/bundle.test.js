import { buildSync } from 'esbuild';
import { expect, test } from 'vitest';
import { createSandbox } from '../support/sandbox.js';

test.each([
  ['fmt, say, show, Text', false],
  ['Template', true],
])('a bundle of %s has the sandbox: %s', (names, expected) => {
  const { outputFiles } = buildSync({
    stdin: { contents: `export { ${names} } from 'sayfmt';`, resolveDir: createSandbox().dir },
    bundle: true,
    format: 'esm',
    write: false,
  });
  expect(outputFiles[0].text.includes('Give it fewer loop turns')).toBe(expected);
});
