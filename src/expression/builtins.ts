import { parseSpec } from '../format/spec.ts';
import type { FormatSettings, formatValue } from '../format/value.ts';
import { check, describe, isIterable, isRecord, STRING } from '../utils/validate.ts';
import { isEmpty } from '../item/empty.ts';
import { admit, guardCallback, isForbiddenKey, readOnly, throwForbiddenKey } from './guard.ts';
import { from, groupBy, range } from './collections.ts';
import type { Node, NodeOf } from './nodes.ts';
import { isTruthy } from './operators.ts';
import type { Builtins } from './scope.ts';

export const BUILTIN_NAMES = [
  'len',
  'format',
  'escape',
  'Math',
  'JSON',
  'Number',
  'String',
  'Boolean',
  'Object',
] as const;
export type BuiltinName = (typeof BUILTIN_NAMES)[number];

const MATH = /* @__PURE__ */ readOnly(Math);
const OBJECT = /* @__PURE__ */ readOnly({
  keys: Object.keys,
  values: Object.values,
  entries: Object.entries,
  fromEntries: Object.fromEntries,
  groupBy: /* @__PURE__ */ readOnly(groupBy),
});
const BOOLEAN = /* @__PURE__ */ readOnly(Boolean, { apply: (_, __, [value]) => isTruthy(value) });
const GUARDED_JSON = /* @__PURE__ */ createGuardedJson();

/**
 * The built-ins whose names a scope may well use for data. They are ordinary names, except that one which no scope has
 * can be called: `range(3)` is a list, and `range ?? 1` is 1.
 */
export const FALLBACKS: ReadonlyMap<string, object> = /* @__PURE__ */ new Map<string, object>([
  ['range', /* @__PURE__ */ readOnly(range)],
  ['Array', /* @__PURE__ */ readOnly({ isArray: Array.isArray, from: /* @__PURE__ */ readOnly(from) })],
]);

/** Whether `link`, a call or a member, uses the name `base` as a function, or as a namespace that has the member. */
export function callsBuiltin(link: Node, base: Node): boolean {
  if (base.type !== 'Identifier') return false;
  const { name } = base;
  if (link.type === 'CallExpression') return isBuiltinName(name) || name === 'range';
  if (link.type !== 'MemberExpression' || link.property.type !== 'Identifier') return false;
  const member = link.property.name;
  if (name === 'Array') return !link.computed && Object.hasOwn(FALLBACKS.get(name) as object, member);
  if (name === 'Object' && member in OBJECT) return true;
  return isBuiltinName(name) && /^[A-Z]/.test(name) && member in Reflect.get(globalThis, name);
}

/** Whether this call or member reads one of the {@link FALLBACKS} if no scope has the name, which so need not be there. */
export function hasFallback(link: NodeOf<'CallExpression' | 'MemberExpression'>): boolean {
  const base = link.type === 'CallExpression' ? link.callee : link.object;
  return base.type === 'Identifier' && FALLBACKS.has(base.name) && callsBuiltin(link, base);
}

export function isBuiltinName(name: string): name is BuiltinName {
  return (BUILTIN_NAMES as readonly string[]).includes(name);
}

export function createBuiltins(
  settings: FormatSettings,
  escape: (value: unknown) => string,
  applySpec: typeof formatValue,
): Builtins {
  const format = (value: unknown, spec: unknown = ''): string => {
    check('The spec', spec, STRING);
    return applySpec(value, parseSpec(spec as string), settings);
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

function createGuardedJson(): object {
  return readOnly(
    Object.create(Object.prototype, {
      parse: { value: JSON.parse },
      // Object.freeze would break a bundler's `keepNames`, which sets this function's name later in the file.
      stringify: { value: readOnly(stringify) },
    }) as object,
  );
}

function stringify(value: unknown, replacer?: unknown, space?: number): string {
  const replace = Array.isArray(replacer) ? createKeyFilter(replacer) : guardCallback(replacer);
  return JSON.stringify(value, replace as undefined, space);
}

/**
 * A replacer function that does what a list of keys does. With the list itself, `JSON.stringify` would read inherited
 * properties, and look into objects that the guard never saw.
 */
function createKeyFilter(list: readonly unknown[]): (key: string, part: unknown) => unknown {
  const keys = [
    ...new Set(list.filter((key) => typeof key === 'string' || typeof key === 'number').map(String)),
  ];
  for (const key of keys) if (isForbiddenKey(key)) throwForbiddenKey(key);
  // Each object has one copy, so that a cycle is still found.
  const copies = new Map<object, object>();
  return (_, part) => {
    admit(part);
    if (!isRecord(part) || [Number, String, Boolean].some((type) => part instanceof type)) return part;
    if (!copies.has(part)) {
      const copy = Object.fromEntries(keys.map((key) => [key, part[key]]));
      // An ordinary object would put the keys that are integers first.
      copies.set(part, new Proxy(copy, { ownKeys: () => keys }));
    }
    return copies.get(part);
  };
}
