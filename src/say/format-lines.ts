import { advance, width } from '../layout/width.ts';
import { stripStyles } from '../layout/ansi.ts';
import { breakLines, type Room } from '../layout/wrap.ts';
import { check, STRING } from '../utils/validate.ts';
import type { EscapedText } from './escaped-text.ts';
import type { Affix } from './options.ts';
import type { Settings } from './settings.ts';

/** Text, or what makes it once the columns that it has are known. */
export type Content = string | ((columns: number) => string);

interface LineAffixes extends Room {
  readonly prefix: string;
  readonly suffix: string;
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
  const { parts = [], canWrap = true, canBreakWords = true, isFree } = escaped ?? {};
  const lines = canWrap
    ? breakLines(whole, () => affixesAt(count++), breakWords && canBreakWords)
    : whole.split('\n');
  let next = 0;
  const body = lines
    .map((line) => (parts.length > 0 ? line.replace(/\ufdd0+/g, () => parts[next++] ?? '') : line))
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
