// Checks template files against the types of their `#params`.
import { relative } from 'node:path';
import { findFile } from '../template/blocks/folders.ts';
import { locate, type TemplateError } from '../template/error.ts';
import type { TemplateOptions } from '../template/options.ts';
import { Source } from '../template/source.ts';
import { toSlashes } from '../transform/loaders/file-filter.ts';
import { Fault } from '../utils/fault.ts';
import { findTypeScript } from './installation.ts';
import { findConfigFile } from './tsc/arguments.ts';
import { mapProgramDiagnostics } from './tsc/check.ts';
import type { Compiler, Config } from './tsc/compiler.ts';
import { loadCompiler } from './tsc/load-compiler.ts';
import { generateTemplateFile, hasParams } from './virtual/template-file.ts';
import { CODES } from './virtual/template-info.ts';
import { Workspace } from './workspace.ts';

/** For a folder with no `tsconfig.json` in it or above it. */
const DEFAULT_FLAGS = ['--strict', '--module', 'preserve', '--target', 'esnext', '--allowJs'];
/** An optional name that is `undefined` is absent to a template, so exact optional types do not hold. */
const OVERRIDES = {
  noEmit: true,
  noCheck: false,
  skipLibCheck: true,
  composite: false,
  rootDir: undefined,
  outDir: undefined,
  exactOptionalPropertyTypes: false,
};

/**
 * The mistakes that only types show, in the `files` of `folder`, which map absolute paths to texts. Gives nothing if
 * TypeScript is not installed.
 */
export async function checkTemplateFiles(
  folder: string,
  files: ReadonlyMap<string, string>,
  options: TemplateOptions,
): Promise<TemplateError[] | undefined> {
  const typed = [...files].filter(([, text]) => hasParams(text, options));
  if (typed.length === 0) return [];
  const installation = findTypeScript(folder);
  if (!installation) return undefined;

  const toName = (file: string): string => toSlashes(relative(folder, file));
  const byName = new Map([...files].map(([file, text]) => [toName(file), text]));
  const typedByName = new Map(typed.map(([file]) => [toName(file), file]));
  function findIncluded(path: string, includer: string): string | undefined {
    try {
      return typedByName.get(findFile(path, toName(includer), byName, folder).name);
    } catch {
      // The static check reports a file that is not there.
      return undefined;
    }
  }
  const generated = typed.map(([file, text]) =>
    generateTemplateFile(text, file, { options, checksSyntax: false, findIncluded }),
  );
  const codes = new Map(generated.map((code) => [code.virtualFile, code]));

  const compiler = await loadCompiler(installation);
  try {
    const config = readConfig(folder, compiler);
    // Of the project's own files, only those that may declare global types are needed.
    const fileNames = [...codes.keys(), ...config.fileNames.filter((file) => /\.d\.[cm]?ts$/.test(file))];
    const program = compiler.createProgram(
      { ...config, fileNames },
      new Map(generated.map((code) => [code.virtualFile, code.text])),
    );
    const found = [...program.diagnose('syntactic'), ...program.diagnose('semantic')];
    const workspace = new Workspace({ listFiles: () => [], readFile: () => undefined });
    return mapProgramDiagnostics(found, codes, workspace).flatMap(({ file = '', start, code, message }) => {
      const template = codes.get(file);
      if (!template) return [];
      const fault = new Fault(code === CODES.type ? 'format' : code < 2000 ? 'syntax' : 'missing', message);
      return locate(fault, new Source(template.source, false, template.file), start);
    });
  } finally {
    compiler.reset();
  }
}

function readConfig(folder: string, compiler: Compiler): Config {
  const file = findConfigFile(folder);
  const config = (file && compiler.parseConfig(file, {})) || compiler.parseCommandLine(DEFAULT_FLAGS);
  return { ...config, options: { ...config.options, ...OVERRIDES } };
}
