// `sayfmt compile`: checks the templates of a folder, and writes a module and its declarations for each.
import { existsSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { findEscape } from '../../escape/by-extension.ts';
import { findObstacle } from '../../generate/module.ts';
import { type Flags, UsageError } from '../flags.ts';
import { formatCount, writeStderr } from '../stdio.ts';
import { checkFolder } from './check.ts';
import { type Folder, readFolder } from './folder.ts';
import { generateFiles } from './generate.ts';
import { type Job, prepareJob } from './job.ts';
import { writeOutput } from './output.ts';
import { findCommonJsManifest } from './package-type.ts';
import { watchFolder } from './watch.ts';

export async function compile(path: string, flags: Flags): Promise<void> {
  const { out } = flags;
  if (out === undefined) throw new UsageError('Name the folder for the modules: --out FOLDER.');
  assertFolders(path, out);
  const job = await prepareJob(path, out, flags);
  if (flags.watch) watchFolder(job, (folder) => compileFolder(job, folder));
  else await compileFolder(job, readFolder(job));
}

async function compileFolder(job: Job, folder: Folder): Promise<void> {
  const errors = await checkFolder(job, folder);
  if (errors.length > 0) {
    for (const error of errors) writeStderr(`${error}\n\n`);
    throw new Error(`${formatCount(errors.length, 'mistake')} in ${job.folder}. Nothing was written.`);
  }
  const { written, removed } = writeOutput(job, generateFiles(job, folder));
  for (const file of folder.files.values()) {
    const obstacle = findObstacle(file);
    if (obstacle)
      job.note(`The module of ${file.name} holds its source and uses Template, since ${obstacle}.`);
    const escape =
      file.escape || job.escape !== undefined ? undefined : findEscape(file.name.replace(/\.\w+$/, ''));
    if (escape)
      job.note(
        `Warning: ${file.name} gets no escape from its extension. Rename it, or give --escape ${escape}.`,
      );
  }
  const manifest = findCommonJsManifest(job.out);
  if (manifest)
    job.note(
      `Warning: Node cannot load these ES modules, since ${manifest} has "type": "commonjs". ` +
        `Change that, or write {"type": "module"} to ${join(job.out, 'package.json')}.`,
    );
  const changes = [
    ...(written > 0 ? [`${formatCount(written, 'file')} written`] : []),
    ...(removed > 0 ? [`${formatCount(removed, 'file')} removed`] : []),
  ];
  job.note(
    `${formatCount(folder.files.size, 'template')} in ${job.out}: ${changes.join(', ') || 'no change'}.`,
  );
}

function assertFolders(path: string, out: string): void {
  if (isOtherThanFolder(path))
    throw new UsageError(`"${path}" is a file. Name the folder that holds the templates.`);
  if (out === '-' || isOtherThanFolder(out))
    throw new UsageError(`--out names the folder for the modules, and "${out}" is not one.`);
}

function isOtherThanFolder(path: string): boolean {
  return existsSync(path) && !statSync(path).isDirectory();
}
