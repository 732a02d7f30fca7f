import { findNumberLiteral } from '../../format/number-literal.ts';
import { stripStyles } from '../../layout/ansi.ts';
import { Fault } from '../../utils/fault.ts';
import { isPlainObject } from '../../utils/validate.ts';
import { escapeWithSequences } from '../sequences.ts';

const NUMBER = /^ *[+-]?\d+(?:\.\d+)?(?:e[+-]?\d+)? *$/i;

/** `value` as a literal. A number keeps the `text` that its spec gave it, as a string if SQL has no such number. */
export function escapeSqlLiteral(text: string, value: unknown): string {
  if (value === null) return 'NULL';
  if (typeof value === 'boolean') return value ? 'TRUE' : 'FALSE';
  const decimal = findNumberLiteral(value)?.decimal;
  if (decimal !== undefined) return decimal;
  if (typeof value === 'number' && !Number.isFinite(value))
    throwUnquotable(`when it is ${value}, for which SQL has no number. Give null or a finite number.`);
  if (
    isPlainObject(value) ||
    Array.isArray(value) ||
    value instanceof Set ||
    value instanceof Map ||
    ArrayBuffer.isView(value)
  )
    throwUnquotable(
      'when it is a list, an object or bytes. Write its items with a #for loop, or store it as text with !json.',
    );
  const isNumber = (typeof value === 'number' || typeof value === 'bigint') && NUMBER.test(stripStyles(text));
  return isNumber ? text : `'${escapeContents(text)}'`;
}

/** `text` for the inside of `'…'`. */
export function escapeContents(text: string): string {
  if (text.includes('\0'))
    throwUnquotable('when it holds a NUL, which ends the statement. Remove or encode it.');
  return escapeWithSequences(
    text,
    (part) => part.replaceAll("'", "''"),
    () => throwUnquotable('when it holds a broken terminal escape sequence. Remove the character U+001B.'),
  );
}

export function throwUnquotable(reason: string): never {
  throw new Fault('format', `A value cannot be quoted for SQL ${reason}`);
}
