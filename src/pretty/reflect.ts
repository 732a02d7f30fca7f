// Ways to look at an object that run none of its getters.

/** The descriptor of a property, own or inherited. */
export function findDescriptor(object: object, key: PropertyKey): PropertyDescriptor | undefined {
  for (const owner of prototypeChain(object)) {
    const descriptor = Object.getOwnPropertyDescriptor(owner, key);
    if (descriptor) return descriptor;
  }
  return undefined;
}

/** The value of a property, unless a getter would have to run. */
export function peek(object: object, key: PropertyKey): unknown {
  return findDescriptor(object, key)?.value;
}

/** The object and its prototypes, nearest first. The bound is for a Proxy that invents them without end. */
export function prototypeChain(object: object): object[] {
  const chain: object[] = [];
  for (let link: unknown = object; link && chain.length < 100; link = Object.getPrototypeOf(link)) {
    chain.push(link);
  }
  return chain;
}

/** The name of the object's class, or nothing if it has none. */
export function classNameOf(object: object): string {
  const prototype = Object.getPrototypeOf(object) as object | null;
  const constructor = prototype && peek(prototype, 'constructor');
  return typeof constructor === 'function' ? nameOf(constructor) : '';
}

export function nameOf(fn: object): string {
  const name = peek(fn, 'name');
  return typeof name === 'string' ? name : '';
}

export function isClass(fn: object): boolean {
  return /^class[\s{]/.test(Function.prototype.toString.call(fn));
}

/** The built-in kind that the object claims to be, such as `Map`. It holds for objects of other realms too. */
export function kindOf(object: object): string {
  const tag = findDescriptor(object, Symbol.toStringTag);
  if (!tag) return Object.prototype.toString.call(object).slice(8, -1);
  return typeof tag.value === 'string' ? tag.value : 'Object';
}
