import { toText } from '../../pretty/repr.ts';
import { Fault } from '../../utils/fault.ts';
import { describe } from '../../utils/validate.ts';
import { isStructure } from './arguments.ts';

// An engine takes only so many arguments.
const CHUNK_SIZE = 8192;

/** Bytes, or the UTF-8 of a text, in the alphabet of RFC 4648, padded and on one line. */
export function toBase64(value: unknown): string {
  const bytes = toByteArray(value);
  let binary = '';
  for (let start = 0; start < bytes.length; start += CHUNK_SIZE)
    binary += String.fromCharCode(...bytes.subarray(start, start + CHUNK_SIZE));
  return btoa(binary);
}

function toByteArray(value: unknown): Uint8Array {
  if (ArrayBuffer.isView(value)) return new Uint8Array(value.buffer, value.byteOffset, value.byteLength);
  // `instanceof` would miss a buffer of another realm.
  if (Object.prototype.toString.call(value).endsWith('ArrayBuffer]'))
    return new Uint8Array(value as ArrayBuffer);
  if (!isStructure(value)) return new TextEncoder().encode(toText(value));
  throw new Fault('format', `!base64 takes text or bytes, not ${describe(value)}. Write !json first.`);
}
