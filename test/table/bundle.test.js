import { buildSync } from 'esbuild';
import { expect, test } from 'vitest';
import { createSandbox } from '../support/sandbox.js';

// Text that only the code of a table, a tree or a box has.
const MARKS = ['No row has the field', 'A node has no', '╭'];

test.each([
  ['fmt', []],
  ['say', MARKS],
])('a bundle that imports only %s has %j', (name, expected) => {
  const { outputFiles } = buildSync({
    stdin: { contents: `export { ${name} } from 'sayfmt';`, resolveDir: createSandbox().dir },
    bundle: true,
    format: 'esm',
    charset: 'utf8',
    write: false,
  });
  expect(MARKS.filter((mark) => outputFiles[0].text.includes(mark))).toEqual(expected);
});
