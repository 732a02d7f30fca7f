import type { Validator } from '../utils/validate.ts';

/** Names in an array, or in a string with commas or spaces between them. `*` stands for any characters. */
export type Names = string | readonly string[];

export const NAMES: Validator = {
  expected: "names, as in 'name,age' or ['name', 'age']",
  types: 'string object',
  test: (names: unknown) =>
    typeof names === 'string' || (Array.isArray(names) && names.every((name) => typeof name === 'string')),
};

export function splitNames(names: Names): readonly string[] {
  return typeof names === 'string' ? names.split(/[\s,]+/).filter(Boolean) : names;
}

/** A pattern that matches each of the names, and with none matches nothing. */
export function matchNames(names: Names = []): RegExp {
  const patterns = splitNames(names).map((name) => name.replace(/[$()+.?[\\\]^{|}]/g, '\\$&'));
  return new RegExp(`^(?:${patterns.join('|').replaceAll('*', '.*') || '(?!)'})$`);
}
