// The conversions that a sandboxed template may use, and what they and the specs cost.
import { isDataValue } from '../expression/data-interface.ts';
import type { Spec } from '../format/spec.ts';
import { toText } from '../pretty/repr.ts';
import { Fault } from '../utils/fault.ts';
import { isRecord } from '../utils/validate.ts';
import type { Budget } from './budget.ts';
import { chargePrinting, chargeTextOf } from './measure.ts';
import { collectIfIterable } from './objects.ts';
import { type Call, defineRules, toCount } from './rule.ts';

const DATE_CODE_STEPS = 24;

/** The value is the receiver. The escapes are not here, since any of them may be used. */
export const CONVERSION_RULES = defineRules<unknown, Omit<Call, 'check' | 'watch'>>({
  s({ receiver, budget }) {
    chargePrinting(receiver, budget);
  },
  r({ receiver, budget }) {
    budget.charge(chargeTextOf([receiver], 'repr', budget) / 2);
  },
  json({ receiver, budget }) {
    budget.charge(10 + chargeTextOf(receiver, 'json', budget) / 8);
  },
  yaml({ receiver, budget }) {
    budget.charge(400 + 2 * chargeTextOf(receiver, 'yaml', budget, 2));
  },
  'upper lower base64'({ receiver, budget }) {
    chargeAsText(receiver, budget, 0.25);
  },
  'title capitalize camel pascal snake kebab constant'({ receiver, budget }) {
    budget.charge(8);
    chargeAsText(receiver, budget, 1.5);
  },
  'wrap truncate'({ receiver, args, budget }) {
    const text = chargeAsText(receiver, budget, 1);
    // Each line starts with the styles and the link that are open there.
    if (text.includes('\x1b') || text.includes('\x9b')) budget.chargeCharacters(text.length ** 2 / 4);
    for (const option of isRecord(args[1]) ? Object.values(args[1]) : [])
      if (typeof option === 'string') budget.chargeReading(option);
  },
  indent({ receiver, args: [indent], budget }) {
    const width =
      typeof indent === 'string' ? indent.length : toCount(toText(indent)) || toText(indent).length;
    chargeEachLine(chargeAsText(receiver, budget, 0.5), width, budget);
  },
  link({ receiver, args: [url], budget }) {
    const target = chargeAsText(url, budget, 1);
    // A character that is not ASCII takes up to nine in a URL.
    const length = /[^!-~]/.test(target) ? 9 * target.length : target.length;
    chargeEachLine(chargeAsText(receiver, budget, 1).replaceAll('\r', '\n'), length + 16, budget);
  },
  'lines join'({ receiver, args, budget }) {
    chargeItems(receiver, args.length > 0 ? toText(args[0]).length : 1, budget);
  },
  // The time that `Intl` takes to join a list is quadratic in its length.
  'and or'({ receiver, budget }) {
    const length = chargeItems(receiver, 2, budget);
    budget.charge(10 + (Array.isArray(receiver) ? receiver.length * (4 + length / 2048) : 0));
  },
  'plural bytes duration'({ receiver, args, budget }) {
    budget.charge(30);
    chargeNumber(receiver, budget);
    for (const word of args) chargeAsText(word, budget, 4);
  },
  money({ receiver, args, budget }) {
    budget.charge(20);
    chargeNumber(receiver, budget);
    budget.chargeFirstUse(`currency ${toText(args[0]).slice(0, 4)}`);
  },
  bar({ receiver, args, budget }) {
    budget.charge(20);
    chargeNumber(receiver, budget);
    budget.chargeText(Math.min(toCount(toText(args[0])), 100_000));
  },
});

const TAKES_LIST = /^(?:lines|join|and|or)$/;

/** Charges for a built-in conversion, and gives the value to convert: an iterator is replaced by its items. */
export function chargeConversion(name: string, value: unknown, args: unknown[], budget: Budget): unknown {
  const rule = CONVERSION_RULES.get(name) ?? throwConversion(name);
  for (const argument of args) chargePrinting(argument, budget);
  const receiver = TAKES_LIST.test(name) ? collectIfIterable(value, budget) : value;
  budget.charge(4);
  rule({ receiver, args, budget });
  return receiver;
}

export function throwConversion(name: string): never {
  const reason = name === 'raw' || name === 'scriptJson' ? ', since every value must be escaped' : '';
  throw new Fault('forbidden', `This template cannot use !${name}${reason}. Leave it out.`);
}

/** Charges for reading a spec that was computed. */
export function chargeSpecText({ length }: string, budget: Budget): void {
  budget.charge(8 + length + length ** 2 / 256);
}

/** Charges for formatting `value` by a spec. */
export function chargeSpec(value: unknown, { text, style, standard }: Spec, budget: Budget): void {
  if (standard) {
    // The fill may be a character that takes two units, or one that takes no column.
    budget.checkSize(standard.width);
    budget.charge(1 + standard.width / 4 + (standard.isLocalized ? 12 : 0));
    if ((standard.precision ?? 0) > 12) budget.chargeDigits(200 + (standard.precision as number));
  } else if (text) {
    // The codes for words and for the locale's own forms go through `Intl`.
    budget.charge(DATE_CODE_STEPS * (1 + (text.match(/%.?[aAbBcehprxXZ]/g)?.length ?? 0)) + text.length);
  }
  if (typeof value !== 'number' || style !== undefined) {
    const printed = chargeNumber(value, budget);
    // A style is opened again on each line.
    if (style !== undefined) chargeEachLine(printed, 8 * style.length, budget, false);
  } else if (value !== 0 && !(Math.abs(value) > 1e-6 && Math.abs(value) < 1e15)) {
    chargeNumber(value, budget);
  }
}

/** Charges for making the text of `value` and for working through it, and gives that text. */
function chargeAsText(value: unknown, budget: Budget, stepsPerCharacter: number): string {
  chargePrinting(value, budget);
  const text = toText(value);
  budget.charge(text.length * stepsPerCharacter);
  budget.chargeReading(text);
  return text;
}

/** Charges for a value that may be read as a decimal number, which an exponent can make long. It gives its text. */
function chargeNumber(value: unknown, budget: Budget): string {
  if (value instanceof Date) return '';
  const text = chargeAsText(value, budget, 0);
  if (isDataValue(value)) budget.charge(8);
  if (/^[-+]?[\d.]/.test(text)) {
    const [, digits = '', exponent = 0] = /^[-+]?([\d.]*)(?:e[-+]?(\d+)$)?/i.exec(text) ?? [];
    budget.chargeDigits(digits.length + Math.min(Number(exponent), 100_000));
  }
  return text;
}

/** Charges for adding `width` characters to each line of `text`. */
function chargeEachLine(text: string, width: number, budget: Budget, isExact = true): void {
  const added = countLineBreaks(text) * width;
  if (isExact) budget.checkSize(text.length + added);
  budget.chargeCharacters(width + added);
}

export function countLineBreaks(text: string): number {
  let count = 0;
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) count++;
  return count;
}

/** Charges for printing each item of a list, and gives the length of them all. */
function chargeItems(list: unknown, separatorLength: number, budget: Budget): number {
  if (!Array.isArray(list)) return chargePrinting(list, budget);
  let length = -separatorLength;
  for (const item of list) {
    const isObject = typeof item === 'object' && item !== null;
    budget.charge(1);
    const estimate = chargePrinting(item, budget);
    budget.checkSize((length += separatorLength + (isObject ? toText(item).length : estimate)));
  }
  return length;
}
