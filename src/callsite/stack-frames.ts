/** The function that the user called. Frames start at its caller. */
export type Callee = (...args: never[]) => unknown;

/** A line of a stack trace. A built-in's has no file. */
export interface StackFrame {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly functionName: string;
  /** An async frame is a function that waits for the running one. It did not call it. */
  readonly isAsync: boolean;
  /** What Node tells of the code as it runs, which a loader may have rewritten. */
  readonly script?: { readonly hash: string; readonly offset: number; readonly functionId: string };
}

/** V8's description of a frame. Deno and Bun imitate it, without the optional methods. */
export interface EngineFrame {
  getScriptNameOrSourceURL(): string | null | undefined;
  getLineNumber(): number | null;
  getColumnNumber(): number | null;
  getFunctionName(): string | null;
  isAsync(): boolean;
  getScriptHash?(): string;
  getPosition?(): number;
  getEnclosingLineNumber?(): number | null;
  getEnclosingColumnNumber?(): number | null;
}

/** Whether a function that ends in `return f(x)` has left the stack by the time `f` runs. */
export const DROPS_TAIL_CALLS = /* @__PURE__ */ Reflect.has(globalThis, 'Bun');

// `captureStackTrace` is faster on an object that already has a `stack` property.
const reused: { stack?: unknown } = {};

const keepFrames = (_: unknown, frames: unknown): unknown => frames;

/** The frames as the engine has them, before any source map. Firefox and Safari give only text. */
export function captureFrames(callee: Callee, limit: number): readonly (EngineFrame | StackFrame)[] {
  const stack = captureStack(callee, limit, keepFrames);
  return Array.isArray(stack) ? (stack as EngineFrame[]) : parseStack(stack);
}

/** The frames as an error would print them, which is where tsx and test runners apply their source maps. */
export function capturePrintedFrames(callee: Callee, limit: number): StackFrame[] {
  return parseStack(captureStack(callee, limit));
}

export function toFrame(frame: EngineFrame | StackFrame): StackFrame {
  if ('file' in frame) return frame;
  const hash = frame.getScriptHash?.();
  const offset = frame.getPosition?.();
  const functionId = [frame.getEnclosingLineNumber?.(), frame.getEnclosingColumnNumber?.()].join(':');
  return {
    file: frame.getScriptNameOrSourceURL()?.replace(/^(\[unknown\]|native)$/, '') ?? '',
    line: frame.getLineNumber() ?? 0,
    column: frame.getColumnNumber() ?? 0,
    functionName: frame.getFunctionName() ?? '',
    isAsync: frame.isAsync(),
    ...(hash && offset !== undefined && { script: { hash, offset, functionId } }),
  };
}

function captureStack(callee: Callee, limit: number, prepare?: typeof keepFrames): unknown {
  const settings = Error as { stackTraceLimit: number; prepareStackTrace?: unknown };
  const { stackTraceLimit, prepareStackTrace } = settings;
  const hadPrepare = 'prepareStackTrace' in settings;
  try {
    try {
      settings.stackTraceLimit = limit;
      if (prepare) settings.prepareStackTrace = prepare;
      // Bun formats the stack of nothing but an error, and so does many a user's formatter.
      const holder: { stack?: unknown } = prepare ? reused : new Error();
      Error.captureStackTrace(holder, callee);
      return holder.stack;
    } finally {
      reused.stack = undefined;
      settings.stackTraceLimit = stackTraceLimit;
      if (hadPrepare) settings.prepareStackTrace = prepareStackTrace;
      else delete settings.prepareStackTrace;
    }
  } catch {
    // `Error` is frozen, or has no `captureStackTrace`, or the user's formatter threw.
    return undefined;
  }
}

// A path may hold brackets, so the name ends at the first one.
const V8_FRAME = /^\s+at (async )?(?:(.*?) \((.*)\)|(.*))$/;
const OTHER_FRAME = /^(async\*)?([^@\s]*)@(.*)$/;

export function parseStack(stack: unknown): StackFrame[] {
  if (typeof stack !== 'string') return [];
  return stack.split('\n').flatMap((text) => {
    const [isFrame, async, name = '', inner, bare] = V8_FRAME.exec(text) ?? OTHER_FRAME.exec(text) ?? [];
    if (!isFrame) return [];
    const [, file = '', line = 0, column = 0] = /^(.*):(\d+):(\d+)$/.exec(inner ?? bare ?? '') ?? [];
    return { file, line: Number(line), column: Number(column), functionName: name, isAsync: Boolean(async) };
  });
}
