import { findOffset, findTimes, readUnchanged, toPath } from './source-files.ts';
import type { StackFrame } from './stack-frames.ts';
import { readRunningScript } from './inspector.ts';
import { findOriginal } from './source-maps.ts';

/** Where a frame is, in the code that the user wrote. */
export interface SourceLocation {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  /** Absent unless it is certain to be the text that runs, or that the running code was compiled from. */
  readonly source?: string | undefined;
  readonly offset: number;
  /** Whether the offset came through a source map, and so may be that of an earlier token. */
  readonly isMapped: boolean;
}

type Position = Pick<StackFrame, 'file' | 'line' | 'column'>;

// The engine counts these as line ends, and some source map generators do not.
const DISPUTED_LINE_END = /\r(?!\n)|[\u2028\u2029]/;
// A longer line is minified, and its names are not the user's.
const MAX_LINE_LENGTH = 1000;

/** `frame` is the engine's, and `printed` is the same frame as an error would print it. */
export function findLocation(frame: StackFrame, printed: StackFrame = frame): SourceLocation {
  const unknown = {
    file: printed.file,
    line: printed.line,
    column: printed.column,
    offset: -1,
    isMapped: false,
  };
  try {
    unknown.file = toPath(printed.file);
    return findSource(frame, printed) ?? unknown;
  } catch {
    // The file cannot be read, or its source map is broken.
    return unknown;
  }
}

function findSource(frame: StackFrame, printed: StackFrame): SourceLocation | undefined {
  const { script } = frame;
  const file = toPath((script ? frame : printed).file);
  if (!findTimes(file)) return undefined;
  const stored = readUnchanged(file);

  // A loader has compiled the file in memory, and has mapped the printed frame back to it.
  const isMoved = printed.line !== frame.line || printed.column !== frame.column;
  if (stored !== undefined && (!script || (isMoved && toPath(printed.file) === file))) {
    return followMap(stored, { ...printed, file }, true);
  }
  if (!script) return undefined;

  // The file runs as it is stored, or with its types blanked. On line 1 any text matches the offset.
  if (stored && frame.line > 1 && findOffset(stored, frame.line, frame.column) === script.offset) {
    return followMap(stored, { ...frame, file }, false);
  }
  const running = readRunningScript(script.hash);
  if (!running || findOffset(running, frame.line, frame.column) !== script.offset) return undefined;
  return followMap(running, { ...frame, file }, false);
}

function followMap(code: string, { file, line, column }: StackFrame, isMapped: boolean): SourceLocation {
  const compiled = toLocation(code, { file, line, column }, isMapped);
  const original = findOriginal(code, file, line, column);
  if (!original) return isMinified(compiled) ? { ...compiled, source: undefined } : compiled;
  if (original.source !== undefined) return toLocation(original.source, original, true);
  const source = original.keepsNames && !isMinified(compiled) ? compiled.source : undefined;
  return { ...compiled, file: original.file, line: original.line, column: original.column, source };
}

function toLocation(text: string, { file, line, column }: Position, isMapped: boolean): SourceLocation {
  const offset = findOffset(text, line, column);
  const isCertain = offset !== -1 && !(isMapped && DISPUTED_LINE_END.test(text));
  return { file, line, column, source: isCertain ? text : undefined, offset, isMapped };
}

function isMinified({ source = '', offset }: SourceLocation): boolean {
  const end = source.indexOf('\n', offset);
  return (end === -1 ? source.length : end) - source.lastIndexOf('\n', offset) > MAX_LINE_LENGTH;
}
