import { ABSENT, type Frame, MissingName } from '../expression/scope.ts';
import { type DataScope, unwrap } from '../expression/data-interface.ts';
import { readPath } from '../expression/path.ts';
import { Fault } from '../utils/fault.ts';
import type { Expression, Field } from './compiled.ts';
import type { Context } from './options.ts';

/** A field's value. For a name that is not in scope it returns `ABSENT` or a `MissingName`, and does not throw. */
export function evaluate(field: Field, frame: Frame): unknown {
  return field.path === undefined || frame.data
    ? evaluateFully(field, frame, frame.data)
    : readPath(frame, field.path);
}

/** Returns a `MissingName` rather than throw it. `data` checks a value that is to be printed. */
export function evaluateFully(expression: Field | Expression, frame: Frame, data?: DataScope): unknown {
  try {
    const value = expression.evaluate(frame);
    data?.checkResult(value);
    return value;
  } catch (thrown) {
    if (thrown instanceof MissingName) return thrown;
    throw thrown;
  }
}

export function isMissing(value: unknown, field: Field, { nulls }: Context): boolean {
  if (value === undefined || (nulls === 'missing' && unwrap(value) === null)) return !field.printsUndefined;
  return value === ABSENT || value instanceof MissingName;
}

/** An async function's result is never what a template means to print, test or loop over. */
export function assertNoPromise(value: unknown): void {
  const isPromise = (item: unknown): boolean =>
    typeof item === 'object' && Object.prototype.toString.call(item) === '[object Promise]';
  if (!(Array.isArray(value) ? value.some(isPromise) : isPromise(value))) return;
  throw new Fault(
    'format',
    'This gives a promise, and a template cannot wait. Await it in code, and put the result in the scope.',
  );
}
