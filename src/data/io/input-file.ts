import { closeSync, fstatSync, openSync, readSync, type Stats } from 'node:fs';
import { resolve } from 'node:path';
import { pause } from '../../output/descriptors.ts';
import { codeOf, explainFailure } from '../../output/io-error.ts';
import { createDecoder } from '../../output/decoder.ts';
import { createFileError, DataError, type DataErrorCode } from '../errors.ts';
import { ChangeWatch } from './change-watch.ts';
import { Spool } from './spool.ts';

const CHUNK_BYTES = 1 << 16;
// The signatures of a zip archive, of Office's compound file and of gzip.
const ARCHIVE = /^(?:PK\x03\x04|\xd0\xcf\x11\xe0|\x1f\x8b)/;
const BYTE_ORDER_MARK = /^(?:\xef\xbb\xbf|\xff\xfe|(?:\0\0)?\xfe\xff)/;

export interface InputFileOptions {
  readonly encoding?: string | undefined;
  /** What messages call that option. Default: `--encoding`. */
  readonly encodingOption?: string;
  /** Holds no descriptor between two reads of a regular file, so that there is nothing to close. */
  readonly isReopened?: boolean;
  /** Keeps a byte-order mark and any NUL. */
  readonly isVerbatim?: boolean;
  /** Called before each read that may have to wait for another program. */
  readonly beforeWait?: () => void;
  /** Keeps what comes through a pipe, so that it can be read again. */
  readonly isReread?: boolean;
}

/** A file, or standard input for `-`, that is read a piece at a time. */
export class InputFile {
  readonly name: string;
  readonly stats: Stats;
  readonly #fd: number;
  readonly #options: InputFileOptions;
  readonly #isSeekable: boolean;
  /** Set if the file is opened for each read. */
  readonly #absolutePath: string | undefined;
  readonly #spool = new Spool();
  readonly #watch: ChangeWatch | undefined;
  #hasEnded = false;

  constructor(path: string, options: InputFileOptions = {}) {
    this.name = path === '-' ? 'standard input' : path;
    this.#options = options;
    this.#fd = path === '-' ? 0 : this.#attempt(() => openSync(path, 'r'));
    this.stats = this.#attempt(() => fstatSync(this.#fd));
    this.#watch = this.stats.isFile() ? new ChangeWatch(this.name, this.stats) : undefined;
    // Another program may have read the start of a file on standard input.
    this.#isSeekable = path !== '-' && this.stats.isFile();
    if (path === '-' || !options.isReopened || this.stats.isFIFO() || this.stats.isCharacterDevice()) return;
    this.#absolutePath = resolve(path);
    closeSync(this.#fd);
  }

  readLines(): Generator<string, undefined> {
    return cutAtLines(this.readText());
  }

  *readText(): Generator<string, undefined> {
    const { encoding, isVerbatim, encodingOption = '--encoding' } = this.#options;
    // A decoder that is told the encoding lets a NUL pass.
    const decoder = createDecoder(this.name, encoding ?? (isVerbatim ? 'UTF-8' : undefined), encodingOption);
    for (let position = 0; ;) {
      const bytes = this.#attempt(() => this.#readAt(position));
      if (bytes.length === 0) break;
      const opening = position === 0 ? bytes.toString('latin1', 0, 4) : '';
      if (ARCHIVE.test(opening)) {
        const reason = 'is not text, but a workbook, a document or an archive. Save it as CSV or plain text.';
        throw createFileError('unreadable', this.name, reason);
      }
      if (isVerbatim && BYTE_ORDER_MARK.test(opening)) yield '\ufeff';
      position += bytes.length;
      yield this.#attempt(() => decoder.write(bytes));
    }
    yield this.#attempt(() => decoder.end());
  }

  /** Reads a pipe to its end now, so that no later read has to wait. */
  drain(): void {
    while (!this.#isSeekable && !this.#hasEnded) this.#attempt(() => this.#readAt(this.#spool.size));
  }

  /** The number of bytes. A pipe is read to its end first. */
  get size(): number {
    this.drain();
    return this.#isSeekable ? this.stats.size : this.#spool.size;
  }

  /** `length` bytes from `position`, or fewer at the end of the file. A pipe needs the option `isReread`. */
  readBytes(position: number, length: number): Buffer {
    while (!this.#isSeekable && !this.#hasEnded && this.#spool.size < position + length) {
      this.#attempt(() => this.#readAt(this.#spool.size));
    }
    const chunks: Buffer[] = [];
    for (let count = 0; count < length;) {
      const chunk = this.#attempt(() => this.#readAt(position + count)).subarray(0, length - count);
      if (chunk.length === 0) break;
      chunks.push(chunk);
      count += chunk.length;
    }
    return Buffer.concat(chunks);
  }

  #readAt(position: number): Buffer {
    if (this.#absolutePath !== undefined) return this.#reopenAndRead(this.#absolutePath, position);
    if (this.#isSeekable) return this.#readChunk(this.#fd, position);
    if (position < this.#spool.size || this.#hasEnded) return this.#spool.read(position, CHUNK_BYTES);
    this.#options.beforeWait?.();
    const bytes = this.#readChunk(this.#fd, null);
    this.#hasEnded = bytes.length === 0;
    if (this.#hasEnded && this.#fd !== 0) closeSync(this.#fd);
    if (!this.#hasEnded && this.#options.isReread) this.#spool.append(bytes);
    return bytes;
  }

  #reopenAndRead(path: string, position: number): Buffer {
    const fd = openSync(path, 'r');
    try {
      if (fstatSync(fd).ino === this.stats.ino) return this.#readChunk(fd, position);
    } finally {
      closeSync(fd);
    }
    const reason = 'was replaced while its rows were in use. Read it again.';
    throw createFileError('unreadable', this.name, reason);
  }

  #readChunk(fd: number, position: number | null): Buffer {
    const bytes = readChunk(fd, position);
    this.#watch?.check(fd, position, bytes);
    return bytes;
  }

  #attempt<Result>(action: () => Result): Result {
    try {
      return action();
    } catch (cause) {
      if (!(cause instanceof Error) || cause instanceof DataError) throw cause;
      const file = this.name;
      // The decoder's errors have a line.
      if ('line' in cause)
        throw new DataError('unreadable', { file, line: cause.line as number }, cause.message, { cause });
      if (!('syscall' in cause)) throw cause;
      const { message } = explainFailure('read', `"${file}"`, cause);
      throw new DataError(codeOf(cause) as DataErrorCode, { file }, message, { cause });
    }
  }
}

/** The same text, in pieces that are not empty. Every line end is `\n`. */
export function* normalizeLineEnds(pieces: Iterable<string>): Generator<string, undefined> {
  let endsInReturn = false;
  for (const decoded of pieces) {
    if (decoded === '') continue;
    const text = decoded.slice(endsInReturn && decoded.startsWith('\n') ? 1 : 0).replace(/\r\n?/g, '\n');
    endsInReturn = decoded.endsWith('\r');
    if (text !== '') yield text;
  }
}

/** The same text, in pieces that are cut only after a line. Every line end is `\n`. */
export function* cutAtLines(pieces: Iterable<string>): Generator<string, undefined> {
  let rest = '';
  for (const text of normalizeLineEnds(pieces)) {
    const cut = text.lastIndexOf('\n') + 1;
    if (cut > 0) yield rest + text.slice(0, cut);
    rest = cut > 0 ? text.slice(cut) : rest + text;
  }
  if (rest !== '') yield rest;
}

function readChunk(fd: number, position: number | null): Buffer {
  const buffer = Buffer.allocUnsafe(CHUNK_BYTES);
  for (;;) {
    try {
      return buffer.subarray(0, readSync(fd, buffer, 0, CHUNK_BYTES, position));
    } catch (error) {
      // Windows ends a pipe with an error.
      if (codeOf(error) === 'EOF') return buffer.subarray(0, 0);
      if (codeOf(error) !== 'EAGAIN') throw error;
      pause(5);
    }
  }
}
