import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { createSandbox, ROOT } from '../support/sandbox.js';
import { runRound, TARGETS } from './run.js';

describe.each(Object.keys(TARGETS))('%s', (target) => {
  for (const property of TARGETS[target]) {
    test.skipIf(property.lacks)(property.name, () => {
      const tally = {};
      expect(runRound(property, 1, tally)).toBeUndefined();
      // A generator whose input is nearly all refused proves nothing.
      expect(tally.held).toBeGreaterThan(Object.values(tally).reduce((a, b) => a + b) / 10);
    });
  }
});

test('a failure gives its smallest input, and the same one for the same seed', () => {
  const property = { input: fc.nat(), runs: 100, check: (n) => void expect(n).toBeLessThan(50) };
  expect(runRound(property, 1, {})).toMatch(/^Input: 50\nAssertionError/);
});

test('the command runs the targets that it is given, and refuses others', () => {
  const { node } = createSandbox();
  const fuzz = (...args) => node(['--import', 'tsx', 'test/fuzz/index.js', ...args], { cwd: ROOT });
  expect(fuzz('wrapping', '--seconds', '0', '--seed', '7')).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/^Seed 7, 0 s for each target\n\nwrapping\n( {2}.+: [\d,]+ held\n)+$/),
  });
  expect(fuzz('warping')).toMatchObject({ status: 2, stderr: expect.stringContaining('There are scanner') });
});
