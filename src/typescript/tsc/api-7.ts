// The part of `typescript/sync` that is used here. This package is built with TypeScript 6, which lacks that module.
import type { Position } from '../lines.ts';
import type { Config, Options } from './compiler.ts';

export interface SyncModule {
  readonly API: new (options: { cwd: string }) => Api;
  formatDiagnostics(diagnostics: readonly ApiDiagnostic[], host: Api): string;
  formatDiagnosticsWithColorAndContext(diagnostics: readonly ApiDiagnostic[], host: Api): string;
  flattenDiagnosticMessage(diagnostic: ApiDiagnostic, newLine: string): string;
}

export interface Api {
  parseCommandLine(args: readonly string[]): ApiConfig;
  parseConfigFile(file: string): ApiConfig;
  getTsBuildInfoEmitOutputFilePath(options: Options): string | undefined;
  createSnapshot(parameters: {
    createPrograms: [{ rootFiles: readonly string[]; compilerOptions: Options; options: object }];
    fileSystem: { kind: 'layer'; files: Record<string, string> };
  }): { operation: { createdPrograms: [ApiProgram] } };
  getNewLine(): string;
  close(): void;
}

export type ApiConfig = Omit<Config, 'errors'> & { readonly errors: readonly ApiDiagnostic[] };

export interface ApiProgram {
  getSourceFileNames(): readonly string[];
  getSyntacticDiagnostics(): readonly ApiDiagnostic[];
  getProgramDiagnostics(): readonly ApiDiagnostic[];
  getGlobalDiagnostics(): readonly ApiDiagnostic[];
  getSemanticDiagnostics(): readonly ApiDiagnostic[];
  getDeclarationDiagnostics(): readonly ApiDiagnostic[];
  emitToString(only: number): {
    readonly emitSkipped: boolean;
    readonly diagnostics: readonly ApiDiagnostic[];
    readonly outputFiles: ReadonlyMap<string, { readonly text: string; readonly sourceFileName?: string }>;
  };
}

export interface ApiDiagnostic {
  readonly fileName?: string | undefined;
  readonly pos: number;
  readonly end: number;
  readonly code: number;
  readonly category: number;
  readonly text: string;
  readonly relatedInformation?: readonly ApiDiagnostic[];
  readonly startPosition?: Position;
  readonly endPosition?: Position;
  readonly sourceLines?: readonly { readonly line: number; readonly text: string }[];
}

export const EMIT_ONLY = { scripts: 1, declarations: 2 } as const;
