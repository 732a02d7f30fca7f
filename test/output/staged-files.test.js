import fs from 'node:fs';
import { expect, onTestFinished, test, vi } from 'vitest';
import { Staging } from '../../src/cli/render/staged-files.ts';
import { writeText } from '../../src/output/write-file.ts';
import { createSandbox } from '../support/sandbox.js';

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
