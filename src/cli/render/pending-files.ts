// A signal's handler cannot run during a fill, which may take long, and a process with no handler cannot clean up. So
// while the rows are filled there is no handler, and the texts wait in a file that has no name. Only then are they
// written out, in short steps between which a handler can run.
import { closeSync, existsSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import type { InputFile } from '../../data/io/input-file.ts';
import { Spool } from '../../data/io/spool.ts';
import { writeAll } from '../../output/descriptors.ts';
import { findRealPath } from '../../output/paths.ts';
import { assertNotInput, attemptWrite, createSamePathError, Staging } from './staged-files.ts';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
const CHUNK_BYTES = 1 << 20;
const STEP_MS = 50;

/** The files of `--out`, of which nothing shows on the disk until `commit`. */
export class PendingFiles {
  readonly #inputs: readonly InputFile[];
  readonly #templateMode: number;
  /** By path, the row that a file is for, and where its text starts in the spool. */
  readonly #files = new Map<string, { readonly rowName: string; readonly start: number }>();
  // The system's temporary folder may be too small for what the output's own disk can hold.
  readonly #spool = new Spool(() => findExistingFolder(this.paths[0] ?? '.'));

  constructor(inputs: readonly InputFile[], templateMode: number) {
    this.#inputs = inputs;
    this.#templateMode = templateMode;
  }

  get paths(): string[] {
    return [...this.#files.keys()];
  }

  /** Starts the file to which `write` adds. The likeliest faults of a path are found here, before more rows are filled. */
  add(path: string, rowName: string): void {
    attemptWrite(path, () => {
      const earlier = this.#files.get(path);
      if (earlier) throw createSamePathError(earlier.rowName, rowName);
      if (existsSync(path)) assertNotInput(statSync(path), this.#inputs);
    });
    this.#files.set(path, { rowName, start: this.#spool.size });
  }

  write(text: string): void {
    this.#spool.append(Buffer.from(text));
  }

  /** Puts all of the files in place or, after an error or a signal, none. */
  async commit(): Promise<void> {
    const staging = new Staging(this.#inputs, this.#templateMode);
    const stop = (signal: NodeJS.Signals): void => {
      staging.close();
      process.kill(process.pid, signal);
    };
    for (const signal of SIGNALS) process.once(signal, stop);
    try {
      let pausedAt = performance.now();
      for (const steps = this.#stage(staging); !steps.next().done;) {
        if (performance.now() - pausedAt < STEP_MS) continue;
        await handleSignals();
        pausedAt = performance.now();
      }
      await handleSignals();
      staging.commit();
    } finally {
      staging.close();
      for (const signal of SIGNALS) process.off(signal, stop);
    }
  }

  /** Writes each file under a hidden name, and yields after each file or chunk. */
  *#stage(staging: Staging): Generator<undefined> {
    const files = [...this.#files];
    for (const [index, [path, { rowName, start }]] of files.entries()) {
      const end = files[index + 1]?.[1].start ?? this.#spool.size;
      const fd = staging.open(path, rowName);
      for (let position = start; position < end;) {
        const bytes = this.#spool.read(position, Math.min(CHUNK_BYTES, end - position));
        attemptWrite(path, () => writeAll(fd, bytes));
        position += bytes.length;
        yield;
      }
      attemptWrite(path, () => closeSync(fd));
      yield;
    }
  }
}

function findExistingFolder(path: string): string {
  const folder = dirname(existsSync(path) ? findRealPath(path) : path);
  return existsSync(folder) || folder === dirname(folder) ? folder : findExistingFolder(folder);
}

/** Signals are taken in between two turns of the event loop. */
async function handleSignals(): Promise<void> {
  await setImmediate();
  await setImmediate();
}
