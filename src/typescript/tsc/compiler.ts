// What the commands need of TypeScript. Versions 6 and 7 have different APIs, so each has an adapter.
import type { Reported } from '../diagnostics.ts';

export interface Compiler {
  readonly version: 6 | 7;
  parseCommandLine(args: readonly string[]): Config;
  /** `options` win over the file's. Gives nothing if the file cannot be read. */
  parseConfig(file: string, options: Options): Config | undefined;
  /** `texts` take the place of the files of those names, which need not exist. */
  createProgram(config: Config, texts?: ReadonlyMap<string, string>): Program;
  findBuildInfo(options: Options): string | undefined;
  /** As `tsc` prints them. */
  format(diagnostics: readonly Diagnostic[], isPretty: boolean): string;
  /** Frees the programs. Later ones read their files again. */
  reset(): void;
}

/** Compiler options, as the compiler has parsed them. */
export type Options = Readonly<Record<string, unknown>>;

export interface Config {
  readonly fileNames: readonly string[];
  readonly options: Options;
  readonly projectReferences?: readonly { readonly path: string }[] | undefined;
  readonly errors: readonly Diagnostic[];
}

export type DiagnosticKind = 'syntactic' | 'global' | 'semantic' | 'declaration';

export interface Program {
  listFiles(): readonly string[];
  diagnose(kind: DiagnosticKind): Diagnostic[];
  /** Writes nothing. */
  emit(kind: 'scripts' | 'declarations'): Emitted;
}

export interface Emitted {
  readonly outputs: readonly Output[];
  readonly diagnostics: readonly Diagnostic[];
  readonly isSkipped: boolean;
}

export interface Output {
  readonly file: string;
  readonly text: string;
  /** The file that it was compiled from. */
  readonly source: string | undefined;
}

/** Its `message` has the whole chain of messages. */
export interface Diagnostic extends Reported {
  readonly file: string | undefined;
  readonly category: number;
  readonly related: readonly Diagnostic[];
}
