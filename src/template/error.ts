import { Fault, type TemplateErrorCode } from '../utils/fault.ts';
import { width } from '../layout/width.ts';
import { describeFailure, isStackOverflow } from '../pretty/build.ts';
import { escapeControls, escapeMessage } from '../utils/controls.ts';

const EXCERPT_REACH = 60;
const MAX_TRAIL_LINES = 20;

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
}

/** The loops, includes and embeds around a place, from the inside out. */
export interface Trail {
  readonly outer: Trail | undefined;
  readonly source: WrittenSource;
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

function describePlace({ file, line, column }: TemplatePlace): string {
  return file === undefined ? `line ${line}, column ${column}` : `${escapeControls(file)}:${line}:${column}`;
}

function describeTrail(innermost: Trail | undefined): string {
  const lines: string[] = [];
  for (let trail = innermost; trail; trail = trail.outer) {
    const action = trail.verb ?? `in turn ${trail.turn} of the loop`;
    lines.push(`\n  ${action} at ${describePlace(findPlace(trail.source, trail.offset))}`);
  }
  const surplus = lines.length - MAX_TRAIL_LINES;
  if (surplus > 1) lines.splice(MAX_TRAIL_LINES / 2, surplus, `\n  … ${surplus} more`);
  return lines.join('');
}

function findPlace(source: WrittenSource, offset: number): TemplatePlace {
  const at = source.toWritten(offset);
  const lines = source.written.slice(0, at).split(/\r\n?|\n/);
  const before = [...source.showMarks(lines.at(-1) ?? '')];
  const after = [
    ...source.showMarks(source.written.slice(at, at + 4 * EXCERPT_REACH).replace(/[\r\n][^]*/, '')),
  ];
  const head = (before.length > EXCERPT_REACH ? '…' : '') + makeVisible(before.slice(-EXCERPT_REACH));
  const tail = makeVisible(after.slice(0, EXCERPT_REACH)) + (after.length > EXCERPT_REACH ? '…' : '');
  const excerpt = `  ${head}${tail}\n  ${' '.repeat(width(head))}^`;
  return { line: lines.length, column: before.length + 1, file: source.file, excerpt };
}

function makeVisible(chars: readonly string[]): string {
  return escapeControls(chars.join('').replaceAll('\t', '    '));
}
