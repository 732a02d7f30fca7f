// Reads the arguments of `tsc`, and finds the projects that they name.
import { existsSync, statSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { toSlashes } from '../../transform/loaders/file-filter.ts';
import type { Compiler, Config, Options } from './compiler.ts';

export interface Invocation {
  readonly options: Options;
  /** The files to compile with no configuration file. */
  readonly fileNames: readonly string[];
  readonly configFiles: readonly string[];
  /** Whether the projects that these refer to are compiled too. */
  readonly isBuild: boolean;
  readonly stopsOnErrors: boolean;
}

/** With one of these, `tsc` compiles nothing. */
const COMPILES_NOTHING = ['help', 'all', 'version', 'init', 'showConfig', 'listFilesOnly'];
/** `--build` has these besides the compiler's options. Every project is compiled each time, as with `--force`. */
const BUILD_FLAG = /^--?(?:f|force|v|verbose|stopBuildOnErrors)$/i;

const MEASURES = 'it reports on the compiler, which here sees generated code. Run tsc --noEmit with it.';
const REFUSED: Readonly<Record<string, string>> = {
  outFile: 'each file is transformed on its own. Use outDir, and a bundler.',
  locale: 'the messages about templates are in English only. Leave it out.',
  runExternalCode: 'content mappers are not run. Build such a project with tsc and sayfmt/plugin.',
  diagnostics: MEASURES,
  extendedDiagnostics: MEASURES,
  explainFiles: MEASURES,
  generateCpuProfile: MEASURES,
  generateTrace: MEASURES,
  traceResolution: MEASURES,
};

/** Gives nothing if `tsc` would compile nothing, but print its help, say, or an error in the arguments. */
export function readInvocation(args: readonly string[], compiler: Compiler): Invocation | undefined {
  const isBuild = /^--?b(?:uild)?$/i.test(args[0] ?? '');
  const rest = isBuild ? args.slice(1).filter((arg) => !BUILD_FLAG.test(arg)) : args;
  const { options, fileNames, errors } = compiler.parseCommandLine(rest);
  // To `--build`, `-d` is short for `--dry`.
  if (errors.length > 0 || COMPILES_NOTHING.some((name) => options[name]) || (isBuild && args.includes('-d')))
    return undefined;
  const stopsOnErrors = args.some((arg) => /^--stopBuildOnErrors$/i.test(arg));
  const found = { options, fileNames: [], isBuild, stopsOnErrors };
  if (isBuild) return { ...found, configFiles: (fileNames.length > 0 ? fileNames : ['.']).map(toConfigFile) };

  const { project, ignoreConfig } = options;
  const config = typeof project === 'string' ? toConfigFile(project) : findConfigFile(process.cwd());
  if (fileNames.length === 0) return config === undefined ? undefined : { ...found, configFiles: [config] };
  const isAllowed = project === undefined && (config === undefined || ignoreConfig === true);
  return isAllowed ? { ...found, fileNames, configFiles: [] } : undefined;
}

/** In the order to compile them. Gives nothing if a configuration cannot be read, or the references form a cycle. */
export function listProjects(invocation: Invocation, compiler: Compiler): Config[] | undefined {
  const { options, fileNames, configFiles, isBuild } = invocation;
  if (fileNames.length > 0) return [{ options, fileNames, errors: [] }];
  const projects = new Map<string, Config>();
  const add = (file: string, dependents: readonly string[]): boolean => {
    if (projects.has(file)) return true;
    const config = dependents.includes(file) ? undefined : compiler.parseConfig(file, options);
    const references = (isBuild && config?.projectReferences) || [];
    if (!config || !references.every(({ path }) => add(toConfigFile(path), [...dependents, file])))
      return false;
    projects.set(file, config);
    return true;
  };
  return configFiles.every((file) => add(file, [])) ? [...projects.values()] : undefined;
}

export function assertSupported(options: Options): void {
  for (const [name, reason] of Object.entries(REFUSED))
    if (options[name]) throw new Error(`sayfmt tsc cannot take the option ${name}: ${reason}`);
}

/** The folder whose TypeScript is to read the arguments. */
export function findProjectFolder(args: readonly string[]): string {
  const flag = args.findIndex((arg) => /^--?p(?:roject)?$/i.test(arg));
  const project = flag === -1 ? undefined : args[flag + 1];
  return project === undefined ? process.cwd() : dirname(toConfigFile(project));
}

/** The nearest `tsconfig.json` in or above a folder. */
export function findConfigFile(folder: string): string | undefined {
  const file = join(folder, 'tsconfig.json');
  if (existsSync(file)) return toSlashes(file);
  return dirname(folder) === folder ? undefined : findConfigFile(dirname(folder));
}

function toConfigFile(path: string): string {
  const isFolder = statSync(path, { throwIfNoEntry: false })?.isDirectory();
  return toSlashes(isFolder ? resolve(path, 'tsconfig.json') : resolve(path));
}
