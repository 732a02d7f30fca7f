import { randomUUID } from 'node:crypto';
import { openSync, readSync, unlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { writeAll } from '../../output/descriptors.ts';
import { explainFailure } from '../../output/io-error.ts';

const MEMORY_BYTES = 1 << 22;

/** Bytes that are kept to be read again: the first few megabytes in memory, and the rest on disk. */
export class Spool {
  size = 0;
  #head: Buffer | undefined;
  #fd: number | undefined;
  readonly #findFolder: () => string;

  /** `findFolder` gives the folder for the bytes that go to disk. */
  constructor(findFolder: () => string = tmpdir) {
    this.#findFolder = findFolder;
  }

  append(bytes: Buffer): void {
    this.#head ??= Buffer.allocUnsafe(MEMORY_BYTES);
    const copied = this.size < MEMORY_BYTES ? bytes.copy(this.#head, this.size) : 0;
    this.size += bytes.length;
    if (copied === bytes.length) return;
    try {
      writeAll((this.#fd ??= openNamelessFile(this.#findFolder())), bytes.subarray(copied));
    } catch (cause) {
      throw explainFailure('write to', `a temporary file in "${this.#findFolder()}"`, cause);
    }
  }

  /** Up to `length` bytes, and none only at the end. */
  read(position: number, length: number): Buffer {
    if (this.#head === undefined || position >= this.size) return Buffer.alloc(0);
    if (this.#fd === undefined || position < MEMORY_BYTES) {
      return this.#head.subarray(position, Math.min(position + length, this.size));
    }
    const buffer = Buffer.allocUnsafe(length);
    return buffer.subarray(0, readSync(this.#fd, buffer, 0, length, position - MEMORY_BYTES));
  }
}

/** With no name, the file goes when the process does, however that ends. */
function openNamelessFile(folder: string): number {
  const path = join(folder, `.sayfmt-${randomUUID()}`);
  const fd = openSync(path, 'wx+', 0o600);
  unlinkSync(path);
  return fd;
}
