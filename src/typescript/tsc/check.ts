import { mapDiagnostics } from '../diagnostics.ts';
import type { VirtualCode } from '../virtual/virtual-code.ts';
import type { Workspace } from '../workspace.ts';
import type { Diagnostic } from './compiler.ts';

const ERROR = 1;

/** Takes the diagnostics of a program in which `codes` stand for their files, and gives them at the files' own offsets. */
export function mapProgramDiagnostics(
  diagnostics: readonly Diagnostic[],
  codes: ReadonlyMap<string, VirtualCode>,
  workspace: Workspace,
  erasesConstEnums = false,
): Diagnostic[] {
  const mapRelated = (related: Diagnostic): Diagnostic[] => {
    const code = codes.get(related.file ?? '');
    const span = code ? code.toSource(related, 'navigation') : related;
    return span ? [{ ...related, start: span.start, end: span.end }] : [];
  };
  const byFile = new Map<string, Diagnostic[]>();
  for (const diagnostic of diagnostics) {
    const list = byFile.get(diagnostic.file ?? '') ?? [];
    byFile.set(diagnostic.file ?? '', list);
    list.push({ ...diagnostic, related: diagnostic.related.flatMap(mapRelated) });
  }
  return [...byFile].flatMap(([file, list]) => {
    const code = codes.get(file);
    if (!code) return list;
    return mapDiagnostics(list, code, workspace, erasesConstEnums).map(
      ({ original, isReplaced, ...mapped }) => ({
        ...original,
        ...mapped,
        related: isReplaced ? [] : original.related,
      }),
    );
  });
}

/** An error that has no place. */
export function createError(code: number, message: string): Diagnostic {
  return { file: undefined, start: 0, end: 0, code, category: ERROR, message, related: [] };
}
