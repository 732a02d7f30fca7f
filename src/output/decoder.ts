import { createCodec, type Codec } from './codecs.ts';

/** Turns a file's bytes into text, a piece at a time. The pieces may be cut anywhere. */
export interface Decoder {
  write(bytes: Uint8Array): string;
  end(): string;
}

// UTF-32's little-endian mark starts with UTF-16's, so it comes first.
const MARKS: readonly (readonly [encoding: string, bytes: readonly number[]])[] = [
  ['UTF-8', [0xef, 0xbb, 0xbf]],
  ['UTF-32LE', [0xff, 0xfe, 0, 0]],
  ['UTF-32BE', [0, 0, 0xfe, 0xff]],
  ['UTF-16LE', [0xff, 0xfe]],
  ['UTF-16BE', [0xfe, 0xff]],
];
const LONGEST_MARK = 4;

/**
 * A byte-order mark is dropped, and wins over `encoding`, whose default is UTF-8. Line ends are left alone.
 * Bytes that the encoding does not allow give an error with `name`, the line and `optionName`. It has the
 * field `line`, and also `summary`, the message without its fix, if another `encoding` could help.
 */
export function createDecoder(
  name: string,
  encoding: string | undefined,
  optionName = 'the "encoding" option',
): Decoder {
  const lines = new LineCounter();
  let head: Uint8Array = new Uint8Array();
  let marked: string | undefined;
  let codec: Codec | undefined;

  function decode(bytes: Uint8Array, isLast: boolean): string {
    if (codec !== undefined) return accept(codec(bytes, isLast));
    head = Buffer.concat([head, bytes]);
    if (!isLast && head.length < LONGEST_MARK && MARKS.some(([, mark]) => agree(head, mark))) return '';
    const found = MARKS.find(([, mark]) => head.length >= mark.length && agree(head, mark));
    marked = found?.[0];
    codec = createCodec(marked ?? encoding ?? 'UTF-8');
    return accept(codec(head.subarray(found?.[1].length), isLast));
  }

  function accept({ text, isValid }: ReturnType<Codec>): string {
    // UTF-16 with no mark often passes for UTF-8, with a NUL beside each letter.
    const nul = (marked ?? encoding) === undefined ? text.indexOf('\0') : -1;
    lines.add(nul < 0 ? text : text.slice(0, nul));
    if (isValid && nul < 0) return text;
    throw createError(nul >= 0);
  }

  function createError(hasNul: boolean): Error {
    const line = { value: lines.current };
    const place = `Cannot read "${name}". Line ${line.value}`;
    if (marked !== undefined) {
      const fault = `is not ${marked}, though the file starts with its byte-order mark. Save the file again.`;
      return Object.defineProperties(new Error(`${place} ${fault}`), { line });
    }
    const summary = `${place} ${hasNul ? 'has a NUL byte, so it is not UTF-8 text' : `is not ${encoding ?? 'UTF-8'}`}.`;
    const example = encoding === undefined ? `, such as ${hasNul ? 'utf-16' : 'windows-1252'}` : '';
    const fix = `Set ${optionName} to the file's encoding${example}, or save the file as UTF-8.`;
    return Object.defineProperties(new Error(`${summary} ${fix}`), { line, summary: { value: summary } });
  }

  return { write: (bytes) => decode(bytes, false), end: () => decode(new Uint8Array(), true) };
}

/** Whether the bytes and the mark are the same, as far as both go. */
function agree(bytes: Uint8Array, mark: readonly number[]): boolean {
  return mark.every((byte, index) => (bytes[index] ?? byte) === byte);
}

class LineCounter {
  current = 1;
  #endsInReturn = false;

  add(text: string): void {
    if (text === '') return;
    if (this.#endsInReturn && text.startsWith('\n')) this.current--;
    const lineEnd = /\r\n?|\n/g;
    while (lineEnd.test(text)) this.current++;
    this.#endsInReturn = text.endsWith('\r');
  }
}
