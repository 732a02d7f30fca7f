import { join } from 'node:path';
import { expect, test } from 'vitest';
import { createSandbox, ROOT } from '../support/sandbox.js';

test.each([
  [[], ["the caller's scope: no", 'assignments: no']],
  [['--import', 'sayfmt/register'], null],
])('the smoke script passes with the flags %j', (flags, lacking) => {
  const { stdout, stderr, status } = createSandbox().node([...flags, join(ROOT, 'test/smoke.js')]);
  expect({ stderr, status }).toEqual({ stderr: '', status: 0 });
  expect(stdout).toContain('templates: yes');
  expect(stdout.match(/.*: no$/gm)).toEqual(lacking);
});
