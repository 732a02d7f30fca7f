import { Fault } from '../utils/fault.ts';
import { chargeLocale } from './locales.ts';
import { chargeTextOf } from './measure.ts';
import { type Call, chargeArguments, defineRules, toCount } from './rule.ts';

export const STRING_METHODS = defineRules<string>({
  'at charAt charCodeAt codePointAt slice substring substr startsWith endsWith toString valueOf'(call) {
    chargeArguments(call, 2);
  },
  'trim trimStart trimEnd trimLeft trimRight isWellFormed toWellFormed'({ receiver, budget }) {
    budget.chargeCharacters(receiver.length);
  },
  'toLowerCase toUpperCase normalize'(call) {
    chargeArguments(call, 1);
    call.budget.chargeReading(call.receiver);
  },
  'toLocaleLowerCase toLocaleUpperCase'(call) {
    chargeLocale('case', call.args.slice(0, 1), call.budget);
    call.budget.chargeReading(call.receiver);
  },
  localeCompare(call) {
    chargeArguments(call, 1);
    chargeLocale('collator', call.args.slice(1), call.budget);
    for (const text of [call.receiver, String(call.args[0])]) call.budget.chargeReading(text);
  },
  'includes indexOf lastIndexOf'(call) {
    chargeSearch(call);
  },
  concat(call) {
    call.budget.checkSize(call.receiver.length + chargeArguments(call));
  },
  repeat(call) {
    chargeArguments(call, 1);
    call.budget.checkSize(call.receiver.length * Math.min(toCount(call.args[0]), Number.MAX_SAFE_INTEGER));
  },
  'padStart padEnd'(call) {
    chargeArguments(call, 2);
    call.budget.checkSize(toCount(call.args[0]));
  },
  split(call) {
    call.budget.chargeList(countMatches(call, chargeSearch(call), Infinity), 0.5);
  },
  replace(call) {
    chargeReplacement(call, 1);
  },
  replaceAll(call) {
    chargeReplacement(call, Infinity);
  },
});

export function throwRegExp(): never {
  const fix = 'Use includes, startsWith, endsWith, split or replaceAll, with a text.';
  throw new Fault('forbidden', `This template cannot use a regular expression. ${fix}`);
}

/** A search may compare the whole pattern at every place. It gives the pattern. */
function chargeSearch(call: Call<string>): string {
  const { receiver, args, budget } = call;
  const [given] = args;
  // An object with one of these methods does the search itself.
  if (typeof given === 'object' && given !== null && (Symbol.replace in given || Symbol.split in given))
    throwRegExp();
  chargeArguments(call, typeof args[1] === 'function' ? 1 : 2);
  const pattern = String(given);
  const places = Math.max(0, receiver.length - pattern.length + 1);
  budget.chargeCharacters(places * (1 + pattern.length / 16));
  return pattern;
}

function countMatches({ receiver, budget }: Call<string>, pattern: string, most: number): number {
  if (pattern === '') return Math.min(receiver.length + 1, most);
  let count = 0;
  for (
    let at = receiver.indexOf(pattern);
    at >= 0 && count < most;
    at = receiver.indexOf(pattern, at + pattern.length)
  )
    count++;
  budget.charge(count / 4);
  return count;
}

function chargeReplacement(call: Call<string>, most: number): void {
  const { receiver, args, budget } = call;
  const pattern = chargeSearch(call);
  const count = countMatches(call, pattern, most);
  let length = receiver.length - count * pattern.length;
  budget.charge(count / 2);
  if (typeof args[1] === 'function') {
    call.watch(1, (result) => budget.checkSize((length += chargeTextOf(result, 'string', budget))));
    return;
  }
  const replacement = String(args[1]);
  let each = replacement.length;
  // `$&` stands for the match, and the other two for the text before it and after it.
  for (const [code] of replacement.matchAll(/\$[$&`']/g)) {
    budget.charge(1 + count / 2);
    each += (code === '$$' ? 1 : code === '$&' ? pattern.length : receiver.length) - code.length;
  }
  budget.checkSize(length + count * each);
  // The replacement is read again for each match.
  if (replacement.includes('$')) budget.charge((count * replacement.length) / 4);
}
