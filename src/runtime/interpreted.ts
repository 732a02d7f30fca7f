// For a template that generated code cannot serve: its module holds the sources, and the interpreter fills them.
import type { Includable } from '../template/blocks/include.ts';
import { createIncludable, IncludedFiles } from '../template/blocks/included-files.ts';
import { compile, type Compiled } from '../template/compile.ts';
import { type Context, createContext, type TemplateOptions } from '../template/options.ts';
import { render } from '../template/render.ts';
import { Source } from '../template/source.ts';
import { Fault } from '../utils/fault.ts';
import { assertVersion, createRender, type Render } from './call.ts';
import type * as stored from './format.ts';

type File = stored.Interpreted['files'][number];

export function interpretTemplate({ version, options, files: sources }: stored.Interpreted): Render {
  assertVersion(version);
  const files = Object.assign(new IncludedFiles(), { read: createReader(sources) });
  const create = (given: TemplateOptions): Context => ({
    ...createContext({ ...(options as TemplateOptions), ...given }),
    files,
  });
  const { file, source } = sources[0] as File;
  let template: Compiled | undefined;
  return createRender(create, (context, scope) => {
    template ??= compile(new Source(source, false, file), context.placeholders, 'lines');
    return render(template, context, scope);
  });
}

function createReader(files: readonly File[]): IncludedFiles['read'] {
  const paths = new Map(files.map(({ file, includes }) => [file, new Map(includes)]));
  const parts: Includable[] = [];
  return (path: string, includer: Source, { placeholders }: Context) => {
    const index = paths.get(includer.file ?? '')?.get(path);
    if (index === undefined) {
      const fix = 'Give the Template that includes it the option "includes".';
      throw new Fault('missing', `A compiled module reads no file, and so not "${path}". ${fix}`);
    }
    const { file, source } = files[index] as File;
    return (parts[index] ??= createIncludable(source, file, placeholders));
  };
}
