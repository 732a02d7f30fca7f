// `sayfmt lsp` is a language server for TypeScript 7, which has no plugins. It stands in front of `tsc --lsp`.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import module from 'node:module';
import path from 'node:path';
import url from 'node:url';
import { requireTypeScript } from '../installation.ts';
import { readMessages, writeMessage } from './connection.ts';
import { Proxy } from './proxy.ts';
import { Server } from './server.ts';

/** Serves standard input and output until the editor or the server ends. Gives the exit code. */
export async function runLsp(args: readonly string[]): Promise<number> {
  const unknown = args.find((arg) => arg !== '--stdio');
  if (unknown !== undefined)
    throw new Error(`sayfmt lsp speaks over standard input and output, and cannot take "${unknown}".`);
  const { version, isNative, tsc } = requireTypeScript(process.cwd());
  if (!isNative) {
    throw new Error(
      `sayfmt lsp needs TypeScript 7, and the project has ${version}. With that, add "plugins": [{ "name": "sayfmt/typescript" }] to the compilerOptions in tsconfig.json.`,
    );
  }
  const [command, ...prefix] = await findCommand(tsc);
  const child = spawn(command, [...prefix, '--lsp', '--stdio'], { stdio: ['pipe', 'pipe', 'inherit'] });
  // A write to a server that has ended fails, and its exit code says why it ended.
  child.stdin.on('error', () => undefined);
  const proxy = new Proxy(new Server(child.stdin), (message) => writeMessage(process.stdout, message));

  async function listenToEditor(): Promise<void> {
    for await (const message of readMessages(process.stdin)) proxy.receiveFromEditor(message);
    await proxy.drain();
  }
  async function listenToServer(): Promise<void> {
    for await (const message of readMessages(child.stdout)) proxy.receiveFromServer(message);
  }
  const closed = once(child, 'close') as Promise<[number | null]>;
  try {
    await Promise.race([listenToEditor(), listenToServer()]);
  } finally {
    child.stdin.end();
    process.stdin.destroy();
  }
  return (await closed)[0] ?? 1;
}

/** The script `tsc` only starts the native program. Starting that directly saves the memory of a Node process. */
async function findCommand(tsc: string): Promise<[string, ...string[]]> {
  try {
    const finder = url.pathToFileURL(path.join(tsc, '../../lib/getExePath.js')).href;
    const { default: findProgram } = (await import(finder)) as { default: (modules: object) => string };
    return [findProgram({ fs, module, path, url })];
  } catch {
    // That file is no part of TypeScript's API, so a later version may lack it.
    return [process.execPath, tsc];
  }
}
