import { findEscape } from '../escape/by-extension.ts';
import { host } from '../host/index.ts';
import { BOOLEAN, isCount, type Schema } from '../utils/validate.ts';
import { withDescriptor, writeAll } from './descriptors.ts';
import { encodeChunk, ENCODING } from './encodings.ts';
import { codeOf, explainFailure } from './io-error.ts';
import { findRealPath, findStreamName, makeFolders, toPath } from './paths.ts';
import { reopenOnNextWrite } from './open-files.ts';
import { protectScript } from './script-encoding.ts';
import { StagedFiles } from './staged-files.ts';
import { createStreamSink } from './stream-sink.ts';

/** How a text is written to a file. */
export interface WriteOptions {
  /** Adds to the file, and does not replace it. */
  readonly append?: boolean | undefined;
  /** The file's encoding. The default is UTF-8. */
  readonly encoding?: string | undefined;
  /** What ends each line. The default is `'\n'`, on every system. */
  readonly eol?: '\n' | '\r\n' | '\r' | undefined;
  /** Makes the folders of the path that do not exist yet. */
  readonly mkdir?: boolean | undefined;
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
  mkdir: BOOLEAN,
  mode: {
    expected: 'permissions from 0 to 0o7777, such as 0o755',
    types: 'number',
    test: (mode: number) => isCount(mode) && mode <= 0o7777,
  },
};

/** Writes all of `text`, whose lines end in `\n`, or leaves the file as it was. A new file for a script is executable. */
export function writeText(
  target: string | URL,
  text: string,
  options: WriteOptions = {},
  isScript = false,
): void {
  const { append = false, encoding, eol = '\n', mkdir, mode } = options;
  const path = toPath(target);
  const needsProtection =
    encoding !== undefined && (isScript || findEscape(path) === 'sh' || /^#!.*sh\b/.test(text));
  const safe = needsProtection ? protectScript(text, encoding) : text;
  const content = eol === '\n' ? safe : safe.replace(/\r?\n/g, eol);
  const staged = new StagedFiles();
  try {
    if (mkdir) {
      // A trial, so that text which the encoding cannot hold leaves no folder behind.
      encodeChunk(content, encoding, () => true);
      makeFolders(path);
    }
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
    else
      withDescriptor(staged.add(path, mode), 'wx', (fd) => writeAll(fd, chunk), isScript ? 0o777 : undefined);
    staged.commit();
    reopenOnNextWrite(real);
  } catch (cause) {
    throw explainFailure('write to', `"${path}"`, cause);
  } finally {
    staged.close();
  }
}

/** A device or a pipe cannot be replaced, and what it was given cannot be taken back. */
function writeInPlace(path: string, chunk: string | Uint8Array, append: boolean): void {
  try {
    withDescriptor(path, append ? 'a' : 'w', (fd) => writeAll(fd, chunk));
  } catch (error) {
    if (codeOf(error) !== 'EPIPE') throw error;
  }
}

function appendWhole(path: string, chunk: string | Uint8Array, mode: number | undefined): void {
  const fs = host.builtin('fs');
  withDescriptor(path, 'a', (fd) => {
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
