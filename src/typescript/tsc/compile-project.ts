// Compiles one project from three texts of each file: its virtual code gives the errors, its transformed code the
// JavaScript, and the file as it is the declarations.
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { transform, type Transformed } from '../../transform/transform.ts';
import { messageOf } from '../../utils/validate.ts';
import { CODES } from '../virtual/template-info.ts';
import { isOwnScript, readScript, Workspace } from '../workspace.ts';
import { createError, mapProgramDiagnostics } from './check.ts';
import type { Compiler, Config, Diagnostic, Emitted, Options, Output, Program } from './compiler.ts';
import { restoreSourceMap } from './source-maps.ts';

export interface Outcome {
  readonly diagnostics: readonly Diagnostic[];
  /** Whether some of the output was withheld. */
  readonly isSkipped: boolean;
  readonly files: readonly string[];
  readonly written: readonly string[];
}

/** Only the virtual code is checked, so the programs that emit must neither check nor stop at errors. */
const UNCHECKED = { noCheck: true, noEmitOnError: false };
const NO_DECLARATIONS = { declaration: false, declarationMap: false, composite: false };
const USES_SAYFMT = /["']sayfmt(?:\/\w+)?["']|\$<\S/;
const CANNOT_WRITE = 5033;

/** Whether any of a project's files may have a template. */
export function usesSayfmt(config: Config, compiler: Compiler): boolean {
  const uses = (file: string): boolean => isOwnScript(file) && USES_SAYFMT.test(readScript(file) ?? '');
  return config.fileNames.some(uses) || compiler.createProgram(config).listFiles().some(uses);
}

export function compileProject(config: Config, compiler: Compiler): Outcome {
  const { options } = config;
  const plain = compiler.createProgram(options.noCheck ? config : withOptions(config, UNCHECKED));
  const files = plain.listFiles();
  const sources = new Map(files.filter(isOwnScript).map((file) => [file, readScript(file) ?? '']));
  const found = [...config.errors, ...diagnose(config, plain, sources, compiler)];
  const skip = (diagnostics: readonly Diagnostic[]): Outcome => ({
    diagnostics,
    isSkipped: true,
    files,
    written: [],
  });
  if (options.noEmitOnError && found.length > 0) return skip(found);
  if (options.noEmit) return { ...skip(found), isSkipped: false };

  const emitted = [
    ...(options.emitDeclarationOnly ? [] : [emitScripts(config, sources, compiler)]),
    ...(hasDeclarations(options) ? [plain.emit('declarations')] : []),
  ];
  const diagnostics = [...found, ...emitted.flatMap((part) => part.diagnostics)];
  if (options.noEmitOnError && diagnostics.length > 0) return skip(diagnostics);
  const outputs = emitted.flatMap((part) => part.outputs);
  // What an earlier `tsc --incremental` noted of the output is no longer true.
  const buildInfo = compiler.findBuildInfo(options);
  if (buildInfo) rmSync(buildInfo, { force: true });
  return {
    diagnostics: [...diagnostics, ...outputs.flatMap(writeOutput)],
    isSkipped: emitted.some((part) => part.isSkipped),
    files,
    written: outputs.map(({ file }) => file),
  };
}

/** As `tsc` does, it stops after the first kind of diagnostic that it finds. */
function diagnose(
  config: Config,
  plain: Program,
  sources: ReadonlyMap<string, string>,
  compiler: Compiler,
): Diagnostic[] {
  const syntactic = plain.diagnose('syntactic');
  if (syntactic.length > 0) return syntactic;
  const workspace = new Workspace({ listFiles: () => sources.keys(), readFile: (file) => sources.get(file) });
  const codes = workspace.listAll();
  const virtual = compiler.createProgram(config, new Map([...codes].map(([file, { text }]) => [file, text])));
  const global = virtual.diagnose('global');
  if (global.length > 0) return global;
  const { options } = config;
  const checked = mapProgramDiagnostics(
    virtual.diagnose('semantic'),
    codes,
    workspace,
    erasesConstEnums(options),
  );
  return checked.length === 0 && options.noEmit && hasDeclarations(options)
    ? plain.diagnose('declaration')
    : checked;
}

function emitScripts(config: Config, sources: ReadonlyMap<string, string>, compiler: Compiler): Emitted {
  const transformed = new Map<string, Transformed>();
  const failures: Diagnostic[] = [];
  for (const [file, source] of sources) {
    const warn = (message: string): void => void failures.push(createError(CODES.template, message));
    const result = transform(source, file, { warn });
    if (result) transformed.set(file, result);
  }
  const texts = new Map([...transformed].map(([file, { code }]) => [file, code]));
  const program = compiler.createProgram(withOptions(config, { ...UNCHECKED, ...NO_DECLARATIONS }), texts);
  const { outputs, diagnostics, isSkipped } = program.emit('scripts');
  return {
    outputs: outputs.map((output) => {
      const map = transformed.get(output.source ?? '')?.map;
      return map ? restoreSourceMap(output, map) : output;
    }),
    diagnostics: [...diagnostics, ...failures],
    isSkipped,
  };
}

function writeOutput({ file, text }: Output): Diagnostic[] {
  try {
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, text);
    return [];
  } catch (error) {
    return [createError(CANNOT_WRITE, `Could not write file '${file}': ${messageOf(error)}.`)];
  }
}

function hasDeclarations({ declaration, composite }: Options): boolean {
  return declaration === true || composite === true;
}

function erasesConstEnums(options: Options): boolean {
  const emitsScripts = !options.noEmit && !options.emitDeclarationOnly;
  return (
    emitsScripts && !options.isolatedModules && !options.verbatimModuleSyntax && !options.preserveConstEnums
  );
}

function withOptions(config: Config, options: Options): Config {
  return { ...config, options: { ...config.options, ...options } };
}
