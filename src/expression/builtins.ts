import { parseSpec } from '../format/spec.ts';
import { type FormatSettings, formatValue } from '../format/value.ts';
import { check, describe, isIterable, isRecord, STRING } from '../utils/validate.ts';
import { isEmpty } from '../item/empty.ts';
import { isForbiddenKey, readOnly, throwForbiddenKey } from './sandbox.ts';
import { isTruthy } from './operators.ts';
import type { Builtins } from './scope.ts';

const NAMES = ['len', 'format', 'escape', 'Math', 'JSON', 'Number', 'String', 'Boolean', 'Object'] as const;
export type BuiltinName = (typeof NAMES)[number];

const MATH = readOnly(Math);
const OBJECT = readOnly({ keys: Object.keys, values: Object.values, entries: Object.entries });
const BOOLEAN = readOnly(Boolean, { apply: (_, __, [value]) => isTruthy(value) });
const GUARDED_JSON = readOnly(
  Object.create(Object.prototype, {
    parse: { value: JSON.parse },
    // Not frozen, since a bundler that keeps names sets this one's further down, after its declaration.
    stringify: { value: readOnly(stringify) },
  }) as object,
);

export function isBuiltinName(name: string): name is BuiltinName {
  return (NAMES as readonly string[]).includes(name);
}

export function createBuiltins(settings: FormatSettings, escape: (value: unknown) => string): Builtins {
  const format = (value: unknown, spec: unknown = ''): string => {
    check('The spec', spec, STRING);
    return formatValue(value, parseSpec(spec as string), settings);
  };
  for (const fn of [len, format, escape]) Object.freeze(fn);
  const values = {
    len,
    format,
    escape,
    Math: MATH,
    JSON: GUARDED_JSON,
    Number,
    String,
    Boolean: BOOLEAN,
    Object: OBJECT,
  };
  return new Map(Object.entries(values satisfies Record<BuiltinName, unknown>));
}

function len(value: unknown): number {
  if (isEmpty(value)) return 0;
  if (typeof value === 'string' || Array.isArray(value)) return value.length;
  if (!isRecord(value))
    throw new TypeError(`len() takes a string, a collection or an object, not ${describe(value)}.`);
  if (!isIterable(value)) return Object.keys(value).length;
  const size = value.size ?? value.length;
  return typeof size === 'number' ? size : Array.from(value).length;
}

/** A list of keys makes `JSON.stringify` read inherited properties too. */
function stringify(value: unknown, replacer?: unknown, space?: number): string {
  const keys = Array.isArray(replacer)
    ? (replacer as unknown[]).filter((key) => typeof key === 'string' || typeof key === 'number').map(String)
    : undefined;
  for (const key of keys ?? []) if (isForbiddenKey(key)) throwForbiddenKey(key);
  return JSON.stringify(value, keys ?? (replacer as undefined), space);
}
