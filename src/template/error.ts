import { Fault, type TemplateErrorCode } from '../utils/fault.ts';
import { describeFailure, isStackOverflow } from '../pretty/build.ts';
import { escapeControls, escapeMessage } from '../utils/controls.ts';

const EXCERPT_REACH = 60;
const MAX_TRAIL_LINES = 20;

// A check may find many errors in one long source.
const lineStarts = /* @__PURE__ */ new WeakMap<WrittenSource, number[]>();
const trimmed = /* @__PURE__ */ new WeakSet<TemplateError>();

type TemplatePlace = Pick<TemplateError, 'line' | 'column' | 'excerpt'> & {
  readonly file?: string | undefined;
  readonly row?: number | undefined;
  readonly fault?: Fault | undefined;
  readonly trail?: Trail | undefined;
};

/** What an error needs of a template's source, to show a place in it. */
interface WrittenSource {
  readonly written: string;
  readonly file: string | undefined;
  toWritten(offset: number): number;
  showMarks(text: string): string;
  /** The columns that a part of it takes. */
  measure(text: string): number;
}

/** The loops, includes and embeds around a place, from the inside out. */
export interface Trail {
  readonly outer: Trail | undefined;
  readonly source: WrittenSource;
  /** The name to show in the place of the source's own. */
  readonly file?: string | undefined;
  readonly offset: number;
  /** From 1 for a loop, and 0 for any other directive. */
  readonly turn: number;
  /** What that other directive did with the text. */
  readonly verb?: 'included' | 'embedded' | 'printed' | undefined;
}

/** A fault in a template, or in filling one. The message names the mistake and the fix, and shows the place. */
export class TemplateError extends Error {
  /** Always `'TemplateError'`. */
  override readonly name = 'TemplateError';
  /** The kind of fault. */
  readonly code: TemplateErrorCode;
  /** The mistake and the fix, without the place. */
  declare readonly reason: string;
  /** From 1, in the source as it was written. */
  readonly line: number;
  /** From 1, in characters. */
  readonly column: number;
  /** The template's file, if it was read from one. */
  declare readonly file?: string;
  /** From 1, when one template is filled many times. */
  declare readonly row?: number;
  /** The source line, and a caret under it. */
  declare readonly excerpt: string;

  /** What it was made from, unless that was another kind of error. @internal */
  declare readonly fault: Fault | undefined;
  /** @internal */
  declare readonly trail: Trail | undefined;

  /** @internal */
  constructor(code: TemplateErrorCode, message: string, place: TemplatePlace, options?: ErrorOptions) {
    const { line, column, file, row, excerpt, fault, trail } = place;
    const reason = escapeMessage(message);
    const where = describePlace(place) + (row === undefined ? '' : `, for row ${row}`);
    super(`${reason}\n  ${where}:\n${excerpt}${describeTrail(trail)}`, options);
    this.code = code;
    this.line = line;
    this.column = column;
    if (file !== undefined) this.file = file;
    if (row !== undefined) this.row = row;
    // The message has these already, so they stay out of what Node prints for an uncaught error.
    Object.defineProperties(this, {
      reason: { value: reason },
      excerpt: { value: excerpt },
      fault: { value: fault },
      trail: { value: trail },
    });
  }
}

/** Gives whatever was thrown its place. A `Fault`'s own offset counts from `offset`. */
export function locate(thrown: unknown, source: WrittenSource, offset: number, trail?: Trail): TemplateError {
  if (thrown instanceof Fault) {
    const place = findPlace(source, offset + (thrown.offset ?? 0));
    return new TemplateError(thrown.code, thrown.message, { ...place, fault: thrown, trail });
  }
  const place = { ...findPlace(source, offset), trail };
  if (isStackOverflow(thrown)) {
    return new TemplateError('limit', 'The value or the calls are nested too deeply. Give it less.', place, {
      cause: thrown,
    });
  }
  const reason = thrown instanceof TemplateError ? thrown.reason : describeFailure(thrown);
  return new TemplateError('evaluation', `The placeholder failed: ${reason}`, place, { cause: thrown });
}

/** The same error, for one of many rows or inside an include. */
export function relocate(error: TemplateError, more: Pick<TemplatePlace, 'row' | 'trail'>): TemplateError {
  const { code, reason, line, column, file, excerpt, fault, trail } = error;
  const place = { line, column, file, excerpt, fault, trail, ...more };
  return new TemplateError(code, reason, place, 'cause' in error ? { cause: error.cause } : {});
}

/**
 * Makes the stack of a `TemplateError` start at the call of `entry`, a function of the library's interface. The frames
 * inside a loop or a table would otherwise fill it. Returns `thrown`.
 */
export function trimStack(thrown: unknown, entry: object): unknown {
  // A function of the user's, such as a table's column, may have filled a template itself.
  if (!(thrown instanceof TemplateError) || trimmed.has(thrown)) return thrown;
  trimmed.add(thrown);
  (Error as { captureStackTrace?: (error: Error, entry: object) => void }).captureStackTrace?.(thrown, entry);
  return thrown;
}

/** Runs the work of `entry`, and trims the stack of what it throws. */
export function runEntry<Result>(entry: object, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw trimStack(error, entry);
  }
}

function describePlace({ file, line, column }: TemplatePlace): string {
  return file === undefined ? `line ${line}, column ${column}` : `${escapeControls(file)}:${line}:${column}`;
}

function describeTrail(innermost: Trail | undefined): string {
  const trails: Trail[] = [];
  for (let trail = innermost; trail; trail = trail.outer) trails.push(trail);
  const surplus = trails.length - MAX_TRAIL_LINES;
  if (surplus <= 1) return trails.map(describeStop).join('');
  const [first, last] = [trails.slice(0, MAX_TRAIL_LINES / 2), trails.slice(-MAX_TRAIL_LINES / 2)];
  return [...first.map(describeStop), `\n  … ${surplus} more`, ...last.map(describeStop)].join('');
}

function describeStop({ verb, turn, source, offset, file = source.file }: Trail): string {
  return `\n  ${verb ?? `in turn ${turn} of the loop`} at ${describePlace({ ...findPlace(source, offset), file })}`;
}

export function findPlace(source: WrittenSource, offset: number): TemplatePlace {
  const at = source.toWritten(offset);
  const { line, start } = findLine(source, at);
  const shown = source.showMarks(source.written.slice(start, at));
  const before = [...shown.slice(-4 * EXCERPT_REACH)];
  const after = [
    ...source.showMarks(source.written.slice(at, at + 4 * EXCERPT_REACH).replace(/[\r\n][^]*/, '')),
  ];
  const head = (before.length > EXCERPT_REACH ? '…' : '') + makeVisible(before.slice(-EXCERPT_REACH));
  const tail = makeVisible(after.slice(0, EXCERPT_REACH)) + (after.length > EXCERPT_REACH ? '…' : '');
  const excerpt = `  ${head}${tail}\n  ${' '.repeat(source.measure(head))}^`;
  return { line, column: countCharacters(shown) + 1, file: source.file, excerpt };
}

/** The line, from 1, that has the offset, and where it starts. */
function findLine(source: WrittenSource, offset: number): { line: number; start: number } {
  let starts = lineStarts.get(source);
  if (!starts) {
    lineStarts.set(source, (starts = [0]));
    for (const end = /\r\n?|\n/g; end.test(source.written);) starts.push(end.lastIndex);
  }
  let [low, high] = [0, starts.length];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if ((starts[middle] as number) <= offset) low = middle;
    else high = middle;
  }
  return { line: low + 1, start: starts[low] as number };
}

function countCharacters(text: string): number {
  let count = text.length;
  for (let at = text.search(/[\ud800-\udbff]/); at >= 0 && at < text.length; at++)
    if ((text.codePointAt(at) as number) > 0xffff) count--;
  return count;
}

function makeVisible(chars: readonly string[]): string {
  return escapeControls(chars.join('').replaceAll('\t', '    '));
}
