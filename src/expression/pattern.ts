// The patterns of an arrow's parameters, of `#for` and of `#let`.
import { Fault } from '../utils/fault.ts';
import { describe } from '../utils/validate.ts';
import type { Compiler } from './compile.ts';
import { readAbsent, unwrap } from './data-interface.ts';
import { computeKey, readMember } from './member-call.ts';
import type { Node, Property } from './nodes.ts';
import { requireIterable } from './operators.ts';
import { admit } from './guard.ts';
import { type Bind, type Frame, toOrdinaryKey } from './scope.ts';

/** The names that patterns declare together, which must all differ. */
export function listDeclared(patterns: readonly Node[]): string[] {
  const names = patterns.flatMap(listBound);
  const seen = new Set<string>();
  const twice = names.find((name) => seen.size === seen.add(name).size);
  if (twice) throw new Fault('syntax', `The name "${twice}" is there twice. Rename one.`);
  return names;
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

export function compilePattern(pattern: Node, compiler: Compiler): Bind {
  switch (pattern.type) {
    case 'Identifier': {
      const slot = compiler.slotOf(pattern.name);
      return (value, frame) => void (frame.locals[slot] = admit(value));
    }
    case 'Default': {
      const bind = compilePattern(pattern.target, compiler);
      const fallback = compiler.compile(pattern.value);
      return (value, frame) => bind(unwrap(value) === undefined ? fallback(frame) : value, frame);
    }
    case 'Elision':
      return () => undefined;
    case 'ArrayExpression':
      return compileListPattern(pattern.elements, compiler);
    case 'ObjectExpression':
      return compileObjectPattern(pattern.properties, compiler);
    default:
      throw new Fault('syntax', 'Expected a name, [a, b] or {a, b} here, and any "..." must come last.');
  }
}

export function compileListPattern(elements: readonly Node[], compiler: Compiler): Bind {
  const last = elements.at(-1);
  const bindRest = last?.type === 'SpreadElement' ? compilePattern(last.argument, compiler) : undefined;
  const binds = elements
    .slice(0, bindRest ? -1 : undefined)
    .map((element) => compilePattern(element, compiler));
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

function compileObjectPattern(properties: readonly Property[], compiler: Compiler): Bind {
  const parts = properties.map(({ key, value }, index) => {
    if (!key && (index < properties.length - 1 || value.type !== 'Identifier'))
      throw new Fault('syntax', 'In a pattern, "..." must come last, with a plain name.');
    // In the usual pattern, such as `{ name, qty }`, the keys are known to be harmless.
    const plainKey = key?.type === 'Literal' ? toOrdinaryKey(String(key.value)) : undefined;
    return { plainKey, readKey: key && compiler.compile(key), bind: compilePattern(value, compiler) };
  });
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
