import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { createSandbox, ROOT } from './support/sandbox.js';

// How many frames Node has below a module depends on its version.
const dropFrameCount = (svg) => svg.replace(/\d+ frames? in node/, '');

test('the pictures show what the examples print today', () => {
  const sandbox = createSandbox();
  expect(sandbox.node([join(ROOT, 'docs/pictures.js'), '.'])).toMatchObject({ stderr: '', status: 0 });
  for (const name of ['show.svg', 'tables.svg']) {
    const committed = readFileSync(join(ROOT, 'docs', name), 'utf8');
    expect(dropFrameCount(committed), 'Run `npm run pictures`').toBe(dropFrameCount(sandbox.read(name)));
  }
});
