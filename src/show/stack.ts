import { escapeControls } from '../../pretty/quote.ts';
import { isUserFrame } from '../../callsite/from-stack.ts';
import { shortenPath } from '../../callsite/source-files.ts';
import { captureFrames, capturePrintedFrames, toFrame } from '../../callsite/stack-frames.ts';
import type { Callee, StackFrame } from '../../callsite/stack-frames.ts';
import { count, type ShowEntry, type EntryFormatter } from '../entry-formatter.ts';
import type { CallSite } from '../../callsite/types.ts';
import { findLocation } from '../../callsite/source-location.ts';

const MAX_FRAMES = 10_000;
const PACKAGE = /.*node_modules[\\/]((?:@[^\\/]+[\\/])?[^\\/]+)/;

/** `src/app.ts:21 load` */
export function describePlace({ file, line, functionName }: CallSite): string {
  return escapeControls(`${file}:${line}${functionName ? ` ${functionName}` : ''}`);
}

/** The calls that led to `callee`, the latest first. Each run of frames that are not the user's is one line. */
export function listFrames(formatter: EntryFormatter, callee: Callee): ShowEntry {
  const frames = captureFrames(callee, MAX_FRAMES).map(toFrame);
  const printed = capturePrintedFrames(callee, MAX_FRAMES);
  const lines: string[] = [];
  let folded: string[] = [];
  const endFold = (): void => {
    const owners = [...new Set(folded)].join(', ');
    if (owners) lines.push(formatter.note(`… ${count(folded.length, 'frame')} in ${owners}`).text);
    folded = [];
  };
  for (const [index, frame] of frames.entries()) {
    if (lines.length >= formatter.maxItems) {
      lines.push(formatter.more(frames.length - index).text);
      break;
    }
    const owner = findOwner(frame);
    if (owner) {
      folded.push(owner);
      continue;
    }
    endFold();
    const { file, line } = findLocation(frame, printed.length === frames.length ? printed[index] : undefined);
    lines.push(describePlace({ file: shortenPath(file), line, functionName: frame.functionName }));
  }
  endFold();
  return lines.length > 0 ? { label: 'stack', lines } : { value: formatter.note('<no stack trace here>') };
}

function findOwner(frame: StackFrame): string | undefined {
  if (!isUserFrame(frame)) return frame.file ? 'node' : 'built-ins';
  return PACKAGE.exec(frame.file)?.[1];
}
