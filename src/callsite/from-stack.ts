import { BoundedCache } from '../utils/bounded-cache.ts';
import { readArguments, readAssignedName } from './parse-call.ts';
import { findTimes, shortenPath, toPath } from './source-files.ts';
import { captureFrames, capturePrintedFrames, toFrame } from './stack-frames.ts';
import type { Callee, EngineFrame, StackFrame } from './stack-frames.ts';
import type { Argument, CallSite } from './types.ts';
import { findLocation, type SourceLocation } from './source-location.ts';

// Enough to get past the built-ins and Node's own functions that may stand between a callback and its user.
const NEARBY_FRAMES = 6;

const sites = /* @__PURE__ */ new BoundedCache<CallSite>(5000, 4_000_000);

/** The site of the running call of `callee`, from the stack. */
export function readSite(callee: Callee): CallSite | undefined {
  const [top] = captureFrames(callee, 1);
  if (!top) return undefined;
  const key = identify(top);
  const known = sites.get(key);
  if (known) return known;

  const frame = toFrame(top);
  if (isUserFrame(frame) && !frame.isAsync) {
    return sites.keep(key, toSite(frame, findLocation(frame, capturePrintedFrames(callee, 1)[0])));
  }
  // As in `xs.forEach(show)`: the nearest line of the user's is the place, but its arguments are another call's.
  const frames = captureFrames(callee, NEARBY_FRAMES);
  const index = frames.findIndex((candidate) => isUserFrame(toFrame(candidate)));
  const nearest = frames[index];
  if (!nearest) return undefined;
  const indirectKey = `through ${identify(nearest)}`;
  return sites.get(indirectKey) ?? sites.keep(indirectKey, toIndirectSite(toFrame(nearest), index, callee));
}

/** The name that is given to the result of the running call of `callee`, as in `const name = callee()`. */
export function readResultName(callee: Callee): string | undefined {
  const [frame] = captureFrames(callee, 1).map(toFrame);
  if (!frame || !isUserFrame(frame)) return undefined;
  return readAssignedName(findLocation(frame, capturePrintedFrames(callee, 1)[0]));
}

export function isUserFrame({ file }: StackFrame): boolean {
  return file !== '' && !/^(node|ext):/.test(file);
}

/** A module that is edited and loaded again has other calls at the same places, so the key covers its text. */
function identify(frame: EngineFrame | StackFrame): string {
  if ('getPosition' in frame) {
    return `${frame.getScriptNameOrSourceURL() ?? ''}:${frame.getPosition?.() ?? 0}:${frame.getScriptHash?.() ?? ''}`;
  }
  const { file, line, column } = toFrame(frame);
  return `${file}:${line}:${column}:${findTimes(toPath(file))?.ctimeMs ?? 0}`;
}

function toIndirectSite(frame: StackFrame, index: number, callee: Callee): CallSite {
  const location = findLocation(frame, capturePrintedFrames(callee, index + 1)[index]);
  return toSite(frame, { ...location, source: undefined });
}

function toSite({ functionName, script }: StackFrame, location: SourceLocation): CallSite {
  let args: Argument[] | undefined;
  let unread: SourceLocation | undefined = location;
  return {
    file: shortenPath(location.file),
    line: location.line,
    functionName,
    functionId: script?.functionId,
    // Only a call with values needs the parser loaded.
    get args() {
      if (unread) [args, unread] = [readArguments(unread), undefined];
      return args;
    },
  };
}
