import type * as Fflate from 'fflate';
import { host } from '../../host/index.ts';
import type { DataError } from '../errors.ts';
import type { InputFile } from '../io/input-file.ts';
import { createBrokenError, createEncryptedError, createOtherFormatError } from './errors.ts';

const END_SIGNATURE = 'PK\x05\x06';
const END_BYTES = 22;
const MAX_COMMENT_BYTES = 0xffff;
const ZIP64_LOCATOR_SIGNATURE = 'PK\x06\x07';
const ZIP64_LOCATOR_BYTES = 20;
const ZIP64_FIELD = 1;
const ENTRY_SIGNATURE = 'PK\x01\x02';
const STORED = 0;
const DEFLATED = 8;
// Deflate can grow a chunk a thousandfold.
const CHUNK_BYTES = 1 << 13;

export interface ZipEntry {
  readonly name: string;
  /** The number of bytes that it unpacks to. */
  readonly size: number;
  readonly packedSize: number;
  /** Where its local header starts. */
  readonly offset: number;
  readonly method: number;
  readonly crc: number;
  readonly isEncrypted: boolean;
}

/**
 * A zip file, read by its central directory as PKWARE's APPNOTE describes it. fflate's own readers either hold
 * all of the file or take the entries in their order, while a sheet needs strings that may come after it.
 */
export class Zip {
  readonly name: string;
  /** The number of bytes in the file. */
  readonly size: number;
  readonly entries: readonly ZipEntry[];
  readonly #file: InputFile;
  readonly #entriesByName: ReadonlyMap<string, ZipEntry>;

  constructor(file: InputFile) {
    this.name = file.name;
    this.size = file.size;
    this.#file = file;
    try {
      this.entries = parseDirectory(readDirectory(file));
    } catch (error) {
      // A Buffer throws this for a field that lies past its end.
      if (!(error instanceof RangeError)) throw error;
      throw createBrokenError(file.name, 'its list of contents is damaged');
    }
    this.#entriesByName = new Map(this.entries.map((entry) => [normalizeName(entry.name), entry]));
  }

  find(name: string): ZipEntry | undefined {
    return this.#entriesByName.get(normalizeName(name));
  }

  /** The unpacked bytes, in chunks. They never add up to more than the entry's stated size. */
  *read(entry: ZipEntry): Generator<Uint8Array> {
    // Loading zlib with the module would slow every start of the command.
    const { crc32 } = process.getBuiltinModule('zlib');
    const unpack = this.#createUnpacker(entry);
    const createError = (): DataError => createBrokenError(this.name, `${entry.name} in it is damaged`);
    if (entry.offset + 30 > this.#file.size) throw createError();
    const header = this.#file.readBytes(entry.offset, 30);
    const start = entry.offset + 30 + header.readUInt16LE(26) + header.readUInt16LE(28);
    const end = start + entry.packedSize;
    if (end > this.#file.size) throw createError();

    let [size, crc] = [0, 0];
    for (let position = start; position < end; position += CHUNK_BYTES) {
      const isLast = position + CHUNK_BYTES >= end;
      const chunk = unpack(this.#file.readBytes(position, Math.min(CHUNK_BYTES, end - position)), isLast);
      if (!chunk) throw createError();
      size += chunk.length;
      if (chunk.length > 0) crc = crc32(chunk, crc);
      if (size > entry.size || (isLast && crc !== entry.crc)) throw createError();
      yield chunk;
    }
  }

  /** Returns a function that unpacks the next chunk, or gives nothing if its bytes are not valid. */
  #createUnpacker(entry: ZipEntry): (packed: Uint8Array, isLast: boolean) => Uint8Array | undefined {
    if (entry.isEncrypted) throw createEncryptedError(this.name);
    if (entry.method === STORED) return (packed) => packed;
    if (entry.method !== DEFLATED) {
      throw createOtherFormatError(this.name, `packed by the unusual zip method ${entry.method}`);
    }
    const chunks: Uint8Array[] = [];
    const inflate = new (host.load('fflate') as typeof Fflate).Inflate((chunk) => chunks.push(chunk));
    return (packed, isLast) => {
      try {
        inflate.push(packed, isLast);
      } catch {
        return undefined;
      }
      return Buffer.concat(chunks.splice(0));
    };
  }
}

/** The names of a workbook's parts ignore case, and some writers put a backslash or a leading slash in them. */
function normalizeName(name: string): string {
  return name.replaceAll('\\', '/').replace(/^\//, '').toLowerCase();
}

function readDirectory(file: InputFile): Buffer {
  const tailBytes = Math.min(file.size, ZIP64_LOCATOR_BYTES + END_BYTES + MAX_COMMENT_BYTES);
  const tail = file.readBytes(file.size - tailBytes, tailBytes);
  const end = tail.lastIndexOf(END_SIGNATURE, -END_BYTES, 'latin1');
  if (end < 0) throw createBrokenError(file.name, 'its end is missing, as after a download that was cut off');

  let [size, offset] = [tail.readUInt32LE(end + 12), tail.readUInt32LE(end + 16)];
  const locator = end - ZIP64_LOCATOR_BYTES;
  if (locator >= 0 && tail.toString('latin1', locator, locator + 4) === ZIP64_LOCATOR_SIGNATURE) {
    const zip64End = readRange(file, readUInt64(tail, locator + 8), 56);
    [size, offset] = [readUInt64(zip64End, 40), readUInt64(zip64End, 48)];
  }
  return readRange(file, offset, size);
}

function parseDirectory(directory: Buffer): ZipEntry[] {
  const entries: ZipEntry[] = [];
  for (let at = 0; at < directory.length;) {
    if (directory.toString('latin1', at, at + 4) !== ENTRY_SIGNATURE) throw new RangeError();
    const nameEnd = at + 46 + directory.readUInt16LE(at + 28);
    const extraEnd = nameEnd + directory.readUInt16LE(at + 30);
    // A number too large for its four bytes stands in the zip64 field, in this order.
    const zip64 = findExtraField(directory.subarray(nameEnd, extraEnd), ZIP64_FIELD);
    let used = 0;
    const [size = 0, packedSize = 0, offset = 0] = [24, 20, 42].map((field) => {
      const value = directory.readUInt32LE(at + field);
      return value === 0xffffffff ? readUInt64(zip64, 8 * used++) : value;
    });
    entries.push({
      name: directory.toString('utf8', at + 46, nameEnd),
      size,
      packedSize,
      offset,
      method: directory.readUInt16LE(at + 10),
      crc: directory.readUInt32LE(at + 16),
      isEncrypted: (directory.readUInt16LE(at + 8) & 1) === 1,
    });
    at = extraEnd + directory.readUInt16LE(at + 32);
  }
  return entries;
}

function findExtraField(extra: Buffer, id: number): Buffer {
  for (let at = 0; at + 4 <= extra.length; at += 4 + extra.readUInt16LE(at + 2)) {
    if (extra.readUInt16LE(at) === id) return extra.subarray(at + 4);
  }
  return Buffer.alloc(0);
}

function readRange(file: InputFile, position: number, length: number): Buffer {
  if (position + length > file.size) throw new RangeError();
  return file.readBytes(position, length);
}

function readUInt64(bytes: Buffer, at: number): number {
  return Number(bytes.readBigUInt64LE(at));
}
