// How the source transform hands a caller's variables to one call. Its code imports nothing: it looks for a
// marker on the callee, and if there is one, puts a `CallInfoArgument` before the arguments.
import type { Scope } from '../expression/scope.ts';
import type { Context } from './options.ts';

/** Each variable's name, and a function that reads it. */
export type VariableGetters = readonly (readonly [name: string, read: () => unknown])[];

/** What the transform knows of a call. */
export interface CallInfo {
  /** Stands for the file that the call is in. It comes with `isSource` and with `rendered`. */
  readonly origin?: object;
  /** The index of the argument that is a literal, and the variables that it names. */
  readonly at?: number;
  readonly names?: VariableGetters;
  /** Whether this is a `new` whose first argument is spelt out in the file. */
  readonly isSource?: boolean;
  /** The variables that such arguments name, for a call that may render one. */
  readonly rendered?: VariableGetters;
}

export const ACCEPTS_CALL_INFO = /* @__PURE__ */ Symbol.for('sayfmt.caller');

/** The marker names its function, so that a proxy, a spy or a subclass that inherits it is not taken for it. */
export function createMarker(callee: object): object {
  // Code that an earlier release transformed reads the key `Envelope`, so the key keeps that name.
  return { callee, Envelope: CallInfoArgument };
}

/** Marks a function that takes a `CallInfoArgument` from its arguments. */
export function markAcceptsCallInfo<Callee extends object>(callee: Callee): Callee {
  return Object.defineProperty(callee, ACCEPTS_CALL_INFO, { value: createMarker(callee) });
}

/** Marks a constructor, and some of its methods. */
export function markClassAcceptsCallInfo(owner: { readonly prototype: object }, ...methods: string[]): void {
  for (const name of methods) markAcceptsCallInfo(Reflect.get(owner.prototype, name) as object);
  markAcceptsCallInfo(owner);
}

/** Removes the `CallInfoArgument` from a call's own rest parameter, if it has one. */
export function takeCallInfo(args: readonly unknown[]): CallInfo | undefined {
  const caller = CallInfoArgument.open(args[0]);
  if (caller) (args as unknown[]).shift();
  return caller;
}

/** The variables for the argument at `index`. There are none unless that one is the literal. */
export function takeVariables(args: readonly unknown[], index = 0): VariableGetters | undefined {
  const caller = hasCallInfo ? takeCallInfo(args) : undefined;
  return caller?.at === index ? caller.names : undefined;
}

/** The context for one render, with the caller's variables as its outermost scope. */
export function addVariables(context: Context, names: VariableGetters | undefined): Context {
  return names ? { ...context, scopes: [...context.scopes, new VariableScope(names)] } : context;
}

export function dropVariables(scopes: readonly Scope[]): Scope[] {
  return scopes.filter((scope) => !(scope instanceof VariableScope));
}

// A program that is not transformed never makes call info, and so need not look for it in each call.
let hasCallInfo = false;

/** The global by which `sayfmt/register` shows that it has been loaded. */
export const IS_REGISTERED = /* @__PURE__ */ Symbol.for('sayfmt.register');

/** Whether an error must not advise the loader. A transformed call is no sign of it, since it may be a dependency's. */
export function isTransformOn(): boolean {
  return IS_REGISTERED in globalThis;
}

export class CallInfoArgument {
  readonly #caller: CallInfo;

  constructor(caller: CallInfo) {
    this.#caller = caller;
    hasCallInfo = true;
  }

  /** Unlike `instanceof`, this runs no trap of a Proxy. */
  static open(value: unknown): CallInfo | undefined {
    if (!hasCallInfo || typeof value !== 'object' || value === null) return undefined;
    return #caller in value ? value.#caller : undefined;
  }
}

/** Extends Map because `findOwner` never uses a Map scope as `this`. */
class VariableScope extends Map<string, unknown> {
  override get(name: string): unknown {
    return (super.get(name) as () => unknown)();
  }
}
