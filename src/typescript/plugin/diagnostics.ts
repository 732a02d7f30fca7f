// Errors, and the changes that depend on what is used.
import type TypeScript from 'typescript';
import { mapDiagnostics } from '../diagnostics.ts';
import { CANNOT_FIND_NAME, planFixes } from '../fixes.ts';
import { CODES } from '../virtual/template-info.ts';
import type { VirtualService } from './virtual-service.ts';

type Service = TypeScript.LanguageService;
type Fix = TypeScript.CodeFixAction;
type FixRequest = Parameters<Service['getCodeFixesAtPosition']>;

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
    getCodeFixesAtPosition(...request) {
      const [file, start, end, codes, ...rest] = request;
      const fixes = plain.getCodeFixesAtPosition(...request);
      const [from, to] = [start, end].map(
        (offset) => virtual.find(file)?.toVirtual(offset, 'diagnostics')[0],
      );
      const own = fixTemplate(request, virtual);
      if (own.length > 0 || from?.mapping.template) return own;
      const others = fixes.filter(({ fixName }) => !REMOVES_UNUSED.test(fixName));
      if (!from || !to || others.length === fixes.length) return fixes;
      return [
        ...findFixes(REMOVES_UNUSED, [file, from.offset, to.offset, codes, ...rest], virtual),
        ...others,
      ];
    },
  };
}

function fixTemplate([file, start, end, codes, ...rest]: FixRequest, virtual: VirtualService): Fix[] {
  const code = virtual.find(file);
  const errors = code ? mapAll(file, virtual.service.getSemanticDiagnostics(file), virtual) : [];
  const error = errors.find((found) => found.start === start && codes.includes(found.code));
  if (!code || !error) return [];
  const message = virtual.ts.flattenDiagnosticMessageText(error.messageText, '\n');
  const { spelling, variable } = planFixes({ start, end, message }, code);
  const imports = variable
    ? findFixes(/^import$/, [file, variable.start, variable.end, [CANNOT_FIND_NAME], ...rest], virtual)
    : [];
  const fixes = imports.map((fix) => ({ ...fix, ...ONE_FIX }));
  if (!spelling) return fixes;
  const textChanges = [{ span: { start, length: end - start }, newText: spelling.word }];
  return [
    ...fixes,
    { fixName: 'spelling', description: spelling.title, changes: [{ fileName: file, textChanges }] },
  ];
}

/** The fixes of one kind, for a place in the virtual code. */
function findFixes(name: RegExp, request: FixRequest, virtual: VirtualService): Fix[] {
  return virtual.service
    .getCodeFixesAtPosition(...request)
    .filter(({ fixName }) => name.test(fixName))
    .map((fix) => ({ ...fix, changes: mapChanges(fix.changes, virtual) }));
}

/** An editor asks for fixes only for the codes that the server lists. TypeScript has no declaration for that list. */
export function registerFixes(ts: typeof TypeScript): void {
  const { codefix } = ts as { codefix?: { registerCodeFix?(fix: object): void } };
  codefix?.registerCodeFix?.({ errorCodes: [CODES.template, CODES.name], getCodeActions: () => [] });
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
): TypeScript.FileTextChanges[] {
  return changes.map((file) => ({
    ...file,
    textChanges: file.textChanges.flatMap(({ span, newText }) => {
      const mapped = virtual.toSource(file.fileName, span, 'diagnostics');
      return mapped && !mapped.mapping?.template ? { span: mapped, newText } : [];
    }),
  }));
}
