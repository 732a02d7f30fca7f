// Reads and checks the arguments of the built-in conversions. An argument may be a cell of a data file.
import { isEmpty } from '../../item/empty.ts';
import { toText } from '../../pretty/repr.ts';
import { Fault } from '../../utils/fault.ts';
import { describe, isCount, isPlainObject, isRecord } from '../../utils/validate.ts';

/** For each conversion that takes arguments: the fewest, the most, and an example. */
const USAGE: Readonly<Record<string, readonly [number, number, string]>> = {
  join: [1, 1, "', '"],
  indent: [1, 1, '4'],
  wrap: [1, 2, '60'],
  truncate: [1, 2, '20'],
  link: [1, 1, "'https://example.com'"],
  plural: [1, 2, "'child', 'children'"],
  money: [1, 1, "'EUR'"],
  bytes: [0, 1, '1024'],
  bar: [0, 1, '20'],
};

const MAX_COLUMNS = 100_000;

export function assertArgumentCount(name: string, count: number): void {
  const [fewest, most] = USAGE[name] ?? [0, 0];
  if (count < fewest) throwMisuse(name, 'needs an argument');
  if (count > most)
    throwMisuse(name, `takes ${['no arguments', 'one argument', 'two arguments at most'][most] ?? ''}`);
}

/** Reads a string, or an object that has a text of its own. `expected` completes "takes …". */
export function readTextArgument(name: string, argument: unknown, expected: string): string {
  const hasText = isEmpty(argument) || (isRecord(argument) && !isPlainObject(argument));
  return typeof argument === 'string' || hasText
    ? toText(argument)
    : throwWrongArgument(name, argument, expected);
}

export function readColumnsArgument(name: string, argument: unknown, fewest: number): number {
  const columns = isCount(argument) ? argument : Number(/^\d+$/.exec(toText(argument))?.[0]);
  if (columns >= fewest && columns <= MAX_COLUMNS) return columns;
  return throwWrongArgument(name, argument, `a whole number from ${fewest} to 100,000`);
}

/** Whether `value` is a list or a record, which has no text of its own. */
export function isStructure(value: unknown): boolean {
  return Array.isArray(value) || (isPlainObject(value) && !Object.hasOwn(value, 'toString'));
}

export function throwWrongArgument(name: string, argument: unknown, expected: string): never {
  return throwMisuse(name, `takes ${expected}, not ${describe(argument)}`);
}

function throwMisuse(name: string, complaint: string): never {
  const example = USAGE[name]?.[2];
  throw new Fault(
    'format',
    `!${name} ${complaint}. Write !${name}${example ? `(${example}), for example` : ' alone'}.`,
  );
}
