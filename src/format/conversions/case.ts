// The patterns are strings, because a literal with a Unicode property takes long to parse when the file loads.
import { splitCodes } from '../../layout/ansi.ts';
import { toText } from '../../pretty/repr.ts';
import { Fault } from '../../utils/fault.ts';
import { describe } from '../../utils/validate.ts';
import type { FormatSettings } from '../value.ts';
import { isStructure } from './arguments.ts';

/** The start of a name such as O'Hara or D'Angelo, after which the next word begins. */
export const NAME_PREFIX = "(?<!\\p{L})[DdLlOo]['’](?=\\p{L}{3})(?!clock|CLOCK)";

const WORD = `${NAME_PREFIX}|[\\p{L}\\p{N}](?:[\\p{L}\\p{M}\\p{N}]|['’](?=\\p{L}))*`;

export function toUpper(value: unknown, { locale }: FormatSettings): string {
  return changeVisible(value, (text) => text.toLocaleUpperCase(locale));
}

export function toLower(value: unknown, { locale }: FormatSettings): string {
  return changeVisible(value, (text) => text.toLocaleLowerCase(locale));
}

export function toTitle(value: unknown, { locale }: FormatSettings): string {
  // Outside Turkish, the lower case of "İ" is two characters, which do not join again.
  const changeWord = (word: string): string =>
    capitalizeWord(word.toLocaleLowerCase(locale), locale).replace(/^I\u0307/, word[0] === 'İ' ? 'İ' : '$&');
  return changeVisible(value, (text) => text.replace(new RegExp(WORD, 'gu'), changeWord));
}

/** Changes the start of the first word, and nothing else. */
export function toCapitalized(value: unknown, { locale }: FormatSettings): string {
  let isDone = false;
  const changeWord = (word: string): string => {
    isDone = true;
    return capitalizeWord(word, locale);
  };
  return changeVisible(value, (text) => (isDone ? text : text.replace(new RegExp(WORD, 'u'), changeWord)));
}

/** A first letter takes Unicode's title case, which JavaScript lacks, and which is not always the upper case. */
function capitalizeWord(word: string, locale: string): string {
  if (/^nl\b/i.test(locale) && /^ij/.test(word)) return `IJ${word.slice(2)}`;
  const [first = ''] = word;
  const rest = word.slice(first.length);
  // Georgian has no initial capitals, and a digraph such as "ǆ" has a letter of its own for this.
  if (/[ა-ჿ]/.test(first)) return word;
  if (/[Ǆ-ǌǱ-ǳ]/.test(first)) return String.fromCharCode(first.toUpperCase().charCodeAt(0) + 1) + rest;
  // Greek drops its accents only where the whole word is in capitals. The upper case of "ﬁ" is two letters.
  const [capital = '', ...more] = first.toLocaleUpperCase(/^el\b/i.test(locale) ? 'en' : locale);
  return capital + more.join('').toLocaleLowerCase(locale) + rest;
}

/** Terminal codes have letters too, which must keep their case. */
function changeVisible(value: unknown, change: (text: string) => string): string {
  const { visible, codes } = splitCodes(requireText(value));
  let changed = '';
  let start = 0;
  for (const { offset, text } of codes) {
    changed += change(visible.slice(start, offset)) + text;
    start = offset;
  }
  return changed + change(visible.slice(start));
}

export function requireText(value: unknown): string {
  if (!isStructure(value)) return toText(value);
  const fix = Array.isArray(value) ? "Write !join(', ') first." : 'Give it one of its fields.';
  throw new Fault('format', `Only text has a case, and this is ${describe(value)}. ${fix}`);
}
