import { Fault } from '../../utils/fault.ts';
import { describe, isIterable } from '../../utils/validate.ts';

/** What a template knows as `loop`. */
interface Loop {
  readonly index: number;
  readonly first: boolean;
  readonly last: boolean;
}

/** Throws unless `value`, which is that of `expression`, is something to loop over. */
export function toIterable(value: unknown, expression: string): Iterable<unknown> {
  if (isIterable(value)) return value;
  let fix = 'Give it an array or another iterable.';
  if (typeof value === 'string')
    fix = `Write [...${expression}] for its characters, or ${expression}.split(',') for its parts.`;
  else if (typeof value === 'object' && Symbol.asyncIterator in (value as object))
    fix = 'A template cannot wait, so collect its items in code.';
  else if (typeof value === 'object')
    fix = `Loop over Object.entries(${expression}) with the pattern [key, value].`;
  throw new Fault('format', `#for takes a list, and "${expression}" is ${describe(value)}. ${fix}`);
}

export function forEachTurn(items: Iterable<unknown>, run: (item: unknown, loop: Loop) => void): void {
  if (Array.isArray(items)) {
    for (let index = 0; index < items.length; index++)
      run(items[index], { index: index + 1, first: index === 0, last: index === items.length - 1 });
    return;
  }
  // The next item is taken early only if `loop.last` is read, since an iterator may reuse one object for all items.
  const iterator = items[Symbol.iterator]();
  let ahead: IteratorResult<unknown> | undefined;
  const peek = (): IteratorResult<unknown> => (ahead ??= iterator.next());
  try {
    for (let index = 1, next = peek(); !next.done; index++, next = peek()) {
      ahead = undefined;
      run(next.value, {
        index,
        first: index === 1,
        get last() {
          return peek().done === true;
        },
      });
    }
  } finally {
    if (!ahead?.done) iterator.return?.();
  }
}
