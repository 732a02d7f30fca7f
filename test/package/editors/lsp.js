// An editor that speaks the Language Server Protocol.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { Editor, readFramed } from './editor.js';

const CAPABILITIES = {
  // Neovim and Helix offer UTF-8 first.
  general: { positionEncodings: ['utf-8', 'utf-16'] },
  textDocument: {
    diagnostic: { relatedInformation: true },
    definition: { linkSupport: true },
    semanticTokens: {
      requests: { full: true },
      tokenTypes: ['variable', 'function', 'property'],
      tokenModifiers: [],
      formats: ['relative'],
    },
  },
};

export class LspEditor extends Editor {
  #pending = new Map();
  #count = 0;

  async start(args, capabilities = CAPABILITIES) {
    this.server = spawn(process.execPath, args, { cwd: this.dir, stdio: ['pipe', 'pipe', 'inherit'] });
    readFramed(this.server.stdout, (message) => {
      // An editor does not show the server's log, or the data that a completion keeps for its details.
      if (message.method === undefined)
        this.transcript += JSON.stringify(message, (key, value) => (key === 'data' ? 0 : value));
      if (message.method === undefined) this.#pending.get(message.id)(message);
      else if (message.id !== undefined) this.send({ id: message.id, result: null });
    });
    await this.request('initialize', { processId: null, rootUri: this.#toUri('.'), capabilities });
    this.send({ method: 'initialized', params: {} });
    return this;
  }

  /** Gives the exit code. */
  async stop() {
    await this.request('shutdown');
    this.send({ method: 'exit' });
    return (await once(this.server, 'close'))[0];
  }

  send(message) {
    const body = JSON.stringify({ jsonrpc: '2.0', ...message });
    this.server.stdin.write(`Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`);
  }

  async request(method, params) {
    this.send({ id: ++this.#count, method, params });
    const { result, error } = await new Promise((resolve) => this.#pending.set(this.#count, resolve));
    if (error) throw new Error(error.message);
    return result;
  }

  cancelLast() {
    this.send({ method: '$/cancelRequest', params: { id: this.#count } });
  }

  #toUri(file) {
    return pathToFileURL(join(this.dir, file)).href;
  }

  #ask(method, file, offset, more) {
    const position = offset === undefined ? undefined : this.toPosition(file, offset);
    return this.request(`textDocument/${method}`, {
      textDocument: { uri: this.#toUri(file) },
      position,
      ...more,
    });
  }

  #toSpan(uri, { start, end }, more) {
    return this.toSpan(fileURLToPath(uri), start, end, more);
  }

  #toRange({ file, start, end }) {
    return { start: this.toPosition(file, start), end: this.toPosition(file, end) };
  }

  #toEdits(edit) {
    return Object.entries(edit?.changes ?? {}).flatMap(([uri, edits]) =>
      edits.map(({ range, newText }) => this.#toSpan(uri, range, { text: newText })),
    );
  }

  open(file, text) {
    const textDocument = {
      uri: this.#toUri(file),
      languageId: file.endsWith('.ts') ? 'typescript' : 'text',
      version: 1,
      text,
    };
    this.send({ method: 'textDocument/didOpen', params: { textDocument } });
  }

  change(file, text) {
    const range = this.#toRange({ file, start: 0, end: this.read(file).length });
    const params = {
      textDocument: { uri: this.#toUri(file), version: ++this.#count },
      contentChanges: [{ range, text }],
    };
    this.send({ method: 'textDocument/didChange', params });
  }

  async diagnose(file) {
    const { items } = await this.#ask('diagnostic', file);
    return items.map((item) => this.#toSpan(this.#toUri(file), item.range, { code: item.code, item }));
  }

  async complete(file, offset) {
    return ((await this.#ask('completion', file, offset))?.items ?? []).map(({ label }) =>
      label.replace(/\?$/, ''),
    );
  }

  async describeCompletion(file, offset, name) {
    const { items } = await this.#ask('completion', file, offset);
    return (
      await this.request(
        'completionItem/resolve',
        items.find(({ label }) => label === name),
      )
    ).detail;
  }

  async hover(file, offset) {
    const info = await this.#ask('hover', file, offset);
    return info ? this.#toSpan(this.#toUri(file), info.range, { text: info.contents.value }) : undefined;
  }

  async findSignature(file, offset) {
    return JSON.stringify(await this.#ask('signatureHelp', file, offset));
  }

  async findDefinitions(file, offset) {
    const links = await this.#ask('definition', file, offset);
    return links.map(({ targetUri, targetSelectionRange }) => this.#toSpan(targetUri, targetSelectionRange));
  }

  async findReferences(file, offset) {
    const found = await this.#ask('references', file, offset, { context: { includeDeclaration: true } });
    return found.map(({ uri, range }) => this.#toSpan(uri, range));
  }

  async rename(file, offset, newName) {
    await this.#ask('prepareRename', file, offset);
    return this.#toEdits(await this.#ask('rename', file, offset, { newName }));
  }

  async organizeImports(file) {
    const context = { only: ['source.organizeImports'], diagnostics: [] };
    const [action] = await this.#ask('codeAction', file, undefined, {
      range: this.#toRange({ file, start: 0, end: 0 }),
      context,
    });
    return this.#toEdits(action?.edit);
  }

  async format(file) {
    const edits = await this.#ask('formatting', file, undefined, {
      options: { tabSize: 2, insertSpaces: true },
    });
    return this.#toEdits({ changes: { [this.#toUri(file)]: edits ?? [] } });
  }

  async fix(diagnostic) {
    const context = { only: ['quickfix'], diagnostics: [diagnostic.item] };
    const [action] = await this.#ask('codeAction', diagnostic.file, undefined, {
      range: this.#toRange(diagnostic),
      context,
    });
    return this.#toEdits(action.edit);
  }

  async classify(file) {
    return (await this.#ask('semanticTokens/full', file)).data;
  }
}
