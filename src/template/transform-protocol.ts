// How the source transform hands a caller's variables to one call. Its code imports nothing: it looks for a
// brand on the callee, and if there is one, puts an envelope before the arguments.
import type { Scope } from '../expression/scope.ts';
import type { Context } from './options.ts';

/** Each variable's name, and a function that reads it. */
export type Readers = readonly (readonly [name: string, read: () => unknown])[];

/** What the transform knows of a call. */
export interface Caller {
  /** Stands for the file that the call is in. It comes with `isSource` and with `rendered`. */
  readonly origin?: object;
  /** The index of the argument that is a literal, and the variables that it names. */
  readonly at?: number;
  readonly names?: Readers;
  /** Whether this is a `new` whose first argument is spelt out in the file. */
  readonly isSource?: boolean;
  /** The variables that such arguments name, for a call that may render one. */
  readonly rendered?: Readers;
}

export const BRAND = /* @__PURE__ */ Symbol.for('sayfmt.caller');

/** It names its function, so that a proxy, a spy or a subclass does not pass for that. */
export function createBrand(callee: object): object {
  return { callee, Envelope };
}

/** Marks a function that takes the envelope from its arguments. */
export function brand<Callee extends object>(callee: Callee): Callee {
  return Object.defineProperty(callee, BRAND, { value: createBrand(callee) });
}

/** Marks a constructor, and some of its methods. */
export function brandClass(owner: { readonly prototype: object }, ...methods: string[]): void {
  for (const name of methods) brand(Reflect.get(owner.prototype, name) as object);
  brand(owner);
}

/** Removes the envelope from a call's own rest parameter, if it has one. */
export function takeCaller(args: readonly unknown[]): Caller | undefined {
  const caller = Envelope.open(args[0]);
  if (caller) (args as unknown[]).shift();
  return caller;
}

/** The variables for the argument at `index`. There are none unless that one is the literal. */
export function takeNames(args: readonly unknown[], index = 0): Readers | undefined {
  const caller = hasEnvelopes ? takeCaller(args) : undefined;
  return caller?.at === index ? caller.names : undefined;
}

/** The context for one render, with the variables just before the built-ins. */
export function addNames(context: Context, names: Readers | undefined): Context {
  return names ? insertScope(context, new Variables(names)) : context;
}

function insertScope(context: Context, scope: Scope): Context {
  const { scopes } = context;
  return { ...context, scopes: [...scopes.slice(0, -1), scope, scopes.at(-1) as Scope] };
}

// A program that is not transformed never makes an envelope, and so need not look for one in each call.
let hasEnvelopes = false;

export class Envelope {
  readonly #caller: Caller;

  constructor(caller: Caller) {
    this.#caller = caller;
    hasEnvelopes = true;
  }

  /** Unlike `instanceof`, this runs no trap of a Proxy. */
  static open(value: unknown): Caller | undefined {
    if (!hasEnvelopes || typeof value !== 'object' || value === null) return undefined;
    return #caller in value ? value.#caller : undefined;
  }
}

/** As a `Map`, it is not the `this` of a function that is called from it. */
class Variables extends Map<string, unknown> {
  override get(name: string): unknown {
    return (super.get(name) as () => unknown)();
  }
}
