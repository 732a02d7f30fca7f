import type { Stream } from '../host/index.ts';
import type { ColorDepth } from '../layout/color-depth.ts';

/** A target, ready for writing. */
export interface Sink {
  /** How an error names it. */
  readonly name: string;
  /** Its own encoding, which wins over that of a call. */
  readonly encoding?: string | undefined;
  write(text: string, encoding: string | undefined): void;
  /** The colours that it shows. Without this method, none. */
  findColorDepth?(): ColorDepth;
  /** The width that it reports, if it is a terminal: 0 when that is not known. */
  findColumns?(): number | undefined;
  /** The stream, or the object with a `write` method, that it writes to. */
  findStream?(): Stream;
  close?(): void;
}

/** Closes the files among the sinks. A later write opens them again, and appends. */
export function closeSinks(sinks: readonly Sink[]): void {
  for (const sink of sinks) sink.close?.();
}
