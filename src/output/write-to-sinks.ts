import { ESC, stripStyles } from '../layout/ansi.ts';
import { fitColors } from '../layout/color-depth.ts';
import { encodeString } from './encodings.ts';
import { explainFailure } from './io-error.ts';
import { createFileSink } from './file-sink.ts';
import { isPath } from './paths.ts';
import { protectScript } from './script-encoding.ts';
import type { Sink } from './sink.ts';
import { createStreamSink } from './stream-sink.ts';
import { isFileTarget, type Target } from './targets.ts';

interface SinkSettings {
  readonly color: 'auto' | boolean;
  readonly encoding: string | undefined;
  /** Whether the text is for a shell. */
  readonly isScript?: boolean;
}

/** The width that is assumed where none is known. */
export const DEFAULT_COLUMNS = 80;

/**
 * Makes targets ready. With `'now'`, files are opened and emptied at once; with `'onWrite'`, by the first write.
 * Either way, a file that cannot be opened fails only when it is written to.
 */
export function openSinks(targets: readonly Target[], when: 'now' | 'onWrite'): Sink[] {
  return targets.map((target) => {
    if (typeof target === 'function') return createFunctionSink(target);
    if (isPath(target)) return createFileSink(target, {}, when);
    return isFileTarget(target) ? createFileSink(target.path, target, when) : createStreamSink(target);
  });
}

/** Writes `text`, which has its final newline, to every sink. Only then does it throw for those that failed. */
export function writeToSinks(sinks: readonly Sink[], text: string, settings: SinkSettings): void {
  const { color, encoding, isScript } = settings;
  const hasCodes = text.includes(ESC);
  let failures: Error[] | undefined;
  for (const sink of sinks) {
    try {
      const fitted = hasCodes ? fitToSink(sink, text, color) : text;
      sink.write(isScript ? protectScript(fitted, sink.encoding ?? encoding) : fitted, encoding);
    } catch (cause) {
      (failures ??= []).push(explainFailure('write to', sink.name, cause));
    }
  }
  if (failures !== undefined) throw joinFailures(failures);
}

/** The width of the narrowest terminal among the sinks, or 80. */
export function findColumns(sinks: readonly Sink[]): number {
  let narrowest = Infinity;
  for (const sink of sinks) {
    const columns = sink.findColumns?.();
    if (columns !== undefined) narrowest = Math.min(narrowest, columns > 0 ? columns : DEFAULT_COLUMNS);
  }
  return narrowest === Infinity ? DEFAULT_COLUMNS : narrowest;
}

/** Whether any sink would keep colour codes. */
export function wantsColor(sinks: readonly Sink[], color: 'auto' | boolean): boolean {
  return color === 'auto' ? sinks.some((sink) => (sink.findColorDepth?.() ?? 0) > 0) : color;
}

/** The text with the styles that the sink is to get. */
export function fitToSink(sink: Sink, text: string, color: 'auto' | boolean): string {
  if (color === true) return text;
  return color === 'auto' ? fitColors(text, sink.findColorDepth?.() ?? 0) : stripStyles(text);
}

function joinFailures(failures: Error[]): Error {
  const [first, second] = failures;
  if (first !== undefined && second === undefined) return first;
  return new AggregateError(failures, failures.map(({ message }) => message).join('\n'));
}

function createFunctionSink(target: ((text: string) => unknown) & { verbatim?: unknown }): Sink {
  return {
    name: target.name ? `the function ${target.name}` : 'the function in "files"',
    write(text, encoding) {
      const line = dropFinalNewline(encodeString(text, encoding));
      // A sayer is a function too, but one that would read the finished text as a template.
      if (typeof target.verbatim === 'function') Reflect.apply(target.verbatim, target, [line]);
      else target(line);
    },
  };
}

function dropFinalNewline(text: string): string {
  return text.endsWith('\n') ? text.slice(0, text.endsWith('\r\n') ? -2 : -1) : text;
}
