import { BoundedCache } from '../utils/bounded-cache.ts';
import { hasBrand } from '../utils/brand.ts';
import { Fault } from '../utils/fault.ts';
import { isRecord, type Validator } from '../utils/validate.ts';
import { Empty } from '../item/empty.ts';
import { prototypeChain } from '../pretty/reflect.ts';
import { type DataScope, isDataScope, ROW, toScope } from './data-interface.ts';
import { admit, isForbiddenKey, readForbidden, throwForbiddenKey } from './guard.ts';
import type { ExpressionSandbox } from './sandbox-interface.ts';

/** The names that a template can use: the properties of an object, or the keys of a `Map`. */
export type Scope = object;

export const SCOPE: Validator = { expected: 'an object or a Map', types: 'object', test: isRecord };

/** Everything that one evaluation can reach. */
export interface Frame {
  /** The innermost scope, if it is not a `Map`. Most names are found here, by a plain read. */
  readonly scope: Readonly<Record<string, unknown>>;
  /** The other scopes, from the inside out. */
  readonly outer: readonly Scope[];
  /** What a name means if no scope has it. */
  readonly builtins: Builtins;
  /** The innermost scope, if it is a row of a data file. */
  readonly data: DataScope | undefined;
  /** The `${}` values of a tagged template. */
  readonly values: readonly unknown[];
  /** The values of the local names, by slot: those of blocks or, in the call of an arrow function, its parameters. */
  readonly locals: unknown[];
  /** In the call of an arrow function, the frame in which the function was made. */
  readonly enclosing: Frame | undefined;
  /** Counts and checks the work, if the template is in a sandbox. */
  sandbox: ExpressionSandbox | undefined;
  /** In a condition, gives the value for a name that is not in scope. `undefined` leaves it an error. */
  readonly replaceAbsent: ((name: string) => unknown) | undefined;
  /** The last member that came out undefined, to suggest another in its place. */
  lastUndefinedMember: { readonly owner: unknown; readonly key: PropertyKey } | undefined;
}

export type Builtins = ReadonlyMap<string, unknown>;

export type Evaluate = (frame: Frame) => unknown;

/** Stores a value, or its parts, in the frame's locals. */
export type Bind = (value: unknown, frame: Frame) => void;

/** Gives the result for a name that no scope has. */
export type IfAbsent = (name: string, frame: Frame) => unknown;

/** The value of a name that no scope has. */
export const ABSENT = Symbol('absent');

const MISSING_NAME = Symbol.for('sayfmt.missing-name');

export class MissingName extends Fault {
  override readonly missingName: string;
  /** What to say of a field that an object of data lacks, which no scope could supply. */
  declare explanation?: string;

  constructor(name: string) {
    super('missing', `"${name}" is not in scope.`);
    this.missingName = name;
  }

  get [MISSING_NAME](): true {
    return true;
  }

  /** A row from another copy of the package throws that copy's class. */
  static override [Symbol.hasInstance](value: unknown): value is MissingName {
    return hasBrand(value, MISSING_NAME);
  }
}

/** The results of `intern`, which takes longer than anything else in the compiling of a name. */
const KEYS = /* @__PURE__ */ new BoundedCache<string>();

export const NO_SCOPE: Frame['scope'] = {};
export const NO_VALUES: readonly unknown[] = [];

export function createFrame(
  given: Scope,
  outer: readonly Scope[],
  builtins: Builtins,
  values: readonly unknown[],
  locals = NO_VALUES as unknown[],
): Frame {
  const scope = given === NO_SCOPE ? given : toScope(given);
  const isMap = scope instanceof Map;
  return {
    scope: isMap ? NO_SCOPE : (scope as Frame['scope']),
    outer: isMap ? prepend(scope, outer) : outer,
    builtins,
    data: isMap && isDataScope(scope) ? scope : undefined,
    values,
    locals,
    enclosing: undefined,
    sandbox: undefined,
    replaceAbsent: undefined,
    lastUndefinedMember: undefined,
  };
}

/** Whether a frame would have `scope` as it is for its innermost scope. */
export function isOrdinaryScope(scope: unknown): scope is Scope {
  return isRecord(scope) && !(scope instanceof Map) && !Object.hasOwn(scope, ROW);
}

// Apart, so that `createFrame` is small enough for the engine to inline.
function prepend(scope: Scope, outer: readonly Scope[]): Scope[] {
  return [scope, ...outer];
}

/** The frame of one call of an arrow function, which counts as `steps` in a sandbox. */
export function createCallFrame(enclosing: Frame, parameters: unknown[], steps: number): Frame {
  enclosing.sandbox?.charge(steps);
  // The members are listed, since a spread takes several times as long.
  return {
    scope: enclosing.scope,
    outer: enclosing.outer,
    builtins: enclosing.builtins,
    data: enclosing.data,
    values: enclosing.values,
    locals: parameters,
    enclosing,
    sandbox: enclosing.sandbox,
    replaceAbsent: enclosing.replaceAbsent,
    lastUndefinedMember: undefined,
  };
}

/** Reads one name from the scopes. */
export function compileName(name: string, ifAbsent: IfAbsent): Evaluate {
  const key = toOrdinaryKey(name);
  return (frame) => {
    const found = key ? frame.scope[key] : readUnusual(frame.scope, name);
    if (typeof found === 'string' || typeof found === 'number') return found;
    const value = settleName(frame, name, found);
    return value === ABSENT ? ifAbsent(name, frame) : value;
  };
}

/** `name` as a key for a plain read of a scope, unless it needs more care than that. */
export function toOrdinaryKey(name: string): string | undefined {
  return name in Object.prototype || isForbiddenKey(name) ? undefined : intern(name);
}

/** `name` as the engine keeps a property key, which is found much faster than a slice of the template's text. */
export function intern(name: string): string {
  const known = KEYS.get(name);
  if (known !== undefined) return known;
  const key = Object.keys({ [name]: 0 })[0] as string;
  return KEYS.keep(key, key);
}

/** The object whose method a name is, which is `this` in a call of it. */
export function findOwner(frame: Frame, name: string): Scope | undefined {
  const owner = findScope(frame, name);
  return owner instanceof Map ? undefined : owner;
}

function findScope({ scope, outer }: Frame, name: string): Scope | undefined {
  return has(scope, name) ? scope : outer.find((other) => has(other, name));
}

/** The names in a scope, or the members of any value, for suggestions. */
export function listNames(value: unknown): string[] {
  if (value instanceof Map)
    return [...(value as Map<unknown, unknown>).keys()].filter((key) => typeof key === 'string');
  const isList = typeof value === 'string' || Array.isArray(value) || ArrayBuffer.isView(value);
  const owners = prototypeChain(Object(value) as object).slice(isList ? 1 : 0);
  const names = owners.flatMap((owner) =>
    owner === Object.prototype ? [] : Object.getOwnPropertyNames(owner),
  );
  return names.filter((name) => !isForbiddenKey(name));
}

/** The value of a name, or `ABSENT`, given what a plain read of the innermost scope gave. */
export function settleName(frame: Frame, name: string, inner: unknown): unknown {
  const value = admit(inner === undefined || inner === Empty ? lookFurther(frame, name, inner) : inner);
  if (typeof value === 'function') frame.sandbox?.checkName(value, name, findScope(frame, name));
  return value;
}

/** An Item gives `Empty` for any name, which must not hide the outer scopes. */
function lookFurther(frame: Frame, name: string, inner: unknown): unknown {
  if (has(frame.scope, name)) return inner;
  frame.sandbox?.charge(frame.outer.length / 4);
  let fallback = inner === Empty ? inner : ABSENT;
  for (const scope of frame.outer) {
    if (scope instanceof Map) {
      if (scope.has(name)) return scope.get(name);
      continue;
    }
    const value = readUnusual(scope, name);
    if ((value !== undefined && value !== Empty) || has(scope, name)) return value;
    if (value === Empty) fallback = value;
  }
  return isForbiddenKey(name) ? throwForbiddenKey(name) : (frame.builtins.get(name) ?? fallback);
}

function readUnusual(scope: Scope, name: string): unknown {
  if (isForbiddenKey(name)) return Object.hasOwn(scope, name) ? readForbidden(scope, name) : undefined;
  return name in Object.prototype && !has(scope, name) ? undefined : (scope as Frame['scope'])[name];
}

/** What every object inherits, such as `toString`, is no name of the scope's. */
function has(scope: Scope, name: string): boolean {
  if (scope instanceof Map) return scope.has(name);
  return name in Object.prototype ? Object.hasOwn(scope, name) : name in scope;
}
