import { fstatSync, readSync, type Stats } from 'node:fs';
import { createFileError } from '../errors.ts';

interface Chunk {
  readonly position: number;
  readonly bytes: Buffer;
}

/** Notices that a regular file was cut or rewritten between two reads. It may grow at its end, as a log does. */
export class ChangeWatch {
  readonly #name: string;
  #stats: Stats;
  #first: Chunk | undefined;
  #latest: Chunk | undefined;

  constructor(name: string, stats: Stats) {
    this.#name = name;
    this.#stats = stats;
  }

  /** Call it after each read, with what was read. `position` is null where it is unknown, as on standard input. */
  check(fd: number, position: number | null, bytes: Buffer): void {
    const stats = fstatSync(fd);
    const { size, mtimeMs } = this.#stats;
    if (stats.size !== size || stats.mtimeMs !== mtimeMs) {
      const isAppended = stats.size > size && isUnchanged(fd, this.#first) && isUnchanged(fd, this.#latest);
      if (!isAppended) {
        const reason = 'was changed while it was being read. Read it again when nothing is writing to it.';
        throw createFileError('unreadable', this.#name, reason);
      }
      this.#stats = stats;
    }
    if (position === null || bytes.length === 0) return;
    this.#latest = { position, bytes };
    this.#first ??= this.#latest;
  }
}

function isUnchanged(fd: number, chunk: Chunk | undefined): boolean {
  if (!chunk) return true;
  const now = Buffer.alloc(chunk.bytes.length);
  readSync(fd, now, 0, now.length, chunk.position);
  return now.equals(chunk.bytes);
}
