// Runs the tables of a cell and its result in docs/data-cells.md.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { mergeColumn } from '../../cli/support.js';
import { ROOT } from '../../support/sandbox.js';

const manual = readFileSync(join(ROOT, 'docs/data-cells.md'), 'utf8');
const rows = Array.from(manual.matchAll(/^\| `(.*?)` \| `(\$<.*?)` \| (?:`(.*?)`|error) \|/gm), (row) =>
  row.slice(1),
);

test('every row is run', () => expect(rows).toHaveLength(40));

test.each(rows)('%s in %s', (cell, template, result) => {
  const error = expect.stringMatching(/^In row 1 |^This comes out as/);
  expect(mergeColumn(template, [cell])).toEqual(result === undefined ? error : [result]);
});
