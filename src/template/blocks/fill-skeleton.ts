// The second pass. It writes a skeleton from left to right, so each escape sees the final text before its value.
import { isCode } from '../../escape/rules.ts';
import type { EscapeName } from '../../escape/types.ts';
import { locate } from '../error.ts';
import { escapeField, type Unescaped } from '../escape-field.ts';
import { type EscaperSource, EscapeTracker } from '../escape-tracker.ts';
import { IndentingWriter } from './indenting-writer.ts';
import type { Deferred, DeferredValue } from './skeleton.ts';
import { noteError, type Rendering } from './state.ts';

/** Puts each value, escaped for its place, where its mark stands. */
export function fillSkeleton(
  skeleton: string,
  all: readonly Deferred[],
  rendering: Rendering,
  startEscaper: EscaperSource,
  isMessage = false,
): string {
  const { errors, spans } = rendering;
  let finished: Map<number, string> | undefined;
  const findText = (offset: number): string | undefined => (finished ??= listFinished(all)).get(offset);
  const tracker = new EscapeTracker(skeleton, startEscaper, findText);
  tracker.isMessage = isMessage;
  const writer = new IndentingWriter(tracker);
  fillRange(0, skeleton.length, all);
  return writer.text;

  function fillRange(start: number, end: number, deferred: readonly Deferred[]): void {
    let done = start;
    for (const part of deferred) {
      const offset = start + part.offset;
      writer.writeLines(skeleton.slice(done, offset));
      if ('field' in part) {
        tracker.offset = done = offset + 1;
        fillValue(part);
      } else {
        done = offset + part.length;
        writer.indent(part.indent, part.indent ? findEscapeName(part) : undefined);
        fillRange(offset, done, part.deferred);
        writer.outdent();
      }
    }
    writer.writeLines(skeleton.slice(done, end));
  }

  function fillValue(part: DeferredValue): void {
    tracker.indent = writer.startValue();
    const text = typeof part.text === 'string' ? part.text : escapeValue(part, part.text);
    const start = part.isEscaped ? writer.write(text) : writer.writeLines(text);
    if (!spans) return;
    const { field, source, trail, undefinedMember, isEscaped } = part;
    const [end, escape] = [writer.text.length, findValueEscape(part)];
    spans.push({
      field,
      source,
      trail,
      value: part.value,
      undefinedMember,
      isEscaped,
      text,
      start,
      end,
      escape,
    });
  }

  function escapeValue({ field, source, trail, sandbox }: DeferredValue, unescaped: Unescaped): string {
    try {
      if (sandbox && errors?.has(field)) return 'x';
      sandbox?.checkPlace(unescaped, writer.text);
      tracker.meter = sandbox;
      return escapeField(unescaped, tracker);
    } catch (thrown) {
      const error = errors?.get(field) ?? locate(thrown, source, field.start, trail);
      errors?.set(field, error);
      noteError(error, sandbox, unescaped.context, rendering);
      if (!errors) throw error;
      return 'x';
    }
  }
}

/** The text of each value that does not depend on its place, by the offset of its mark. */
function listFinished(
  deferred: readonly Deferred[],
  start = 0,
  found = new Map<number, string>(),
): Map<number, string> {
  for (const part of deferred) {
    const offset = start + part.offset;
    if (!('field' in part)) listFinished(part.deferred, offset, found);
    else if (typeof part.text === 'string') found.set(offset, part.text);
    else if (!part.isEscaped) found.set(offset, part.text.text);
  }
  return found;
}

/** Whether a skeleton will come out empty. */
export function isBlank(skeleton: string, deferred: readonly Deferred[]): boolean {
  const isEmpty = (text: DeferredValue['text']): boolean =>
    typeof text === 'string' ? text === '' : text.text === '' && escapeField(text) === '';
  return (
    skeleton.length === deferred.length && deferred.every((part) => 'field' in part && isEmpty(part.text))
  );
}

/** The escape that tells which line breaks of an include are data: its template's, or else that of a conversion. */
function findEscapeName(part: Deferred): EscapeName | undefined {
  if ('field' in part) return findValueEscape(part);
  return isCode(part.escape) ? part.escape : part.deferred.map(findEscapeName).find(Boolean);
}

function findValueEscape({ text, isEscaped }: DeferredValue): EscapeName | undefined {
  if (typeof text === 'string' || !isEscaped) return undefined;
  return [text.escape, text.context.escape].find(isCode);
}
