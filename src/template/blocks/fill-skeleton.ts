import { needsContext } from '../../escape/escapers.ts';
import type { EscapeName } from '../../escape/types.ts';
import { locate, type TemplateError, type Trail } from '../error.ts';
import { escapeField, indentLines, type Unescaped } from '../escape-field.ts';
import { type EscaperSource, EscapeTracker } from '../escape-tracker.ts';
import type { Escape } from '../options.ts';
import type { Source } from '../source.ts';

/** What waits until the whole skeleton is known. Each `offset` counts from the start of the template that has it. */
export type Deferred = DeferredValue | DeferredInclude;

interface DeferredValue {
  readonly offset: number;
  readonly unescaped: Unescaped;
  readonly source: Source;
  readonly trail: Trail | undefined;
}

/** The part of the skeleton that an include gave. It is indented after its values are escaped. */
interface DeferredInclude {
  readonly offset: number;
  readonly length: number;
  readonly deferred: readonly Deferred[];
  readonly indent: string;
  readonly escape: Escape;
}

/** Puts each value, escaped for its place, where its mark stands. With `errors`, failures are noted there. */
export function fillSkeleton(
  skeleton: string,
  all: readonly Deferred[],
  before: EscaperSource | undefined,
  errors: Map<object, TemplateError> | undefined,
): string {
  const tracker = new EscapeTracker(skeleton, before);
  return fillRange(0, skeleton.length, all);

  function fillRange(start: number, end: number, deferred: readonly Deferred[]): string {
    let text = '';
    let done = start;
    for (const part of deferred) {
      const offset = start + part.offset;
      text += tracker.note(skeleton.slice(done, offset));
      done = offset + ('unescaped' in part ? 1 : part.length);
      text += 'unescaped' in part ? tracker.note(fillValue(part, done)) : fillInclude(part, offset);
    }
    return text + tracker.note(skeleton.slice(done, end));
  }

  function fillValue({ unescaped, source, trail }: DeferredValue, end: number): string {
    const { field } = unescaped;
    try {
      tracker.offset = end;
      return escapeField(unescaped, tracker);
    } catch (thrown) {
      const error = errors?.get(field) ?? locate(thrown, source, field.start, trail);
      if (!errors) throw error;
      errors.set(field, error);
      return 'x';
    }
  }

  function fillInclude(include: DeferredInclude, start: number): string {
    const name = include.indent ? findEscapeName(include) : undefined;
    const escaper = name && tracker.reach(name).copy();
    const text = fillRange(start, start + include.length, include.deferred);
    // In CSV, white space at the start of a line would be part of a cell.
    return include.indent && name !== 'csv'
      ? indentLines(text, include.indent, escaper?.findFreeBreaks?.(text))
      : text;
  }
}

/** Whether a skeleton will come out empty. */
export function isBlank(skeleton: string, deferred: readonly Deferred[]): boolean {
  return (
    skeleton.length === deferred.length &&
    deferred.every(
      (part) => 'unescaped' in part && part.unescaped.text === '' && escapeField(part.unescaped) === '',
    )
  );
}

/** The escape that tells which line breaks of an include are data: its template's, or else that of a conversion. */
function findEscapeName(part: Deferred): EscapeName | undefined {
  const { escape } = 'unescaped' in part ? part.unescaped : part;
  if (needsContext(escape)) return escape;
  return 'unescaped' in part ? undefined : part.deferred.map(findEscapeName).find(Boolean);
}
