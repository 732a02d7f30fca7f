// What a sayer's layout must know about a text with escaped values, so as not to undo the escape.
import { createEscaper, isCode } from '../escape/escapers.ts';
import { VALUE_MARK } from '../escape/types.ts';
import type { Scope } from '../expression/scope.ts';
import { stripStyles } from '../layout/ansi.ts';
import { width } from '../layout/width.ts';
import type { ValueSpan } from '../template/blocks/skeleton.ts';
import type { Compiled } from '../template/compiled.ts';
import type { Context } from '../template/options.ts';
import { render, renderWithSpans } from '../template/render.ts';
import type { Settings } from './settings.ts';

export interface EscapedText {
  /** If it is wrapped, this has marks in the place of each part that must stay on one line. */
  readonly text: string;
  /** Those parts, in order. */
  readonly parts: readonly string[];
  readonly canWrap: boolean;
  readonly canBreakWords: boolean;
  /** For each line that is not wrapped, whether an indent would change nothing. */
  readonly isFree: readonly boolean[] | undefined;
}

/** The start of a comment, a here-document or a quoted cell. Layout could change how the text after it is read. */
const NOT_PROSE = /(?:^|[\s;&|()])#|<<|--\s|^"|\ufdd0/m;

/** Fills a template, and keeps what its layout needs to know about the escapes. */
export function renderContent(
  template: Compiled,
  settings: Settings,
  context: Context,
  scope: Scope | undefined,
  values: readonly unknown[],
): string | EscapedText {
  if (settings.isBare) return render(template, context, scope, values);
  const isAllCode = isCode(context.escape);
  const spans: ValueSpan[] = [];
  const mayHaveCode = !isAllCode && (template.needsTracker || template.includes.length > 0);
  const text = mayHaveCode
    ? renderWithSpans(template, context, scope, spans, values)
    : render(template, context, scope, values);
  const found = spans.filter(({ escape }) => escape !== undefined);
  const language = isAllCode ? context.escape : found[0]?.escape;
  if (!language) {
    // A break inside a word could split an entity, or part a backslash from what it escapes.
    const isEscaped = context.escape || template.allFields.some(({ plan }) => plan.isEscaped);
    if (!isEscaped || !/[&%\\]/.test(text)) return text;
    return { text, parts: [], canWrap: true, canBreakWords: false, isFree: undefined };
  }

  // With a conversion alone, the text is often a message, as in "Can't run $<cmd!sh>".
  const marked = !isAllCode && settings.options.wrap ? markValues(text, found) : undefined;
  if (marked) return { ...marked, canWrap: true, canBreakWords: false, isFree: undefined };
  const free = createEscaper(language).findFreeBreaks?.(`\n${stripStyles(text)}`);
  // In such a message, a quote that is never closed is an apostrophe, and every line may be indented.
  const isFree = isAllCode || free?.at(-1) ? free : undefined;
  return { text, parts: [], canWrap: false, canBreakWords: false, isFree };
}

/**
 * Joins each value to the word before it, since at the start of a line it would be a command or a formula.
 * Gives nothing if the text cannot be wrapped safely.
 */
function markValues(
  whole: string,
  found: readonly ValueSpan[],
): Pick<EscapedText, 'text' | 'parts'> | undefined {
  if (NOT_PROSE.test(stripStyles(whole))) return undefined;
  const parts: string[] = [];
  let text = '';
  let done = 0;
  for (const { start: offset, end } of found) {
    if (/[\t\r\n]/.test(whole.slice(offset, end))) return undefined;
    const start = done + whole.slice(done, offset).search(/(?:(?:^|\S)[ \t]*)?[!-~]{0,200}$/u);
    const part = whole.slice(start, end);
    parts.push(start === done && parts.length > 0 ? `${parts.pop() ?? ''}${part}` : part);
    text += whole.slice(done, start) + VALUE_MARK.repeat(width(part) || 1);
    done = end;
  }
  return { text: text + whole.slice(done), parts };
}
