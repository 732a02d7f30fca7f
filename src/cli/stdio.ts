import { isatty } from 'node:tty';
import { fitColors } from '../layout/color-depth.ts';
import { styled } from '../layout/styles.ts';
import { writeAll } from '../output/descriptors.ts';
import { codeOf, explainFailure } from '../output/io-error.ts';
import { writeToSinks } from '../output/write-to-sinks.ts';
import { createStreamSink } from '../output/stream-sink.ts';
import { messageOf } from '../utils/validate.ts';

const BUFFER_LENGTH = 1 << 16;

/** The program that reads the output has ended, as `head` does. The command then ends quietly. */
export class BrokenPipeError extends Error {}

/** Takes text a piece at a time. */
export interface Writer {
  write(text: string): void;
  readonly flush: () => void;
}

/** Gathers small pieces, since each write to the system is slow. */
export function createWriter(send: (text: string) => void): Writer {
  let pending = '';
  const flush = (): void => {
    const text = pending;
    pending = '';
    if (text !== '') send(text);
  };
  return {
    flush,
    write(text) {
      pending += text;
      if (pending.length >= BUFFER_LENGTH) flush();
    },
  };
}

export const STDOUT_SINKS = [createStreamSink('stdout')];

export const stdout = createWriter((text) => {
  // A console on Windows needs the stream. A pipe does not get it, since a stream learns only later
  // that its reader left in the middle of a write, and all rows would be filled in the meantime.
  if (isatty(1)) writeToSinks(STDOUT_SINKS, text, { color: 'auto', encoding: undefined });
  else writeToDescriptor(1, fitColors(text, STDOUT_SINKS[0]?.findColorDepth() ?? 0), 'stdout');
});

export function writeToDescriptor(fd: number, text: string, name: string): void {
  try {
    writeAll(fd, text);
  } catch (cause) {
    const code = codeOf(cause);
    throw code === 'EPIPE' || code === 'ECONNRESET'
      ? new BrokenPipeError()
      : explainFailure('write to', name, cause);
  }
}

export function writeStderr(text: string): void {
  writeToSinks([createStreamSink('stderr')], text, { color: 'auto', encoding: undefined });
}

export function writeError(error: unknown): void {
  writeStderr(`${styled('sayfmt:', 'bold+red')} ${messageOf(error)}\n`);
}

/** `1 row`, or `1,200 rows`. */
export function formatCount(amount: number, noun: string): string {
  return `${amount.toLocaleString('en')} ${noun}${amount === 1 ? '' : 's'}`;
}
