// How an expression reads a name: from its slot, from the scopes, or as a built-in.
import { Empty } from '../item/empty.ts';
import { FALLBACKS, isBuiltinName } from './builtins.ts';
import { isDataValue } from './data-interface.ts';
import { admit } from './guard.ts';
import {
  ABSENT,
  type Builtins,
  compileName,
  type Evaluate,
  type Frame,
  type IfAbsent,
  MissingName,
} from './scope.ts';

/**
 * - An `'optional'` name is undefined if it is not in scope.
 * - A `'callee'` is used as a function or a namespace.
 * - A name `'alone'` is a whole placeholder. It gives `ABSENT` if no scope has it, which is cheaper than a throw. No one
 *   means to print a built-in, so `$<format>` and `$<len>` ask the scope alone.
 */
export type NameUse = 'value' | 'optional' | 'callee' | 'optional callee' | 'alone';

const CONSTANTS = /* @__PURE__ */ new Map([
  ['undefined', undefined],
  ['NaN', NaN],
  ['Infinity', Infinity],
]);

const NO_BUILTINS: Builtins = /* @__PURE__ */ new Map();

const IF_ABSENT: Readonly<Record<NameUse, IfAbsent>> = {
  value: requireName,
  callee: requireName,
  optional: () => undefined,
  'optional callee': () => undefined,
  alone: () => ABSENT,
};

export function isConstant(name: string): boolean {
  return CONSTANTS.has(name);
}

/** Whether this use of a name that is not local fails unless a scope has it. */
export function isRequired(name: string, use: NameUse): boolean {
  if (isBuiltinName(name)) return use === 'alone';
  return !isConstant(name) && !use.startsWith('optional') && !(use === 'callee' && FALLBACKS.has(name));
}

/** For a name that is not local. */
export function compileFreeName(name: string, use: NameUse): Evaluate {
  if (isConstant(name)) return () => CONSTANTS.get(name);
  // `range?.(3) ?? []` asks whether the scope has the function.
  if (use === 'callee' && FALLBACKS.has(name)) return compileFallback(name);
  const evaluate = compileName(name, IF_ABSENT[use]);
  if (!isBuiltinName(name)) return evaluate;
  if (use === 'alone') return (frame) => evaluate({ ...frame, builtins: NO_BUILTINS });
  if (use.endsWith('callee'))
    return (frame) => (frame.data ? admit(frame.builtins.get(name)) : evaluate(frame));
  return (frame) => evaluate(frame.data ? { ...frame, builtins: NO_BUILTINS } : frame);
}

/** The name is declared `distance` arrow functions further out. Its slot is `ABSENT` after a `#let` of a missing value. */
export function compileLocal(name: string, use: NameUse, slot: number, distance: number): Evaluate {
  const ifAbsent = IF_ABSENT[use];
  return (frame) => {
    let owner = frame;
    for (let count = distance; count > 0; count--) owner = owner.enclosing as Frame;
    const value = owner.locals[slot];
    if (value === undefined && !(slot in owner.locals)) throwEarlyUse(name);
    if (typeof value === 'function') frame.sandbox?.checkFunction(value, name);
    return typeof value === 'symbol' && value === ABSENT ? ifAbsent(name, frame) : value;
  };
}

function compileFallback(name: string): Evaluate {
  const builtin = FALLBACKS.get(name);
  const evaluate = compileName(name, () => builtin);
  return (frame) => {
    const value = evaluate(frame);
    // An Item gives `Empty` for a name that it lacks, and a column is never a function.
    return value === Empty || isDataValue(value) ? builtin : value;
  };
}

function requireName(name: string, frame: Frame): unknown {
  const standIn = frame.replaceAbsent?.(name);
  if (standIn === undefined) throw new MissingName(name);
  return admit(standIn);
}

function throwEarlyUse(name: string): never {
  throw new ReferenceError(`The name "${name}" is used before it has a value. Put it first.`);
}
