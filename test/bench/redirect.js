// For the benchmarks that write to a standard stream, and so race in a child process where it is redirected.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** Runs `file` with the argument `race`, in a scratch folder. Descriptor 3 is the shell's own stdout. */
export function raceRedirected(file, redirect) {
  const cwd = mkdtempSync(join(tmpdir(), 'sayfmt-'));
  try {
    const args = ['-c', `exec 3>&1; "$0" "$1" race ${redirect}`, process.execPath, file];
    return spawnSync('sh', args, { cwd, encoding: 'utf8' });
  } finally {
    rmSync(cwd, { recursive: true });
  }
}

/** What one call of `fn` writes to `stream`. */
export function capture(stream, fn) {
  let written = '';
  stream.write = (chunk) => (written += chunk);
  fn(0);
  delete stream.write;
  return written;
}
