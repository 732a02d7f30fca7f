import { readFileSync } from 'node:fs';
import { SCRIPT } from '../transform/loaders/file-filter.ts';
import { generateScript } from './virtual/script.ts';
import type { VirtualCode } from './virtual/virtual-code.ts';

/** How a tool sees the files of a project. */
export interface WorkspaceHost {
  listFiles(): Iterable<string>;
  readFile(file: string): string | undefined;
}

const NOT_OWN_CODE = /[\\/]node_modules[\\/]|\.d\.(?:\w+\.)?[cm]?ts$/;

/** The virtual code of a project's files. A file's code is generated again only when its text changes. */
export class Workspace {
  readonly #host: WorkspaceHost;
  readonly #cache = new Map<string, { source: string; code: VirtualCode | undefined }>();

  constructor(host: WorkspaceHost) {
    this.#host = host;
  }

  /** Gives nothing for a file that has no template. */
  find(file: string): VirtualCode | undefined {
    const code = this.#generate(file);
    return code?.templates.length ? code : undefined;
  }

  /** Every file that has a template or that sets up a sayer. */
  listAll(): Map<string, VirtualCode> {
    const all = new Map<string, VirtualCode>();
    for (const file of this.#host.listFiles()) {
      const code = this.#generate(file);
      if (code) all.set(file, code);
    }
    return all;
  }

  #generate(file: string): VirtualCode | undefined {
    const source = isOwnScript(file) ? this.#host.readFile(file) : undefined;
    if (source === undefined) return void this.#cache.delete(file);
    const known = this.#cache.get(file);
    if (known?.source === source) return known.code;
    const code = generateScript(source, file);
    this.#cache.set(file, { source, code });
    return code;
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
