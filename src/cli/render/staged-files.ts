import * as fs from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { codeOf, explainFailure } from '../../output/io-error.ts';
import { findRealPath } from '../../output/paths.ts';
import type { InputFile } from '../../data/io/input-file.ts';

interface Entry {
  readonly path: string;
  readonly real: string;
  /** The hidden folder, beside the file, that holds its new content and its old. */
  readonly folder: string;
  readonly replaces: boolean;
  readonly owner: string;
}

/** Files that are written out of sight, and then take their places all together or not at all. */
export class Staging {
  readonly #inputs: readonly InputFile[];
  readonly #entries: Entry[] = [];
  readonly #folders = new Map<string, string>();
  readonly #created: string[] = [];

  constructor(inputs: readonly InputFile[]) {
    this.#inputs = inputs;
  }

  get paths(): string[] {
    return this.#entries.map(({ path }) => path);
  }

  /** Returns a descriptor for the new content of `path`. `owner` names the row that it is for. */
  open(path: string, owner: string): number {
    return attempt(path, () => {
      this.#makeFolder(dirname(path));
      const real = findRealPath(path);
      const old = fs.statSync(real, { throwIfNoEntry: false });
      if (old) this.#checkReplaceable(real, old);
      const entry = { path, real, folder: this.#findFolder(dirname(real)), replaces: !!old, owner };
      const fd = this.#create(entry, old);
      this.#entries.push(entry);
      return fd;
    });
  }

  commit(): void {
    let done = 0;
    try {
      for (const entry of this.#entries) {
        attempt(entry.path, () => {
          if (entry.replaces) keepCopy(entry.real, locate(entry, 'old'));
          fs.renameSync(locate(entry, 'new'), entry.real);
        });
        done++;
      }
    } catch (error) {
      for (const entry of this.#entries.slice(0, done)) {
        if (entry.replaces) fs.renameSync(locate(entry, 'old'), entry.real);
        else fs.rmSync(entry.real);
      }
      throw error;
    }
    this.#created.length = 0;
  }

  /** Removes what was hidden and, unless the files were committed, the folders that were made for them. */
  close(): void {
    for (const folder of this.#folders.values()) fs.rmSync(folder, { recursive: true, force: true });
    for (const folder of this.#created.toReversed()) {
      if (fs.readdirSync(folder).length === 0) fs.rmdirSync(folder);
    }
  }

  #checkReplaceable(real: string, old: fs.Stats): void {
    refuseInput(old, this.#inputs);
    if (!old.isFile()) throw new Error(old.isDirectory() ? 'It is a folder.' : 'It is not a regular file.');
    // A rename asks only the folder's permission, so it would replace a file that its owner made read-only.
    fs.accessSync(real, fs.constants.W_OK);
  }

  /** The staged file has the real one's name, so the file system itself says which names are the same. */
  #create(entry: Entry, old: fs.Stats | undefined): number {
    const staged = locate(entry, 'new');
    try {
      const fd = fs.openSync(staged, 'wx');
      if (old && process.getuid?.() === 0) fs.fchownSync(fd, old.uid, old.gid);
      if (old) fs.fchmodSync(fd, old.mode & 0o7777);
      return fd;
    } catch (error) {
      if (codeOf(error) !== 'EEXIST') throw error;
      const { ino } = fs.statSync(staged, { bigint: true });
      const first = this.#entries.find(
        (each) => fs.statSync(locate(each, 'new'), { bigint: true }).ino === ino,
      );
      const fix = 'Put something in --out that tells them apart, such as the index.';
      throw new Error(`Both ${first?.owner ?? 'an earlier row'} and ${entry.owner} lead to it. ${fix}`, {
        cause: error,
      });
    }
  }

  #makeFolder(folder: string): void {
    if (fs.existsSync(folder) || folder === dirname(folder)) return;
    this.#makeFolder(dirname(folder));
    if (fs.mkdirSync(folder, { recursive: true }) !== undefined) this.#created.push(folder);
  }

  #findFolder(parent: string): string {
    let folder = this.#folders.get(parent);
    if (folder === undefined) {
      this.#folders.set(parent, (folder = fs.mkdtempSync(join(parent, '.sayfmt-'))));
      for (const part of ['new', 'old']) fs.mkdirSync(join(folder, part));
    }
    return folder;
  }
}

/** Throws if `stats` are those of the template or the data, by whatever name. */
export function refuseInput(stats: fs.Stats, inputs: readonly InputFile[]): void {
  const input = inputs.find(
    ({ stats: { dev, ino } }) => stats.isFile() && dev === stats.dev && ino === stats.ino,
  );
  if (input)
    throw new Error(`That would overwrite ${input.name}, which this run reads. Choose another path.`);
}

/** Runs `action`, and names `path` if it fails. */
export function attempt<Result>(path: string, action: () => Result): Result {
  try {
    return action();
  } catch (cause) {
    const isTooLong = codeOf(cause) === 'ENAMETOOLONG';
    throw explainFailure('write to', `"${path}"`, isTooLong ? new Error('The name is too long.') : cause);
  }
}

function locate({ folder, real }: Entry, part: 'new' | 'old'): string {
  return join(folder, part, basename(real));
}

/** A second link costs nothing, but not every file system has them. */
function keepCopy(path: string, copy: string): void {
  try {
    fs.linkSync(path, copy);
  } catch {
    fs.copyFileSync(path, copy);
  }
}
