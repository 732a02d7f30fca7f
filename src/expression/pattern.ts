// The patterns of an arrow's parameters, of `#for` and of `#let`.
import { Fault } from '../utils/fault.ts';
import { describe } from '../utils/validate.ts';
import { readAbsent, unwrap } from './data-interface.ts';
import { computeKey, readMember } from './member-call.ts';
import type { Node, Property } from './nodes.ts';
import { requireIterable } from './operators.ts';
import { admit } from './guard.ts';
import { type Bind, type Evaluate, type Frame, toOrdinaryKey } from './scope.ts';
import type { Translator } from './translator.ts';

/** A pattern as plain data, which compiled modules store. A name is its slot, and a place that is skipped is `null`. */
export type Shape<Part> =
  | number
  | null
  | { readonly target: Shape<Part>; readonly fallback: Part }
  | ListShape<Part>
  | ObjectShape<Part>;

export interface ListShape<Part> {
  readonly items: readonly Shape<Part>[];
  readonly rest?: Shape<Part> | undefined;
}

interface ObjectShape<Part> {
  /** A field with no key takes the rest. */
  readonly fields: readonly { readonly key?: string | Part | undefined; readonly target: Shape<Part> }[];
}

/** The names that patterns declare together, which must all differ. */
export function listDeclared(patterns: readonly Node[]): string[] {
  const names = patterns.flatMap(listBound);
  const seen = new Set<string>();
  const twice = names.find((name) => seen.size === seen.add(name).size);
  if (twice) throw new Fault('syntax', `The name "${twice}" is there twice. Rename one.`);
  return names;
}

/** The names of one pattern, or of a `Group` of parameters. */
export function listDeclaredBy(node: Node): string[] {
  return listDeclared(node.type === 'Group' ? node.elements : [node]);
}

function listBound(pattern: Node): string[] {
  switch (pattern.type) {
    case 'Identifier':
      return [pattern.name];
    case 'Default':
      return listBound(pattern.target);
    case 'SpreadElement':
      return listBound(pattern.argument);
    case 'ArrayExpression':
      return pattern.elements.flatMap(listBound);
    case 'ObjectExpression':
      return pattern.properties.flatMap(({ value }) => listBound(value));
    default:
      return [];
  }
}

export function compilePattern(pattern: Node, compiler: Translator<Evaluate>): Bind {
  return createBind(describePattern(pattern, compiler));
}

export function compileListPattern(elements: readonly Node[], compiler: Translator<Evaluate>): Bind {
  return createBind(describeList(elements, compiler));
}

export function describePattern<Part>(pattern: Node, translator: Translator<Part>): Shape<Part> {
  switch (pattern.type) {
    case 'Identifier':
      return translator.slotOf(pattern.name);
    case 'Default':
      return {
        target: describePattern(pattern.target, translator),
        fallback: translator.compile(pattern.value),
      };
    case 'Elision':
      return null;
    case 'ArrayExpression':
      return describeList(pattern.elements, translator);
    case 'ObjectExpression':
      return describeObject(pattern.properties, translator);
    default:
      throw new Fault('syntax', 'Expected a name, [a, b] or {a, b} here, and any "..." must come last.');
  }
}

export function describeList<Part>(elements: readonly Node[], translator: Translator<Part>): ListShape<Part> {
  const last = elements.at(-1);
  const rest = last?.type === 'SpreadElement' ? describePattern(last.argument, translator) : undefined;
  const items = rest === undefined ? elements : elements.slice(0, -1);
  return { items: items.map((item) => describePattern(item, translator)), rest };
}

function describeObject<Part>(
  properties: readonly Property[],
  translator: Translator<Part>,
): ObjectShape<Part> {
  const fields = properties.map(({ key, value }, index) => {
    if (!key && (index < properties.length - 1 || value.type !== 'Identifier'))
      throw new Fault('syntax', 'In a pattern, "..." must come last, with a plain name.');
    return {
      key: key?.type === 'Literal' ? String(key.value) : key && translator.compile(key),
      target: describePattern(value, translator),
    };
  });
  return { fields };
}

export function createBind(shape: Shape<Evaluate>): Bind {
  if (typeof shape === 'number') return bindName(shape);
  if (shape === null) return () => undefined;
  if ('items' in shape) return bindList(shape);
  if ('fields' in shape) return bindObject(shape);
  const { fallback } = shape;
  const bind = createBind(shape.target);
  return (value, frame) => bind(unwrap(value) === undefined ? fallback(frame) : value, frame);
}

export function bindName(slot: number): Bind {
  return (value, frame) => void (frame.locals[slot] = admit(value));
}

function bindList({ items: shapes, rest }: ListShape<Evaluate>): Bind {
  const binds = shapes.map(createBind);
  const bindRest = rest === undefined ? undefined : createBind(rest);
  return (value, frame) => {
    const given = requireIterable(admit(value));
    const list = bindRest && frame.sandbox ? frame.sandbox.collect(given) : given;
    const items = take(list, bindRest ? Infinity : binds.length);
    binds.forEach((bind, index) => bind(items[index], frame));
    bindRest?.(items.slice(binds.length), frame);
  };
}

function take(iterable: Iterable<unknown>, count: number): unknown[] {
  if (Array.isArray(iterable)) return iterable;
  const items: unknown[] = [];
  for (const item of iterable) if (count === 0 || items.push(item) === count) break;
  return items;
}

function bindObject({ fields }: ObjectShape<Evaluate>): Bind {
  const parts = fields.map(({ key, target }) => ({
    // In the usual pattern, such as `{ name, qty }`, the keys are known to be harmless.
    plainKey: typeof key === 'string' ? toOrdinaryKey(key) : undefined,
    readKey: typeof key === 'string' ? (): string => key : key,
    bind: createBind(target),
  }));
  const hasRest = parts.some(({ readKey }) => !readKey);
  return (value, frame) => {
    if (admit(value) == null)
      throw new TypeError(`A pattern cannot take ${describe(value)} apart. Give it a default.`);
    const taken: PropertyKey[] = [];
    for (const { plainKey, readKey, bind } of parts) {
      if (!readKey) {
        frame.sandbox?.checkCopy(value);
        bind(omit(value as object, taken), frame);
        continue;
      }
      const key = plainKey ?? computeKey(readKey, frame, value);
      const member = plainKey ? (value as Frame['scope'])[plainKey] : readMember(value, key);
      if (typeof member === 'function') frame.sandbox?.checkFunction(member, key);
      if (hasRest) taken.push(key);
      bind(member === undefined ? readAbsent(value, key) : member, frame);
    }
  };
}

function omit(object: object, keys: readonly PropertyKey[]): object {
  const rest = { ...object };
  for (const key of keys) Reflect.deleteProperty(rest, key);
  return rest;
}
