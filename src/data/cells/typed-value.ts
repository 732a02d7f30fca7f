// The value of a cell that YAML gives a type: for JSON, YAML and SQL, and under the option `plain`.
import { HAS_NUMBER_LITERAL, type NumberLiteral } from '../../format/number-literal.ts';
import { parseNumber } from '../../format/value.ts';
import type { Literal } from '../types.ts';

/** What `toJSON` gives. `JSON.stringify` must write a number that a double cannot hold as a string, to keep it. */
export function toJsonValue(literal: Literal): unknown {
  if (literal === null || typeof literal === 'boolean') return literal;
  if (literal.decimal === undefined) return literal.text;
  const number = parseNumber(literal.decimal);
  if (typeof number === 'bigint' || !Number.isFinite(number)) return box(literal.text, literal);
  return String(number) === literal.text ? number : box(number, literal);
}

export function toPrimitive(literal: Literal): number | bigint | boolean | null {
  if (literal === null || typeof literal === 'boolean') return literal;
  const { text, decimal } = literal;
  return decimal === undefined ? Number(text.replace(/\.inf/i, 'Infinity')) : parseNumber(decimal);
}

/**
 * `JSON.stringify` writes the result as it would `primitive`, and our own writers find its digits. It is of no subclass,
 * since V8 makes the methods of all strings in the program slower once a class extends `String`.
 */
function box(primitive: string | number, numberLiteral: NumberLiteral): object {
  const boxed = Object.assign(Object(primitive) as object, { numberLiteral });
  return Object.defineProperty(boxed, HAS_NUMBER_LITERAL, { value: true });
}
