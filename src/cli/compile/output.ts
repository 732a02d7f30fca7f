// Brings the folder of `--out` up to date. It touches only the files that it wrote, and changes all of them or none.
import {
  closeSync,
  existsSync,
  lstatSync,
  readdirSync,
  readFileSync,
  rmdirSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { findPathWithin } from '../../output/paths.ts';
import { attemptWrite, Staging } from '../render/staged-files.ts';
import type { GeneratedFile } from './generate.ts';
import { findOrigin } from './header.ts';
import type { Job } from './job.ts';

export function writeOutput(job: Job, files: readonly GeneratedFile[]): { written: number; removed: number } {
  const changed = files.filter((file) => attemptWrite(file.path, () => needsWriting(file, job)));
  const wanted = new Set(files.map(({ path }) => path));
  const stale = listOutput(job.out).filter((path) => !wanted.has(path) && isOutputOf(job, path));
  const staging = new Staging([]);
  try {
    for (const { path, text, origin } of changed) {
      const fd = staging.open(path, origin);
      try {
        attemptWrite(path, () => writeFileSync(fd, text));
      } finally {
        closeSync(fd);
      }
    }
    staging.commit();
  } finally {
    staging.close();
  }
  for (const path of stale) attemptWrite(path, () => remove(path, job));
  return { written: changed.length, removed: stale.length };
}

/** Throws if another file is in the way. */
function needsWriting({ path, text, origin }: GeneratedFile, { folder }: Job): boolean {
  if (!lstatSync(path, { throwIfNoEntry: false })) return true;
  const earlier = findOrigin(path);
  if (earlier === undefined)
    throw new Error('This command did not write the file that is there. Move that, or choose another --out.');
  // The template may have been moved, with its folder.
  if (earlier !== resolve(origin) && existsSync(earlier) && findPathWithin(folder, earlier) === undefined)
    throw new Error(
      `It was generated from "${earlier}", in another folder. Remove it, or choose another --out.`,
    );
  return readFileSync(path, 'utf8').replaceAll('\r\n', '\n') !== text;
}

/** Another folder may have its modules in the same place. */
function isOutputOf({ folder, out }: Job, path: string): boolean {
  const origin = findOrigin(path);
  const within = origin && findPathWithin(folder, origin);
  return Boolean(within) && dirname(join(out, within as string)) === dirname(path);
}

function listOutput(folder: string): string[] {
  if (!existsSync(folder)) return [];
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name);
    if (entry.isDirectory()) return entry.name === 'node_modules' ? [] : listOutput(path);
    return entry.isFile() ? path : [];
  });
}

/** Also removes the folders that it leaves empty. */
function remove(path: string, { out }: Job): void {
  rmSync(path);
  for (
    let folder = dirname(path);
    findPathWithin(out, folder) && readdirSync(folder).length === 0;
    folder = dirname(folder)
  )
    rmdirSync(folder);
}
