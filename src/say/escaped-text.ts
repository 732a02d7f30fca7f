// What a sayer's layout must know about a text with escaped values, so as not to undo the escape.
import { createEscaper, needsContext } from '../escape/escapers.ts';
import { type EscapeName, type Escaper, VALUE_MARK } from '../escape/types.ts';
import type { Scope } from '../expression/scope.ts';
import { stripStyles } from '../layout/ansi.ts';
import { width } from '../layout/width.ts';
import type { Compiled } from '../template/compiled.ts';
import type { Context } from '../template/options.ts';
import { render } from '../template/render.ts';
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

type Value = readonly [offset: number, escaped: string];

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
  const isCode = needsContext(context.escape);
  let language = isCode ? (context.escape as EscapeName) : undefined;
  const found: Value[] = [];
  const text = render(template, context, scope, values, (name) => {
    language ??= name;
    return watch(createEscaper(name), found);
  });
  if (!language) {
    // A break inside a word could split an entity, or part a backslash from what it escapes.
    const isEscaped = context.escape || template.allFields.some(({ plan }) => plan.isEscaped);
    if (!isEscaped || !/[&%\\]/.test(text)) return text;
    return { text, parts: [], canWrap: true, canBreakWords: false, isFree: undefined };
  }

  // With a conversion alone, the text is often a message, as in "Can't run $<cmd!sh>".
  const marked = !isCode && settings.options.wrap ? markValues(text, found) : undefined;
  if (marked) return { ...marked, canWrap: true, canBreakWords: false, isFree: undefined };
  const free = createEscaper(language).findFreeBreaks?.(`\n${stripStyles(text)}`);
  // In such a message, a quote that is never closed is an apostrophe, and every line may be indented.
  const isFree = isCode || free?.at(-1) ? free : undefined;
  return { text, parts: [], canWrap: false, canBreakWords: false, isFree };
}

/** `escaper`, noting in `found` each value that it escapes. */
function watch(escaper: Escaper, found: Value[]): Escaper {
  let offset = 0;
  return {
    read(text) {
      offset += text.length;
      escaper.read(text);
    },
    escape(...args) {
      const escaped = escaper.escape(...args);
      found.push([offset, escaped]);
      return escaped;
    },
    findFreeBreaks: (text) => escaper.findFreeBreaks?.(text),
    canPad: (...args) => escaper.canPad?.(...args) ?? true,
    copy: () => escaper.copy(),
  };
}

/**
 * Joins each value to the word before it, since at the start of a line it would be a command or a formula.
 * Gives nothing if the text cannot be wrapped safely.
 */
function markValues(whole: string, found: readonly Value[]): Pick<EscapedText, 'text' | 'parts'> | undefined {
  if (NOT_PROSE.test(stripStyles(whole))) return undefined;
  const parts: string[] = [];
  let text = '';
  let done = 0;
  for (const [offset, escaped] of found) {
    if (!whole.startsWith(escaped, offset) || /[\t\r\n]/.test(escaped)) return undefined;
    const start = done + whole.slice(done, offset).search(/(?:(?:^|\S)[ \t]*)?[!-~]{0,200}$/u);
    const part = whole.slice(start, offset + escaped.length);
    parts.push(start === done && parts.length > 0 ? `${parts.pop() ?? ''}${part}` : part);
    text += whole.slice(done, start) + VALUE_MARK.repeat(width(part) || 1);
    done = offset + escaped.length;
  }
  return { text: text + whole.slice(done), parts };
}
