// In a `Text.script`, a list gives a word for each of its items.
import { listPresent } from '../format/conversions/lists.ts';
import { Fault } from '../utils/fault.ts';
import { isIterable } from '../utils/validate.ts';
import type { Unescaped } from './escape-field.ts';
import type { EscapeTracker } from './escape-tracker.ts';
import { assertNoPromise } from './missing.ts';
import type { Context } from './options.ts';

/** The items of `value`, if it is a list that is to give words. */
export function findWords(value: unknown, context: Context): unknown[] | undefined {
  if (context.escape !== 'sh' || !isList(value)) return undefined;
  const items = listPresent(value, context, 'this list');
  assertNoPromise(items);
  const nested = items.findIndex(isList);
  if (nested < 0) return items;
  throw new Fault(
    'format',
    `Item ${nested + 1} of this list is a list too. Flatten it with flat(), or join that item.`,
  );
}

/** Each word is escaped after those before it, since a word such as `let` or `-v` changes what the next may hold. */
export function escapeWords(
  words: readonly Unescaped[],
  tracker: EscapeTracker,
  escape: (word: Unescaped, tracker: EscapeTracker) => string,
): string {
  // A place that takes no value at all has an error of its own.
  tracker.escape('sh', '', '', false);
  if (!tracker.takesWords('sh')) {
    throw new Fault(
      'format',
      "A list gives a word for each item, so it must be a whole argument, outside quotes. To make one word of it, join it, as in $<list!join(' ')>.",
    );
  }
  const ahead = tracker.fork();
  return words
    .map((word, index) => ahead.note(index > 0 ? ' ' : '') + ahead.note(escape(word, ahead)))
    .join('');
}

/** Other iterables, such as a `Text`, a `Map` or a `Buffer`, have a text of their own. */
function isList(value: unknown): value is Iterable<unknown> {
  if (Array.isArray(value) || value instanceof Set) return true;
  return typeof value === 'object' && isIterable(value) && typeof Reflect.get(value, 'next') === 'function';
}
