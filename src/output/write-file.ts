import type { Stats } from 'node:fs';
import { host } from '../host/index.ts';
import { BOOLEAN, isCount, type Schema } from '../utils/validate.ts';
import { withDescriptor, writeAll } from './descriptors.ts';
import { encodeChunk, ENCODING } from './encodings.ts';
import { codeOf, explainFailure } from './io-error.ts';
import { findRealPath, findStreamName, toPath } from './paths.ts';
import { releaseFile } from './open-files.ts';
import { createStreamSink } from './stream-sink.ts';

/** How a text is written to a file. */
export interface WriteOptions {
  /** Adds to the file, and does not replace it. */
  readonly append?: boolean | undefined;
  /** The file's encoding. The default is UTF-8. */
  readonly encoding?: string | undefined;
  /** What ends each line. The default is `'\n'`, on every system. */
  readonly eol?: '\n' | '\r\n' | '\r' | undefined;
  /** The file's permissions, such as `0o755`. Without it, a file that exists keeps its own. */
  readonly mode?: number | undefined;
}

export const WRITE_SCHEMA: Schema<WriteOptions> = {
  append: BOOLEAN,
  encoding: ENCODING,
  eol: {
    expected: "'\\n', '\\r\\n' or '\\r'",
    types: 'string',
    test: (eol: string) => /^(?:\r?\n|\r)$/.test(eol),
  },
  mode: {
    expected: 'permissions from 0 to 0o7777, such as 0o755',
    types: 'number',
    test: (mode: number) => isCount(mode) && mode <= 0o7777,
  },
};

const NEW_FILE_MODE = 0o666;
const PRIVATE_MODE = 0o600;

/** Writes all of `text`, whose lines end in `\n`, or leaves the file as it was. */
export function writeText(target: string | URL, text: string, options: WriteOptions = {}): void {
  const { append = false, encoding, eol = '\n', mode } = options;
  const path = toPath(target);
  const content = eol === '\n' ? text : text.replaceAll('\n', eol);
  try {
    const real = findRealPath(path);
    const streamName = findStreamName(real);
    if (streamName !== undefined) {
      createStreamSink(streamName).write(content, encoding);
      return;
    }
    const old = host.builtin('fs').lstatSync(real, { throwIfNoEntry: false });
    const chunk = encodeChunk(content, encoding, () => !(append && old?.isFile() && old.size > 0));
    if (old !== undefined && !old.isFile()) writeInPlace(real, chunk, append);
    else if (old !== undefined && append) appendWhole(real, chunk, mode);
    else replaceWhole(real, chunk, old, mode);
    releaseFile(real);
  } catch (cause) {
    throw explainFailure('write to', `"${path}"`, cause);
  }
}

/** A device or a pipe cannot be replaced, and what it was given cannot be taken back. */
function writeInPlace(path: string, chunk: string | Uint8Array, append: boolean): void {
  try {
    withDescriptor(path, append ? 'a' : 'w', NEW_FILE_MODE, (fd) => writeAll(fd, chunk));
  } catch (error) {
    if (codeOf(error) !== 'EPIPE') throw error;
  }
}

function appendWhole(path: string, chunk: string | Uint8Array, mode: number | undefined): void {
  const fs = host.builtin('fs');
  withDescriptor(path, 'a', NEW_FILE_MODE, (fd) => {
    const { size } = fs.fstatSync(fd);
    try {
      writeAll(fd, chunk);
      if (mode !== undefined) fs.fchmodSync(fd, mode);
    } catch (error) {
      fs.truncateSync(path, size);
      throw error;
    }
  });
}

/** Writes a file beside the old one and renames it, which the system does in one step. */
function replaceWhole(
  path: string,
  chunk: string | Uint8Array,
  old: Stats | undefined,
  mode: number | undefined,
): void {
  const fs = host.builtin('fs');
  const paths = host.builtin('path');
  // A rename asks only the folder's permission, so it would replace a file that its owner made read-only.
  if (old !== undefined && mode === undefined) fs.accessSync(path, fs.constants.W_OK);
  const finalMode = mode ?? (old && old.mode & 0o7777);
  const temporary = paths.join(paths.dirname(path), `.sayfmt-${Math.random().toString(36).slice(2)}.tmp`);
  try {
    withDescriptor(temporary, 'wx', finalMode === undefined ? NEW_FILE_MODE : PRIVATE_MODE, (fd) => {
      writeAll(fd, chunk);
      // The owner comes first, since changing it clears the set-user-ID bit.
      if (old !== undefined) keepOwner(fd, old);
      if (finalMode !== undefined) fs.fchmodSync(fd, finalMode);
      // Without this, a power cut could leave neither the old content nor the new.
      if (old !== undefined) fs.fsyncSync(fd);
    });
    fs.renameSync(temporary, path);
  } catch (error) {
    fs.rmSync(temporary, { force: true });
    throw error;
  }
}

function keepOwner(fd: number, { uid, gid }: Stats): void {
  for (const owner of [uid, -1]) {
    try {
      host.builtin('fs').fchownSync(fd, owner, gid);
      return;
    } catch {
      // Only root may give a file away, but a member of the group may still keep that.
    }
  }
}
