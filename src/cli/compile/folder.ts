// Finds and parses the templates of a folder, and finds the file that each quoted path names.
import { existsSync, readdirSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { join, relative, sep } from 'node:path';
import { findEscape } from '../../escape/by-extension.ts';
import type { TemplateFile } from '../../generate/template-file.ts';
import { findPathWithin } from '../../output/paths.ts';
import { readText } from '../../output/read-file.ts';
import { findFile } from '../../template/blocks/folders.ts';
import { createIncludable } from '../../template/blocks/included-files.ts';
import { compile } from '../../template/compile.ts';
import { locate, TemplateError } from '../../template/error.ts';
import { Source } from '../../template/source.ts';
import { messageOf } from '../../utils/validate.ts';
import { findOrigin } from './header.ts';
import type { Job } from './job.ts';

export interface Folder {
  /** By their paths within the folder. */
  readonly files: ReadonlyMap<string, TemplateFile>;
  /** For each file that cannot be read or parsed, and each path that names none. */
  readonly errors: readonly string[];
}

/** Hidden files, packages, and what editors leave behind. */
const SKIPPED = /^\.|^node_modules$|~$|^#.*#$/;

export function readFolder(job: Job): Folder {
  if (!existsSync(job.folder)) throw new Error(`There is no folder "${job.folder}".`);
  const parsed = new Map<string, TemplateFile | undefined>();
  const errors: string[] = [];
  const open = (path: string): TemplateFile | undefined => {
    if (parsed.has(path)) return parsed.get(path);
    try {
      if (sep === '/' && path.includes('\\'))
        throw new Error(
          `No import can name "${join(job.folder, path)}", since it has a backslash. Rename it.`,
        );
      parsed.set(path, parse(join(job.folder, path), job));
    } catch (error) {
      parsed.set(path, undefined);
      errors.push(messageOf(error));
    }
    return parsed.get(path);
  };
  for (const path of listTemplates(job)) {
    if (!isBinary(join(job.folder, path))) open(path);
    else job.note(`${join(job.folder, path)} is not text, and gets no module.`);
  }
  // A file that was skipped joins the list if another includes it.
  for (const file of parsed.values()) if (file) errors.push(...linkIncludes(file, job, open));
  return {
    files: new Map([...parsed].flatMap(([path, file]) => (file ? [[path, file] as const] : []))),
    errors,
  };
}

/** The paths within the folder, in an order that is the same on every machine. */
export function listTemplates({ folder, out, conversions }: Job): string[] {
  const others = [out, conversions?.path].flatMap((path) =>
    path && existsSync(path) ? realpathSync(path) : [],
  );
  const list = (inner: string, above: readonly string[]): string[] =>
    readdirSync(join(folder, inner))
      .sort()
      .flatMap((name) => {
        const path = join(folder, inner, name);
        if (SKIPPED.test(name) || !existsSync(path)) return [];
        const [real, stats] = [realpathSync(path), statSync(path)];
        // A link may lead back to a folder above it.
        if (others.includes(real) || above.includes(real)) return [];
        if (stats.isDirectory()) return list(join(inner, name), [...above, real]);
        return stats.isFile() && findOrigin(path) === undefined ? join(inner, name) : [];
      });
  return list('', [realpathSync(folder)]);
}

function parse(name: string, { options: { placeholders = '$<>' }, escape }: Job): TemplateFile {
  const text = readTemplate(name);
  return {
    name,
    whole: compile(new Source(text, false, name), placeholders, 'lines'),
    part: createIncludable(text, name, placeholders).template,
    escape: escape ?? findEscape(name) ?? false,
    includes: new Map(),
  };
}

/** The decoder's own advice names an option that this command does not have. */
function readTemplate(path: string): string {
  try {
    return readText(path);
  } catch (cause) {
    const { summary } = cause as { summary?: string };
    throw summary === undefined ? cause : new Error(`${summary} Save the template as UTF-8.`, { cause });
  }
}

/** Gives the errors. */
function linkIncludes(
  file: TemplateFile,
  job: Job,
  open: (path: string) => TemplateFile | undefined,
): string[] {
  const { source, includes } = file.whole;
  return includes.flatMap(({ path, start }) => {
    if (path === undefined) return [];
    try {
      const { name, real } = findFile(path, file.name, job.folder, process.cwd());
      // A path that climbs out of a linked folder does not land where its name suggests.
      const within =
        existsSync(name) && realpathSync(name) === realpathSync(real)
          ? findPathWithin(job.folder, name)
          : undefined;
      const included = open(within ?? relative(realpathSync.native(job.folder), real));
      if (included) file.includes.set(path, included);
      return [];
    } catch (thrown) {
      return (thrown instanceof TemplateError ? thrown : locate(thrown, source, start)).message;
    }
  });
}

/** As Git tells: it has a zero byte. Text in UTF-16 has those too, and starts with a byte-order mark. */
function isBinary(path: string): boolean {
  try {
    const bytes = readFileSync(path);
    return bytes.includes(0) && !/^(?:fffe|feff|0000feff)/.test(bytes.toString('hex', 0, 4));
  } catch {
    // Parsing it says why it cannot be read.
    return false;
  }
}
