import { describe, isRecord } from '../utils/validate.ts';
import type { Anything } from './empty.ts';
import { suggest } from '../utils/suggest.ts';

type Class = abstract new (...args: never) => unknown;

/**
 * Makes a method callable on the class and on its instances, with `this` as the one it was called on.
 * As a standard decorator, it goes on a static method.
 *
 * @example
 * class Shape {
 *   declare kind: typeof Shape.kind;
 *
 *   \@combomethod
 *   static kind(this: Shape | typeof Shape) {
 *     return this instanceof Shape ? 'instance' : 'class';
 *   }
 * }
 */
export function combomethod(
  method: (...args: Anything[]) => unknown,
  context: ClassMethodDecoratorContext<Anything> & { readonly static: true; readonly private: false },
): void;
/** As a legacy decorator (`experimentalDecorators`), it goes on a static method or an instance's. */
export function combomethod(target: object, name: string | symbol, descriptor: PropertyDescriptor): void;
/**
 * Without decorators, it takes the class and the name of a static method or an instance's.
 *
 * @example
 * combomethod(Shape, 'kind');
 */
export function combomethod(Class: abstract new (...args: never) => unknown, name: string | symbol): void;
export function combomethod(target: unknown, key: unknown, descriptor?: PropertyDescriptor): void {
  if (isRecord(key)) {
    decorate(key as unknown as DecoratorContext);
    return;
  }
  const owner = descriptor && isRecord(target) ? target.constructor : target;
  if (
    typeof owner !== 'function' ||
    !owner.prototype ||
    (typeof key !== 'string' && typeof key !== 'symbol')
  ) {
    throw new TypeError(
      `combomethod takes a class and the name of a method, not ${describe(target)} and ${describe(key)}.`,
    );
  }
  share(owner as Class, key, descriptor?.value);
}

function decorate(context: DecoratorContext): void {
  // A standard decorator on an instance method has no access to the class until an instance is constructed.
  if (context.kind !== 'method' || !context.static || context.private) {
    throw new TypeError(`@combomethod goes on a public static method. Make "${String(context.name)}" one.`);
  }
  context.addInitializer(function () {
    share(this as Class, context.name);
  });
}

/** Defines the method on the class and its prototype. `decorated` is the result of earlier legacy decorators. */
function share(owner: Class, name: string | symbol, decorated?: unknown): void {
  const sides = [owner, owner.prototype as object];
  const method = findMethod(sides, name);
  if (!method) {
    const names = sides.flatMap((side) => Object.getOwnPropertyNames(side));
    const fix = suggest(
      String(name),
      names.filter((other) => other !== name),
    );
    throw new TypeError(`The class ${owner.name} has no method "${String(name)}".${fix}`);
  }
  for (const side of sides) {
    Object.defineProperty(side, name, { value: decorated ?? method, writable: true, configurable: true });
  }
}

/** Finds a static or instance method, in the class or else in its nearest superclass. */
function findMethod(sides: readonly object[], name: string | symbol): unknown {
  const values = sides.map((side): unknown => Object.getOwnPropertyDescriptor(side, name)?.value);
  const [method, other = method] = values.filter((value) => typeof value === 'function');
  if (method !== other) {
    throw new TypeError(
      `"${String(name)}" is both a static method and an instance's. Remove one of the two.`,
    );
  }
  const parent = Object.getPrototypeOf(sides[0]) as Class;
  return method ?? (parent.prototype && findMethod([parent, parent.prototype as object], name));
}
