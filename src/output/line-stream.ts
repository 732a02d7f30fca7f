import type { Writable } from 'node:stream';
import { host, type Stream } from '../host/index.ts';
import { LineReader } from './line-reader.ts';

/** A stream that stops emitting `drain` once it has ended or failed emits one of the others. */
const WAIT_ENDINGS = ['drain', 'finish', 'close'];

// Many writers may wait for one target, and a listener for each would draw Node's warning of a leak.
const waits = /* @__PURE__ */ new WeakMap<Stream, Promise<void>>();

/**
 * A `Writable` that calls `onLine` with each line of UTF-8 text. It takes no more while any of the streams that
 * `listTargets` gives has a full buffer.
 */
export function createLineStream(onLine: (line: string) => void, listTargets: () => Stream[]): Writable {
  if (!host.hasSystem)
    throw new Error("A browser has none of Node's streams. Call say.verbatim for each line.");
  const reader = new LineReader(onLine);
  const decoder = new TextDecoder();

  function decode(chunk: string | Uint8Array, encoding: BufferEncoding): string {
    // A string stays one, since turning it into bytes would destroy half of a surrogate pair.
    if (typeof chunk === 'string' && /^utf-?8$/i.test(encoding)) return decoder.decode() + chunk;
    return decoder.decode(typeof chunk === 'string' ? Buffer.from(chunk, encoding) : chunk, { stream: true });
  }

  /** Runs `step`, and reports its end or its failure once the targets have room again. */
  function run(step: () => void, done: (error?: Error) => void): void {
    let full;
    try {
      step();
      full = listTargets().filter(isFull);
    } catch (error) {
      done(error as Error);
      return;
    }
    if (full.length === 0) done();
    else void Promise.all(full.map(waitForRoom)).then(() => done());
  }

  function finish(): void {
    reader.read(decoder.decode());
    reader.end();
  }

  return new (host.builtin('stream').Writable)({
    decodeStrings: false,
    write: (chunk: string | Uint8Array, encoding, done) =>
      run(() => reader.read(decode(chunk, encoding)), done),
    final: (done) => run(finish, done),
  });
}

function isFull(stream: Stream): stream is Writable {
  const { writableNeedDrain, errored } = stream as Partial<Writable>;
  return writableNeedDrain === true && !errored;
}

function waitForRoom(stream: Writable): Promise<void> {
  const wait =
    waits.get(stream) ??
    new Promise<void>((resolve) => {
      const end = (): void => {
        for (const event of WAIT_ENDINGS) stream.off(event, end);
        waits.delete(stream);
        resolve();
      };
      for (const event of WAIT_ENDINGS) stream.on(event, end);
    });
  waits.set(stream, wait);
  return wait;
}
