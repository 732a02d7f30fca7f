/** The key of what `using` calls. An engine without `using` lacks it, and compilers then look for the registered one. */
export const DISPOSE: typeof Symbol.dispose = (
  Reflect.has(Symbol, 'dispose') ? Symbol.dispose : Symbol.for('Symbol.dispose')
) as typeof Symbol.dispose;
