// JSON-RPC over a pair of streams, framed as the Language Server Protocol frames it.
import type { Readable, Writable } from 'node:stream';

export type Id = number | string;

export interface Message {
  readonly id?: Id | undefined;
  readonly method?: string;
  readonly params?: unknown;
  readonly result?: unknown;
  readonly error?: { readonly code: number; readonly message: string };
}

const HEADER_END = '\r\n\r\n';

export function writeMessage(output: Writable, message: Message): void {
  const body = JSON.stringify({ jsonrpc: '2.0', ...message });
  output.write(`Content-Length: ${Buffer.byteLength(body)}${HEADER_END}${body}`);
}

export async function* readMessages(input: Readable): AsyncGenerator<Message> {
  let chunks: Buffer[] = [];
  let size = 0;
  /** How many bytes the next message needs. The chunks are joined only then, so a long one is copied once. */
  let needed = 0;
  for await (const chunk of input as AsyncIterable<Buffer>) {
    chunks.push(chunk);
    size += chunk.length;
    while (size >= needed) {
      const bytes = chunks.length === 1 ? (chunks[0] as Buffer) : Buffer.concat(chunks);
      chunks = [bytes];
      const headerEnd = bytes.indexOf(HEADER_END);
      if (headerEnd === -1) break;
      const start = headerEnd + HEADER_END.length;
      needed = start + readLength(bytes.toString('ascii', 0, headerEnd));
      if (size < needed) break;
      yield JSON.parse(bytes.toString('utf8', start, needed)) as Message;
      chunks = [bytes.subarray(needed)];
      size -= needed;
      needed = 0;
    }
  }
}

function readLength(header: string): number {
  const length = /^content-length: *(\d+)/im.exec(header)?.[1];
  if (length !== undefined) return Number(length);
  throw new Error(
    'A message has no Content-Length. This command is a language server: let your editor start it.',
  );
}
