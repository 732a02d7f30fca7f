// All that must hold of a folder's templates before anything is written.
import { join, relative, resolve } from 'node:path';
import { describeContext, findMistakes, toError } from '../../template/check.ts';
import { createContext } from '../../template/options.ts';
import type { Folder } from './folder.ts';
import type { Job } from './job.ts';

/** Gives the message of each mistake. What is valid but probably not meant is only a warning. */
export async function checkFolder(job: Job, { files, errors }: Folder): Promise<string[]> {
  const knowledge = describeContext(
    createContext({ ...job.options, conversions: job.conversions?.functions }),
  );
  const byName = new Map(Array.from(files.values(), (file) => [file.name, file]));
  const mistakes = [...byName.values()].flatMap(({ whole }) =>
    findMistakes(whole, {
      ...knowledge,
      findIncluded: ({ path }, { source }) =>
        path === undefined ? undefined : byName.get(source.file ?? '')?.includes.get(path)?.part,
    }).flatMap((mistake) => {
      const { message } = toError(mistake, whole.source);
      if (mistake.kind !== 'trap') return message;
      job.note(`Warning: ${message}`);
      return [];
    }),
  );
  return errors.length + mistakes.length > 0 ? [...errors, ...mistakes] : checkTypes(job, files);
}

async function checkTypes(job: Job, files: Folder['files']): Promise<string[]> {
  if (![...files.values()].some(({ whole }) => whole.params)) return [];
  const { checkTemplateFiles } = await import('../../typescript/template-files.ts');
  const sources = new Map(
    Array.from(files.values(), ({ name, whole }) => [resolve(name), whole.source.text]),
  );
  const errors = await checkTemplateFiles(resolve(job.folder), sources, job.options);
  if (!errors) job.note('TypeScript is not installed, so no template was checked against its #params.');
  // The check knows each file by its absolute path, and the other messages name it as it was typed.
  return (errors ?? []).map(({ message, file = '' }) =>
    message.replaceAll(file, () => join(job.folder, relative(job.folder, file))),
  );
}
