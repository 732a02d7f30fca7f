// The value of a cell that YAML gives a type: for JSON, YAML and SQL, and under the option `plain`.
import { HAS_NUMBER_LITERAL, type NumberLiteral } from '../../format/number-literal.ts';
import { parseNumber } from '../../format/value.ts';
import type { Literal } from '../types.ts';

/** `JSON.stringify` writes it as a number, and our own writers find its digits. */
class ExactNumber extends Number {
  readonly numberLiteral: NumberLiteral;

  constructor(literal: NumberLiteral) {
    super(literal.decimal);
    this.numberLiteral = literal;
  }

  get [HAS_NUMBER_LITERAL](): true {
    return true;
  }
}

/** The same for a number that a double cannot hold, which `JSON.stringify` must write as a string to keep it. */
class LongNumber extends String {
  readonly numberLiteral: NumberLiteral;

  constructor(literal: NumberLiteral) {
    super(literal.text);
    this.numberLiteral = literal;
  }

  get [HAS_NUMBER_LITERAL](): true {
    return true;
  }
}

/** What `toJSON` gives. */
export function toJsonValue(literal: Literal): unknown {
  if (literal === null || typeof literal === 'boolean') return literal;
  if (literal.decimal === undefined) return literal.text;
  const number = parseNumber(literal.decimal);
  if (typeof number === 'bigint' || !Number.isFinite(number)) return new LongNumber(literal);
  return String(number) === literal.text ? number : new ExactNumber(literal);
}

export function toPrimitive(literal: Literal): number | bigint | boolean | null {
  if (literal === null || typeof literal === 'boolean') return literal;
  const { text, decimal } = literal;
  return decimal === undefined ? Number(text.replace(/\.inf/i, 'Infinity')) : parseNumber(decimal);
}
