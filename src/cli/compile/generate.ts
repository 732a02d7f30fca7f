// Gives each template's module and declarations their paths, and the paths by which they import other files.
import { dirname, join, resolve } from 'node:path';
import { writeDeclarations } from '../../generate/declarations.ts';
import { findObstacle, URL_SYNTAX, writeModule } from '../../generate/module.ts';
import { listReached, type TemplateFile } from '../../generate/template-file.ts';
import type { Folder } from './folder.ts';
import { EXTENSIONS, toRelativeImport, writeHeader } from './header.ts';
import type { Job } from './job.ts';

export interface GeneratedFile {
  readonly path: string;
  readonly text: string;
  /** The path of its template. */
  readonly origin: string;
}

export function generateFiles({ out, options, conversions }: Job, { files }: Folder): GeneratedFile[] {
  const stems = new Map(Array.from(files, ([path, file]) => [file, join(out, path)]));
  const included = new Set(
    [...files.values()].flatMap((file) => (findObstacle(file) ? [] : listReached(file))),
  );
  const findTarget = (file?: TemplateFile): string =>
    file ? (stems.get(file) as string) + EXTENSIONS.module : (conversions?.path as string);
  return [...stems].flatMap(([file, stem]) => {
    const module = writeModule(file, {
      options,
      conversions,
      isIncluded: included.has(file),
      findSpecifier: (other) =>
        toRelativeImport(stem, findTarget(other)).replace(URL_SYNTAX, encodeURIComponent),
    });
    const declarations = writeDeclarations(file, {
      isStrict: (options.missing ?? 'throw') === 'throw',
      moveSpecifier: (specifier) => toRelativeImport(stem, resolve(dirname(file.name), specifier)),
    });
    const finish = (extension: string, code: string): GeneratedFile => ({
      path: stem + extension,
      text: `${writeHeader(stem, file.name)}/* eslint-disable */\n${code}`,
      origin: file.name,
    });
    return [finish(EXTENSIONS.module, module), finish(EXTENSIONS.declarations, declarations)];
  });
}
