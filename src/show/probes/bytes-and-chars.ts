import { host } from '../../host/index.ts';
import { pad, width } from '../../layout/width.ts';
import { viewBytes } from '../../pretty/pretty-builder.ts';
import { peek } from '../../pretty/reflect.ts';
import { addCount } from './members.ts';
import type { ShowEntry, EntryFormatter } from '../entry-formatter.ts';

// As literals, these would be checked when the module loads, which takes most of a millisecond.
const INVISIBLE = '[\\p{C}\\p{Z}\\p{Default_Ignorable_Code_Point}]';
const MARK = '\\p{M}';
// The digits of a byte, and the most bytes on a line. A dump has at most `maxItems` lines.
const RADIXES = { 16: { digits: 2, perLine: 16 }, 2: { digits: 8, perLine: 6 } };

/** A line for each code point: its number, the character and its Unicode name. */
export function listCharacters(
  formatter: EntryFormatter,
  value: unknown,
  label: string | undefined,
): ShowEntry {
  if (typeof value !== 'string') return { label, value: formatter.build(value), note: '<not a string>' };
  const lines: string[] = [];
  let total = 0;
  for (const char of value) if (total++ < formatter.maxItems) lines.push(describeCharacter(formatter, char));
  if (lines.length < total) lines.push(formatter.more(total - lines.length).text);
  return { label: addCount(label, total, 'code point'), lines };
}

function describeCharacter(formatter: EntryFormatter, char: string): string {
  const code = `U+${(char.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0')}`;
  // A mark is set on a dotted circle, or it would join the space before it.
  const shape = new RegExp(INVISIBLE, 'u').test(char)
    ? ''
    : new RegExp(MARK, 'u').test(char)
      ? `◌${char}`
      : char;
  const cell = pad(formatter.paint('string', shape), 2 - width(shape), 'left');
  return `${formatter.paint('number', code)}${' '.repeat(9 - code.length)}${cell}  ${findName(char)}`.trimEnd();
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
export function listBytes(
  formatter: EntryFormatter,
  value: unknown,
  label: string | undefined,
  radix: 2 | 16,
): ShowEntry {
  if (typeof value === 'bigint' || Number.isInteger(value)) {
    const text = (value as bigint).toString(radix).replace(/^-?/, radix === 2 ? '$&0b' : '$&0x');
    return { label, value: formatter.createBuilder().token('number', text) };
  }
  const bytes = toBytes(value);
  if (!bytes) return { label, value: formatter.build(value), note: '<not bytes>' };

  const { digits, perLine: most } = RADIXES[radix];
  const room = formatter.columns - width(formatter.indentStr) - '00000000  '.length - 1;
  let perLine = most;
  while (perLine > 2 && perLine * (digits + 2) > room) perLine = Math.floor(perLine / 2);

  const lines: string[] = [];
  let offset = 0;
  for (; offset < bytes.length && lines.length < formatter.maxItems; offset += perLine) {
    const row = [...bytes.subarray(offset, offset + perLine)];
    const numbers = row.map((byte) => byte.toString(radix).padStart(digits, '0')).join(' ');
    const ascii = String.fromCharCode(...row).replace(/[^ -~]/g, '.');
    const gap = ' '.repeat((perLine - row.length) * (digits + 1) + 2);
    const start = formatter.paint('note', offset.toString(16).padStart(8, '0'));
    lines.push(`${start}  ${formatter.paint('number', numbers)}${gap}${formatter.paint('string', ascii)}`);
  }
  if (offset < bytes.length) lines.push(formatter.more(bytes.length - offset).text);
  return { label: addCount(label, bytes.length, 'byte'), lines };
}

function toBytes(value: unknown): Uint8Array | undefined {
  if (typeof value === 'string') return new TextEncoder().encode(value);
  if (typeof value !== 'object' || value === null) return undefined;
  if (Array.isArray(value)) {
    for (const index of value.keys()) if (!isByte(peek(value, index))) return undefined;
    return Uint8Array.from(value);
  }
  const bytes = viewBytes(value);
  if (bytes || !ArrayBuffer.isView(value)) return bytes;
  return new Uint8Array(value.buffer, value.byteOffset, value.byteLength);
}

function isByte(value: unknown): value is number {
  return typeof value === 'number' && (value & 0xff) === value;
}
