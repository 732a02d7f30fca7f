import { host } from '../host/index.ts';
import { createDecoder } from './decoder.ts';
import { explainFailure } from './io-error.ts';
import { toPath } from './paths.ts';

/** A file's text, without a byte-order mark, and with `\n` for every kind of line end. */
export function readText(source: string | URL, encoding?: string): string {
  const path = toPath(source);
  const decoder = createDecoder(path, encoding);
  return (decoder.write(readBytes(path)) + decoder.end()).replace(/\r\n?/g, '\n');
}

function readBytes(path: string): Uint8Array {
  const fs = host.builtin('fs');
  try {
    return fs.readFileSync(path);
  } catch (cause) {
    throw explainFailure('read', `"${path}"`, cause);
  }
}
