import { encodeString, isUnicode, loadIconv, normalizeName } from './encodings.ts';

/** Decodes the next bytes of a file. When they are not valid, `text` is what comes before the fault. */
export type Codec = (bytes: Uint8Array, isLast: boolean) => { text: string; isValid: boolean };

const INVALID_DIGIT = { base64: /[^\w+/=\s-]/, hex: /[^\da-f\s]/i };
/** How many bytes decide the byte order of UTF-16. */
const SAMPLE_LENGTH = 200;

export function createCodec(encoding: string): Codec {
  const name = normalizeName(encoding);
  switch (name) {
    case 'utf8':
      return createUnicodeCodec('utf-8');
    case 'utf16le':
    case 'utf16be':
      return createUnicodeCodec(`utf-${name.slice(3)}`);
    case 'ucs2':
      return createUnicodeCodec('utf-16le');
    case 'utf16':
      return createUtf16Codec();
    case 'rot13':
      return createRot13Codec();
    case 'base64':
    case 'hex':
      return createDigitsCodec(name);
    default:
      return createIconvCodec(encoding);
  }
}

function createUnicodeCodec(label: string): Codec {
  // Half a character waits here and not in a decoder, so that the bytes can be tried again to find a fault.
  let pending: Uint8Array = new Uint8Array();
  return (next, isLast) => {
    const bytes = pending.length > 0 ? Buffer.concat([pending, next]) : next;
    const text = decodeStrictly(label, bytes, isLast);
    if (text === undefined) return { text: decodeValidStart(label, bytes), isValid: false };
    pending = Uint8Array.from(bytes.subarray(label === 'utf-8' ? Buffer.byteLength(text) : text.length * 2));
    return { text, isValid: true };
  };
}

function decodeStrictly(label: string, bytes: Uint8Array, isLast: boolean): string | undefined {
  try {
    return new TextDecoder(label, { fatal: true, ignoreBOM: true }).decode(bytes, { stream: !isLast });
  } catch (error) {
    if (error instanceof Error && error.name !== 'TypeError') throw error;
    return undefined;
  }
}

/** A decoder does not say where it failed, so this halves the range until the place is found. */
function decodeValidStart(label: string, bytes: Uint8Array): string {
  let [valid, invalid, text] = [0, bytes.length + 1, ''];
  while (invalid - valid > 1) {
    const middle = Math.floor((valid + invalid) / 2);
    const start = decodeStrictly(label, bytes.subarray(0, middle), false);
    if (start === undefined) invalid = middle;
    else [valid, text] = [middle, start];
  }
  return text;
}

/** For UTF-16 without a byte-order mark. The zero half of each ASCII character shows the byte order. */
function createUtf16Codec(): Codec {
  let head: Uint8Array = new Uint8Array();
  let codec: Codec | undefined;
  return (bytes, isLast) => {
    if (codec) return codec(bytes, isLast);
    head = Buffer.concat([head, bytes]);
    if (!isLast && head.length < SAMPLE_LENGTH) return { text: '', isValid: true };
    const lead = head
      .subarray(0, SAMPLE_LENGTH)
      .reduce((sum, byte, index) => sum + (byte ? 0 : index % 2 ? -1 : 1), 0);
    codec = createUnicodeCodec(lead > 0 ? 'utf-16be' : 'utf-16le');
    return codec(head, isLast);
  };
}

/** iconv-lite gives U+FFFD for invalid bytes. So each U+FFFD is a fault, unless the bytes really encode one. */
function createIconvCodec(encoding: string): Codec {
  const decoder = loadIconv().getDecoder(encoding, { stripBOM: false });
  const countReplacements = createReplacementCounter(encoding);
  const unitLength = /^(?:utf32|ucs4)/.test(normalizeName(encoding)) ? 4 : 1;
  let allowed = 0;
  let length = 0;
  let pending = Buffer.alloc(0);
  return (next, isLast) => {
    // iconv-lite can lose a character if a piece starts inside a surrogate pair's bytes. None of those is below '0'.
    const all = Buffer.concat([pending, next]);
    const bytes = isLast ? all : all.subarray(0, all.findLastIndex((byte) => byte < 0x30) + 1);
    pending = all.subarray(bytes.length);
    const text = decoder.write(bytes) + ((isLast && decoder.end()) || '');
    allowed += countReplacements(bytes);
    length += bytes.length;
    let fault = text.indexOf('\uFFFD');
    for (; fault >= 0 && allowed > 0; allowed--) fault = text.indexOf('\uFFFD', fault + 1);
    if (fault < 0 && unitLength > 1) fault = text.search(/\p{Cs}/u);
    if (fault >= 0) return { text: text.slice(0, fault), isValid: false };
    return { text, isValid: !isLast || length % unitLength === 0 };
  };
}

/** Makes a function that counts the encoded U+FFFDs that end in each next piece of a file. */
function createReplacementCounter(encoding: string): (bytes: Buffer) => number {
  if (!isUnicode(encoding)) return () => 0;
  // In UTF-7, a character's bytes depend on its neighbours.
  if (/^(?:utf7|unicode11utf7)/.test(normalizeName(encoding))) return () => Infinity;
  const encoded = loadIconv().encode('\uFFFD', encoding, { addBOM: false });
  // The name of the encoding may leave the byte order open.
  const forms = [encoded.toString('latin1'), encoded.reverse().toString('latin1')];
  let carried = '';
  return (bytes) => {
    const all = carried + bytes.toString('latin1');
    carried = all.slice(1 - encoded.length);
    return Math.max(...forms.map((form) => all.split(form).length - 1));
  };
}

function createRot13Codec(): Codec {
  const decode = createUnicodeCodec('utf-8');
  return (bytes, isLast) => {
    const { text, isValid } = decode(bytes, isLast);
    return { text: encodeString(text, 'rot13'), isValid };
  };
}

/** For UTF-8 bytes that are written as base64 or hex digits. It gives all of the text at the end. */
function createDigitsCodec(name: 'base64' | 'hex'): Codec {
  let digits = '';
  return (bytes, isLast) => {
    digits += Buffer.from(bytes).toString('latin1');
    if (!isLast) return { text: '', isValid: true };
    const fault = digits.search(INVALID_DIGIT[name]);
    if (fault >= 0) return { text: digits.slice(0, fault), isValid: false };
    // Each call of a sayer ends in its own padding, and Node would stop at the first.
    const parts = digits.replace(/\s/g, '').split(/=+/);
    const isCut = parts.some((part) => part.length % (name === 'hex' ? 2 : 4) === 1);
    if (isCut) return { text: digits.trimEnd(), isValid: false };
    return createUnicodeCodec('utf-8')(Buffer.concat(parts.map((part) => Buffer.from(part, name))), true);
  };
}
