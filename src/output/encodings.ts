import type Iconv from 'iconv-lite';
import { host } from '../host/index.ts';
import type { Validator } from '../utils/validate.ts';

export const ENCODING: Validator = {
  expected: "the name of an encoding, such as 'utf-8', 'utf-16', 'windows-1252', 'base64', 'hex' or 'rot13'",
  types: 'string',
  test: (name: string) =>
    isUtf8(name) || findTransform(name) !== undefined || loadIconv().encodingExists(name),
};

/** An encoding from text to other text. */
type Transform = (text: string) => string;

/**
 * The text as a file of its own would hold it, so with a byte-order mark where the encoding has one.
 * `base64`, `hex` and `rot13` give a string.
 */
export function encode(text: string, encoding = 'utf-8'): string | Uint8Array {
  if (isUtf8(encoding)) return toUtf8(text);
  return findTransform(encoding)?.(text) ?? new Uint8Array(encodeExactly(text, encoding));
}

/** What to write to a file or a stream. A string is to go out as UTF-8. */
export function encodeChunk(
  text: string,
  encoding: string | undefined,
  isAtStart: () => boolean,
): string | Uint8Array {
  if (encoding === undefined || isUtf8(encoding)) return text;
  const chunk = encode(text, encoding);
  if (typeof chunk === 'string') return chunk;
  const markLength = measureMark(encoding);
  return markLength > 0 && !isAtStart() ? chunk.subarray(markLength) : chunk;
}

/** What to give a target that takes only strings. A character set means nothing to it. */
export function encodeString(text: string, encoding: string | undefined): string {
  return encoding === undefined ? text : (findTransform(encoding)?.(text) ?? text);
}

/** The name without its case and punctuation, which do not count. */
export function normalizeName(encoding: string): string {
  return encoding.toLowerCase().replace(/[^a-z\d]/g, '');
}

/** Whether the encoding has every character. In any other, U+FFFD stands for a byte that has no meaning. */
export function isUnicode(encoding: string): boolean {
  return /^(?:utf|ucs|cesu|unicode|gb18030)/.test(normalizeName(encoding));
}

export function loadIconv(): typeof Iconv {
  return (iconv ??= host.load('iconv-lite') as typeof Iconv);
}

let iconv: typeof Iconv | undefined;

function isUtf8(encoding: string): boolean {
  return encoding === 'utf-8' || normalizeName(encoding) === 'utf8';
}

function findTransform(encoding: string): Transform | undefined {
  return TRANSFORMS.get(normalizeName(encoding));
}

const TRANSFORMS = /* @__PURE__ */ new Map<string, Transform>([
  // Each call is padded and complete. To join calls, the last bytes of each would have to wait for the next.
  ['base64', (text) => btoa(spellBytes(text, (byte) => String.fromCharCode(byte)))],
  ['hex', (text) => spellBytes(text, (byte) => byte.toString(16).padStart(2, '0'))],
  ['rot13', (text) => text.replace(/[A-Za-z]/g, rotate)],
]);

function spellBytes(text: string, spell: (byte: number) => string): string {
  return Array.from(toUtf8(text), spell).join('');
}

function rotate(letter: string): string {
  return String.fromCharCode(letter.charCodeAt(0) + (letter.toLowerCase() < 'n' ? 13 : -13));
}

function toUtf8(text: string): Uint8Array {
  return new TextEncoder().encode(text);
}

/** iconv-lite writes `?` for a character that the encoding lacks, and only reading it back tells. */
function encodeExactly(text: string, encoding: string): Uint8Array {
  const bytes = loadIconv().encode(text, encoding);
  if (isUnicode(encoding)) return bytes;
  const isKept = (part: string, encoded = loadIconv().encode(part, encoding)): boolean =>
    !part.includes('\uFFFD') && loadIconv().decode(encoded, encoding) === part;
  const lacking = isKept(text, bytes)
    ? undefined
    : [...new Set(text)].find((character) => !isKept(character));
  if (lacking === undefined) return bytes;
  const point = (lacking.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0');
  throw new RangeError(
    `The encoding ${encoding} has no "${lacking}" (U+${point}). Replace the character, or use utf-8.`,
  );
}

function measureMark(encoding: string): number {
  return loadIconv().encode('', encoding).length;
}
