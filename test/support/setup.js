// This runs before each test file.
import fc from 'fast-check';
import { afterAll, vi } from 'vitest';

// Files share a process, so each gets a new copy of the source, and leaves no mock or variable behind.
vi.resetModules();
const env = { ...process.env };
afterAll(() => {
  vi.useRealTimers().restoreAllMocks().unstubAllGlobals().unstubAllEnvs();
  for (const name of Object.keys(process.env)) if (!(name in env)) delete process.env[name];
  Object.assign(process.env, env);
});
// Each copy adds its listeners.
process.setMaxListeners(0);

fc.configureGlobal({ seed: 20_300_601 });

// No test may depend on the terminal or the switches of whoever runs it.
for (const name of ['NO_COLOR', 'FORCE_COLOR', 'COLORTERM', 'COLUMNS', 'SAYFMT_SHOW'])
  delete process.env[name];
