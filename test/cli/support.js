import { chmodSync } from 'node:fs';
import { join } from 'node:path';
import { prepareJob } from '../../src/cli/render/prepare.ts';
import { createSandbox, ROOT } from '../support/sandbox.js';

export const BIN = join(ROOT, 'dist/cli.js');

/** Fills `template` from `data` in this process. Gives a text for each row, or the error's first line. */
export function merge(template, data, { file = 'data.csv', ...flags } = {}) {
  const sandbox = createSandbox({ 'template.txt': template, [file]: data });
  try {
    const job = prepareJob(sandbox.path('template.txt'), { data: sandbox.path(file), quiet: true, ...flags });
    return Array.from(job.fills, ({ scope }) => job.fill(scope));
  } catch (error) {
    return error.message.replaceAll(`${sandbox.dir}/`, '').split('\n')[0];
  }
}

/** `merge` for a table with the columns `id` and `x`. */
export function mergeColumn(template, cells, { separator = ',', ...flags } = {}) {
  const lines = cells.map((cell, index) => `${index}${separator}"${cell}"\n`);
  return merge(template, `id${separator}x\n${lines.join('')}`, flags);
}

/** A sandbox in whose shell `sayfmt` is the built command. */
export function createShell(files) {
  const sandbox = createSandbox({
    ...files,
    'node_modules/.bin/sayfmt': `#!/bin/sh\nexec node '${BIN}' "$@"\n`,
  });
  chmodSync(sandbox.path('node_modules/.bin/sayfmt'), 0o755);
  return {
    ...sandbox,
    run(command, options) {
      const { status, stdout, stderr } = sandbox.sh(command, options);
      return { status, stdout, stderr };
    },
    /** Every file and folder that the test or the command made. */
    list: () =>
      sandbox
        .sh('find . -mindepth 1 -name node_modules -prune -o ! -name package.json -print')
        .stdout.match(/(?<=^\.\/).*/gm)
        .sort(),
  };
}
