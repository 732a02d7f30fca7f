// An editor that talks to the server of TypeScript 6.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { Editor, readFramed } from './editor.js';

const fromServer = ({ line, offset }) => ({ line: line - 1, character: offset - 1 });

export class TsserverEditor extends Editor {
  #pending = new Map();
  #count = 0;

  /** As VS Code does for a project's own TypeScript, it lets the server load plugins from the project. */
  async start() {
    const script = join(this.dir, 'node_modules/typescript/lib/tsserver.js');
    const flags = ['--disableAutomaticTypingAcquisition', '--pluginProbeLocations', this.dir];
    this.server = spawn(process.execPath, [script, ...flags], {
      cwd: this.dir,
      stdio: ['pipe', 'pipe', 'inherit'],
    });
    readFramed(this.server.stdout, (message) => {
      this.transcript += JSON.stringify(message);
      this.#pending.get(message.request_seq)?.(message);
    });
    const preferences = { providePrefixAndSuffixTextForRename: true, includeCompletionsWithInsertText: true };
    await this.request('configure', {
      preferences,
      formatOptions: { indentSize: 2, newLineCharacter: '\n' },
    });
    return this;
  }

  async stop() {
    this.server.stdin.end();
    await once(this.server, 'close');
  }

  #send(command, args) {
    this.server.stdin.write(
      `${JSON.stringify({ seq: ++this.#count, type: 'request', command, arguments: args })}\n`,
    );
  }

  async request(command, args) {
    this.#send(command, args);
    const { success, message, body } = await new Promise((resolve) =>
      this.#pending.set(this.#count, resolve),
    );
    if (!success && message !== 'No content available.') throw new Error(message);
    return body;
  }

  #at(file, offset = 0) {
    const { line, character } = this.toPosition(file, offset);
    return { file: join(this.dir, file), line: line + 1, offset: character + 1 };
  }

  #toSpan(path, { start, end }, more) {
    return this.toSpan(path, fromServer(start), fromServer(end), more);
  }

  #toEdits(changes) {
    return changes.flatMap(({ fileName, textChanges }) =>
      textChanges.map((change) => this.#toSpan(fileName, change, { text: change.newText })),
    );
  }

  open(file, text) {
    this.#send('open', { file: join(this.dir, file), fileContent: text });
  }

  change(file, text) {
    const end = this.#at(file, this.read(file).length);
    this.#send('change', { ...this.#at(file), endLine: end.line, endOffset: end.offset, insertString: text });
  }

  async diagnose(file) {
    const kinds = ['syntactic', 'semantic', 'suggestion'];
    const lists = await Promise.all(
      kinds.map((kind) => this.request(`${kind}DiagnosticsSync`, this.#at(file))),
    );
    return lists.flat().map((found) => this.#toSpan(join(this.dir, file), found, { code: found.code }));
  }

  async complete(file, offset) {
    return ((await this.request('completionInfo', this.#at(file, offset)))?.entries ?? []).map(
      ({ name }) => name,
    );
  }

  async describeCompletion(file, offset, name) {
    const [details] = await this.request('completionEntryDetails', {
      ...this.#at(file, offset),
      entryNames: [name],
    });
    return details.displayParts.map(({ text }) => text).join('');
  }

  async hover(file, offset) {
    const info = await this.request('quickinfo', this.#at(file, offset));
    return info && this.#toSpan(join(this.dir, file), info, { text: info.displayString });
  }

  async findSignature(file, offset) {
    return JSON.stringify(await this.request('signatureHelp', this.#at(file, offset)));
  }

  async findDefinitions(file, offset) {
    const found = await this.request('definitionAndBoundSpan', this.#at(file, offset));
    return found.definitions.map((definition) => this.#toSpan(definition.file, definition));
  }

  async findReferences(file, offset) {
    const { refs } = await this.request('references', this.#at(file, offset));
    return refs.map((reference) => this.#toSpan(reference.file, reference));
  }

  async rename(file, offset, name) {
    const { locs } = await this.request('rename', this.#at(file, offset));
    return locs.flatMap((group) =>
      group.locs.map(({ prefixText = '', suffixText = '', ...span }) =>
        this.#toSpan(group.file, span, { text: prefixText + name + suffixText }),
      ),
    );
  }

  async organizeImports(file) {
    return this.#toEdits(
      await this.request('organizeImports', { scope: { type: 'file', args: this.#at(file) } }),
    );
  }

  async format(file) {
    const end = this.#at(file, this.read(file).length);
    const edits = await this.request('format', {
      ...this.#at(file),
      endLine: end.line,
      endOffset: end.offset,
    });
    return this.#toEdits([{ fileName: end.file, textChanges: edits }]);
  }

  async fix({ file, start, end, code }) {
    const [from, to] = [this.#at(file, start), this.#at(file, end)];
    const range = { startLine: from.line, startOffset: from.offset, endLine: to.line, endOffset: to.offset };
    const [first] = await this.request('getCodeFixes', { file: from.file, ...range, errorCodes: [code] });
    return this.#toEdits(first.changes);
  }

  async classify(file) {
    const args = { ...this.#at(file), start: 0, length: this.read(file).length, format: '2020' };
    return (await this.request('encodedSemanticClassifications-full', args)).spans;
  }
}
