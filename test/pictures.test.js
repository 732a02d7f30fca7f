import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { createSandbox, ROOT } from '../support/sandbox.js';

test('the picture shows what the example prints today', () => {
  const sandbox = createSandbox();
  expect(sandbox.node([join(ROOT, 'docs/pictures.js'), 'show.svg'])).toMatchObject({ stderr: '', status: 0 });
  const committed = readFileSync(join(ROOT, 'docs/show.svg'), 'utf8');
  expect(committed, 'Run `npm run pictures`').toBe(sandbox.read('show.svg'));
});
