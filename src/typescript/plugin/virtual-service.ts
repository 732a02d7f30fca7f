// A second language service, which sees the virtual code. It shares every other file with the project's own.
import type TypeScript from 'typescript';
import type { Feature, Guard, SourceSpan, VirtualCode } from '../virtual/virtual-code.ts';
import { Workspace } from '../workspace.ts';

/** What a program tells of its resolutions. TypeScript has no declaration for it. */
interface Resolutions {
  getResolvedModule(
    file: TypeScript.SourceFile,
    name: string,
    mode: TypeScript.ResolutionMode,
  ): TypeScript.ResolvedModuleWithFailedLookupLocations | undefined;
}

export class VirtualService {
  readonly ts: typeof TypeScript;
  readonly plain: TypeScript.LanguageService;
  readonly service: TypeScript.LanguageService;
  readonly workspace: Workspace;

  constructor(ts: typeof TypeScript, plain: TypeScript.LanguageService, project: TypeScript.server.Project) {
    this.ts = ts;
    this.plain = plain;
    this.workspace = new Workspace({
      listFiles: () => this.#program?.getSourceFiles().map(({ fileName }) => fileName) ?? [],
      readFile: (file) => this.#program?.getSourceFile(file)?.text,
    });
    this.service = ts.createLanguageService(this.#createHost(project), this.#createRegistry());
  }

  /** Gives nothing for a file that has no template. */
  find(file: string): VirtualCode | undefined {
    return this.workspace.find(file);
  }

  get hasTemplates(): boolean {
    return this.workspace.listAll().size > 0;
  }

  /** The places in the virtual code at which to ask about a place in a file. */
  toVirtual(file: string, offset: number, feature: Feature): number[] {
    const found = this.find(file)?.toVirtual(offset, feature);
    return found?.flatMap((hit) => (this.holds(file, hit.mapping.guards) ? hit.offset : [])) ?? [offset];
  }

  toSource(
    file: string,
    span: TypeScript.TextSpan,
    feature: Feature = 'navigation',
  ): (TypeScript.TextSpan & Partial<Pick<SourceSpan, 'mapping'>>) | undefined {
    const code = this.find(file);
    if (!code) return span;
    const found = code.toSource({ start: span.start, end: span.start + span.length }, feature);
    if (!found || !this.holds(file, found.mapping.guards)) return undefined;
    // The mapping is not enumerable, since a span may be sent to the editor as it is.
    return Object.defineProperty({ start: found.start, length: found.end - found.start }, 'mapping', {
      value: found.mapping,
    });
  }

  holds(file: string, guards: readonly Guard[]): boolean {
    return guards.every(
      ({ offset, exists }) => Boolean(this.service.getDefinitionAtPosition(file, offset)?.length) === exists,
    );
  }

  get #program(): TypeScript.Program | undefined {
    return this.plain.getProgram();
  }

  #createHost(project: TypeScript.server.Project): TypeScript.LanguageServiceHost {
    const { ts } = this;
    // The project's own program says when anything has changed, so its files and resolutions are simply followed.
    const versions = new WeakMap<object, string>();
    let count = 0;
    const identify = (object: object = versions): string => {
      if (!versions.has(object)) versions.set(object, String(count++));
      return versions.get(object) as string;
    };
    const host = {
      getProjectVersion: () => identify(this.#program),
      getCompilationSettings: () => project.getCompilationSettings(),
      getProjectReferences: () => project.getProjectReferences(),
      getScriptFileNames: () => project.getScriptFileNames(),
      getScriptKind: (file: string) => project.getScriptKind(file),
      getScriptVersion: (file: string) => this.#readVersion(file, identify),
      getScriptSnapshot: (file: string) => {
        const text = this.find(file)?.text ?? this.#program?.getSourceFile(file)?.text;
        return text === undefined ? undefined : ts.ScriptSnapshot.fromString(text);
      },
      getCurrentDirectory: () => project.getCurrentDirectory(),
      getDefaultLibFileName: () => project.getDefaultLibFileName(),
      getCancellationToken: () => project.getCancellationToken(),
      getNewLine: () => project.getNewLine(),
      useCaseSensitiveFileNames: () => project.useCaseSensitiveFileNames(),
      useSourceOfProjectReferenceRedirect: () =>
        !project.getCompilationSettings().disableSourceOfProjectReferenceRedirect,
      readFile: (file: string) => project.readFile(file),
      fileExists: (file: string) => project.fileExists(file),
      directoryExists: (folder: string) => project.directoryExists(folder),
      getDirectories: (folder: string) => project.getDirectories(folder),
      readDirectory: project.readDirectory.bind(project),
      realpath: (path: string) => ts.sys.realpath?.(path) ?? path,
      hasInvalidatedResolutions: () => true,
      resolveModuleNameLiterals: (...args: Parameters<ResolveModules>) => this.#resolveModules(...args),
    };
    return host;
  }

  /** A shared file must have the version that the project gave it, or it would count as changed. */
  #readVersion(file: string, identify: (object?: object) => string): string {
    const code = this.find(file);
    const shared = this.#program?.getSourceFile(file) as { version?: string } | undefined;
    return code ? `virtual ${identify(code)}` : (shared?.version ?? '');
  }

  #resolveModules(
    ...[literals, file, , options, containing]: Parameters<ResolveModules>
  ): ReturnType<ResolveModules> {
    const program = this.#program as TypeScript.Program & Resolutions;
    const own = program.getSourceFile(file);
    return literals.map((literal) => {
      const mode = this.ts.getModeForUsageLocation(containing, literal, options);
      return (own && program.getResolvedModule(own, literal.text, mode)) ?? { resolvedModule: undefined };
    });
  }

  #createRegistry(): TypeScript.DocumentRegistry {
    const { ts } = this;
    const parsed = new WeakMap<VirtualCode, TypeScript.SourceFile>();
    const acquire: TypeScript.DocumentRegistry['acquireDocumentWithKey'] = (...args) => {
      const [file, , , , snapshot, version, kind, settings = ts.ScriptTarget.Latest] = args;
      const code = this.find(file);
      const known = code ? parsed.get(code) : this.#program?.getSourceFile(file);
      if (known) return known;
      const created = ts.createLanguageServiceSourceFile(file, snapshot, settings, version, true, kind);
      if (code) parsed.set(code, created);
      return created;
    };
    return {
      ...ts.createDocumentRegistry(),
      acquireDocumentWithKey: acquire,
      updateDocumentWithKey: acquire,
      releaseDocumentWithKey: () => undefined,
    };
  }
}

type ResolveModules = NonNullable<TypeScript.LanguageServiceHost['resolveModuleNameLiterals']>;
