import { escapeControls } from './controls.ts';
import { suggest } from './suggest.ts';

/** What an argument or an option accepts. */
export interface Validator {
  /** Completes the sentence "It must be …". */
  readonly expected: string;
  /** The `typeof`s that can be right. A wrong value of such a type is a `RangeError`, any other a `TypeError`. */
  readonly types: string;
  readonly test?: (value: never) => boolean;
}

export type Schema<Options> = { readonly [Name in keyof Options]-?: Validator };

/** Throws unless `options` is an object whose every entry has a validator and obeys it. */
export function checkOptions<Options>(options: unknown, schema: Schema<Options>): asserts options is Options {
  if (!isRecord(options)) throw new TypeError(`The options must be an object, not ${describe(options)}.`);
  for (const name of Object.keys(options)) {
    const value = options[name];
    if (!Object.hasOwn(schema, name)) {
      const known = Object.keys(schema);
      const fix = suggest(name, known) || ` The options here are ${known.join(', ')}.`;
      throw new TypeError(`Unknown option "${escapeControls(name)}".${fix}`);
    }
    if (value !== undefined) check(`The option "${name}"`, value, schema[name as keyof Options]);
  }
}

/** Throws unless `value` obeys `validator`. `subject` starts the message. */
export function check(subject: string, value: unknown, validator: Validator): void {
  const isRightType = value !== null && validator.types.includes(typeof value);
  if (isRightType && (validator.test?.(value as never) ?? true)) return;
  const Kind = isRightType && typeof value !== 'object' ? RangeError : TypeError;
  throw new Kind(`${escapeControls(subject)} must be ${validator.expected}, not ${describe(value)}.`);
}

export const STRING: Validator = { expected: 'a string', types: 'string' };
export const BOOLEAN: Validator = { expected: 'true or false', types: 'boolean' };
export const FUNCTION: Validator = { expected: 'a function', types: 'function' };
export const SWITCH: Validator = { expected: 'a boolean or a function', types: 'boolean function' };
export const LIMIT: Validator = {
  expected: 'a whole number from 0, or Infinity',
  types: 'number',
  test: (value: number) => isCount(value) || value === Infinity,
};
export const COLUMNS: Validator = {
  expected: 'a whole number from 1',
  types: 'number',
  test: (value: number) => value > 0 && (isCount(value) || value === Infinity),
};

/** A validator for a fixed set of values. The word `Function` among them admits any function. */
export function oneOf(...choices: readonly (string | boolean | FunctionConstructor)[]): Validator {
  const names = choices.map(describe);
  return {
    expected: `${names.slice(0, -1).join(', ')} or ${names.at(-1) ?? ''}`,
    types: choices.map((choice) => typeof choice).join(' '),
    test: (value: string | boolean) => typeof value === 'function' || choices.includes(value),
  };
}

export function isCount(value: unknown): value is number {
  return Number.isSafeInteger(value) && (value as number) >= 0;
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** Whether `value` was made by an object literal, in any realm, or has no prototype. */
export function isPlainObject(value: unknown): value is Record<string, unknown> {
  if (!isRecord(value)) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

/** Whether `value` is an iterable object. A string is not one. */
export function isIterable(value: unknown): value is Iterable<unknown> {
  return Object(value) === value && typeof (value as Iterable<unknown>)[Symbol.iterator] === 'function';
}

/** A few words for a value in an error message. */
export function describe(value: unknown): string {
  if (typeof value === 'string') return `'${escapeControls(abbreviate(value, 60))}'`;
  if (typeof value === 'function') return 'a function';
  if (typeof value === 'bigint') return `${value.toString()}n`;
  if (Array.isArray(value)) return 'raw' in value ? 'a tagged template' : 'an array';
  if (value instanceof Error) return 'an error';
  if (value instanceof Date) return 'a date';
  return isRecord(value) ? 'an object' : escapeControls(String(value));
}

/** The message of anything that was thrown. */
export function messageOf(error: unknown): string {
  return isRecord(error) && typeof error.message === 'string' ? error.message : describe(error);
}

/** For a message: the first `length` characters of `text`, and an ellipsis if there are more. */
export function abbreviate(text: string, length: number): string {
  return text.length > length ? `${text.slice(0, length)}…` : text;
}

export function isStringArray(value: unknown): value is string[] {
  return Array.isArray(value) && value.every((item) => typeof item === 'string');
}
