import { host } from '../host/index.ts';
import { isEmptyFile, writeAll } from './descriptors.ts';
import { emptyFile } from './empty-file.ts';
import { encodeChunk } from './encodings.ts';
import { codeOf } from './io-error.ts';

// Well under the lowest usual limit for a process, which is 256.
const MAX_OPEN = 64;

/** Every file that a sayer has named, by its real path. Entries stay for good, since a new entry truncates its file. */
const named = /* @__PURE__ */ new Map<string, SharedFile>();

/** The open regular files, oldest first. Closing one of these, unlike a pipe, is not noticed by its reader. */
const reopenable = /* @__PURE__ */ new Set<SharedFile>();

/** The one file at a real path. Its first opening empties it, unless someone has asked to append. */
export function findSharedFile(realPath: string, append: boolean): SharedFile {
  reopenOnNextWrite(realPath);
  const file = named.get(realPath) ?? new SharedFile(realPath);
  if (append) file.mustEmpty = false;
  named.set(realPath, file);
  return file;
}

/** Makes the next write to a real path open it anew, since another file may have taken its place. */
export function reopenOnNextWrite(realPath: string): void {
  const file = named.get(realPath);
  if (file !== undefined && reopenable.has(file)) file.close();
}

/** A descriptor that all sayers share. It appends, so no writer overwrites another's lines. */
export class SharedFile {
  mustEmpty = true;
  /** How many sinks are using it. */
  #holders = 0;
  readonly #path: string;
  #fd: number | undefined;
  #hasWritten = false;
  #hasLostReader = false;

  constructor(path: string) {
    this.#path = path;
  }

  write(text: string, encoding: string | undefined): void {
    if (this.#hasLostReader) return;
    const chunk = encodeChunk(text, encoding, this.#isAtStart);
    try {
      writeAll(this.open(), chunk);
      this.#hasWritten = true;
    } catch (error) {
      if (codeOf(error) !== 'EPIPE') throw error;
      this.#hasLostReader = true;
    }
  }

  open(): number {
    if (this.#fd !== undefined) return this.#fd;
    const fs = host.builtin('fs');
    if (reopenable.size >= MAX_OPEN) reopenable.values().next().value?.close();
    // A step of its own, since Deno cannot both empty a file and append to it with one descriptor.
    if (this.mustEmpty) emptyFile(this.#path);
    this.#fd = fs.openSync(this.#path, 'a');
    this.mustEmpty = false;
    if (fs.fstatSync(this.#fd).isFile()) reopenable.add(this);
    return this.#fd;
  }

  hold(): void {
    this.#holders++;
  }

  /** A pipe stays open for its other holders, since its reader would take a close for the end. */
  release(): void {
    if (--this.#holders === 0 || reopenable.has(this)) this.close();
  }

  close(): void {
    const fd = this.#fd;
    this.#fd = undefined;
    this.#hasWritten = this.#hasLostReader = false;
    reopenable.delete(this);
    if (fd !== undefined) host.builtin('fs').closeSync(fd);
  }

  readonly #isAtStart = (): boolean => !this.#hasWritten && isEmptyFile(this.open());
}
