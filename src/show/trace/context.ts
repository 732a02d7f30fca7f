import { type AsyncContext, host } from '../../host/index.ts';
import { withoutProxies } from '../../pretty/proxies.ts';
import { kindOf } from '../../pretty/reflect.ts';

/** A call of a traced function, or a line that `show` would have printed. */
export type TraceEntry = TraceCall | string;

/** A recorded call. Its values are copies from that moment: plain data as it is, and anything else as text. */
export interface TraceCall {
  /** The function's name. */
  name: string;
  /** The arguments, by the names of their parameters. */
  args: Record<string, unknown>;
  /** What it returned, unless that was `undefined`. */
  result?: unknown;
  /** What it threw, as in `RangeError: too far`. */
  error?: string;
  /** The milliseconds that it took. Absent while it runs. */
  ms?: number;
  /** The line that `trace` would print, as in `add(a=0, b=5) -> 5`. */
  text: string;
  /** The calls that it made and the lines that it showed, in order. */
  children: TraceEntry[];
}

/** A traced call, or a `trace.record`, that has begun. */
export interface TraceContext {
  readonly parent: TraceContext | undefined;
  /** The indent of what is printed inside it. */
  readonly depth: number;
  /** Where its output goes in place of being printed. */
  readonly recording?: TraceEntry[] | undefined;
  readonly onAssignment?: ((name: string, value: unknown) => void) | undefined;
  isOver?: boolean;
}

// Made on first use, since following tasks slows every promise in the process.
let storage: AsyncContext<TraceContext> | undefined;

/** A callback can outlive the call that scheduled it, and then belongs to the nearest call still running. */
export function findTraceContext(): TraceContext | undefined {
  let context = storage?.getStore();
  while (context?.isOver) context = context.parent;
  return context;
}

export function runIn<Result>(context: TraceContext, fn: () => Result): Result {
  return (storage ??= host.createContext()).run(context, fn);
}

let isBusy = false;

/** Runs `fn` with tracing off. Printing may call a traced `toString` or formatter, which would print again. */
export function runUntraced<Result>(fn: () => Result): Result {
  const wasBusy = isBusy;
  isBusy = true;
  try {
    return fn();
  } finally {
    isBusy = wasBusy;
  }
}

export function isUntraced(): boolean {
  return isBusy;
}

/** Prints an assignment, if a traced call that is running has asked for them. */
export function reportAssignment(name: string, value: unknown): void {
  let context = findTraceContext();
  while (context && !context.onAssignment) context = context.parent;
  context?.onAssignment?.(name, value);
}

export type Outcome = { readonly value: unknown } | { readonly error: unknown };

/** Calls `fn`, and `onEnd` when it has returned or thrown, or when its promise has settled. */
export function watch<Result>(fn: () => Result, onEnd: (outcome: Outcome) => void): Result {
  const onValue = (value: unknown): unknown => (onEnd({ value }), value);
  const onError = (error: unknown): never => {
    onEnd({ error });
    throw error;
  };
  let result: Result;
  try {
    result = fn();
  } catch (error) {
    return onError(error);
  }
  if (!isPlainPromise(result)) return onValue(result) as Result;
  // `then` marks a rejection as handled. Return the derived promise, so that an unhandled one is still reported.
  const followed = Promise.prototype.then.call(result, onValue, onError);
  if (Object.keys(result).length === 0) return followed as Result;
  followed.catch(() => undefined);
  return result;
}

/** Whether `value` is a native promise. Another thenable, such as a query builder, may start work on `then`. */
export function isPlainPromise(value: unknown): value is Promise<unknown> {
  if (typeof value !== 'object' || value === null || withoutProxies(value) !== value) return false;
  try {
    const prototype = Object.getPrototypeOf(value) as object;
    return (
      kindOf(value) === 'Promise' && Object.hasOwn(prototype, 'finally') && !Object.hasOwn(value, 'then')
    );
  } catch {
    return false;
  }
}
