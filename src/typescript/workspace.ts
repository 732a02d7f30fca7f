import { readFileSync } from 'node:fs';
import type { Shape } from '../calls/shapes/shape.ts';
import { SCRIPT } from '../transform/loaders/file-filter.ts';
import { generateScript } from './virtual/script.ts';
import type { VirtualCode } from './virtual/virtual-code.ts';

/** How a tool sees the files of a project. */
export interface WorkspaceHost {
  listFiles(): Iterable<string>;
  readFile(file: string): string | undefined;
}

interface Entry {
  readonly source: string;
  readonly mayHaveTemplates: boolean;
  readonly mayChangeSayers: boolean;
  code?: VirtualCode | undefined;
}

const NOT_OWN_CODE = /[\\/]node_modules[\\/]|\.d\.(?:\w+\.)?[cm]?ts$/;
// Parsing is most of the cost, so a file's text is first searched for what it would have to hold.
const IMPORTS_SAYFMT = /["']sayfmt(?:\/global)?["']/;
const CHOOSES_BRACKETS = /\b(?:placeholders|positional)\b/;
const CHANGES_SAYER = /\.(?:set|settings|style)\(/;
const GIVES_OPTION = /\b(?:scope|missing|placeholders|conversions)\b|\.style\(/;

/** The virtual code of a project's files. A file's code is generated again only when its text changes. */
export class Workspace {
  readonly #host: WorkspaceHost;
  readonly #cache = new Map<string, Entry>();

  constructor(host: WorkspaceHost) {
    this.#host = host;
  }

  /** Gives nothing for a file that has no template. */
  find(file: string): VirtualCode | undefined {
    const code = this.#read(file)?.mayHaveTemplates ? this.generate(file) : undefined;
    return code?.templates.length ? code : undefined;
  }

  /** Every file that has a template. */
  listAll(): Map<string, VirtualCode> {
    const codes = [...this.#host.listFiles()].flatMap((file) => this.find(file) ?? []);
    return new Map(codes.map((code) => [code.file, code]));
  }

  /** The options that any file sets on a sayer which other files may use. */
  listChanges(): Shape[] {
    const files = [...this.#host.listFiles()].filter((file) => this.#read(file)?.mayChangeSayers);
    return files.flatMap((file) => this.generate(file)?.sayers.changes ?? []);
  }

  /** As `find`, and also for a file that has no template. */
  generate(file: string): VirtualCode | undefined {
    const entry = this.#read(file);
    if (entry && !('code' in entry)) entry.code = generateScript(entry.source, file);
    return entry?.code;
  }

  #read(file: string): Entry | undefined {
    const source = isOwnScript(file) ? this.#host.readFile(file) : undefined;
    if (source === undefined) return void this.#cache.delete(file);
    if (this.#cache.get(file)?.source !== source) {
      const imports = IMPORTS_SAYFMT.test(source);
      this.#cache.set(file, {
        source,
        mayHaveTemplates: source.includes('$<') || (imports && CHOOSES_BRACKETS.test(source)),
        mayChangeSayers: CHANGES_SAYER.test(source) && (imports || GIVES_OPTION.test(source)),
      });
    }
    return this.#cache.get(file);
  }
}

/** Whether a file is code of the project's, and neither a package's nor a declaration file. */
export function isOwnScript(file: string): boolean {
  return SCRIPT.test(file) && !NOT_OWN_CODE.test(file);
}

/** Reads a file as TypeScript does: as UTF-8, or as the UTF-16 that its byte order mark names, without that mark. */
export function readScript(file: string): string | undefined {
  try {
    const bytes = readFileSync(file);
    const mark = bytes.toString('hex', 0, 2);
    return new TextDecoder(mark === 'fffe' ? 'utf-16le' : mark === 'feff' ? 'utf-16be' : 'utf-8').decode(
      bytes,
    );
  } catch {
    // The compiler reports a file that it cannot read.
    return undefined;
  }
}
