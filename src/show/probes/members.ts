import { isPlainObject } from '../../utils/validate.ts';
import { describeFailure } from '../../pretty/build.ts';
import { escapeControls } from '../../pretty/quote.ts';
import { classNameOf, findDescriptor, isClass, nameOf, peek, prototypeChain } from '../../pretty/reflect.ts';
import type { Tree } from '../../pretty/tree.ts';
import { unwrap } from '../trace/wrap.ts';
import { matchNames, type Names, splitNames } from '../name-patterns.ts';
import { count, type Item, type Page } from '../entry-formatter.ts';
import { readParameters } from '../../callsite/parse-parameters.ts';
import { findSize } from '../label-values.ts';

// An array's indexes are its items, not its fields, and asking a long one for its keys makes a string of each.
const INDEX = /^\d+$/;
const MAX_LENGTH_WITH_FIELDS = 10_000;

/** `nums (4 items): [0, 1, 2, 3]` */
export function listItems(page: Page, value: unknown, label: string | undefined): Item {
  const size = findSize(value) ?? (isPlainObject(value) ? Object.keys(value).length : undefined);
  return { label: size === undefined ? label : addCount(label, size, 'item'), value: page.build(value) };
}

export function addCount(label: string | undefined, amount: number, noun: string): string {
  return label === undefined ? count(amount, noun) : `${label} (${count(amount, noun)})`;
}

/** The fields of a value and what its getters give: those that are `wanted`, in that order, or else all. */
export function listProps(
  page: Page,
  value: unknown,
  wanted: Names | undefined,
  omit: Names | undefined,
): Tree {
  if (value == null) return page.build(value);
  const object = Object(value) as object;
  const all = listMembers(object).flatMap(([name, found]) => (isMethod(object, name, found) ? [] : name));
  const expand = (name: string): string[] => (name.includes('*') ? all.filter(testWith(name)) : [name]);
  const isOmitted = testWith(omit);
  const names = [...new Set(wanted === undefined ? all : splitNames(wanted).flatMap(expand))].filter(
    (name) => !isOmitted(name),
  );
  const builder = page.createBuilder();
  const entries = builder.entries(names, names.length, (name) => ({
    key: builder.key(name),
    link: ': ',
    value: readProp(page, object, name),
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

function readProp(page: Page, object: object, name: string): Tree {
  if (!findDescriptor(object, name)) return page.note('<no such property>');
  try {
    return page.build(Reflect.get(object, name));
  } catch (error) {
    return page.note(`<threw: ${describeFailure(error)}>`);
  }
}

/** `Cart < Base < Object`, then a line for each method and accessor. A class is listed as its instances are. */
export function listMethods(page: Page, value: unknown): Item {
  if (value == null) return { value: page.build(value) };
  const type = typeof value === 'function' && isClass(value) ? value : undefined;
  const object = (type ? Object.create(peek(type, 'prototype') as object) : Object(value)) as object;
  const ancestry = prototypeChain(object).flatMap((link) => classNameOf(link) || []);
  const title = typeof value === 'function' && !type ? sign(page, nameOf(value), value) : undefined;
  const text = title ?? page.paint('type', escapeControls(ancestry.join(' < ') || '(no prototype)'));
  const lines = [
    ...(type ? [sign(page, `new ${nameOf(type)}`, type), ...listSignatures(page, type, 'static ')] : []),
    ...listSignatures(page, object, ''),
  ];
  const left = lines.length - page.maxItems;
  if (left > 0) lines.splice(page.maxItems, left, page.more(left).text);
  return { value: { text, width: 0 }, lines };
}

function listSignatures(page: Page, object: object, modifier: string): string[] {
  const mark = (words: string): string => page.paint('keyword', modifier + words);
  return listMembers(object).flatMap(([name, descriptor]) => {
    const method: unknown = descriptor.value;
    if (typeof method === 'function') return mark(describeKind(method)) + sign(page, name, method);
    const accessors = (['get', 'set'] as const).filter((kind) => Reflect.get(descriptor, kind));
    return accessors.length > 0 ? mark(`${accessors.join(', ')} `) + escapeControls(name) : [];
  });
}

function describeKind(fn: object): string {
  const kind = String(peek(fn, Symbol.toStringTag));
  return (kind.includes('Async') ? 'async ' : '') + (kind.includes('Generator') ? '*' : '');
}

function sign(page: Page, name: string, fn: object): string {
  const written = readParameters(unwrap(fn)).map(({ text }) => text);
  const length = Math.min(Number(peek(fn, 'length')), 10);
  const parameters = written.length > 0 ? written : Array.from({ length }, (_, index) => `arg${index}`);
  return `${page.paint('key', escapeControls(name))}(${escapeControls(parameters.join(', '))})`;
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
  return [...members].sort(([a], [b]) => rank(a) - rank(b) || compare(a.toLowerCase(), b.toLowerCase()));
}

function rank(name: string): number {
  return name.startsWith('_') ? 1 : 0;
}

function compare(a: string, b: string): number {
  return a < b ? -1 : Number(a > b);
}
