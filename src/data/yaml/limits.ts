import type { InputFile } from '../io/input-file.ts';
import { createDataError } from '../errors.ts';

const MAX_MEGABYTES = 10;
const MAX_TOKENS = 5_000_000;

// The parser holds a whole document. These are the most that it takes for a token, with the data that is made of it.
const TOKEN_BYTES = 520;
const BLANK_TOKEN_BYTES = 80;
// Of a document that has been read, only its data stays.
const KEPT_SHARE = 0.2;
// Node's limit counts the space for new objects too, which is of no use for what stays.
const RESERVED_BYTES = 80e6;

export function assertFileSize(file: InputFile): void {
  if (file.size > MAX_MEGABYTES * 1e6)
    throw createDataError('limit', { file: file.name }, describeExcess(`${MAX_MEGABYTES} MB`));
}

/** Counts tokens, to stop the parser before it runs out of memory, which would end the process. */
export class TokenCounter {
  readonly #heapBytes = process.getBuiltinModule('v8').getHeapStatistics().heap_size_limit;
  #count = 0;
  #keptBytes = 0;
  #documentBytes = 0;

  /** Returns why the file is refused, if this token is one too many. */
  add(token: string): string | undefined {
    if (++this.#count > MAX_TOKENS) return describeExcess(`${MAX_TOKENS / 1e6} million tokens`);
    // White space, and the lexer's own marks, sort before the first visible character.
    this.#documentBytes += token.charCodeAt(0) <= 0x20 ? BLANK_TOKEN_BYTES : TOKEN_BYTES;
    const available = Math.max(this.#heapBytes - RESERVED_BYTES, this.#heapBytes / 4);
    if (this.#keptBytes + this.#documentBytes <= available) return undefined;
    const heap = `Node's heap of ${Math.round(this.#heapBytes / 2 ** 20)} MB`;
    return describeExcess(`what fits in ${heap}, which --max-old-space-size in NODE_OPTIONS sets`);
  }

  endDocument(): void {
    this.#keptBytes += this.#documentBytes * KEPT_SHARE;
    this.#documentBytes = 0;
  }
}

function describeExcess(limit: string): string {
  return `The YAML is over the limit of ${limit}. Split it, or convert it to JSON, which has no limit.`;
}
