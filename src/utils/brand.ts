// `instanceof` fails between two copies of the package, which a program gets when its dependencies ask for different
// versions. A brand is a `Symbol.for` key on a class's prototype, so every copy knows it.

/** Whether the class of `value` has the brand. The value itself is not asked, since a proxy may throw for any key. */
export function hasBrand(value: unknown, brand: symbol): boolean {
  if (typeof value !== 'object' || value === null) return false;
  const prototype = Object.getPrototypeOf(value) as Record<symbol, unknown> | null;
  return prototype !== Object.prototype && prototype !== null && prototype[brand] === true;
}

/** A key on the target of a Proxy of ours. Its traps have no effects, so a printer need not look past it. */
export const HARMLESS_PROXY = /* @__PURE__ */ Symbol.for('sayfmt.harmlessProxy');
