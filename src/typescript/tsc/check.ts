import { mapDiagnostics } from '../diagnostics.ts';
import type { VirtualCode } from '../virtual/virtual-code.ts';
import type { Workspace } from '../workspace.ts';
import type { Compiler, Config, Diagnostic } from './compiler.ts';

const ERROR = 1;

/** Checks a project in which `codes` take the place of their files, and gives the diagnostics at the files' own offsets. */
export function checkVirtual(
  config: Config,
  codes: ReadonlyMap<string, VirtualCode>,
  workspace: Workspace,
  compiler: Compiler,
): Diagnostic[] {
  const program = compiler.createProgram(config, new Map([...codes].map(([file, { text }]) => [file, text])));
  const global = program.diagnose('global');
  if (global.length > 0) return global;

  const mapRelated = (related: Diagnostic): Diagnostic[] => {
    const code = codes.get(related.file ?? '');
    const span = code ? code.toSource(related, 'navigation') : related;
    return span ? [{ ...related, start: span.start, end: span.end }] : [];
  };
  const byFile = new Map<string, Diagnostic[]>();
  for (const diagnostic of program.diagnose('semantic')) {
    const list = byFile.get(diagnostic.file ?? '') ?? [];
    byFile.set(diagnostic.file ?? '', list);
    list.push({ ...diagnostic, related: diagnostic.related.flatMap(mapRelated) });
  }
  return [...byFile].flatMap(([file, diagnostics]) => {
    const code = codes.get(file);
    if (!code) return diagnostics;
    return mapDiagnostics(diagnostics, code, workspace).map(({ original, isReplaced, ...mapped }) => ({
      ...original,
      ...mapped,
      related: isReplaced ? [] : original.related,
    }));
  });
}

/** An error that has no place. */
export function createError(code: number, message: string): Diagnostic {
  return { file: undefined, start: 0, end: 0, code, category: ERROR, message, related: [] };
}
