// TypeScript 6, which runs in this process.
import type TypeScript from 'typescript';
import { toSlashes } from '../../transform/loaders/file-filter.ts';
import type {
  Compiler,
  Config,
  Diagnostic,
  DiagnosticKind,
  Emitted,
  Options,
  Output,
  Program,
} from './compiler.ts';

export class Compiler6 implements Compiler {
  readonly version = 6;
  readonly #ts: typeof TypeScript;
  /** The programs of one run share every file that they do not replace, so that it is parsed once. */
  readonly #parsed = new Map<string, TypeScript.SourceFile | undefined>();

  constructor(ts: typeof TypeScript) {
    this.#ts = ts;
  }

  parseCommandLine(args: readonly string[]): Config {
    const parsed = this.#ts.parseCommandLine(args, (file) => this.#ts.sys.readFile(file));
    // tsc makes the paths among the options absolute with this function, which has no declaration.
    const { convertToOptionsWithAbsolutePaths } = this.#ts as unknown as {
      convertToOptionsWithAbsolutePaths: (options: Options, resolve: (path: string) => string) => Options;
    };
    const resolve = (path: string): string => toSlashes(this.#ts.sys.resolvePath(path));
    return {
      fileNames: parsed.fileNames.map(resolve),
      options: convertToOptionsWithAbsolutePaths(parsed.options, resolve),
      errors: this.#convert(parsed.errors),
    };
  }

  parseConfig(file: string, options: Options): Config | undefined {
    const ts = this.#ts;
    const host = { ...ts.sys, onUnRecoverableConfigFileDiagnostic: () => undefined };
    const parsed = ts.getParsedCommandLineOfConfigFile(file, options as TypeScript.CompilerOptions, host);
    if (!parsed) return undefined;
    // The options hold the parsed file, to locate their errors. It is not enumerable, so a copy would lose it.
    const all = { ...parsed.options, configFile: parsed.options.configFile };
    return { ...parsed, options: all, errors: this.#convert(ts.getConfigFileParsingDiagnostics(parsed)) };
  }

  createProgram(config: Config, texts?: ReadonlyMap<string, string>): Program {
    const options = config.options as TypeScript.CompilerOptions;
    const program = this.#ts.createProgram({
      rootNames: config.fileNames,
      options,
      projectReferences: config.projectReferences ?? [],
      host: this.#createHost(options, texts),
    });
    return {
      listFiles: () => program.getSourceFiles().map(({ fileName }) => fileName),
      diagnose: (kind) => this.#convert(listDiagnostics(program, kind)),
      emit: (kind) => this.#emit(program, kind === 'declarations'),
    };
  }

  findBuildInfo(options: Options): string | undefined {
    return this.#ts.getTsBuildInfoEmitOutputFilePath(options as TypeScript.CompilerOptions);
  }

  format(diagnostics: readonly Diagnostic[], isPretty: boolean): string {
    const ts = this.#ts;
    const restore = ({
      file,
      start,
      end,
      code,
      category,
      message,
      related,
    }: Diagnostic): TypeScript.Diagnostic => ({
      // The formatter needs only a name and a text.
      file: file
        ? (ts.createSourceMapSource(file, ts.sys.readFile(file) ?? '') as TypeScript.SourceFile)
        : undefined,
      start,
      length: end - start,
      code,
      // eslint-disable-next-line @typescript-eslint/no-unsafe-enum-assignment -- it came from this compiler
      category,
      messageText: message,
      ...(related.length > 0 && { relatedInformation: related.map(restore) }),
    });
    const host = ts.createCompilerHost({});
    const write = (diagnostic: TypeScript.Diagnostic): string =>
      isPretty
        ? ts.formatDiagnosticsWithColorAndContext([diagnostic], host) + host.getNewLine()
        : ts.formatDiagnostic(diagnostic, host);
    return diagnostics.map(restore).map(write).join('');
  }

  reset(): void {
    this.#parsed.clear();
  }

  #createHost(
    options: TypeScript.CompilerOptions,
    texts?: ReadonlyMap<string, string>,
  ): TypeScript.CompilerHost {
    const ts = this.#ts;
    const disk = ts.createCompilerHost(options);
    return {
      ...disk,
      jsDocParsingMode: ts.JSDocParsingMode.ParseForTypeErrors,
      fileExists: (file) => texts?.has(file) === true || disk.fileExists(file),
      getSourceFile: (file, settings, onError) => {
        const text = texts?.get(file);
        if (text !== undefined) return ts.createSourceFile(file, text, settings);
        if (!this.#parsed.has(file)) this.#parsed.set(file, disk.getSourceFile(file, settings, onError));
        return this.#parsed.get(file);
      },
    };
  }

  #emit(program: TypeScript.Program, isDeclarations: boolean): Emitted {
    const outputs: Output[] = [];
    const collect: TypeScript.WriteFileCallback = (file, text, hasMark, _, sources) => {
      if (sources)
        outputs.push({ file, text: hasMark ? `\ufeff${text}` : text, source: sources[0]?.fileName });
    };
    const { diagnostics, emitSkipped } = program.emit(undefined, collect, undefined, isDeclarations);
    return { outputs, diagnostics: this.#convert(diagnostics), isSkipped: emitSkipped };
  }

  #convert(diagnostics: readonly TypeScript.Diagnostic[]): Diagnostic[] {
    return diagnostics.map(
      ({ file, start = 0, length = 0, code, category, messageText, relatedInformation }) => ({
        file: file?.fileName,
        start,
        end: start + length,
        code,
        category,
        message: this.#ts.flattenDiagnosticMessageText(messageText, this.#ts.sys.newLine),
        related: this.#convert(relatedInformation ?? []),
      }),
    );
  }
}

function listDiagnostics(
  program: TypeScript.Program,
  kind: DiagnosticKind,
): readonly TypeScript.Diagnostic[] {
  switch (kind) {
    case 'syntactic':
      return program.getSyntacticDiagnostics();
    case 'global':
      return [...program.getOptionsDiagnostics(), ...program.getGlobalDiagnostics()];
    case 'semantic':
      return program.getSemanticDiagnostics();
    case 'declaration':
      return program.getDeclarationDiagnostics();
  }
}
