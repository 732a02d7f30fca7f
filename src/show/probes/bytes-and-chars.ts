import { host } from '../../host/index.ts';
import { pad, width } from '../../layout/width.ts';
import { addCount } from './members.ts';
import type { Item, Page } from '../entry-formatter.ts';

const INVISIBLE = /[\p{C}\p{Z}\p{Default_Ignorable_Code_Point}]/u;
// A dump follows `maxItems`, as everything does: so many lines of it.
const RADIXES = { 16: { digits: 2, perLine: 16 }, 2: { digits: 8, perLine: 6 } };

/** A line for each code point: its number, the character and its Unicode name. */
export function listCharacters(page: Page, value: unknown, label: string | undefined): Item {
  if (typeof value !== 'string') return { label, value: page.build(value), note: '<not a string>' };
  const lines: string[] = [];
  let total = 0;
  for (const char of value) if (total++ < page.maxItems) lines.push(describeCharacter(page, char));
  if (lines.length < total) lines.push(page.more(total - lines.length).text);
  return { label: addCount(label, total, 'code point'), lines };
}

function describeCharacter(page: Page, char: string): string {
  const code = `U+${(char.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0')}`;
  // A mark is set on a dotted circle, or it would join the space before it.
  const shape = INVISIBLE.test(char) ? '' : /\p{M}/u.test(char) ? `◌${char}` : char;
  const cell = pad(page.paint('string', shape), 2 - width(shape), 'left');
  return `${page.paint('number', code)}${' '.repeat(9 - code.length)}${cell}  ${findName(char)}`.trimEnd();
}

function findName(char: string): string {
  try {
    const names = host.load('unicode-name') as { unicodeReadableName(char: string): string | undefined };
    return names.unicodeReadableName(char) ?? '';
  } catch {
    // A browser or a bundle has no table of names, and the numbers alone are still of use.
    return '';
  }
}

/** Bytes, or a string's UTF-8, as offsets, digits and ASCII. A whole number is spelt in that radix. */
export function listBytes(page: Page, value: unknown, label: string | undefined, radix: 2 | 16): Item {
  if (typeof value === 'bigint' || Number.isInteger(value)) {
    const text = (value as bigint).toString(radix).replace(/^-?/, radix === 2 ? '$&0b' : '$&0x');
    return { label, value: page.createBuilder().token('number', text) };
  }
  const bytes = toBytes(value);
  if (!bytes) return { label, value: page.build(value), note: '<not bytes>' };

  const { digits, perLine: most } = RADIXES[radix];
  const room = page.columns - width(page.indentStr) - '00000000  '.length - 1;
  let perLine = most;
  while (perLine > 2 && perLine * (digits + 2) > room) perLine = Math.floor(perLine / 2);

  const lines: string[] = [];
  let offset = 0;
  for (; offset < bytes.length && lines.length < page.maxItems; offset += perLine) {
    const row = [...bytes.subarray(offset, offset + perLine)];
    const numbers = row.map((byte) => byte.toString(radix).padStart(digits, '0')).join(' ');
    const ascii = String.fromCharCode(...row).replace(/[^ -~]/g, '.');
    const gap = ' '.repeat((perLine - row.length) * (digits + 1) + 2);
    const start = page.paint('note', offset.toString(16).padStart(8, '0'));
    lines.push(`${start}  ${page.paint('number', numbers)}${gap}${page.paint('string', ascii)}`);
  }
  if (offset < bytes.length) lines.push(page.more(bytes.length - offset).text);
  return { label: addCount(label, bytes.length, 'byte'), lines };
}

function toBytes(value: unknown): Uint8Array | undefined {
  if (typeof value === 'string') return new TextEncoder().encode(value);
  if (ArrayBuffer.isView(value)) return new Uint8Array(value.buffer, value.byteOffset, value.byteLength);
  if (Array.isArray(value)) {
    // `every` would skip holes, and pass an empty array that is billions long.
    return value.findIndex((item) => !isByte(item)) === -1 ? Uint8Array.from(value) : undefined;
  }
  const isBuffer = /ArrayBuffer\]$/.test(Object.prototype.toString.call(value));
  return isBuffer ? new Uint8Array(value as ArrayBuffer) : undefined;
}

function isByte(value: unknown): value is number {
  return typeof value === 'number' && (value & 0xff) === value;
}
