// Unlike the change-case package, these keep combining marks, which Hindi and Thai words need.
// The patterns are strings, because a literal with a Unicode property takes long to parse when the file loads.
import { splitCodes, stripStyles } from '../../layout/ansi.ts';
import { toText } from '../../pretty/repr.ts';
import { Fault } from '../../utils/fault.ts';
import { describe, isPlainObject } from '../../utils/validate.ts';
import type { FormatSettings } from '../value.ts';

const WORD = "([\\p{L}\\p{N}])([\\p{L}\\p{M}\\p{N}]|['’](?=\\p{L}))*";
// Words end at any character that is no letter or digit, and after `user` and `XML` in `userXMLFile`.
const BOUNDARY =
  '[^\\p{L}\\p{M}\\d]+|(?=\\p{Lu})(?:(?<=[\\p{Ll}\\d]\\p{M}*)|(?<=\\p{Lu}\\p{M}*)(?=\\p{Lu}\\p{M}*\\p{Ll}))';

export function toUpper(value: unknown, { locale }: FormatSettings): string {
  return changeVisible(value, (text) => text.toLocaleUpperCase(locale));
}

export function toLower(value: unknown, { locale }: FormatSettings): string {
  return changeVisible(value, (text) => text.toLocaleLowerCase(locale));
}

export function toTitle(value: unknown, { locale }: FormatSettings): string {
  const lower = (text: string): string => text.toLocaleLowerCase(locale);
  const capitalize = (word: string, first: string): string => {
    // The upper case of a ligature such as "ﬁ" is two letters.
    const [capital = '', ...rest] = first.toLocaleUpperCase(locale);
    return capital + lower(rest.join('')) + lower(word).slice(lower(first).length);
  };
  return changeVisible(value, (text) => text.replace(new RegExp(WORD, 'gu'), capitalize));
}

export function toCamel(value: unknown): string {
  return splitWords(value)
    .map((word, index) => (index === 0 ? word.toLowerCase() : toCamelPart(word, index)))
    .join('');
}

export function toPascal(value: unknown): string {
  return splitWords(value).map(toCamelPart).join('');
}

export function toSnake(value: unknown): string {
  return splitWords(value).join('_').toLowerCase();
}

export function toKebab(value: unknown): string {
  return splitWords(value).join('-').toLowerCase();
}

export function toConstant(value: unknown): string {
  return splitWords(value).join('_').toUpperCase();
}

/** A digit has no capital, so an underscore marks the start of its word. */
function toCamelPart(word: string, index: number): string {
  const [first = ''] = word;
  return (
    (index > 0 && /\d/.test(first) ? '_' : '') + first.toUpperCase() + word.slice(first.length).toLowerCase()
  );
}

function splitWords(value: unknown): string[] {
  return stripStyles(requireText(value)).split(new RegExp(BOUNDARY, 'u')).filter(Boolean);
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

function requireText(value: unknown): string {
  if (!Array.isArray(value) && !(isPlainObject(value) && !Object.hasOwn(value, 'toString')))
    return toText(value);
  const fix = Array.isArray(value) ? "Write !join(', ') first." : 'Give it one of its fields.';
  throw new Fault('format', `Only text has a case, and this is ${describe(value)}. ${fix}`);
}
