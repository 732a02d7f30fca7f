import type { Stats } from 'node:fs';
import { host } from '../host/index.ts';
import { attempt } from '../utils/attempt.ts';
import { withDescriptor } from './descriptors.ts';
import { findRealPath } from './paths.ts';

/** Files that are written in hidden folders, and then renamed into place all together or not at all. */
export class StagedFiles {
  /** `old` is the file that one will replace. */
  readonly files: { path: string; real: string; old: Stats | undefined; mode: number | undefined }[] = [];
  readonly #folders = new Map<string, string>();

  /** Returns the hidden path at which to write the new content of `path`. */
  add(path: string, mode?: number): string {
    const fs = host.builtin('fs');
    const real = findRealPath(path);
    const old = fs.statSync(real, { throwIfNoEntry: false });
    if (old && !old.isFile())
      throw new Error(`It is ${old.isDirectory() ? 'a folder' : 'not a regular file'}.`);
    // A rename asks only the folder's permission, so it would replace a file that its owner made read-only.
    if (old && mode === undefined) fs.accessSync(real, fs.constants.W_OK);
    this.files.push({ path, real, old, mode: mode ?? (old && old.mode & 0o7777) });
    return this.#hide(real, 'new');
  }

  /** `explain` makes the error for a file that cannot take its place. */
  commit(explain?: (cause: unknown, path: string) => Error): void {
    const fs = host.builtin('fs');
    for (const [index, { path, real, old, mode }] of this.files.entries()) {
      try {
        const staged = this.#hide(real, 'new');
        if (mode !== undefined) withDescriptor(staged, 'r+', (fd) => finishFile(fd, old, mode));
        if (old && index < this.files.length - 1) keepCopy(real, this.#hide(real, 'old'));
        fs.renameSync(staged, real);
      } catch (cause) {
        for (const done of this.files.slice(0, index)) {
          if (done.old) fs.renameSync(this.#hide(done.real, 'old'), done.real);
          else fs.rmSync(done.real);
        }
        throw explain?.(cause, path) ?? cause;
      }
    }
  }

  /** Removes the hidden folders, with whatever was not committed. */
  close(): void {
    for (const folder of this.#folders.values())
      host.builtin('fs').rmSync(folder, { recursive: true, force: true });
  }

  /** A hidden path with the file's own name, so that the file system itself says which names are the same. */
  #hide(real: string, content: 'new' | 'old'): string {
    const [fs, paths] = [host.builtin('fs'), host.builtin('path')];
    const prefix = paths.join(paths.dirname(real), `.sayfmt-${content}-`);
    let folder = this.#folders.get(prefix);
    if (folder === undefined) {
      this.#folders.set(prefix, (folder = fs.mkdtempSync(prefix)));
      // A umask such as 0o177 leaves a folder that its owner cannot enter.
      if (~fs.statSync(folder).mode & 0o700) fs.chmodSync(folder, 0o700);
    }
    return paths.join(folder, paths.basename(real));
  }
}

function finishFile(fd: number, old: Stats | undefined, mode: number): void {
  const fs = host.builtin('fs');
  // Only root may give a file away, but a member of the group may still keep that.
  if (old) for (const owner of [-1, old.uid]) attempt(() => fs.fchownSync(fd, owner, old.gid));
  // The mode comes second, since a change of owner clears the set-user-ID bit.
  fs.fchmodSync(fd, mode);
  // Without this, a power cut could leave neither the old content nor the new.
  if (old) fs.fsyncSync(fd);
}

/** A second link costs nothing, but not every file system has them. */
function keepCopy(path: string, copy: string): void {
  try {
    host.builtin('fs').linkSync(path, copy);
  } catch {
    host.builtin('fs').copyFileSync(path, copy);
  }
}
