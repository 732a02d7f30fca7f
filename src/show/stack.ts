// Stack traces, for `show.stack` and for errors.
import { isUserFrame } from '../callsite/from-stack.ts';
import { shortenPath } from '../callsite/source-files.ts';
import { findLocation, type SourceLocation } from '../callsite/source-location.ts';
import { captureFrames, capturePrintedFrames, toFrame } from '../callsite/stack-frames.ts';
import type { Callee, StackFrame } from '../callsite/stack-frames.ts';
import type { CallSite } from '../callsite/types.ts';
import { width } from '../layout/width.ts';
import type { Builder } from '../pretty/build.ts';
import { escapeControls } from '../pretty/quote.ts';
import { count, keepEnd, shorten } from './text.ts';

/** A frame of the user's own, at its place in the original source. */
type OwnFrame = SourceLocation & Pick<StackFrame, 'functionName'>;

/** A frame that is not the user's is only the name of its package, or `node`. */
type FrameOrOwner = OwnFrame | string;

const MAX_FRAMES = 10_000;
const MIN_SOURCE_COLUMNS = 20;
const PACKAGE = /.*node_modules[\\/]((?:@[^\\/]+[\\/])?[^\\/]+)/;
// An error's stack is text that may come from anywhere, so it must not make `show` print any file that it names.
const CODE_FILE = /\.(?:[cm]?[jt]sx?|vue|svelte|astro)(?:\?.*)?$/;

/** `src/app.ts:21 load` */
export function describePlace({ file, line, functionName }: CallSite, column?: number): string {
  const name = functionName && functionName !== '<anonymous>' ? ` ${functionName}` : '';
  return escapeControls(`${file}:${line}${column ? `:${column}` : ''}${name}`);
}

/** The calls that led to `callee`, the latest first, each with its source line. */
export function printCallStack(builder: Builder, callee: Callee, columns: number, indent: string): string[] {
  const frames = captureFrames(callee, MAX_FRAMES).map(toFrame);
  const printed = capturePrintedFrames(callee, MAX_FRAMES);
  const located = frames.map((frame, index) =>
    locate(frame, () => findLocation(frame, printed.length === frames.length ? printed[index] : undefined)),
  );
  return foldFrames(builder, located, (frame) => {
    const { text } = readSourceLine(frame, columns - width(indent));
    const place = describePlace({ ...frame, file: shortenPath(frame.file) });
    return text ? [place, indent + builder.token('note', text).text] : [place];
  });
}

/** The frames of an error. The first of the user's own has its source line, and a caret under the place. */
export function printErrorStack(
  builder: Builder,
  frames: readonly StackFrame[],
  columns: number,
  indent: string,
): string[] {
  const toLocation = (frame: StackFrame): SourceLocation =>
    CODE_FILE.test(frame.file) ? findLocation(frame) : { ...frame, offset: -1, isMapped: false };
  const located = frames.map((frame) => locate(frame, () => toLocation(frame)));
  // With none of the user's frames, the first in a package is the only lead.
  if (!located.some((frame) => typeof frame !== 'string')) {
    const lead = frames.find(isUserFrame);
    if (lead) located[frames.indexOf(lead)] = { ...toLocation(lead), functionName: lead.functionName };
  }
  const first = located.find((frame) => typeof frame !== 'string');
  return foldFrames(builder, located, (frame) => {
    const place = `at ${describePlace({ ...frame, file: shortenPath(frame.file) }, frame.column)}`;
    if (frame !== first) return [place];
    const { text, column } = readSourceLine(frame, columns - width(indent));
    const caret = ' '.repeat(column) + builder.token('error', '^').text;
    return text ? [place, indent + text, indent + caret] : [place];
  });
}

function locate(frame: StackFrame, find: () => SourceLocation): FrameOrOwner {
  if (!isUserFrame(frame)) return frame.file ? 'node' : 'built-ins';
  const owner = PACKAGE.exec(frame.file)?.[1];
  if (owner) return owner;
  const location = find();
  // A package that was bundled into the user's file is known only by the source map.
  return PACKAGE.exec(location.file)?.[1] ?? { ...location, functionName: frame.functionName };
}

/** Each run of frames that are not the user's becomes one line. */
function foldFrames(
  builder: Builder,
  frames: readonly FrameOrOwner[],
  print: (frame: OwnFrame) => string[],
): string[] {
  const note = (text: string): string => builder.token('note', escapeControls(text)).text;
  const lines: string[] = [];
  for (let [index, shown] = [0, 0]; index < frames.length; shown++) {
    if (shown >= builder.maxItems) return [...lines, note(`… ${frames.length - index} more`)];
    const owners: string[] = [];
    for (let frame; typeof (frame = frames[index]) === 'string'; index++) owners.push(frame);
    if (owners.length === 0) lines.push(...print(frames[index++] as OwnFrame));
    else lines.push(note(`… ${count(owners.length, 'frame')} in ${[...new Set(owners)].join(', ')}`));
  }
  return lines;
}

/** The line of a location without its indent, cut to `columns` around the place, which is at `column`. */
function readSourceLine(
  { source, offset }: SourceLocation,
  columns: number,
): { text: string; column: number } {
  if (source === undefined) return { text: '', column: 0 };
  const makeVisible = (text: string): string => escapeControls(text.replaceAll('\t', ' '));
  const start = makeVisible(source.slice(source.lastIndexOf('\n', offset) + 1, offset).trimStart());
  const end = makeVisible(/.*/.exec(source.slice(offset))?.[0].trimEnd() ?? '');
  const room = Math.max(columns, MIN_SOURCE_COLUMNS);
  const before = keepEnd(start, Math.max(room - width(end), Math.ceil(room / 2)));
  return { text: shorten(before + end, room), column: width(before) };
}
