// The documents as the editor has them, and as the server has them. The server has a file's virtual code only while
// a request needs it, so that all other requests can pass through untouched.
import { fileURLToPath, pathToFileURL } from 'node:url';
import { toSlashes } from '../../transform/loaders/file-filter.ts';
import { listFilesBelow, readStats, toStamp } from '../folders.ts';
import { Lines, type Position } from '../lines.ts';
import { hasParams } from '../virtual/template-file.ts';
import type { VirtualCode } from '../virtual/virtual-code.ts';
import { isOwnScript, readScript, Workspace } from '../workspace.ts';
import type { DocumentParams } from './protocol.ts';
import type { Server } from './server.ts';
import { generateWithIncluded, isTemplateFile } from './template-files.ts';

type Document = DocumentParams['textDocument'];

/** What a compiler or a bundler wrote. Its literals are copies, which no rename should touch. */
const COMPILED = /\n\/\/# sourceMappingURL=|\bfunction _sayfmt_*\(describe,/;

/** A larger file that is not open is taken for data or a bundle. */
const MAX_SIZE = 1_000_000;

export class Documents {
  /** The folders of the editor's workspace. */
  readonly folders = new Set<string>();
  readonly workspace = new Workspace({
    listFiles: () => this.#listFiles(),
    readFile: (file) => this.#readFile(file),
  });
  readonly #server: Server;
  /** Each of these three is keyed by path, since an editor and the server may encode a URI differently. */
  readonly #open = new Map<string, Document>();
  readonly #sent = new Map<string, Document>();
  readonly #saved = new Map<string, { stamp: string; text: string | undefined }>();
  #view: ReadonlyMap<string, VirtualCode> = new Map();

  constructor(server: Server) {
    this.#server = server;
  }

  open({ textDocument }: DocumentParams): void {
    this.#open.set(toPath(textDocument.uri), textDocument);
  }

  change({ textDocument: { uri, version }, contentChanges }: DocumentParams): void {
    const document = this.#open.get(toPath(uri));
    if (!document) return;
    const text = contentChanges.reduce((before, { range, text: inserted }) => {
      if (!range) return inserted;
      const lines = new Lines(before);
      return (
        before.slice(0, lines.toOffset(range.start)) + inserted + before.slice(lines.toOffset(range.end))
      );
    }, document.text);
    this.#open.set(toPath(uri), { ...document, version, text });
  }

  close({ textDocument }: DocumentParams): void {
    this.#open.delete(toPath(textDocument.uri));
  }

  isTemplateFile(uri: string): boolean {
    const file = toPath(uri);
    return isTemplateFile(file, this.#readFile(file) ?? '');
  }

  /** The virtual code of a document, and then any that it needs. There is none for a script that has no template. */
  list(uri: string): VirtualCode[] {
    if (this.isTemplateFile(uri)) return generateWithIncluded(toPath(uri), (file) => this.#readFile(file));
    return [this.workspace.find(toPath(uri)) ?? []].flat();
  }

  /** The virtual code of the scripts with templates, and of the template files with `#params`, that `isWanted` picks. */
  select(isWanted: (file: string, text: string) => boolean): VirtualCode[] {
    return [...this.#listFiles()].flatMap((file) => {
      const text = this.#readFile(file) ?? '';
      return isWanted(file, text) && (!isTemplateFile(file, text) || hasParams(text))
        ? this.list(this.toUri(file))
        : [];
    });
  }

  /** The name at a position of a document. */
  readWord(uri: string, { line, character }: Position): string {
    const text = new Lines(this.#readFile(toPath(uri)) ?? '').readLine(line);
    const words = [...text.matchAll(/[\p{ID_Continue}$]+/gu)];
    return (
      words.find(({ 0: word, index }) => index <= character && character <= index + word.length)?.[0] ?? ''
    );
  }

  get shown(): VirtualCode[] {
    return [...this.#view.values()];
  }

  /** The virtual code that the server has for a document now, if any. */
  findShown(uri: string): VirtualCode | undefined {
    return this.#view.get(toPath(uri));
  }

  /** The URI by which the editor knows a file. */
  toUri(file: string): string {
    return this.#open.get(file)?.uri ?? pathToFileURL(file).href;
  }

  /** Gives the server these virtual codes, whether or not their files are open, and every other document as it is. */
  async show(codes: readonly VirtualCode[]): Promise<void> {
    const wanted = new Map([...this.#open].filter(([file, { text }]) => !isTemplateFile(file, text)));
    for (const { virtualFile: file, text } of codes) {
      const document = this.#open.get(file) ?? {
        uri: this.toUri(file),
        languageId: findLanguage(file),
        version: 0,
      };
      wanted.set(file, { ...document, text });
    }
    const closed = [...this.#sent].filter(([file]) => !wanted.has(file));
    const changed = [...wanted].filter(([file, { text }]) => this.#sent.get(file)?.text !== text);
    // A request that is still running was asked about the texts as they are.
    if (closed.length + changed.length > 0) await this.#server.waitUntilIdle();

    for (const [file, { uri }] of closed) {
      this.#server.send({ method: 'textDocument/didClose', params: { textDocument: { uri } } });
      this.#sent.delete(file);
    }
    for (const [file, document] of changed) {
      const { uri, version, text } = document;
      this.#server.send(
        this.#sent.has(file)
          ? {
              method: 'textDocument/didChange',
              params: { textDocument: { uri, version }, contentChanges: [{ text }] },
            }
          : { method: 'textDocument/didOpen', params: { textDocument: document } },
      );
      this.#sent.set(file, document);
    }
    this.#view = new Map(codes.map((code) => [code.virtualFile, code]));
  }

  #listFiles(): Set<string> {
    return new Set([...[...this.folders].flatMap(listFilesBelow).map(toSlashes), ...this.#open.keys()]);
  }

  #readFile(file: string): string | undefined {
    const open = this.#open.get(file);
    if (open) return open.text;
    const stats = readStats(file);
    const stamp = toStamp(stats);
    if (this.#saved.get(file)?.stamp !== stamp) {
      const text = (stats?.size ?? 0) < MAX_SIZE ? readScript(file) : undefined;
      const isWanted =
        text !== undefined && (isOwnScript(file) ? !COMPILED.test(text) : text.includes('#params'));
      this.#saved.set(file, { stamp, text: isWanted ? text : undefined });
    }
    return this.#saved.get(file)?.text;
  }
}

/** A document that is no file, such as one that was never saved, keeps its URI. */
export function toPath(uri: string): string {
  return uri.startsWith('file:') ? toSlashes(fileURLToPath(uri)) : uri;
}

function findLanguage(file: string): string {
  return (/\.[cm]?tsx?$/.test(file) ? 'typescript' : 'javascript') + (file.endsWith('x') ? 'react' : '');
}
