// TypeScript 7, which runs as a native process behind its API.
import { Lines } from '../lines.ts';
import { readScript } from '../workspace.ts';
import {
  type Api,
  type ApiConfig,
  type ApiDiagnostic,
  type ApiProgram,
  EMIT_ONLY,
  type SyncModule,
} from './api-7.ts';
import type { Compiler, Config, Diagnostic, DiagnosticKind, Options, Program } from './compiler.ts';

export class Compiler7 implements Compiler {
  readonly version = 7;
  readonly #module: SyncModule;
  #running: Api | undefined;

  constructor(module: SyncModule) {
    this.#module = module;
  }

  get #api(): Api {
    return (this.#running ??= new this.#module.API({ cwd: process.cwd() }));
  }

  parseCommandLine(args: readonly string[]): Config {
    const parsed: ApiConfig & { raw?: Options } = this.#api.parseCommandLine(args);
    // `--sourceMap null` unsets what the file says.
    const unset = Object.entries(parsed.raw ?? {}).flatMap(([name, value]) =>
      value === null ? [[name] as const] : [],
    );
    const options = { ...parsed.options, ...Object.fromEntries(unset.map(([name]) => [name, undefined])) };
    return { ...parsed, options, errors: this.#convert(parsed.errors) };
  }

  parseConfig(file: string, options: Options): Config | undefined {
    if (readScript(file) === undefined) return undefined;
    const parsed = this.#api.parseConfigFile(file);
    return { ...parsed, options: { ...parsed.options, ...options }, errors: this.#convert(parsed.errors) };
  }

  createProgram(
    { fileNames, options, projectReferences }: Config,
    texts = new Map<string, string>(),
  ): Program {
    const [program] = this.#api.createSnapshot({
      createPrograms: [{ rootFiles: fileNames, compilerOptions: options, options: { projectReferences } }],
      fileSystem: { kind: 'layer', files: Object.fromEntries(texts) },
    }).operation.createdPrograms;
    return {
      listFiles: () => program.getSourceFileNames(),
      diagnose: (kind) => this.#convert(listDiagnostics(program, kind)),
      emit: (kind) => {
        const { outputFiles, diagnostics, emitSkipped } = program.emitToString(EMIT_ONLY[kind]);
        const outputs = [...outputFiles].map(([file, { text, sourceFileName: source }]) => ({
          file,
          text,
          source,
        }));
        return { outputs, diagnostics: this.#convert(diagnostics), isSkipped: emitSkipped };
      },
    };
  }

  findBuildInfo(options: Options): string | undefined {
    return this.#api.getTsBuildInfoEmitOutputFilePath(options);
  }

  format(diagnostics: readonly Diagnostic[], isPretty: boolean): string {
    const write = (diagnostic: ApiDiagnostic): string =>
      isPretty
        ? this.#module.formatDiagnosticsWithColorAndContext([diagnostic], this.#api) + this.#api.getNewLine()
        : this.#module.formatDiagnostics([diagnostic], this.#api);
    return diagnostics.map(restore).map(write).join('');
  }

  reset(): void {
    this.#running?.close();
    this.#running = undefined;
  }

  #convert(diagnostics: readonly ApiDiagnostic[]): Diagnostic[] {
    return diagnostics.map((diagnostic) => ({
      file: diagnostic.fileName,
      start: diagnostic.pos,
      end: diagnostic.end,
      code: diagnostic.code,
      category: diagnostic.category,
      message: this.#module.flattenDiagnosticMessage(diagnostic, this.#api.getNewLine()),
      related: this.#convert(diagnostic.relatedInformation ?? []),
    }));
  }
}

function listDiagnostics(program: ApiProgram, kind: DiagnosticKind): readonly ApiDiagnostic[] {
  switch (kind) {
    case 'syntactic':
      return program.getSyntacticDiagnostics();
    case 'global':
      return [...program.getProgramDiagnostics(), ...program.getGlobalDiagnostics()];
    case 'semantic':
      return program.getSemanticDiagnostics();
    case 'declaration':
      return program.getDeclarationDiagnostics();
  }
}

/** The formatter reads no file, so a diagnostic must bring its lines. Of many, it shows the first two and the last two. */
function restore({ file, start, end, code, category, message, related }: Diagnostic): ApiDiagnostic {
  const plain = { pos: start, end, code, category, text: message, relatedInformation: related.map(restore) };
  if (file === undefined) return plain;
  const lines = new Lines(readScript(file) ?? '');
  const [startPosition, endPosition] = [lines.toPosition(start), lines.toPosition(end)];
  const all = Array.from(
    { length: endPosition.line - startPosition.line + 1 },
    (_, n) => startPosition.line + n,
  );
  const shown = all.length > 4 ? [...all.slice(0, 2), ...all.slice(-2)] : all;
  const sourceLines = shown.map((line) => ({ line, text: lines.readLine(line) }));
  return { ...plain, fileName: file, startPosition, endPosition, sourceLines };
}
