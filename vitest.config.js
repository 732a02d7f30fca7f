import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';
import { SlowFirstSequencer } from './test/support/sequencer.js';

export default defineConfig({
  test: {
    include: ['test/**/*.test.{js,ts}'],
    reporters: ['default', './test/support/totals.js'],
    setupFiles: ['test/support/setup.js'],
    // The default leaves one core idle, which is half of a small machine.
    maxWorkers: availableParallelism(),
    // A process for each file would load Vitest, TypeScript and ESLint again. `setup.js` keeps the files apart.
    isolate: false,
    // With a larger young generation, less time goes into collecting garbage.
    execArgv: ['--max-semi-space-size=64'],
    sequence: { sequencer: SlowFirstSequencer },
    // Many tests start real processes. This is a guard against a hang, not a measure of speed.
    testTimeout: 120_000,
    hookTimeout: 300_000,
  },
});
