import type { Includable } from '../template/blocks/include.ts';
import { listScopeNames } from '../template/blocks/names.ts';
import type { Compiled } from '../template/compiled.ts';
import type { Context, Escape } from '../template/options.ts';
import type { Source } from '../template/source.ts';
import { writeBuild } from './bodies.ts';
import { Code } from './code.ts';
import type { Reads } from './expressions.ts';

/** A template that is to become a module. */
export interface TemplateFile {
  /** Its path, as its errors give it. */
  readonly name: string;
  /** As a program calls it. */
  readonly whole: Compiled;
  /** As another template includes it, which is without its last line end. */
  readonly part: Compiled;
  /** The escape under which a program calls it. */
  readonly escape: Exclude<Escape, (text: string) => string>;
  /** The file that each of its quoted paths names. */
  readonly includes: Map<string, TemplateFile>;
}

const known = new WeakMap<TemplateFile, Reads>();

/** The files that it includes, directly or not. It is among them only if it includes itself. */
export function listReached(file: TemplateFile): TemplateFile[] {
  const reached = new Set(file.includes.values());
  for (const { includes } of reached) for (const included of includes.values()) reached.add(included);
  return [...reached];
}

/** The names that it takes from the scope, with those of the files that it includes. */
export function listNeededNames(file: TemplateFile): string[] {
  const files = new Map([file, ...listReached(file)].map((each) => [each.name, each]));
  const read = (path: string, includer: Source): Includable =>
    ({ template: files.get(includer.file ?? '')?.includes.get(path)?.part }) as Includable;
  return listScopeNames(file.whole, { files: { read } } as unknown as Context);
}

/** What it reads, with the files that it includes. */
export function listReads(file: TemplateFile): Reads {
  const all = [file, ...listReached(file)].map(listOwnReads);
  return {
    required: new Set(all.flatMap(({ required }) => [...required])),
    builtins: new Set(all.flatMap(({ builtins }) => [...builtins])),
  };
}

function listOwnReads(file: TemplateFile): Reads {
  const reads = known.get(file) ?? writeBuild(file.whole, 'throw', () => new Code('')).reads;
  known.set(file, reads);
  return reads;
}
