import { check, FUNCTION, isPlainObject } from '../../utils/validate.ts';
import { pretty } from '../../pretty/pretty.ts';
import { withoutProxies } from '../../pretty/proxies.ts';
import { drawBranches } from '../../table/branches.ts';
import { findTraceContext, isPlainPromise, type Outcome, runIn, type TraceEntry } from './context.ts';

/** What `trace.record` returns. It prints as a tree, and `JSON.stringify` takes it. */
export interface TraceRecord<Result = unknown> {
  /** The calls and the shown lines, in order. */
  readonly children: readonly TraceEntry[];
  /** What the function returned. */
  readonly result?: Result;
  /** What the function threw. */
  readonly error?: unknown;
  /** The tree, with a line for each call. */
  toString(): string;
}

const MAX_DEPTH = 20;
const MAX_VALUES = 10_000;

export type { TraceCall, TraceEntry } from './context.ts';

export function record(fn: () => unknown): TraceRecord | Promise<TraceRecord> {
  check('The function to record', fn, FUNCTION);
  const children: TraceEntry[] = [];
  const context = { parent: findTraceContext(), depth: 0, recording: children, isOver: false };
  const finish = (outcome: Outcome): TraceRecord => {
    context.isOver = true;
    return new Recording(children, outcome);
  };
  try {
    const value = runIn(context, fn);
    if (!isPlainPromise(value)) return finish({ value });
    return value.then(
      (settled) => finish({ value: settled }),
      (error: unknown) => finish({ error }),
    );
  } catch (error) {
    return finish({ error });
  }
}

class Recording implements TraceRecord {
  readonly children: readonly TraceEntry[];
  declare readonly result?: unknown;
  declare readonly error?: unknown;

  constructor(children: readonly TraceEntry[], outcome: Outcome) {
    this.children = children;
    if ('error' in outcome) this.error = outcome.error;
    else this.result = outcome.value;
  }

  toString(): string {
    const lines = drawBranches(this.children, {
      label: (entry) => (typeof entry === 'string' ? entry : entry.text),
      children: (entry) => (typeof entry === 'string' ? [] : entry.children),
    });
    return [...lines, ...('error' in this ? [`threw ${describeThrown(this.error)}`] : [])].join('\n');
  }

  toJSON(): object {
    const { children, result, error } = this;
    return 'error' in (this as object)
      ? { children, error: describeThrown(error) }
      : { children, result: copyData(result) };
  }

  [Symbol.for('nodejs.util.inspect.custom')](): string {
    return this.toString();
  }
}

/** `RangeError: too far`, or any other thrown value as it prints. */
export function describeThrown(thrown: unknown): string {
  const error = withoutProxies(thrown);
  try {
    if (error instanceof Error) return Error.prototype.toString.call(error);
  } catch {
    // A Proxy or a getter has thrown in its turn.
  }
  return pretty(error, { width: Infinity });
}

/** A copy that JSON can hold, and that later changes to the value do not reach. It runs no getter. */
export function copyData(root: unknown): unknown {
  const ancestors = new Set<unknown>();
  let valuesLeft = MAX_VALUES;

  function copy(given: unknown): unknown {
    const value = withoutProxies(given);
    valuesLeft--;
    if (value == null || typeof value === 'string' || typeof value === 'boolean') return value;
    if (Number.isFinite(value)) return value;
    if (ancestors.has(value)) return '[Circular]';
    const isList = Array.isArray(value);
    const size = isList ? value.length : isPlainObject(value) ? Object.keys(value).length : Infinity;
    if (size > valuesLeft || ancestors.size > MAX_DEPTH) return toText(value, valuesLeft > 0);
    ancestors.add(value);
    const entries = Object.keys(value).map((key): [string, unknown] => {
      const descriptor = Object.getOwnPropertyDescriptor(value, key) ?? {};
      return [key, descriptor.get ? '[Getter]' : copy(descriptor.value)];
    });
    ancestors.delete(value);
    const fields = Object.fromEntries(entries);
    return isList ? Array.from(value.keys(), (index) => fields[index]) : fields;
  }

  try {
    return copy(root);
  } catch {
    return toText(root, true);
  }
}

function toText(value: unknown, hasRoom: boolean): string {
  return hasRoom ? pretty(value, { width: Infinity, maxItems: 20 }) : '…';
}
