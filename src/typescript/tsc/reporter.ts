// Prints what `tsc` prints, in its words, so that the tools that read its output can read this too.
import { relative } from 'node:path';
import { isatty } from 'node:tty';
import { toSlashes } from '../../transform/loaders/file-filter.ts';
import { Lines } from '../lines.ts';
import { readScript } from '../workspace.ts';
import type { Outcome } from './compile-project.ts';
import type { Compiler, Diagnostic, Options } from './compiler.ts';

const CLEAR_SCREEN = '\x1b[2J\x1b[3J\x1b[H';

export class Reporter {
  readonly #compiler: Compiler;
  readonly #write: (text: string) => void;
  readonly #isPretty: boolean;
  readonly #clearsScreen: boolean;
  #errors: Diagnostic[] = [];

  constructor(compiler: Compiler, { pretty, preserveWatchOutput }: Options, write: (text: string) => void) {
    this.#compiler = compiler;
    this.#write = write;
    this.#isPretty = typeof pretty === 'boolean' ? pretty : isatty(1) && !process.env.NO_COLOR;
    this.#clearsScreen = !preserveWatchOutput;
  }

  printOutcome({ diagnostics, files, written }: Outcome, { listFiles, listEmittedFiles }: Options): void {
    const sorted = sortAndDeduplicate(diagnostics);
    this.#errors = this.#errors.concat(sorted);
    const lines = [
      ...(listEmittedFiles ? written.map((file) => `TSFILE: ${file}`) : []),
      ...(listFiles ? files : []),
    ];
    this.#write(this.#compiler.format(sorted, this.#isPretty) + lines.map((line) => `${line}\n`).join(''));
  }

  printSummary(): void {
    if (this.#isPretty && this.#errors.length > 0)
      this.#write(`\n${summarise(this.#errors, this.#compiler)}\n`);
  }

  printWatchStart(isFirst: boolean): void {
    this.#errors = [];
    const status = isFirst
      ? 'Starting compilation in watch mode...'
      : 'File change detected. Starting incremental compilation...';
    this.#write(`${this.#clearsScreen ? CLEAR_SCREEN : ''}${this.#addTime(status)}\n\n`);
  }

  printWatchEnd(): void {
    const status = this.#addTime(`Found ${count(this.#errors)}. Watching for file changes.`);
    this.#write(this.#isPretty ? `${status}\n\n` : `\n${status}\n`);
  }

  #addTime(status: string): string {
    const time = new Date().toLocaleTimeString('en-US').replace('\u202f', ' ');
    return this.#isPretty ? `[${grey(time)}] ${status}` : `${time} - ${status}`;
  }
}

function sortAndDeduplicate(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  const toKey = ({ file, start, end, code, message }: Diagnostic): string =>
    [file, start, end, code, message].join();
  const compareFiles = (a = '', b = ''): number => Number(a > b) - Number(a < b);
  return [...new Map(diagnostics.map((diagnostic) => [toKey(diagnostic), diagnostic])).values()].sort(
    (a, b) => compareFiles(a.file, b.file) || a.start - b.start || a.end - b.end || a.code - b.code,
  );
}

function summarise(errors: readonly Diagnostic[], { version }: Compiler): string {
  const files = [...new Set(errors.flatMap(({ file }) => file ?? []))].map((file) => {
    const own = errors.filter((error) => error.file === file);
    const { line } = new Lines(readScript(file) ?? '').toPosition(own[0]?.start ?? 0);
    return { total: own.length, place: toSlashes(relative('', file)) + grey(`:${line + 1}`) };
  });
  const [first, second] = files;
  const found = `Found ${count(errors)}`;
  if (!first) return `${found}.\n`;
  if (!second)
    return `${found} in ${errors.length > 1 ? 'the same file, starting at: ' : ''}${first.place}\n`;
  const rows = files.map(({ total, place }) => `${String(total).padStart('Errors'.length)}  ${place}`);
  return `${found} in ${files.length} files.\n\nErrors  Files\n${rows.join('\n')}${version === 7 ? '\n' : ''}`;
}

function count({ length }: readonly Diagnostic[]): string {
  return `${length} error${length === 1 ? '' : 's'}`;
}

function grey(text: string): string {
  return `\x1b[90m${text}\x1b[0m`;
}
