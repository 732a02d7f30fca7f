import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, statSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { BIN, createShell } from '../support.js';

test.each(['SIGINT', 'SIGTERM'])(
  '%s ends a fill that would never end, and leaves nothing',
  async (signal) => {
    const files = {
      'c.js': `import { writeSync } from 'node:fs';
      export function wait(n) { if (n === '2') for (writeSync(1, 'filling'); ; ); return 'x'.repeat(5e6); }`,
      'd.csv': 'n\n1\n2\n',
      't.txt': '$<n!wait>',
    };
    const shell = createShell(files);
    const args = ['render', 't.txt', '--data', 'd.csv', '--conversions', 'c.js', '--out', 'out/$<n>'];
    const child = spawn(process.execPath, [BIN, ...args], { cwd: shell.dir });
    await once(child.stdout, 'data');
    child.kill(signal);
    expect(await once(child, 'exit')).toEqual([null, signal]);
    expect(shell.list()).toEqual(Object.keys(files));
  },
);

test('texts that are too long for memory reach their own files whole', () => {
  const shell = createShell({
    'd.csv': 'c\né\nb\nü\n',
    't.txt': '$<c>'.repeat(10).replaceAll('$<c>', '$<c.repeat(150000)>'),
  });
  expect(shell.run("sayfmt render t.txt --data d.csv --out 'out/$<index>'").status).toBe(0);
  for (const [index, char] of [...'ébü'].entries())
    expect(shell.read(`out/${index + 1}`) === char.repeat(1.5e6)).toBe(true);
});

test('a new file is executable if the template is, and an old one keeps its mode', () => {
  const shell = createShell({ 't.sh': 'echo\n', old: '' });
  chmodSync(shell.path('t.sh'), 0o555);
  chmodSync(shell.path('old'), 0o600);
  shell.run('umask 027; sayfmt render t.sh --out new; sayfmt render t.sh --out old');
  expect(['new', 'old'].map((name) => statSync(shell.path(name)).mode & 0o777)).toEqual([0o750, 0o600]);
});

describe('data that changes during the run', () => {
  function run(change, data = '--data d.csv') {
    const shell = createShell({
      'c.js': `import * as fs from 'node:fs';
        export function change(index) { if (index === 1) ${change}; return index; }`,
      'd.csv': `name\n${'Ann\n'.repeat(40_000)}`,
      't.txt': '$<index!change>',
      out: 'old',
    });
    return {
      ...shell.run(`sayfmt render t.txt --conversions c.js --out out ${data}`),
      out: shell.read('out'),
    };
  }

  test.each([
    ["fs.truncateSync('d.csv', 80_001)", undefined],
    ["fs.truncateSync('d.csv', 80_001)", '--data - < d.csv'],
    ["fs.writeFileSync('d.csv', 'name\\n' + 'Bob\\n'.repeat(40_000))", undefined],
    ["fs.writeFileSync('d.csv', 'name\\n' + 'Bob\\n'.repeat(50_000))", undefined],
  ])('is an error after %s %s', (change, data) => {
    const stderr = expect.stringContaining('was changed while it was being read.');
    expect(run(change, data)).toMatchObject({ status: 1, stderr, out: 'old' });
  });

  test('may grow at its end', () => {
    expect(run("fs.appendFileSync('d.csv', 'Bob\\n')").stderr).toBe('Wrote 40,001 rows to out\n');
  });
});
