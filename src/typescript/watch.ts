import { type FSWatcher, watch } from 'node:fs';
import { dirname } from 'node:path';
import { listFolders, readStats, toStamp } from './folders.ts';

export interface WatchedJob {
  /** The folders anywhere below which a new file may appear. */
  readonly roots: readonly string[];
  /** What the job would start from now. */
  describe(): readonly string[];
  /** The files that its last run read. */
  listFiles(): readonly string[];
  run(isFirst: boolean): void;
}

/** As `tsc` does, it waits for an editor or a checkout to finish writing. */
const DELAY = 250;

/** Runs a job, and again whenever its inputs have changed. An event alone proves nothing: the job writes files too. */
export function watchFiles(job: WatchedJob): void {
  const watchers = new Map<string, FSWatcher>();
  let timer: NodeJS.Timeout | undefined;
  let description: string | undefined;
  let stamps = new Map<string, string>();

  function schedule(): void {
    clearTimeout(timer);
    timer = setTimeout(update, DELAY);
  }

  function update(): void {
    const current = job.describe().join('\n');
    if (current !== description || [...stamps].some(([file, stamp]) => readStamp(file) !== stamp)) {
      // A file that is saved during the run must count as changed, so the stamps are read before it.
      const before = new Map(job.listFiles().map((file) => [file, readStamp(file)]));
      watchFolders();
      job.run(description === undefined);
      description = current;
      stamps = new Map(job.listFiles().map((file) => [file, before.get(file) ?? readStamp(file)]));
    }
    watchFolders();
  }

  /** A folder may have been replaced by another of its name, so each gets a new watcher. */
  function watchFolders(): void {
    const own = job.listFiles().filter((file) => !file.includes('/node_modules/'));
    const folders = [...job.roots.flatMap(listFolders), ...own.map(dirname)];
    const old = [...watchers.values()];
    watchers.clear();
    for (const folder of new Set(folders))
      if (readStats(folder)) watchers.set(folder, watch(folder, schedule).on('error', schedule));
    for (const watcher of old) watcher.close();
  }

  update();
}

function readStamp(file: string): string {
  return toStamp(readStats(file));
}
