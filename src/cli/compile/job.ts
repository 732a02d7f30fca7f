import { pathToFileURL } from 'node:url';
import type { ModuleSettings } from '../../generate/module.ts';
import type { TemplateFile } from '../../generate/template-file.ts';
import type { TemplateOptions } from '../../template/options.ts';
import type { Flags } from '../flags.ts';
import { loadConversions } from '../render/conversions.ts';
import { writeStderr } from '../stdio.ts';

/** What `compile` is asked to do. Its paths are as they were typed. */
export interface Job {
  readonly folder: string;
  readonly out: string;
  /** Without it, each file's extension decides. */
  readonly escape: TemplateFile['escape'] | undefined;
  readonly options: ModuleSettings['options'] & TemplateOptions;
  readonly conversions:
    | (NonNullable<ModuleSettings['conversions']> & {
        readonly path: string;
        readonly functions: TemplateOptions['conversions'];
      })
    | undefined;
  /** Writes a line to stderr, unless there is `--quiet`. */
  note(text: string): void;
}

export async function prepareJob(folder: string, out: string, flags: Flags): Promise<Job> {
  const { escape, missing, placeholders, locale, rounding } = flags;
  return {
    folder,
    out,
    escape: escape === 'none' ? false : (escape as Job['escape']),
    options: { missing, placeholders, locale, rounding, timeZone: flags['time-zone'] } as Job['options'],
    conversions: flags.conversions === undefined ? undefined : await readConversions(flags.conversions),
    note(text) {
      if (!flags.quiet) writeStderr(`${text}\n`);
    },
  };
}

async function readConversions(path: string): Promise<Job['conversions']> {
  const functions = await loadConversions(path);
  const exports = (await import(pathToFileURL(path).href)) as Record<string, unknown>;
  const names = Object.keys(functions);
  const named = names.filter((name) => exports[name] === functions[name]);
  return { path, functions, named, members: names.filter((name) => !named.includes(name)) };
}
