import fc from 'fast-check';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { createDecoder } from '../../src/output/decoder.ts';

const bytesOf = (text) => Buffer.from(text, 'latin1');

/** Feeds the bytes `size` at a time through one buffer, as a reader with a fixed buffer does. */
function decodeInPieces(bytes, size, encoding) {
  const decoder = createDecoder('data.csv', encoding, '--encoding');
  const buffer = new Uint8Array(size);
  let text = '';
  for (let start = 0; start < bytes.length; start += size) {
    const piece = bytes.subarray(start, start + size);
    buffer.set(piece);
    text += decoder.write(buffer.subarray(0, piece.length));
  }
  return text + decoder.end();
}

describe('wherever the bytes are cut', () => {
  const anyText = fc.string({ unit: fc.constantFrom(...'a,é山😀\r\n\uFFFD\uFEFF') });
  const anySize = fc.integer({ min: 1, max: 9 });

  test.each(['utf-8', 'utf-16le', 'utf-16be', 'utf-32le', 'utf-32be'])(
    'the mark of %s is dropped, and wins over the option',
    (encoding) => {
      fc.assert(
        fc.property(anyText, anySize, fc.constantFrom(undefined, 'latin1'), (text, size, option) => {
          expect(decodeInPieces(iconv.encode(text, encoding, { addBOM: true }), size, option)).toBe(text);
        }),
      );
    },
  );

  test.each([
    [undefined, 'utf-8', 'né 😀\r\n'],
    [undefined, 'utf-8', ''],
    [undefined, 'utf-8', 'a'],
    ['utf-8', 'utf-8', 'a\0b'],
    ['utf-16', 'utf-16be', 'name,town\n'],
    ['utf-16le', 'utf-16le', '山😀\n'],
    ['utf-16', 'utf-16le', 'a\ufffd😀\n'.repeat(50)],
    ['gb18030', 'gb18030', '山\ufffd😀\ufffd\n'],
    ['utf-32', 'utf-32be', 'a\ufffd😀\n'],
    ['windows-1252', 'windows-1252', 'ÿ€\n'],
    ['shift_jis', 'shift_jis', '山川\n'],
  ])('the option %s reads %s with no mark', (option, encoding, text) => {
    for (const size of [1, 2, 3, 99])
      expect(decodeInPieces(iconv.encode(text, encoding), size, option)).toBe(text);
  });

  test('a fault is found on its line', () => {
    fc.assert(
      fc.property(anyText, anyText, anySize, (before, after, size) => {
        const bytes = Buffer.concat([Buffer.from(`a${before}`), bytesOf('\xe9 '), Buffer.from(after)]);
        const line = before.split(/\r\n?|\n/).length;
        expect(() => decodeInPieces(bytes, size)).toThrow(`Line ${line} is not UTF-8.`);
      }),
    );
  });

  const FIX = "Set --encoding to the file's encoding";
  const SAVE = 'or save the file as UTF-8.';
  const DAMAGED = 'though the file starts with its byte-order mark. Save the file again.';

  test.each([
    ['a code page', 'a\r\nb\rcaf\xe9\n', undefined, `3 is not UTF-8. ${FIX}, such as windows-1252, ${SAVE}`],
    ['half a character', 'a\n\xe5\xb1', undefined, `2 is not UTF-8. ${FIX}, such as windows-1252, ${SAVE}`],
    [
      'UTF-16',
      'a\0\n\0\xe9\0',
      undefined,
      `1 has a NUL byte, so it is not UTF-8 text. ${FIX}, such as utf-16, ${SAVE}`,
    ],
    ['a wrong option', 'a\n\xe9', 'ascii', `2 is not ascii. ${FIX}, ${SAVE}`],
    ['a cut double byte', 'a\n\x8e', 'shift_jis', `2 is not shift_jis. ${FIX}, ${SAVE}`],
    ['a bad lead byte', 'a\n\xff\n', 'gb18030', `2 is not gb18030. ${FIX}, ${SAVE}`],
    [
      'a bad byte after a real U+FFFD',
      '\x84\x31\xa4\x37\n\x81 ',
      'gb18030',
      `2 is not gb18030. ${FIX}, ${SAVE}`,
    ],
    ['an unpaired surrogate', 'a\0\n\0\0\xd8a\0', 'utf-16', `2 is not utf-16. ${FIX}, ${SAVE}`],
    ['a cut unit', '\0a\0\n\0', 'utf-16', `2 is not utf-16. ${FIX}, ${SAVE}`],
    ['a cut unit', 'a\0\0\0\n\0\0\0b', 'utf-32le', `2 is not utf-32le. ${FIX}, ${SAVE}`],
    ['no code point', '\n\0\0\0\0\0\x11\0', 'utf-32le', `2 is not utf-32le. ${FIX}, ${SAVE}`],
    ['words for base64', 'YQ==\nHi, you', 'base64', `2 is not base64. ${FIX}, ${SAVE}`],
    ['an odd digit', '610', 'hex', `1 is not hex. ${FIX}, ${SAVE}`],
    ['a false mark', '\xef\xbb\xbfa\n\xe9', undefined, `2 is not UTF-8, ${DAMAGED}`],
    ['an odd byte', '\xff\xfea\0\n\0b', undefined, `2 is not UTF-16LE, ${DAMAGED}`],
    ['half a pair', '\xfe\xff\0\n\xd8\x3d\0a', undefined, `2 is not UTF-16BE, ${DAMAGED}`],
  ])('%s is refused', (_, bytes, encoding, message) => {
    for (const size of [1, 2, 3, 99]) {
      expect(() => decodeInPieces(bytesOf(bytes), size, encoding)).toThrow(
        new Error(`Cannot read "data.csv". Line ${message}`),
      );
    }
  });

  test('base64 may come in lines, and in parts that each have their padding', () => {
    expect(decodeInPieces(bytesOf('b25l\r\nCg==dHdvCg==\n'), 5, 'base64')).toBe('one\ntwo\n');
  });
});
