import * as fs from 'node:fs';
import { dirname } from 'node:path';
import { codeOf, explainFailure } from '../../output/io-error.ts';
import { StagedFiles } from '../../output/staged-files.ts';
import type { InputFile } from '../../data/io/input-file.ts';

export const SAME_PATH_FIX = 'Put something in --out that tells them apart, such as the index.';

/** The files of `--out`. It makes their folders, and refuses an input, or one path for two rows. */
export class Staging extends StagedFiles {
  readonly #inputs: readonly InputFile[];
  readonly #rowsByFile = new Map<bigint, string>();
  readonly #created: string[] = [];
  readonly #newMode: number;

  /** A new file gets the bits for execution of `templateMode`, as far as the umask allows. */
  constructor(inputs: readonly InputFile[], templateMode = 0) {
    super();
    this.#inputs = inputs;
    this.#newMode = 0o666 | (templateMode & 0o111);
  }

  /** Returns a descriptor for the new content of `path`. `rowName` names the row that it is for. */
  open(path: string, rowName: string): number {
    return attemptWrite(path, () => {
      this.#makeFolder(dirname(path));
      if (fs.existsSync(path)) assertNotInput(fs.statSync(path), this.#inputs);
      const staged = this.add(path);
      const taken = fs.statSync(staged, { bigint: true, throwIfNoEntry: false });
      if (taken) {
        throw createSamePathError(this.#rowsByFile.get(taken.ino) ?? 'an earlier row', rowName);
      }
      const fd = fs.openSync(staged, 'wx', this.#newMode);
      this.#rowsByFile.set(fs.fstatSync(fd, { bigint: true }).ino, rowName);
      return fd;
    });
  }

  override commit(): void {
    super.commit(createWriteError);
  }

  /** Also removes the folders that were made for files which never came. */
  override close(): void {
    super.close();
    for (const folder of this.#created.splice(0).reverse()) {
      if (fs.readdirSync(folder).length === 0) fs.rmdirSync(folder);
    }
  }

  #makeFolder(folder: string): void {
    if (fs.existsSync(folder) || folder === dirname(folder)) return;
    this.#makeFolder(dirname(folder));
    if (fs.mkdirSync(folder, { recursive: true }) !== undefined) this.#created.push(folder);
  }
}

export function createSamePathError(earlierRow: string, laterRow: string): Error {
  return new Error(`Both ${earlierRow} and ${laterRow} lead to it. ${SAME_PATH_FIX}`);
}

/** Throws if `stats` are those of a file that the run reads, by whatever name. */
export function assertNotInput(stats: fs.Stats, inputs: readonly InputFile[]): void {
  const input = inputs.find(
    ({ stats: { dev, ino } }) => stats.isFile() && dev === stats.dev && ino === stats.ino,
  );
  if (input)
    throw new Error(`That would overwrite ${input.name}, which this run reads. Choose another path.`);
}

/** Runs `action`, and names `path` if it fails. */
export function attemptWrite<Result>(path: string, action: () => Result): Result {
  try {
    return action();
  } catch (cause) {
    throw createWriteError(cause, path);
  }
}

function createWriteError(cause: unknown, path: string): Error {
  const isTooLong = codeOf(cause) === 'ENAMETOOLONG';
  return explainFailure('write to', `"${path}"`, isTooLong ? new Error('The name is too long.') : cause);
}
