import fs from 'node:fs';
import { expect, onTestFinished, test, vi } from 'vitest';
import { Staging } from '../../src/cli/render/staged-files.ts';
import { writeText } from '../../src/output/write-file.ts';
import { createSandbox, ROOT } from '../support/sandbox.js';

const COMMAND = `${ROOT}/${JSON.parse(fs.readFileSync(`${ROOT}/package.json`, 'utf8')).bin.sayfmt}`;

function writeOut(path, text) {
  const staging = new Staging([]);
  const fd = staging.open(path, '');
  fs.writeSync(fd, text);
  fs.closeSync(fd);
  staging.commit();
  staging.close();
}

test.each([
  ['writeTo', writeText],
  ['--out', writeOut],
])('%s syncs a file that it replaces, and keeps the group where it may not keep the owner', (_, write) => {
  const { dir, path, read } = createSandbox({ 'a.txt': 'old' });
  const groups = [];
  const sync = vi.spyOn(fs, 'fsyncSync');
  vi.spyOn(fs, 'fchownSync').mockImplementation((_fd, owner, group) => {
    if (owner !== -1) throw new Error('EPERM');
    groups.push(group);
  });
  onTestFinished(() => vi.restoreAllMocks());
  const { gid } = fs.statSync(path('a.txt'));
  write(path('a.txt'), 'new');
  expect([read('a.txt'), groups, sync.mock.calls.length]).toEqual(['new', [gid], 1]);
  expect(fs.readdirSync(dir).sort()).toEqual(['a.txt', 'node_modules', 'package.json']);
});

test('--out writes to /dev/stderr when that is a socket, as Node gives one to a child', () => {
  const { node } = createSandbox({ 't.txt': 'hello\n' });
  const { stderr, status } = node([COMMAND, 'render', 't.txt', '--out', '/dev/stderr']);
  expect([stderr, status]).toEqual([expect.stringMatching(/^hello\n/), 0]);
});
