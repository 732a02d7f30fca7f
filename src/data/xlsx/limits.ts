// A workbook of a few kilobytes can unpack to millions of rows, or repeat one long text in every cell. So all that is
// counted while it is read has a limit, and most limits grow with the size of the file. The manual lists them.
import { createTooLargeError } from './errors.ts';
import type { Zip } from './zip.ts';

const MAX_UNPACKED_BYTES = 1000e6;
// A sheet is streamed, but the other parts are kept.
const MAX_KEPT_BYTES = 200e6;

interface Limit {
  /** What is counted, as the error names it. */
  readonly noun: string;
  readonly base: number;
  /** What each byte of the file adds to the limit. */
  readonly perByte?: number;
}

const LIMITS = {
  bytes: { noun: 'bytes of XML', base: 100e6, perByte: 300 },
  elements: { noun: 'XML elements', base: 5e6, perByte: 10 },
  cells: { noun: 'cells, with the empty ones up to the last column in use', base: 50e6, perByte: 100 },
  characters: { noun: 'characters in its cells', base: 50e6, perByte: 1000 },
  emptyRows: { noun: 'empty rows', base: 1_048_576, perByte: 1 },
  merges: { noun: 'merged ranges', base: 200_000, perByte: 1 },
  strings: { noun: 'shared strings', base: 10e6 },
  sheets: { noun: 'sheets', base: 10_000 },
  parts: { noun: 'references to sheets and tables', base: 50_000 },
  styles: { noun: 'styles', base: 1e6 },
  formats: { noun: 'number formats in use', base: 5000 },
} satisfies Record<string, Limit>;

export type Counted = keyof typeof LIMITS;

interface Counter {
  count: number;
  readonly limit: number;
}

/** Counts what is read from a workbook, and throws at the first limit that is passed. */
export class Tally {
  readonly #zip: Zip;
  readonly #counters = new Map<Counted, Counter>();

  constructor(zip: Zip) {
    this.#zip = zip;
  }

  add(counted: Counted, amount = 1): void {
    const counter = this.#counters.get(counted) ?? this.#startCounter(counted);
    counter.count += amount;
    const { count, limit } = counter;
    if (count <= limit) return;
    const { noun, perByte = 0 }: Limit = LIMITS[counted];
    const excess = `it has over ${limit.toLocaleString('en')} ${noun}, which is the limit`;
    throw createTooLargeError(this.#zip.name, perByte > 0 ? `${excess} for a file of its size` : excess);
  }

  #startCounter(counted: Counted): Counter {
    const { base, perByte = 0 }: Limit = LIMITS[counted];
    const counter = { count: 0, limit: base + perByte * this.#zip.size };
    this.#counters.set(counted, counter);
    return counter;
  }
}

/** The directory states each size, and no part is read beyond it, so this needs no unpacking. */
export function assertUnpackedSize(zip: Zip): void {
  const size = zip.entries.reduce((sum, entry) => sum + entry.size, 0);
  assertSize(zip, 'it', size, MAX_UNPACKED_BYTES);
}

export function assertKeptSize(zip: Zip, path: string): void {
  assertSize(zip, `${path} in it`, zip.find(path)?.size ?? 0, MAX_KEPT_BYTES);
}

function assertSize(zip: Zip, subject: string, bytes: number, maxBytes: number): void {
  const [megabytes, limit] = [Math.ceil(bytes / 1e6), maxBytes / 1e6];
  if (megabytes <= limit) return;
  const excess = `${subject} unpacks to ${megabytes} MB, and the limit is ${limit} MB`;
  throw createTooLargeError(zip.name, excess);
}
