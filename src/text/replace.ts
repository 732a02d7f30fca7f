import { check, isPlainObject, type Validator } from '../utils/validate.ts';
import { toText } from '../pretty/repr.ts';
import { isText } from './index-access.ts';

const FROM: Validator = {
  expected: 'a string that is not empty, a RegExp, or an object of replacements',
  types: 'string object',
  test: (from: unknown) => (typeof from === 'string' ? from !== '' : from instanceof RegExp),
};
const TO: Validator = {
  expected: 'a string, a Text or a function',
  types: 'string object function',
  test: (to: unknown) => typeof to !== 'object' || isText(to),
};

/** Replaces every occurrence. Several texts are replaced in one pass, so no replacement is replaced again. */
export function replaceEvery(text: string, from: unknown, to: unknown): string {
  if (isPlainObject(from) || from instanceof Map) {
    const pairs = new Map(from instanceof Map ? (from as Map<string, unknown>) : Object.entries(from));
    for (const [key, value] of pairs) checkPair(key, value);
    if (pairs.size === 0) return text;
    const longestFirst = [...pairs.keys()].sort((a, b) => b.length - a.length);
    const pattern = new RegExp(
      longestFirst.map((key) => key.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&')).join('|'),
      'g',
    );
    return text.replace(pattern, (match, ...details: unknown[]) =>
      toReplacer(pairs.get(match))(match, ...details),
    );
  }
  checkPair(from, to);
  if (!(from instanceof RegExp)) return text.replaceAll(from as string, toReplacer(to));
  const pattern = new RegExp(from, from.global ? from.flags : `${from.flags}g`);
  return typeof to === 'string' ? text.replace(pattern, to) : text.replace(pattern, toReplacer(to));
}

function checkPair(from: unknown, to: unknown): void {
  check('What is replaced', from, FROM);
  check('The replacement', to, TO);
}

/** As a function, a replacement's `$&` is plain text. */
function toReplacer(to: unknown): (match: string, ...details: unknown[]) => string {
  return (...args) => toText(typeof to === 'function' ? Reflect.apply(to, undefined, args) : to);
}
