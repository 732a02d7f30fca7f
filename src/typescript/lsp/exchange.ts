import type { Span } from '../../template/syntax/tokens.ts';
import { Lines, type Position } from '../lines.ts';
import type { Feature, Guard, Mapping, VirtualCode } from '../virtual/virtual-code.ts';
import type { Id } from './connection.ts';
import type { Documents } from './documents.ts';
import type { Location, Params, Range } from './protocol.ts';
import type { Server } from './server.ts';

/** One request of the editor's, with the means to ask the server about virtual code and to map its answers. */
export class Exchange {
  readonly method: string;
  readonly params: Params;
  readonly documents: Documents;
  /** The virtual code of the request's document, if that has templates. */
  readonly code: VirtualCode | undefined;
  /** That code, and any that it needs. */
  readonly codes: readonly VirtualCode[];
  /** Where the server has the document. */
  readonly #uri: string;
  readonly #id: Id;
  readonly #server: Server;
  readonly #lines = new Map<string, Lines>();
  readonly #properties = new Map<string, Promise<boolean>>();

  constructor(id: Id, method: string, params: Params, documents: Documents, server: Server) {
    this.#id = id;
    this.method = method;
    this.params = params;
    this.documents = documents;
    this.#server = server;
    this.codes = documents.list(params.textDocument.uri);
    this.code = this.codes[0];
    this.#uri = this.code ? documents.toUri(this.code.virtualFile) : params.textDocument.uri;
  }

  /** Asks about the document as it is. TypeScript knows nothing of a template file. */
  async askPlain<Answer>(): Promise<Answer | null> {
    if (this.documents.isTemplateFile(this.params.textDocument.uri)) return null;
    await this.documents.show([]);
    return this.ask();
  }

  /** Asks the server what the editor asked, with some parameters changed. */
  async ask<Answer>(changes: object = {}, method = this.method): Promise<Answer | null> {
    return (await this.#server.request(this.#id, method, {
      ...this.params,
      textDocument: { uri: this.#uri },
      ...changes,
    })) as Answer | null;
  }

  /** The answers at each place that stands for the request's position. */
  async askAtPosition<Answer>(
    feature: Feature,
    method = this.method,
    changes: object = {},
  ): Promise<Answer[]> {
    const { code } = this;
    const positions: Position[] = code ? [] : [this.params.position];
    for (const { offset, mapping } of code?.toVirtual(this.findOffset(code), feature) ?? [])
      if (code && (await this.holds(code, mapping.guards)))
        positions.push(this.index(code.text).toPosition(offset));
    const answers = await Promise.allSettled(
      positions.map((position) => this.ask<Answer | Answer[]>({ ...changes, position }, method)),
    );
    // The server may refuse to rename at one place, and agree at another.
    const [refusal] = answers.every(({ status }) => status === 'rejected')
      ? (answers as PromiseRejectedResult[])
      : [];
    if (refusal) throw refusal.reason;
    return answers.flatMap((answer) => (answer.status === 'fulfilled' && answer.value) || []);
  }

  /** The request's position in the file. */
  findOffset({ source }: VirtualCode): number {
    return this.index(source).toOffset(this.params.position);
  }

  /** Gives nothing for a place in generated code. */
  async toSource(
    { uri, range }: Location,
    feature: Feature = 'navigation',
  ): Promise<(Location & { mapping?: Mapping }) | undefined> {
    const code = this.documents.findShown(uri);
    if (!code) return { uri, range };
    const span = code.toSource(this.toSpan(code.text, range), feature);
    if (!span || !(await this.holds(code, span.mapping.guards))) return undefined;
    return {
      uri: this.documents.toUri(code.file),
      range: this.toRange(code.source, span),
      mapping: span.mapping,
    };
  }

  /** For a range in the request's own document. */
  async toSourceRange(range: Range | undefined, feature?: Feature): Promise<Range | undefined> {
    return range && (await this.toSource({ uri: this.#uri, range }, feature))?.range;
  }

  async holds(code: VirtualCode, guards: readonly Guard[]): Promise<boolean> {
    for (const { offset, exists } of guards) {
      const key = `${offset} ${code.file}`;
      if (!this.#properties.has(key)) this.#properties.set(key, this.#isDefined(code, offset));
      if ((await this.#properties.get(key)) !== exists) return false;
    }
    return true;
  }

  toSpan(text: string, { start, end }: Range): Span {
    return { start: this.index(text).toOffset(start), end: this.index(text).toOffset(end) };
  }

  toRange(text: string, { start, end }: Span): Range {
    return { start: this.index(text).toPosition(start), end: this.index(text).toPosition(end) };
  }

  index(text: string): Lines {
    if (!this.#lines.has(text)) this.#lines.set(text, new Lines(text));
    return this.#lines.get(text) as Lines;
  }

  async #isDefined({ virtualFile, text }: VirtualCode, offset: number): Promise<boolean> {
    const params = {
      textDocument: { uri: this.documents.toUri(virtualFile) },
      position: this.index(text).toPosition(offset),
    };
    return (
      [(await this.#server.request(this.#id, 'textDocument/definition', params)) ?? []].flat().length > 0
    );
  }
}
