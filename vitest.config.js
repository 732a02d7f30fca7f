import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.{js,ts}'],
    reporters: ['default', './test/support/totals.js'],
    setupFiles: ['test/support/setup.js'],
    // Many tests start real processes. This is a guard against a hang, not a measure of speed.
    testTimeout: 120_000,
    hookTimeout: 300_000,
  },
});
