// The host for the export condition `node`. Vitest can mock `fs` only where it is imported.
import * as fs from 'node:fs';
import type { Host } from './host.ts';
import { createSystemHost } from './system.ts';
import { watchWorkers } from './workers.ts';

export const host: Host = {
  // Only the default export shows a function that the program has replaced. A mock may have no such export.
  ...createSystemHost(() => ('default' in fs ? fs.default : fs)),
  isUncaptured: watchWorkers(),
};
