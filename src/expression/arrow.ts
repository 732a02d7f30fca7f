import { Fault } from '../utils/fault.ts';
import { describe } from '../utils/validate.ts';
import { readMember, toKey } from './member-call.ts';
import type { Compiler } from './compile.ts';
import { admit } from './sandbox.ts';
import type { Node, NodeOf, Property } from './nodes.ts';
import { toPlain } from './operators.ts';
import type { Evaluate, Frame } from './scope.ts';

/** Stores a value, or its parts, in the frame's locals. */
type Bind = (value: unknown, frame: Frame) => void;

export function compileArrow({ parameters, body, text }: NodeOf<'Arrow'>, outer: Compiler): Evaluate {
  const names = parameters.flatMap(listBound);
  const twice = names.find((name, index) => names.indexOf(name) < index);
  if (twice) throw new Fault('syntax', `The parameter "${twice}" is there twice. Rename one.`);
  const compiler = outer.withLocals(names);
  const bind = compileListPattern(parameters, compiler);
  const evaluate = compiler.compile(body);
  const firstOptional = parameters.findIndex(({ type }) => type === 'Default' || type === 'SpreadElement');
  const asWritten = {
    length: { value: firstOptional === -1 ? parameters.length : firstOptional },
    toString: { value: Object.freeze(() => text) },
  };

  return (frame) =>
    Object.defineProperties((...args: unknown[]): unknown => {
      const inner = { ...frame, locals: frame.locals.slice() };
      bind(args, inner);
      return evaluate(inner);
    }, asWritten);
}

/** The names that a parameter declares. */
export function listBound(pattern: Node): string[] {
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

function compilePattern(pattern: Node, compiler: Compiler): Bind {
  switch (pattern.type) {
    case 'Identifier': {
      const slot = compiler.slotOf(pattern.name);
      return (value, frame) => void ((frame.locals as unknown[])[slot] = admit(value));
    }
    case 'Default': {
      const bind = compilePattern(pattern.target, compiler);
      const fallback = compiler.compile(pattern.value);
      return (value, frame) => bind(toPlain(value, '?.') === undefined ? fallback(frame) : value, frame);
    }
    case 'ArrayExpression':
      return compileListPattern(pattern.elements, compiler);
    case 'ObjectExpression':
      return compileObjectPattern(pattern.properties, compiler);
    default:
      throw new Fault(
        'syntax',
        'A parameter must be a name, [a, b] or {a, b}, and one with "..." must be the last.',
      );
  }
}

function compileListPattern(elements: readonly Node[], compiler: Compiler): Bind {
  const last = elements.at(-1);
  const bindRest = last?.type === 'SpreadElement' ? compilePattern(last.argument, compiler) : undefined;
  const binds = elements
    .slice(0, bindRest ? -1 : undefined)
    .map((element) => compilePattern(element, compiler));
  return (value, frame) => {
    const items = take(admit(value) as Iterable<unknown>, bindRest ? Infinity : binds.length);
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
      throw new Fault('syntax', 'A parameter with "..." must be a plain name, and the last.');
    return { readKey: key && compiler.compile(key), bind: compilePattern(value, compiler) };
  });
  return (value, frame) => {
    if (admit(value) == null)
      throw new TypeError(`A parameter cannot take ${describe(value)} apart. Give it a default.`);
    const taken: PropertyKey[] = [];
    for (const { readKey, bind } of parts) {
      if (readKey) taken.push(toKey(readKey(frame)));
      bind(readKey ? readMember(value, taken.at(-1) as PropertyKey) : omit(value as object, taken), frame);
    }
  };
}

function omit(object: object, keys: readonly PropertyKey[]): object {
  const rest = { ...object };
  for (const key of keys) Reflect.deleteProperty(rest, key);
  return rest;
}
