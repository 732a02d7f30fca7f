import { chmodSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { createSandbox, ROOT } from './support/sandbox.js';
import { hasTmux, openTerminal } from './support/tmux.js';

const TOOL = join(ROOT, 'docs/examples/release.js');
const BUILD = String.raw`printf '50%%\r\033[32mcompiled\033[0m\n'`;

const createProject = (build = BUILD) => ({
  'package.json': JSON.stringify({ scripts: { build } }),
  'dist/app.js': 'x'.repeat(1500),
  "dist/Ada's $(notes).txt": '',
});

function release(flags, build) {
  const sandbox = createSandbox(createProject(build));
  const result = sandbox.node([TOOL, '1.2.0', ...flags]);
  return {
    ...sandbox,
    ...result,
    log: sandbox.read('logs/release.log').replace(/^\d\d:\d\d:\d\d /gm, 'TIME '),
  };
}

const START = ['Releasing 1.2.0', 'build| compiled'];
const WARNING = "warning: dist/Ada's $(notes).txt is empty.";
const DETAILS = ["        0 B  dist/Ada's $(notes).txt", '     1.5 kB  dist/app.js'];
const END = 'Run releases/1.2.0/upload.sh to upload 2 files.';
const toText = (lines, prefix = '') => lines.map((line) => `${prefix}${line}\n`).join('');

test.each([
  [[], [...START, END]],
  [['--quiet'], []],
  [['--verbose'], [...START, ...DETAILS, END]],
])('with the flags %j, the log is whole and only it has times', (flags, lines) => {
  expect(release(flags)).toMatchObject({
    status: 0,
    stdout: toText(lines),
    stderr: toText([WARNING]),
    log: toText([...START, WARNING, ...DETAILS, END], 'TIME '),
  });
});

test('the script uploads the files, unless one has changed', () => {
  const { path, sh, write } = release([]);
  write('bin/gh', `#!/bin/sh\nprintf '[%s]' "$@"\n`);
  chmodSync(path('bin/gh'), 0o755);
  const upload = () =>
    sh('releases/1.2.0/upload.sh', { env: { PATH: path('bin') + delimiter + process.env.PATH } });
  expect(upload().stdout).toBe("[release][create][v1.2.0][dist/Ada's $(notes).txt][dist/app.js]");
  write('dist/app.js', 'changed');
  expect(upload()).toMatchObject({ status: 1, stdout: 'dist/app.js: FAILED\n' });
});

test('a failed build gives the error and its cause, and the log has their stacks', () => {
  const { status, stderr, log } = release(['--quiet'], 'echo broken >&2; exit 3');
  const cause = 'The script "build" failed with the status 3.';
  expect([status, stderr]).toEqual([1, toText(['Cannot release 1.2.0.', cause], 'error: ')]);
  expect(log).toContain('TIME build| broken\n');
  expect(log).toContain(`TIME         cause: Error: ${cause}\nTIME             at runScript (`);
});

describe.runIf(hasTmux)('in tmux', () => {
  test('the bar stands below the other lines, and leaves no trace on the screen or in the log', async () => {
    // Reading a named pipe holds the tool at its last file.
    const command = `mkfifo dist/pipe; node '${TOOL}' 1.2.0`;
    const { read, waitFor, write } = openTerminal(command, createProject(), { columns: 60 });
    await waitFor((rows) => expect(rows).toEqual([...START, WARNING, '█████████████░░░░░░░ pipe']));
    write('dist/pipe', 'x');
    await waitFor((rows) => expect(rows).toEqual([...START, WARNING, END.replace('2 f', '3 f'), '[exit 0]']));
    expect(read('logs/release.log')).toMatch(/^[ -~\n]+$/);
  });
});
