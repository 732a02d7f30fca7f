import { findEscape } from '../../escape/by-extension.ts';
import { host } from '../../host/index.ts';
import { Fault } from '../../utils/fault.ts';
import { compile } from '../compile.ts';
import type { Compiled } from '../compiled.ts';
import type { Context } from '../options.ts';
import { Source } from '../source.ts';
import type { Placeholders } from '../syntax/delimiters.ts';
import { findFile } from './folders.ts';
import { dropLineEnd, type Includable } from './include.ts';

/** Finds, reads and compiles the files that templates include, each once. */
export class IncludedFiles {
  /** By their real paths. */
  readonly byPath = new Map<string, Includable>();
  /** For each including template, by the paths that it writes. */
  readonly #byIncluder = new Map<Source, Map<string, Includable>>();
  readonly #encoding: string | undefined;
  readonly #compile: typeof compileLines;
  /** Relative paths keep their meaning if the process changes its folder later. */
  readonly #base = host.hasSystem ? host.builtin('path').resolve() : '';

  constructor(encoding?: string, compileFile = compileLines) {
    this.#compile = compileFile;
    this.#encoding = encoding;
  }

  read(path: string, includer: Source, context: Context): Includable {
    let known = this.#byIncluder.get(includer);
    if (!known) this.#byIncluder.set(includer, (known = new Map<string, Includable>()));
    let included = known.get(path);
    if (!included) known.set(path, (included = this.#load(path, includer, context)));
    return included;
  }

  #load(path: string, includer: Source, { includes, placeholders, sandbox }: Context): Includable {
    if (includes === undefined) {
      const fix = 'Set the option "includes" (or --includes) to the folder whose files it may read.';
      throw new Fault('forbidden', `This template may not read "${path}", or any other file. ${fix}`);
    }
    const file = findFile(path, includer.file, includes, this.#base);
    const { name, real } = file;
    let included = this.byPath.get(real);
    if (included) return included;
    const text = file.read(this.#encoding);
    sandbox?.checkSource(text, placeholders, name);
    included = createIncludable(text, name, placeholders, this.#compile);
    this.byPath.set(real, included);
    return included;
  }
}

/** The file `name` as a quoted path includes it, which is without its last line end. */
export function createIncludable(
  text: string,
  name: string,
  placeholders: Placeholders,
  compileFile = compileLines,
): Includable {
  const template = compileFile(new Source(dropLineEnd(text), false, name), placeholders);
  const options = { escape: findEscape(name) };
  return { template, options, scopes: [], dropsLineEnd: template.endsInDirective, keepsLineEnd: false };
}

function compileLines(source: Source, placeholders: Placeholders): Compiled {
  return compile(source, placeholders, 'lines');
}
