import { encodeString, isUnicode, loadIconv, normalizeName } from './encodings.ts';

/** Decodes the next bytes of a file. When they are not valid, `text` is what comes before the fault. */
export type Codec = (bytes: Uint8Array, isLast: boolean) => { text: string; isValid: boolean };

const NOT_SPELLED = { base64: /[^\w+/=\s-]/, hex: /[^\da-f\s]/i };

export function createCodec(encoding: string): Codec {
  const name = normalizeName(encoding);
  switch (name) {
    case 'utf8':
      return createUnicodeCodec('utf-8');
    case 'utf16le':
    case 'utf16be':
      return createUnicodeCodec(`utf-${name.slice(3)}`);
    case 'rot13':
      return createRot13Codec();
    case 'base64':
    case 'hex':
      return createSpelledCodec(name);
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

function createIconvCodec(encoding: string): Codec {
  const decoder = loadIconv().getDecoder(encoding, { stripBOM: false });
  return (bytes, isLast) => {
    // A copy, since the decoder may keep the bytes, and the caller may use its buffer again.
    const text = decoder.write(Buffer.from(bytes)) + ((isLast && decoder.end()) || '');
    const fault = isUnicode(encoding) ? -1 : text.indexOf('\uFFFD');
    return { text: fault < 0 ? text : text.slice(0, fault), isValid: fault < 0 };
  };
}

function createRot13Codec(): Codec {
  const decode = createUnicodeCodec('utf-8');
  return (bytes, isLast) => {
    const { text, isValid } = decode(bytes, isLast);
    return { text: encodeString(text, 'rot13'), isValid };
  };
}

/** For UTF-8 bytes that are spelled in letters and digits. It gives all of the text at the end. */
function createSpelledCodec(name: 'base64' | 'hex'): Codec {
  let spelled = '';
  return (bytes, isLast) => {
    spelled += Buffer.from(bytes).toString('latin1');
    if (!isLast) return { text: '', isValid: true };
    const fault = spelled.search(NOT_SPELLED[name]);
    if (fault >= 0) return { text: spelled.slice(0, fault), isValid: false };
    // Each call of a sayer ends in its own padding, and Node would stop at the first.
    const parts = spelled.replace(/\s/g, '').split(/=+/);
    const isCut = parts.some((part) => part.length % (name === 'hex' ? 2 : 4) === 1);
    if (isCut) return { text: spelled.trimEnd(), isValid: false };
    return createUnicodeCodec('utf-8')(Buffer.concat(parts.map((part) => Buffer.from(part, name))), true);
  };
}
