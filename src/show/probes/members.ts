import { isPlainObject } from '../../utils/validate.ts';
import { describeFailure } from '../../pretty/build.ts';
import { escapeControls } from '../../pretty/quote.ts';
import { classNameOf, findDescriptor, isClass, nameOf, peek, prototypeChain } from '../../pretty/reflect.ts';
import type { Tree } from '../../pretty/tree.ts';
import { unwrap } from '../trace/wrap.ts';
import { matchNames, type Names, splitNames } from '../name-patterns.ts';
import type { ShowEntry, EntryFormatter } from '../entry-formatter.ts';
import { count } from '../text.ts';
import { readParameters } from '../../callsite/parse-parameters.ts';
import { countItems, findSize } from '../label-values.ts';

// An array's indexes are its items, not its fields, and asking a long one for its keys makes a string of each.
const INDEX = /^\d+$/;
const MAX_LENGTH_WITH_FIELDS = 10_000;

/** `nums (4 items): [0, 1, 2, 3]` */
export function listItems(formatter: EntryFormatter, value: unknown, label: string | undefined): ShowEntry {
  const size = countItems(value);
  return { label: size === undefined ? label : addCount(label, size, 'item'), value: formatter.build(value) };
}

export function addCount(label: string | undefined, amount: number, noun: string): string {
  return label === undefined ? count(amount, noun) : `${label} (${count(amount, noun)})`;
}

/** The fields of a value and what its getters give: those that are `wanted`, in that order, or else all. */
export function listProps(formatter: EntryFormatter, value: unknown, wanted?: Names, omit?: Names): Tree {
  if (value == null) return formatter.build(value);
  const object = Object(value) as object;
  const all = listMembers(object).flatMap(([name, found]) => (isMethod(object, name, found) ? [] : name));
  const expand = (name: string): string[] => (name.includes('*') ? all.filter(testWith(name)) : [name]);
  const isOmitted = testWith(omit);
  const names = [...new Set(wanted === undefined ? all : splitNames(wanted).flatMap(expand))].filter(
    (name) => !isOmitted(name),
  );
  const builder = formatter.createBuilder();
  const entries = builder.entries(names, names.length, (name) => ({
    key: builder.key(name),
    link: ': ',
    value: readProp(formatter, object, name),
  }));
  return builder.group(isPlainObject(object) ? '' : classNameOf(object), '{', entries, '}');
}

function testWith(names: Names | undefined): (name: string) => boolean {
  const pattern = matchNames(names);
  return (name) => pattern.test(name);
}

function isMethod(object: object, name: string, descriptor: PropertyDescriptor): boolean {
  return typeof descriptor.value === 'function' && !Object.prototype.propertyIsEnumerable.call(object, name);
}

function readProp(formatter: EntryFormatter, object: object, name: string): Tree {
  if (!findDescriptor(object, name)) return formatter.note('<no such property>');
  try {
    return formatter.build(Reflect.get(object, name));
  } catch (error) {
    return formatter.note(`<threw: ${describeFailure(error)}>`);
  }
}

/** `Cart < Base < Object`, then a line for each method and accessor. A class is listed as its instances are. */
export function listMethods(formatter: EntryFormatter, value: unknown): ShowEntry {
  if (value == null) return { value: formatter.build(value) };
  const type = typeof value === 'function' && isConstructor(value) ? value : undefined;
  const object = (type ? Object.create(peek(type, 'prototype') as object) : Object(value)) as object;
  const ancestry = prototypeChain(object).flatMap((link) => classNameOf(link) || []);
  const title = typeof value === 'function' && !type ? sign(formatter, nameOf(value), value) : undefined;
  const text = title ?? formatter.paint('type', escapeControls(ancestry.join(' < ') || '(no prototype)'));
  const lines = [
    ...(type
      ? [sign(formatter, `new ${nameOf(type)}`, type), ...listSignatures(formatter, type, 'static ')]
      : []),
    ...listSignatures(formatter, object, ''),
  ];
  const left = lines.length - formatter.maxItems;
  if (left > 0) lines.splice(formatter.maxItems, left, formatter.more(left).text);
  return { value: { text, width: 0 }, lines };
}

/** A class, or a function with methods on its prototype, as a built-in such as `Map` has. */
function isConstructor(fn: object): boolean {
  const prototype = peek(fn, 'prototype');
  return isClass(fn) || (Object(prototype) === prototype && Reflect.ownKeys(prototype as object).length > 1);
}

function listSignatures(formatter: EntryFormatter, object: object, modifier: string): string[] {
  const mark = (words: string): string => formatter.paint('keyword', modifier + words);
  return listMembers(object).flatMap(([name, descriptor]) => {
    const method: unknown = descriptor.value;
    if (typeof method === 'function') return mark(describeKind(method)) + sign(formatter, name, method);
    const accessors = (['get', 'set'] as const).filter((kind) => Reflect.get(descriptor, kind));
    return accessors.length > 0 ? mark(`${accessors.join(', ')} `) + escapeControls(name) : [];
  });
}

function describeKind(fn: object): string {
  const kind = String(peek(fn, Symbol.toStringTag));
  return (kind.includes('Async') ? 'async ' : '') + (kind.includes('Generator') ? '*' : '');
}

function sign(formatter: EntryFormatter, name: string, fn: object): string {
  const written = readParameters(unwrap(fn)).map(({ text }) => text);
  const length = Math.min(Number(peek(fn, 'length')), 10);
  const parameters = written.length > 0 ? written : Array.from({ length }, (_, index) => `arg${index}`);
  return `${formatter.paint('key', escapeControls(name))}(${escapeControls(parameters.join(', '))})`;
}

/** The named properties, own and inherited, but for those that all objects or all functions have. Sorted. */
function listMembers(object: object): [string, PropertyDescriptor][] {
  const members = new Map<string, PropertyDescriptor>();
  const size = object instanceof String ? object.length : (findSize(object) ?? 0);
  const isIndexed = size > 0 && Object.hasOwn(object, size - 1);
  for (const owner of prototypeChain(object)) {
    const isRoot = Object.hasOwn(owner, 'isPrototypeOf') || owner === Function.prototype;
    if (isRoot || (owner === object && isIndexed && size > MAX_LENGTH_WITH_FIELDS)) continue;
    for (const name of Object.getOwnPropertyNames(owner)) {
      if (name === 'constructor' || members.has(name) || (isIndexed && INDEX.test(name))) continue;
      members.set(name, Object.getOwnPropertyDescriptor(owner, name) ?? {});
    }
  }
  const rank = (name: string): number => Number(name.startsWith('_'));
  return [...members].sort(([a], [b]) => rank(a) - rank(b) || compare(a.toLowerCase(), b.toLowerCase()));
}

function compare(a: string, b: string): number {
  return a < b ? -1 : Number(a > b);
}
