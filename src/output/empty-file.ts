// A program empties a file when it first names it. Its worker threads and cluster forks share no memory with it,
// so the time of the file's last change tells whether one of them has written to it in this run.
import { host } from '../host/index.ts';
import { attempt } from '../utils/attempt.ts';
import { pause } from './descriptors.ts';
import { codeOf } from './io-error.ts';

/** The unit of the times in `/proc`. */
const TICK_MS = 10;
/** A lock that is held for longer than this was left by a process that died. */
const MAX_LOCK_MS = 1000;

/** Empties a regular file, unless another thread or fork of this program may have written its content. */
export function emptyFile(path: string): void {
  const fs = host.builtin('fs');
  const isOld = (): boolean => {
    const stats = fs.statSync(path, { throwIfNoEntry: false });
    return !!stats?.isFile() && stats.size > 0 && !mayBeFromOthers(stats.mtimeMs);
  };
  const empty = (): void => {
    if (isOld()) fs.truncateSync(path);
  };
  // Workers often start together. One must not empty the file between another's emptying and its first line.
  if ((host.isWorker || isFork()) && isOld()) withLock(`${path}.sayfmt-lock`, empty);
  else empty();
}

function mayBeFromOthers(changedAt: number): boolean {
  if (isFork()) return changedAt >= findPrimaryStart();
  if (changedAt < Date.now() - process.uptime() * 1000) return false;
  return host.isWorker || changedAt >= host.findFirstWorkerStart() || hasForks();
}

function isFork(): boolean {
  return process.send !== undefined && host.builtin('cluster').isWorker;
}

function hasForks(): boolean {
  return host.builtin('cluster').settings.exec !== undefined;
}

/** Only Linux tells when another process started. Elsewhere, any content may be from this run. */
function findPrimaryStart(): number {
  const read = (name: string): string => host.findRealFs().readFileSync(`/proc/${name}`, 'utf8');
  const start = attempt(() => {
    // The 22nd field, counted from after the program's name, which may hold spaces.
    const ticks = Number(read(`${process.ppid}/stat`).split(') ').at(-1)?.split(' ')[19]);
    // One tick is added, since the count is rounded down.
    return Date.now() - Number.parseFloat(read('uptime')) * 1000 + (ticks + 1) * TICK_MS;
  });
  return start || -Infinity;
}

/** Where no lock can be made, as in a read-only folder, `action` runs without one. */
function withLock(path: string, action: () => void): void {
  const fs = host.builtin('fs');
  for (let waited = 0; waited < MAX_LOCK_MS; waited++) {
    try {
      fs.mkdirSync(path);
      break;
    } catch (error) {
      if (codeOf(error) !== 'EEXIST') break;
      pause(1);
    }
  }
  try {
    action();
  } finally {
    attempt(() => fs.rmdirSync(path));
  }
}
