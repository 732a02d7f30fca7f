import { createStreamSink } from '../output/streams.ts';
import { writeToSinks } from '../output/sinks.ts';

const BUFFER_LENGTH = 1 << 16;

/** Ends the command quietly, as after `| head`. */
export class ReaderLeft extends Error {}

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
  writeToSinks(STDOUT_SINKS, text, { color: 'auto', encoding: undefined });
  // A sink throws for every failure but a closed pipe.
  if (process.stdout.errored) throw new ReaderLeft();
});

/** Writes to stderr. */
export function tell(text: string): void {
  writeToSinks([createStreamSink('stderr')], text, { color: 'auto', encoding: undefined });
}

/** `1 row`, or `1,200 rows`. */
export function count(amount: number, noun: string): string {
  return `${amount.toLocaleString('en')} ${noun}${amount === 1 ? '' : 's'}`;
}
