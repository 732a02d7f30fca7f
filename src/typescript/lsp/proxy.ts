// Stands between an editor and TypeScript's server. What has nothing to do with templates passes through.
import { messageOf } from '../../utils/validate.ts';
import type { VirtualCode } from '../virtual/virtual-code.ts';
import { CONVERSION_TRIGGER } from './completions.ts';
import type { Id, Message } from './connection.ts';
import { Documents, toPath } from './documents.ts';
import { Exchange } from './exchange.ts';
import { type CompletionItem, type DocumentParams, ERRORS, type Params } from './protocol.ts';
import { HANDLERS } from './requests.ts';
import { CANCELLED, ResponseError, type Server } from './server.ts';
import { listUsers } from './users.ts';

interface Folder {
  readonly uri: string;
}

interface InitializeParams {
  readonly rootUri?: string | null;
  readonly workspaceFolders?: readonly Folder[] | null;
  readonly capabilities: { readonly general?: object };
}

interface InitializeResult {
  readonly capabilities: { readonly completionProvider?: { readonly triggerCharacters?: string[] } };
}

export class Proxy {
  readonly #server: Server;
  readonly #documents: Documents;
  readonly #reply: (message: Message) => void;
  /** The editor's messages are handled in order, since each is about the texts that the ones before it left. */
  #queue: Promise<unknown> = Promise.resolve();
  /** The requests that have not started, and whether each is still wanted. */
  readonly #waiting = new Map<Id, boolean>();
  /** The virtual code that the last completions came from. The server needs it again to give their details. */
  #completed: readonly VirtualCode[] = [];

  constructor(server: Server, reply: (message: Message) => void) {
    this.#server = server;
    this.#documents = new Documents(server);
    this.#reply = reply;
  }

  receiveFromServer(message: Message): void {
    if (message.method === undefined) this.#server.receive(message);
    else this.#reply(message);
  }

  receiveFromEditor(message: Message): void {
    const { method, params } = message;
    // The server may be waiting for this answer, so it must not wait for the server.
    if (method === undefined) this.#server.send(message);
    else if (method === '$/cancelRequest') this.#cancel((params as { id: Id }).id);
    else this.#enqueue(message, method);
  }

  #enqueue(message: Message, method: string): void {
    const { id, params } = message;
    if (id !== undefined) this.#waiting.set(id, true);
    this.#queue = this.#queue
      .then(() => (id === undefined ? this.#notify(message) : this.#request(id, method, params)))
      .catch((error: unknown) => this.#fail(id, error));
  }

  /** Resolves once all that the editor has sent has been passed on. */
  async drain(): Promise<void> {
    await this.#queue;
  }

  #cancel(id: Id): void {
    if (this.#waiting.has(id)) this.#waiting.set(id, false);
    else this.#server.cancel(id);
  }

  async #notify(message: Message): Promise<void> {
    const params = message.params as DocumentParams;
    switch (message.method) {
      case 'textDocument/didOpen':
        this.#documents.open(params);
        return this.#documents.show([]);
      case 'textDocument/didClose':
        this.#documents.close(params);
        return this.#documents.show([]);
      case 'textDocument/didChange':
        // The next request sends the text, in the form that it needs.
        this.#documents.change(params);
        return;
      case 'workspace/didChangeWorkspaceFolders': {
        const { added, removed } = (message.params as { event: Record<'added' | 'removed', Folder[]> }).event;
        for (const { uri } of removed) this.#documents.folders.delete(toPath(uri));
        for (const { uri } of added) this.#documents.folders.add(toPath(uri));
      }
    }
    this.#server.send(message);
  }

  async #request(id: Id, method: string, params: unknown): Promise<void> {
    const isWanted = this.#waiting.get(id);
    this.#waiting.delete(id);
    if (!isWanted) throw new ResponseError(CANCELLED);
    if (method === 'initialize') this.#respond(id, await this.#initialize(id, params as InitializeParams));
    else if (method === 'completionItem/resolve' && this.#completed.length > 0)
      this.#respond(id, await this.#resolve(id, params as CompletionItem, this.#completed));
    else await this.#route(id, method, params);
  }

  /** A request that passes through is not waited for, so the server may work on several at once. */
  async #route(id: Id, method: string, params: unknown): Promise<void> {
    const respond = (result: unknown): void => this.#respond(id, result);
    const handler = HANDLERS.get(method);
    const { textDocument, context } = (params ?? {}) as Partial<Params>;
    const exchange = handler && new Exchange(id, method, params as Params, this.#documents, this.#server);
    let codes = exchange?.codes ?? [];
    await this.#documents.show(codes);
    if (handler?.needs === 'workspace' && exchange) {
      codes = [...(await listUsers(exchange)), ...codes];
      await this.#documents.show(codes);
    }
    const isUnknown = textDocument !== undefined && this.#documents.isTemplateFile(textDocument.uri);
    if (handler && exchange && codes.length > 0) respond(await handler.answer(exchange));
    else if (isUnknown || (exchange && context?.triggerCharacter === CONVERSION_TRIGGER)) respond(null);
    else this.#server.request(id, method, params).then(respond, (error: unknown) => this.#fail(id, error));
    if (method === 'textDocument/completion') this.#completed = this.#documents.shown;
  }

  async #initialize(id: Id, params: InitializeParams): Promise<InitializeResult> {
    const { rootUri, workspaceFolders, capabilities } = params;
    const uris = workspaceFolders?.map(({ uri }) => uri) ?? (rootUri ? [rootUri] : []);
    for (const uri of uris) this.#documents.folders.add(toPath(uri));
    // Positions are mapped in JavaScript's strings, and every editor must support their encoding.
    const general = { ...capabilities.general, positionEncodings: ['utf-16'] };
    const asked = { ...params, capabilities: { ...capabilities, general } };
    const result = (await this.#server.request(id, 'initialize', asked)) as InitializeResult;
    result.capabilities.completionProvider?.triggerCharacters?.push(CONVERSION_TRIGGER);
    return result;
  }

  /** Only the descriptions are taken, since any edit would be one of the virtual code. */
  async #resolve(id: Id, item: CompletionItem, codes: readonly VirtualCode[]): Promise<object> {
    if (item.data === undefined) return item;
    await this.#documents.show(codes);
    const resolved = await this.#server.request(id, 'completionItem/resolve', item);
    const { detail, documentation } = resolved as { detail?: unknown; documentation?: unknown };
    return { ...item, detail, documentation };
  }

  #respond(id: Id, result: unknown): void {
    this.#reply({ id, result: result ?? null });
  }

  #fail(id: Id | undefined, error: unknown): void {
    const message = `sayfmt lsp: ${messageOf(error)}`;
    if (id === undefined) this.#reply({ method: 'window/logMessage', params: { type: 1, message } });
    else
      this.#reply({
        id,
        error: error instanceof ResponseError ? error.response : { code: ERRORS.internal, message },
      });
  }
}
