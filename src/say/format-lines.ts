import { createEscaper, needsContext } from '../escape/escapers.ts';
import type { EscapeName } from '../escape/types.ts';
import type { Scope } from '../expression/scope.ts';
import type { Compiled } from '../template/compiled.ts';
import type { Context } from '../template/options.ts';
import { render } from '../template/render.ts';
import { advance, width } from '../layout/width.ts';
import { stripStyles } from '../layout/ansi.ts';
import { breakLines, type Room } from '../layout/wrap.ts';
import { check, STRING } from '../utils/validate.ts';
import type { Affix } from './options.ts';
import type { Settings } from './settings.ts';

/** Text, or what makes it once the columns that it has are known. */
export type Content = string | ((columns: number) => string);

/** A text with escaped values, which its layout must not undo. */
export interface EscapedText {
  readonly text: string;
  /** Set for a script, CSV, SQL or JSON, where a new line break would change the meaning. */
  readonly language: EscapeName | undefined;
}

interface LineAffixes extends Room {
  readonly prefix: string;
  readonly suffix: string;
}

/** Fills a template, and keeps what its layout needs to know about the escapes. */
export function renderContent(
  template: Compiled,
  settings: Settings,
  context: Context,
  scope: Scope | undefined,
  values: readonly unknown[],
): string | EscapedText {
  if (settings.isBare) return render(template, context, scope, values);
  let language: EscapeName | undefined = needsContext(context.escape) ? context.escape : undefined;
  const text = render(template, context, scope, values, (name) => {
    language ??= name;
    return createEscaper(name);
  });
  const isEscaped = language ?? (context.escape || template.allFields.some(({ plan }) => plan.isEscaped));
  return isEscaped ? { text, language } : text;
}

/** Gives each line its prefix, indent and suffix, after the empty lines that go before the text. */
export function layOut(
  content: Content | EscapedText,
  settings: Settings,
  findColumns: (settings: Settings) => number,
): string {
  const { prefix, suffix, indentStr = '    ', wrap, breakWords = true, end } = settings.options;
  const indent = indentStr.repeat(settings.level);
  const limit = wrap === true ? findColumns(settings) : wrap || Infinity;

  // An affix may count its calls, so each line's is asked for once.
  const affixes: LineAffixes[] = [];
  const affixesAt = (index: number): LineAffixes => (affixes[index] ??= createAffixes(index));
  function createAffixes(index: number): LineAffixes {
    const [before, after] = [readAffix(prefix, index, 'prefix'), readAffix(suffix, index, 'suffix')];
    return {
      prefix: before,
      suffix: after,
      from: advance(stripStyles(before + indent), 0),
      to: limit - width(after),
    };
  }
  const findRoom = (): number =>
    Math.max(0, (wrap ? limit : findColumns(settings)) - affixesAt(0).from - width(affixesAt(0).suffix));

  const escaped = typeof content === 'object' ? content : undefined;
  const plain = typeof content === 'function' ? content(findRoom()) : (escaped?.text ?? (content as string));
  const text = settings.paint?.(plain) ?? plain;
  // With `end: ''`, what follows a final newline is no line yet.
  const isOpenEnded = end === '' && text.endsWith('\n');
  let count = 0;
  const whole = isOpenEnded ? text.slice(0, -1) : text;
  // A break inside a word could split an entity, or part a backslash from what it escapes.
  const lines = escaped?.language
    ? whole.split('\n')
    : breakLines(whole, () => affixesAt(count++), breakWords && !escaped);
  const isFree = indent && escaped?.language ? findFreeLines(plain, escaped.language, settings) : undefined;
  const body = lines
    .map((line, index) => enclose(line, affixesAt(index), isFree?.[index] === false ? '' : indent))
    .join('\n');
  return drawEmptyLines(settings, 0) + body + (isOpenEnded ? '\n' : '');
}

/** What follows the last line. */
export function findEnding(settings: Settings): string {
  const { end = '\n', vsep } = settings.options;
  return vsep ? end + drawEmptyLines(settings, 1) : end;
}

/** What ends the empty lines that a sayer adds. */
export function findNewline({ options: { end } }: Settings): string {
  return end === '\r\n' ? end : '\n';
}

/** For each line, whether an indent would change nothing: not so inside quotes, or in a here-document. */
function findFreeLines(text: string, language: EscapeName, { context }: Settings): boolean[] | undefined {
  const isFree = createEscaper(language).findFreeBreaks?.(`\n${stripStyles(text)}`);
  // Without the option, a quote that is never closed is prose, as in "Can't run $<cmd!sh>".
  return context.escape === language || isFree?.at(-1) ? isFree : undefined;
}

function enclose(whole: string, { prefix, suffix }: LineAffixes, indent: string): string {
  const carriageReturn = whole.endsWith('\r') ? '\r' : '';
  const line = carriageReturn ? whole.slice(0, -1) : whole;
  return prefix + (suffix || /\S/.test(stripStyles(line)) ? indent : '') + line + suffix + carriageReturn;
}

function drawEmptyLines(settings: Settings, side: 0 | 1): string {
  const { vsep = 0 } = settings.options;
  return findNewline(settings).repeat(typeof vsep === 'number' ? vsep : vsep[side]);
}

function readAffix(affix: Affix | undefined, index: number, name: string): string {
  if (typeof affix !== 'function') return affix ?? '';
  const text = affix(index);
  if (typeof text !== 'string') check(`The result of the option "${name}"`, text, STRING);
  return text;
}
