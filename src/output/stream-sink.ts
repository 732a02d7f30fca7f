import { host, type Stream, type StreamName } from '../host/index.ts';
import type { ColorDepth } from '../layout/color-depth.ts';
import { findColorDepth } from './color-support.ts';
import { isEmptyFile } from './descriptors.ts';
import { encodeChunk, encodeString } from './encodings.ts';
import { codeOf } from './io-error.ts';
import type { Sink } from './sink.ts';
import { findTerminal, trackCursor } from './terminal.ts';
import { findThreadStream } from './thread-stream.ts';

/** The state that all sinks on one stream share. */
interface StreamState {
  hasWritten: boolean;
  hasLostReader: boolean;
  /** When it was last made blocking. */
  blockedAt: number;
  /** The last error whose event was silenced. */
  error?: Error;
  readonly isAtStart: () => boolean;
}

const STANDARD_NAMES = ['stdout', 'stderr'] as const;
const BLOCKING_HOLDS_MS = 0.05;

const states = /* @__PURE__ */ new WeakMap<Stream, StreamState>();

/** A sink for a standard stream, by its name, or for anything with a `write` method. */
export function createStreamSink(target: StreamName | Stream, encoding?: string): StreamSink {
  // Reading `process.stdout` creates the stream, so compare with it only if the target may be that stream.
  const mayBeStandard = typeof target !== 'string' && target.once !== undefined;
  const name = mayBeStandard ? STANDARD_NAMES.find((each) => host.stream(each) === target) : undefined;
  // In a worker, a program that names `process.stdout` itself gets Node's stream, and never the descriptor.
  return new StreamSink(
    host.isWorker ? target : (name ?? target),
    typeof target === 'string' ? target : name,
    encoding,
  );
}

class StreamSink implements Sink {
  readonly name: string;
  readonly encoding: string | undefined;
  readonly #target: StreamName | Stream;
  readonly #isStandard: boolean;

  constructor(
    target: StreamName | Stream,
    standardName: StreamName | undefined,
    encoding: string | undefined,
  ) {
    this.name = standardName ?? nameStream(target as Stream);
    this.#target = target;
    this.#isStandard = standardName !== undefined;
    this.encoding = encoding;
  }

  /** A standard stream is looked up each time, since a test may have replaced it. */
  findStream(): Stream {
    const target = this.#target;
    if (typeof target !== 'string') return target;
    return host.isWorker && host.isUncaptured(target) ? findThreadStream(target) : host.stream(target);
  }

  write(text: string, callEncoding: string | undefined): void {
    const stream = this.findStream();
    const state = states.get(stream) ?? startState(stream);
    if (state.hasLostReader) return;
    try {
      // A stream that has failed would keep all further writes in memory.
      checkStream(stream, state);
      if (stream.writable === false) throw new Error('It is closed.');
      if (this.#isStandard) keepBlocking(stream, state);
      const encoding = this.encoding ?? callEncoding;
      const takesBytes = this.#isStandard || stream.writableObjectMode === false;
      const chunk = takesBytes ? encodeChunk(text, encoding, state.isAtStart) : encodeString(text, encoding);
      stream.write(chunk as string);
      state.hasWritten = true;
      if (stream.isTTY) trackCursor(findTerminal(stream), text);
      checkStream(stream, state);
    } catch (error) {
      const code = codeOf(error);
      // The pipes that Node gives a child are sockets, which are reset when closed with data unread.
      state.hasLostReader = code === 'EPIPE' || (code === 'ECONNRESET' && this.#isStandard);
      if (!state.hasLostReader) throw error;
    }
  }

  findColorDepth(): ColorDepth {
    return findColorDepth(this.findStream(), this.#isStandard);
  }

  findColumns(): number | undefined {
    const stream = this.findStream();
    return stream.isTTY === true ? (stream.columns ?? 0) : undefined;
  }
}

/**
 * Makes the stream blocking again, since a child process that shares the pipe can undo that. The system call would
 * slow a burst of lines by a third, so it is skipped if the last was too recent for a child to have started since.
 */
function keepBlocking(stream: Stream, state: StreamState): void {
  const now = host.now();
  if (now > state.blockedAt && now - state.blockedAt < BLOCKING_HOLDS_MS) return;
  host.makeBlocking(stream);
  state.blockedAt = now;
}

/** Throws the error that the stream has met, if any. */
function checkStream(stream: Stream, state: StreamState): void {
  const error = stream.errored;
  if (!error) return;
  // The stream will emit the same error soon, which with no listener would end the process.
  if (error !== state.error) stream.once?.('error', () => undefined);
  state.error = error;
  throw error;
}

function startState(stream: Stream): StreamState {
  const state: StreamState = {
    hasWritten: false,
    hasLostReader: false,
    blockedAt: -Infinity,
    isAtStart: () => !state.hasWritten && (typeof stream.fd !== 'number' || isEmptyFile(stream.fd)),
  };
  states.set(stream, state);
  return state;
}

function nameStream(stream: Stream): string {
  if (typeof stream.path === 'string') return `"${stream.path}"`;
  const kind = (stream as { constructor?: { name?: string } }).constructor?.name;
  return `the ${kind && kind !== 'Object' ? kind : 'object'} in "files"`;
}
