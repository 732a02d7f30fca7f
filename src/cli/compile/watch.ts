import { existsSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { listTypeImports } from '../../generate/declarations.ts';
import { watchFiles } from '../../typescript/watch.ts';
import { writeError } from '../stdio.ts';
import { type Folder, listTemplates, readFolder } from './folder.ts';
import type { Job } from './job.ts';

/** Compiles now, and again after each change of a template or of a file that a `#params` imports. */
export function watchFolder(job: Job, compile: (folder: Folder) => Promise<void>): void {
  let inputs: string[] = [];
  let running = Promise.resolve();
  watchFiles({
    // While the folder is gone, as in a checkout, its parent tells when it is back.
    get roots() {
      return [resolve(job.folder, existsSync(job.folder) ? '.' : '..')];
    },
    describe: () => list(job),
    listFiles: () => [...list(job), ...inputs],
    run() {
      try {
        const folder = readFolder(job);
        inputs = listInputs(folder);
        running = running.then(() => compile(folder)).catch(writeError);
      } catch (error) {
        writeError(error);
      }
      running = running.then(() => job.note(`Watching ${job.folder} for changes.`));
    },
  });
}

function list(job: Job): string[] {
  try {
    return listTemplates(job).map((path) => resolve(job.folder, path));
  } catch {
    // The run says what is wrong with the folder.
    return [];
  }
}

function listInputs({ files }: Folder): string[] {
  return [...files.values()].flatMap((file) => [
    resolve(file.name),
    ...listTypeImports(file).flatMap((specifier) => listSources(resolve(dirname(file.name), specifier))),
  ]);
}

/** The files that TypeScript may take for an import of `path`. */
function listSources(path: string): string[] {
  const [, stem = path, kind = ''] = /^(.*)\.([cm]?)[jt]sx?$/.exec(path) ?? [];
  return [path, `${stem}.${kind}ts`, `${stem}.d.${kind}ts`, `${stem}.tsx`];
}
