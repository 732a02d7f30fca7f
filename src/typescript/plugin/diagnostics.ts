// Errors, and the changes that depend on what is used.
import type TypeScript from 'typescript';
import { mapDiagnostics } from '../diagnostics.ts';
import type { VirtualService } from './virtual-service.ts';

type Service = TypeScript.LanguageService;

/** The server asks for this while a large file is being checked. TypeScript has no declaration for it. */
interface RegionService {
  getRegionSemanticDiagnostics?(file: string, ranges: unknown): unknown;
}

const REMOVES_UNUSED = /^unusedIdentifier/;

export function serveDiagnostics(virtual: VirtualService): Partial<Service> & RegionService {
  const { plain, service } = virtual;
  return {
    getSemanticDiagnostics: (file) =>
      virtual.find(file)
        ? mapAll(file, service.getSemanticDiagnostics(file), virtual)
        : plain.getSemanticDiagnostics(file),
    getSuggestionDiagnostics: (file) =>
      virtual.find(file)
        ? mapAll(file, service.getSuggestionDiagnostics(file), virtual)
        : plain.getSuggestionDiagnostics(file),
    getRegionSemanticDiagnostics: (file, ranges) =>
      virtual.find(file) ? undefined : (plain as RegionService).getRegionSemanticDiagnostics?.(file, ranges),
    organizeImports: (scope, ...rest) =>
      virtual.find(scope.fileName)
        ? mapChanges(service.organizeImports(scope, ...rest), virtual)
        : plain.organizeImports(scope, ...rest),
    getCombinedCodeFix(scope, id, ...rest) {
      if (!virtual.find(scope.fileName) || typeof id !== 'string' || !REMOVES_UNUSED.test(id))
        return plain.getCombinedCodeFix(scope, id, ...rest);
      return { changes: mapChanges(service.getCombinedCodeFix(scope, id, ...rest).changes, virtual) };
    },
    getCodeFixesAtPosition(file, start, end, codes, ...rest) {
      const code = virtual.find(file);
      const fixes = plain.getCodeFixesAtPosition(file, start, end, codes, ...rest);
      const [from, to] = [start, end].map((offset) => code?.toVirtual(offset, 'diagnostics')[0]);
      if (
        !from ||
        !to ||
        !(from.mapping.template ?? fixes.some(({ fixName }) => REMOVES_UNUSED.test(fixName)))
      )
        return fixes;
      // In a template, only a spelling can be fixed: the other fixes write TypeScript.
      const name = from.mapping.template ? /^spelling$/ : REMOVES_UNUSED;
      const found = service
        .getCodeFixesAtPosition(file, from.offset, to.offset, codes, ...rest)
        .filter(({ fixName }) => name.test(fixName))
        .map((fix) => ({
          ...fix,
          changes: mapChanges(fix.changes, virtual, from.mapping.template !== undefined),
          ...(from.mapping.template && ONE_FIX),
        }));
      return [...found, ...fixes.filter(({ fixName }) => !from.mapping.template && !name.test(fixName))];
    },
  };
}

/** "Fix all" would be answered from the file as it is, where a template has no errors. */
const ONE_FIX = { fixId: undefined, fixAllDescription: undefined } as object;

function mapAll<Found extends TypeScript.Diagnostic>(
  file: string,
  diagnostics: readonly Found[],
  virtual: VirtualService,
): Found[] {
  const code = virtual.find(file);
  if (!code) return [...diagnostics];
  const program = virtual.plain.getProgram();
  const mapRelated = (related: TypeScript.DiagnosticRelatedInformation): (typeof related)[] => {
    if (!related.file) return [related];
    const span = virtual.toSource(related.file.fileName, {
      start: related.start ?? 0,
      length: related.length ?? 0,
    });
    return span ? [{ ...related, ...span, file: program?.getSourceFile(related.file.fileName) }] : [];
  };
  const reported = diagnostics.map((found) => ({
    found,
    start: found.start ?? 0,
    end: (found.start ?? 0) + (found.length ?? 0),
    code: found.code,
    message: virtual.ts.flattenDiagnosticMessageText(found.messageText, '\n'),
  }));
  return mapDiagnostics(reported, code, virtual.workspace).map((mapped) => {
    const { found } = mapped.original;
    return {
      ...found,
      file: program?.getSourceFile(file),
      start: mapped.start,
      length: mapped.end - mapped.start,
      code: mapped.code,
      messageText: mapped.isReplaced ? mapped.message : found.messageText,
      relatedInformation: mapped.isReplaced ? undefined : found.relatedInformation?.flatMap(mapRelated),
    };
  });
}

/** A template may have unused names too, and a fix for those would write TypeScript into it. */
function mapChanges(
  changes: readonly TypeScript.FileTextChanges[],
  virtual: VirtualService,
  mayChangeTemplates = false,
): TypeScript.FileTextChanges[] {
  return changes.map((file) => ({
    ...file,
    textChanges: file.textChanges.flatMap(({ span, newText }) => {
      const mapped = virtual.toSource(file.fileName, span, 'diagnostics');
      return mapped && (mayChangeTemplates || !mapped.mapping?.template) ? { span: mapped, newText } : [];
    }),
  }));
}
