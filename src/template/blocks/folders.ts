// Where the option `includes` keeps its files: on the disk, or in an object or a Map.
import { host } from '../../host/index.ts';
import { findPathWithin, isPath, toPath } from '../../output/paths.ts';
import { readText } from '../../output/read-file.ts';
import { Fault } from '../../utils/fault.ts';
import { suggest } from '../../utils/suggest.ts';
import { describe, isPlainObject, messageOf, type Validator } from '../../utils/validate.ts';

/** The files that `#include` and `#embed` may read: a folder, or the source text of each path. */
export type Includes = string | URL | Readonly<Record<string, string>> | ReadonlyMap<string, string>;

export const INCLUDES: Validator = {
  expected: 'a path or a file URL, or an object or a Map from paths to source text',
  types: 'string object',
  test: (value: unknown) => isPath(value) || value instanceof Map || isPlainObject(value),
};

export interface FoundFile {
  /** The path for messages. */
  readonly name: string;
  /** The same for all the paths that lead to the file. */
  readonly real: string;
  /** Gives the text with no byte-order mark, and with `\n` for each line end. */
  read(encoding: string | undefined): string;
}

/** Looks beside the file `includer`, and then at the top. `base` is the folder from which relative paths start. */
export function findFile(
  path: string,
  includer: string | undefined,
  includes: Includes,
  base: string,
): FoundFile {
  if (isPath(includes)) return findOnDisk(path, includer, toPath(includes), base);
  return findInMemory(path, includer, includes);
}

function findInMemory(
  path: string,
  includer: string | undefined,
  files: Exclude<Includes, string | URL>,
): FoundFile {
  const map: ReadonlyMap<string, unknown> = files instanceof Map ? files : new Map(Object.entries(files));
  const beside = includer?.replace(/[^/]*$/, '') ?? '';
  const names = [...new Set([beside + path, path].flatMap((each) => normalize(each) ?? []))];
  if (path.startsWith('/') || names.length === 0)
    throw new Fault(
      'forbidden',
      `"${path}" leads out of the files in "includes". Write a path from their top.`,
    );
  for (const name of names) {
    const text = map.get(name) ?? map.get(`./${name}`);
    if (typeof text === 'string')
      return { name, real: name, read: () => text.replace(/^\ufeff/, '').replace(/\r\n?/g, '\n') };
    if (text !== undefined)
      throw new Fault('format', `In "includes", "${name}" must be source text, not ${describe(text)}.`);
  }
  const fix =
    suggest(names.at(-1) as string, [...map.keys()].map(String)) || ' Check the path and its extension.';
  throw new Fault('missing', `There is no file "${names.join('" or "')}" in "includes".${fix}`);
}

/** Gives nothing for a path that climbs over the top. */
function normalize(path: string): string | undefined {
  const names: string[] = [];
  for (const name of path.split('/')) {
    if (name !== '..' && name !== '.' && name !== '') names.push(name);
    else if (name === '..' && names.pop() === undefined) return undefined;
  }
  return names.join('/');
}

function findOnDisk(path: string, includer: string | undefined, folder: string, base: string): FoundFile {
  const paths = host.builtin('path');
  const findReal = (name: string): string | undefined => tryRealPath(paths.resolve(base, name));
  const root = findReal(folder);
  if (root === undefined)
    throw createPathFault(
      'missing',
      `The folder "${folder}", for includes, does not exist. Check the option "includes".`,
      `There is no file "${path}".`,
    );
  const isInside = (file: string, top: string): boolean =>
    findPathWithin(paths.resolve(base, top), paths.resolve(base, file)) !== undefined;

  // The command's standard input has a name, but is no file.
  const starts = includer !== undefined && findReal(includer) ? [paths.dirname(includer), folder] : [folder];
  const tried = new Set<string>();
  let isOutside = true;
  for (const start of starts) {
    const name = paths.isAbsolute(path) ? path : paths.join(start, path);
    // A path that plainly leaves the folder is not tried, so the error does not tell whether such a file exists.
    const landing = paths.resolve(findReal(start) ?? start, path);
    if (!isInside(landing, root) && !(paths.isAbsolute(path) && isInside(path, folder))) continue;
    const real = findReal(landing);
    isOutside = real !== undefined && !isInside(real, root);
    if (isOutside) break;
    if (real !== undefined && host.builtin('fs').statSync(real).isFile())
      return { name, real, read: (encoding) => readFile(real, encoding) };
    tried.add(`"${name}"`);
  }
  if (isOutside)
    throw createPathFault(
      'forbidden',
      `"${path}" leads out of "${folder}", the folder for includes. Move the file into it.`,
      `"${path}" leads out of the files that this template may include.`,
    );
  const fix = 'Check the path and its extension, and that the file is in the folder for includes.';
  throw createPathFault(
    'missing',
    `There is no file ${[...tried].join(' or ')}. ${fix}`,
    `There is no file "${path}". Check the path and its extension.`,
  );
}

function readFile(path: string, encoding: string | undefined): string {
  try {
    return readText(path, encoding);
  } catch (error) {
    throw createPathFault('evaluation', messageOf(error), 'The included file cannot be read.');
  }
}

/** `message` has a path of the host, which the author of a sandboxed template must not see. */
function createPathFault(code: Fault['code'], message: string, forAuthor: string): Fault {
  return Object.assign(new Fault(code, message), { forAuthor });
}

function tryRealPath(path: string): string | undefined {
  try {
    return host.builtin('fs').realpathSync.native(path);
  } catch {
    return undefined;
  }
}
