import { escapeControls } from '../../pretty/quote.ts';
import { isUsers } from '../../callsite/from-stack.ts';
import { shortenPath } from '../../callsite/source-files.ts';
import {
  captureFrames,
  capturePrintedFrames,
  type Entry,
  type Frame,
  toFrame,
} from '../../callsite/stack-frames.ts';
import { count, type Item, type Page } from '../entry-formatter.ts';
import type { CallSite } from '../../callsite/types.ts';
import { findSpot } from '../../callsite/source-location.ts';

const MAX_FRAMES = 10_000;
const PACKAGE = /.*node_modules[\\/]((?:@[^\\/]+[\\/])?[^\\/]+)/;

/** `src/app.ts:21 load` */
export function describePlace({ file, line, functionName }: CallSite): string {
  return escapeControls(`${file}:${line}${functionName ? ` ${functionName}` : ''}`);
}

/** The calls that led to `entry`, the latest first. Each run of frames that are not the user's is one line. */
export function listFrames(page: Page, entry: Entry): Item {
  const frames = captureFrames(entry, MAX_FRAMES).map(toFrame);
  const printed = capturePrintedFrames(entry, MAX_FRAMES);
  const lines: string[] = [];
  let folded: string[] = [];
  const endFold = (): void => {
    const owners = [...new Set(folded)].join(', ');
    if (owners) lines.push(page.note(`… ${count(folded.length, 'frame')} in ${owners}`).text);
    folded = [];
  };
  for (const [index, frame] of frames.entries()) {
    if (lines.length >= page.maxItems) {
      lines.push(page.more(frames.length - index).text);
      break;
    }
    const owner = findOwner(frame);
    if (owner) {
      folded.push(owner);
      continue;
    }
    endFold();
    const { file, line } = findSpot(frame, printed.length === frames.length ? printed[index] : undefined);
    lines.push(describePlace({ file: shortenPath(file), line, functionName: frame.functionName }));
  }
  endFold();
  return lines.length > 0 ? { label: 'stack', lines } : { value: page.note('<no stack trace here>') };
}

function findOwner(frame: Frame): string | undefined {
  if (!isUsers(frame)) return frame.file ? 'node' : 'built-ins';
  return PACKAGE.exec(frame.file)?.[1];
}
