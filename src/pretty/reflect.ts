// Ways to look at an object that run none of its getters.

// A Proxy can invent prototypes without end.
const MAX_PROTOTYPES = 100;

/** The descriptor of a property, own or inherited. */
export function findDescriptor(object: object, key: PropertyKey): PropertyDescriptor | undefined {
  // `in` is far quicker than the walk, and most of what is asked for is absent.
  if (!(key in object)) return undefined;
  let owner: object | null = object;
  for (let count = 0; owner && count < MAX_PROTOTYPES; count++, owner = prototypeOf(owner)) {
    if (Object.hasOwn(owner, key)) return Object.getOwnPropertyDescriptor(owner, key);
  }
  return undefined;
}

export function prototypeOf(object: object): object | null {
  return Object.getPrototypeOf(object) as object | null;
}

/** The value of a property, unless a getter would have to run. */
export function peek(object: object, key: PropertyKey): unknown {
  return findDescriptor(object, key)?.value;
}

/** The object and its prototypes, nearest first. */
export function prototypeChain(object: object): object[] {
  const chain: object[] = [];
  let link: object | null = object;
  for (; link && chain.length < MAX_PROTOTYPES; link = prototypeOf(link)) chain.push(link);
  return chain;
}

/** The name of the object's class, or nothing if it has none. */
export function classNameOf(object: object): string {
  const prototype = prototypeOf(object);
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
  if (Symbol.toStringTag in object) {
    const tag = peek(object, Symbol.toStringTag);
    return typeof tag === 'string' ? tag : 'Object';
  }
  const text = Object.prototype.toString.call(object);
  // A literal is faster to compare than a slice.
  return text === '[object Object]' ? 'Object' : text === '[object Date]' ? 'Date' : text.slice(8, -1);
}

/** The object's own enumerable keys, symbols too. */
export function listKeys(object: object): PropertyKey[] {
  const symbols = Object.getOwnPropertySymbols(object);
  const keys: PropertyKey[] = Object.keys(object);
  if (symbols.length === 0) return keys;
  return keys.concat(symbols.filter((key) => Object.prototype.propertyIsEnumerable.call(object, key)));
}

export function isIndex(key: PropertyKey): boolean {
  return typeof key === 'string' && /^(?:0|[1-9]\d{0,9})$/.test(key);
}
