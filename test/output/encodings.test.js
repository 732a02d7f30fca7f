import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { check } from '../../src/utils/validate.ts';
import { encode, ENCODING, loadIconv } from '../../src/output/encodings.ts';
import { createDecoder } from '../../src/output/decoder.ts';

const toHex = (bytes) => Buffer.from(bytes).toString('hex');

function decode(encoded, encoding) {
  const decoder = createDecoder('file', encoding);
  return decoder.write(Buffer.from(encoded)) + decoder.end();
}

describe('encode', () => {
  test.each([
    ['base64', 'I am a truck!\n', 'SSBhbSBhIHRydWNrIQo='],
    ['BASE-64', 'é😀', 'w6nwn5iA'],
    ['hex', 'é\n', 'c3a90a'],
    ['rot13', 'Hello, Mz né! \u212a', 'Uryyb, Zm aé! \u212a'],
  ])('%s gives a string', (encoding, text, expected) => {
    expect(encode(text, encoding)).toBe(expected);
  });

  test.each([
    [undefined, 'é', 'c3a9'],
    ['UTF8', 'é', 'c3a9'],
    ['latin1', 'é', 'e9'],
    ['windows-1252', '€', '80'],
    ['koi8-r', 'я', 'd1'],
    ['Shift_JIS', '山', '8e52'],
    ['utf-16', 'é', 'fffee900'],
    ['utf-16le', 'é', 'e900'],
    ['utf-16be', 'é', '00e9'],
    ['utf-32', 'é', 'fffe0000e9000000'],
  ])('%s gives bytes', (encoding, text, expected) => {
    const bytes = encode(text, encoding);
    expect(bytes.constructor).toBe(Uint8Array);
    expect(toHex(bytes)).toBe(expected);
  });

  test.each([
    ['ascii', 'why? é', '"é" (U+00E9)'],
    ['latin1', 'é €', '"€" (U+20AC)'],
    ['binary', 'é Ā', '"Ā" (U+0100)'],
    ['windows-1252', 'a\uFFFD', '"\uFFFD" (U+FFFD)'],
    ['shift_jis', '山😀', '"😀" (U+1F600)'],
  ])('names the character that %s lacks', (encoding, text, character) => {
    expect(() => encode(text, encoding)).toThrow(
      new RangeError(`The encoding ${encoding} has no ${character}. Replace the character, or use utf-8.`),
    );
  });

  test('in every encoding, a text reads back the same or is refused', () => {
    const iconv = loadIconv();
    iconv.encodingExists('utf8');
    const names = Object.keys(iconv.encodings).filter((name) => !name.startsWith('_'));
    expect(names.length).toBeGreaterThan(400);
    for (const name of names) {
      for (const text of ['Plain 1\n', 'café €\n', 'Привет\n', '山川\n', '😀\n']) {
        let encoded;
        try {
          encoded = encode(text, name);
        } catch (error) {
          expect(error.message).toMatch(/^The encoding \w+ has no "[^P\n]+" \(U\+/);
          continue;
        }
        expect(decode(encoded, name), name).toBe(text);
      }
    }
  });

  test('base64 and hex agree with Node, and all three read back', () => {
    fc.assert(
      fc.property(fc.string({ unit: 'grapheme' }), (text) => {
        for (const name of ['base64', 'hex'])
          expect(encode(text, name)).toBe(Buffer.from(text).toString(name));
        for (const name of ['base64', 'hex', 'rot13']) expect(decode(encode(text, name), name)).toBe(text);
      }),
    );
  });
});

test.each(['utf-9', '', 'constructor', '__proto__', '_internal'])('"%s" is not an encoding', (name) => {
  expect(() => check('It', name, ENCODING)).toThrow(/^It must be the name of an encoding, such as 'utf-8'/);
});
