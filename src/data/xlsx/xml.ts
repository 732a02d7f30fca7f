import type * as Saxes from 'saxes';
import { host } from '../../host/index.ts';
import { createBrokenError, createTooLargeError } from './errors.ts';
import type { Tally } from './limits.ts';
import type { Zip } from './zip.ts';

const MAX_DEPTH = 100;
// One packed chunk can hold thousands of rows, which would all be in memory at once.
const PIECE_BYTES = 1 << 14;
// A spreadsheet allows a cell 32,767 characters. The parser holds a text whole, so one with no end must be stopped.
export const MAX_TEXT_LENGTH = 10_000_000;

/**
 * Elements whose content is not reported: extensions, which reuse the names of other elements; alternatives
 * for newer programs, which have a `Fallback`; and phonetic runs, the readings shown above Japanese text.
 */
const SKIPPED = new Set(['extLst', 'Choice', 'rPh']);

export type Attributes = Readonly<Record<string, string | undefined>>;

/** The names of elements come without their namespace prefix. */
export interface XmlHandlers {
  open?(name: string, attributes: Attributes): void;
  /** `text` is what stands between the end tag and the tag before it. */
  close?(name: string, text: string): void;
}

/** Parses a part of a workbook, and yields after each piece, so that the caller can take what it has collected. */
export function* streamXml(
  zip: Zip,
  path: string,
  handlers: XmlHandlers,
  tally: Tally,
): Generator<undefined> {
  const parser = new (host.load('saxes') as typeof Saxes).SaxesParser();
  let text = '';
  let depth = 0;
  let skippedDepth = Infinity;
  let lastTagPosition = 0;
  let elements = 0;

  parser.on('opentag', (tag) => {
    const name = removePrefix(tag.name);
    text = '';
    lastTagPosition = parser.position;
    elements++;
    if (++depth > MAX_DEPTH) throw createTooLargeError(zip.name, `${path} is over ${MAX_DEPTH} levels deep`);
    if (depth > skippedDepth) return;
    if (SKIPPED.has(name)) skippedDepth = depth;
    else handlers.open?.(name, tag.attributes);
  });
  parser.on('closetag', (tag) => {
    if (depth < skippedDepth) handlers.close?.(removePrefix(tag.name), text);
    if (depth-- === skippedDepth) skippedDepth = Infinity;
    text = '';
  });
  parser.on('text', (piece) => (text += piece));
  parser.on('cdata', (piece) => (text += piece));
  parser.on('error', ({ message }) => {
    const reason = message.replace(/^\d+:\d+: |\.$/g, '');
    throw createBrokenError(zip.name, `${path} in it is not valid XML (${reason})`);
  });

  let length = 0;
  for (const piece of readText(zip, path, tally)) {
    parser.write(piece);
    tally.add('elements', elements);
    elements = 0;
    length += piece.length;
    if (length - lastTagPosition > MAX_TEXT_LENGTH) throw createLongTextError(zip.name);
    yield;
  }
  parser.close();
}

export function createLongTextError(file: string): Error {
  return createTooLargeError(file, `a text in it has over ${MAX_TEXT_LENGTH / 1e6} million characters`);
}

export function isTrue(attribute: string | undefined): boolean {
  return attribute === '1' || attribute === 'true';
}

/** A workbook writes a character that XML would lose as `_x000D_`, and the `_` of such a text as `_x005F_`. */
export function unescapeText(text: string): string {
  if (!text.includes('_x')) return text;
  return text.replace(/_x([\dA-Fa-f]{4})_/g, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
}

export function removePrefix(name: string): string {
  return name.slice(name.indexOf(':') + 1);
}

/** A part is in UTF-8, or in UTF-16 with a byte-order mark. */
function* readText(zip: Zip, path: string, tally: Tally): Generator<string> {
  const entry = zip.find(path);
  if (!entry) throw createBrokenError(zip.name, `${path} is missing from it`);
  tally.add('bytes', entry.size);
  let decoder: InstanceType<typeof TextDecoder> | undefined;
  for (const chunk of cutIntoPieces(zip.read(entry))) {
    const encoding = chunk[0] === 0xff ? 'utf-16le' : chunk[0] === 0xfe ? 'utf-16be' : 'utf-8';
    decoder ??= new TextDecoder(encoding, { fatal: true });
    let text: string;
    try {
      text = decoder.decode(chunk, { stream: true });
    } catch {
      throw createBrokenError(zip.name, `${path} in it is not valid ${decoder.encoding.toUpperCase()}`);
    }
    yield text;
  }
}

function* cutIntoPieces(chunks: Iterable<Uint8Array>): Generator<Uint8Array> {
  for (const chunk of chunks) {
    for (let at = 0; at < chunk.length; at += PIECE_BYTES) yield chunk.subarray(at, at + PIECE_BYTES);
  }
}
