import { findEscape } from '../../escape/by-extension.ts';
import { host } from '../../host/index.ts';
import { toPath } from '../../output/paths.ts';
import { readText } from '../../output/read-file.ts';
import { Fault } from '../../utils/fault.ts';
import { messageOf } from '../../utils/validate.ts';
import { compile } from '../compile.ts';
import type { Context } from '../options.ts';
import { Source } from '../source.ts';
import { dropLineEnd, type Includable } from './include.ts';

/** Finds, reads and compiles the files that templates include, each once. */
export class IncludedFiles {
  /** By their real paths. */
  readonly byPath = new Map<string, Includable>();
  /** For each including template, by the paths that it writes. */
  readonly #byIncluder = new Map<Source, Map<string, Includable>>();
  readonly #encoding: string | undefined;
  /** Relative paths keep their meaning if the process changes its folder later. */
  readonly #base = host.hasSystem ? host.builtin('path').resolve() : '';

  constructor(encoding?: string) {
    this.#encoding = encoding;
  }

  read(path: string, includer: Source, context: Context): Includable {
    let known = this.#byIncluder.get(includer);
    if (!known) this.#byIncluder.set(includer, (known = new Map<string, Includable>()));
    let included = known.get(path);
    if (!included) known.set(path, (included = this.#load(path, includer, context)));
    return included;
  }

  #load(path: string, includer: Source, { includes, placeholders }: Context): Includable {
    if (includes === undefined) {
      const fix = 'Set the option "includes" (or --includes) to the folder whose files it may read.';
      throw new Fault('forbidden', `This template may not read "${path}", or any other file. ${fix}`);
    }
    const { name, real } = this.#find(path, includer.file, toPath(includes));
    let included = this.byPath.get(real);
    if (included) return included;
    let text: string;
    try {
      text = readText(real, this.#encoding);
    } catch (error) {
      throw new Fault('evaluation', messageOf(error));
    }
    const template = compile(new Source(dropLineEnd(text), false, name), placeholders, 'lines');
    included = {
      template,
      options: { escape: findEscape(name) },
      scopes: [],
      dropsLineEnd: template.endsInDirective,
    };
    this.byPath.set(real, included);
    return included;
  }

  /** Looks beside the including file, and then in the folder. `name` is the path for messages. */
  #find(path: string, includer: string | undefined, folder: string): { name: string; real: string } {
    const paths = host.builtin('path');
    const findReal = (name: string): string | undefined => tryRealPath(paths.resolve(this.#base, name));
    const root = findReal(folder);
    if (root === undefined)
      throw new Fault(
        'missing',
        `The folder "${folder}", for includes, does not exist. Check the option "includes".`,
      );
    const isInside = (file: string, top: string): boolean => {
      const way = paths.relative(paths.resolve(this.#base, top), paths.resolve(this.#base, file));
      return way.split(paths.sep)[0] !== '..' && !paths.isAbsolute(way);
    };

    // The command's standard input has a name, but is no file.
    const starts =
      includer !== undefined && findReal(includer) ? [paths.dirname(includer), folder] : [folder];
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
      if (real !== undefined && host.builtin('fs').statSync(real).isFile()) return { name, real };
      tried.add(`"${name}"`);
    }
    if (isOutside)
      throw new Fault(
        'forbidden',
        `"${path}" leads out of "${folder}", the folder for includes. Move the file into it.`,
      );
    const fix = 'Check the path and its extension, and that the file is in the folder for includes.';
    throw new Fault('missing', `There is no file ${[...tried].join(' or ')}. ${fix}`);
  }
}

function tryRealPath(path: string): string | undefined {
  try {
    return host.builtin('fs').realpathSync.native(path);
  } catch {
    return undefined;
  }
}
