import { join } from 'node:path';
import { createSandbox, ROOT } from '../support/sandbox.js';

export const TSX = join(ROOT, 'node_modules/tsx/dist/cli.mjs');
export const VITEST = join(ROOT, 'node_modules/vitest/vitest.mjs');

export const IMPORT = "import { show, debug, trace } from 'sayfmt';";

export const lines = (...parts) => parts.map((part) => `${part}\n`).join('');

/** What a program writes to stderr. The code starts on line 2 of `main.js`, under the import. */
export function runShow(code, { flags = [], files, ...options } = {}) {
  const sandbox = createSandbox({ 'main.js': `${IMPORT}\n${code}`, ...files });
  return sandbox.node([...flags, 'main.js'], options).stderr;
}

/** A clone of `parent` that keeps what it prints, and a function that hands that over. */
export function capture(parent, options) {
  const printed = [];
  const clone = parent.clone({ files: (text) => printed.push(text), ...options });
  return [clone, () => printed.splice(0).join('\n')];
}
