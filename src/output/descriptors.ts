import type * as Fs from 'node:fs';
import { host } from '../host/index.ts';
import { codeOf } from './io-error.ts';

/** Writes all of `chunk`, though the system may take only a part at a time, or none for now. */
export function writeAll(fd: number, chunk: string | Uint8Array): void {
  let rest = chunk;
  for (;;) {
    const written = writeSome(fd, rest);
    if (written === Buffer.byteLength(rest)) return;
    rest = (typeof rest === 'string' ? Buffer.from(rest) : rest).subarray(written);
  }
}

/** Whether the next write is at offset 0. A pipe or a device has no size, so for them this is always true. */
export function isEmptyFile(fd: number): boolean {
  return findFs(fd).fstatSync(fd).size === 0;
}

/** Opens a file for the time of `use`. If that makes the file, it has `mode`, as far as the umask allows. */
export function withDescriptor(path: string, flags: string, use: (fd: number) => void, mode?: number): void {
  const fs = host.builtin('fs');
  const fd = fs.openSync(path, flags, mode);
  try {
    use(fd);
  } finally {
    fs.closeSync(fd);
  }
}

/** Sleeps synchronously. `Atomics.wait` is the only way to do so without returning to the event loop. */
export function pause(ms: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ms);
}

function writeSome(fd: number, chunk: string | Uint8Array): number {
  try {
    return findFs(fd).writeSync(fd, chunk as string);
  } catch (error) {
    if (codeOf(error) !== 'EAGAIN') throw error;
    pause(1);
    return 0;
  }
}

/** A mock of `fs` does not know the descriptors of the standard streams. */
function findFs(fd: number): typeof Fs {
  return fd <= 2 ? host.findRealFs() : host.builtin('fs');
}
