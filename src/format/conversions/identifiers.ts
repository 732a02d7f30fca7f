// Unlike the change-case package, these keep combining marks, which Hindi and Thai words need.
// The patterns are strings, because a literal with a Unicode property takes long to parse when the file loads.
import { stripStyles } from '../../layout/ansi.ts';
import { NAME_PREFIX, requireText } from './case.ts';

const CAPITAL = '\\p{Lu}\\p{M}*';
// An apostrophe is part of `owner's` and `DON'T`, but ends a word in `o'hara` and `dell'Arte`.
const INNER_APOSTROPHE = `['’](?<=\\p{L}\\p{M}*.)(?<!${NAME_PREFIX})(?=\\p{Ll}|(?:[STDM]|[RV]E|LL)(?!\\p{L}))`;
// The last capital of `userIDs` or `IPv6` starts no word, but that of `XMLIsValid` does.
const ACRONYM_END = `(?:(?:(?![AI]s\\p{Lu})|(?<=[AK]P|UR|U|CL|SL))${CAPITAL}s|Pv(?=\\d))(?![\\p{Ll}\\p{M}])`;
// Words end at any character that is no letter or digit, and after `user` and `XML` in `userXMLFile`.
const BOUNDARY = `[^\\p{L}\\p{M}\\d]+|(?=\\p{Lu})(?:(?<=[\\p{Ll}\\d]\\p{M}*)|(?<=${CAPITAL})(?=${CAPITAL}\\p{Ll})(?!${ACRONYM_END}))`;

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
  return stripStyles(requireText(value))
    .replace(new RegExp(INNER_APOSTROPHE, 'gu'), '')
    .split(new RegExp(BOUNDARY, 'u'))
    .filter(Boolean);
}
