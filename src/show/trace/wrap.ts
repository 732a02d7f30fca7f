import { describe, isRecord } from '../../utils/validate.ts';
import { isClass, nameOf } from '../../pretty/reflect.ts';
import { readParameters } from '../../callsite/parse-parameters.ts';
import type { ShowCallInfo } from '../../callsite/types.ts';
import { traceCall, type Tracing } from './traced-call.ts';

type AnyFunction = (...args: unknown[]) => unknown;

/** How to trace a function, once it is known which. */
export type Plan = Omit<Tracing, 'fn' | 'parameters'> & { readonly signature: ShowCallInfo['signature'] };

/** What the package `reflect-metadata` adds, where a program has loaded it. */
interface MetadataApi {
  getOwnMetadataKeys?(target: object): unknown[];
  getOwnMetadata?(key: unknown, target: object): unknown;
  defineMetadata?(key: unknown, value: unknown, target: object): void;
}

const originals = /* @__PURE__ */ new WeakMap<object, AnyFunction>();

/** Whether the second argument of `trace` comes from a decorator, standard or legacy, and is not options. */
export function isDecoratorContext(second: unknown): boolean {
  return (
    typeof second === 'string' ||
    typeof second === 'symbol' ||
    (isRecord(second) && 'addInitializer' in second)
  );
}

/** Traces a function, a class's methods, or the member that a decorator was put on. */
export function decorate(
  plan: Plan,
  target: unknown,
  context?: unknown,
  descriptor?: PropertyDescriptor,
): unknown {
  if (typeof context === 'string' || typeof context === 'symbol') {
    return { ...descriptor, value: wrap(plan, descriptor?.value, String(context)) };
  }
  const { kind, name } = (context ?? {}) as Partial<DecoratorContext>;
  if (kind === 'field') return (initial: unknown) => wrap(plan, initial, String(name));
  if (typeof target !== 'function' || !(kind === 'class' || isClass(target))) {
    return wrap(plan, target, name === undefined ? undefined : String(name));
  }
  for (const owner of [target, target.prototype as object]) wrapMethods(plan, owner);
  return target;
}

/** The class itself is kept, since a stand-in could not reach its private static members. */
function wrapMethods(plan: Plan, owner: object): void {
  for (const key of Reflect.ownKeys(owner)) {
    const value: unknown = Object.getOwnPropertyDescriptor(owner, key)?.value;
    if (typeof value !== 'function' || key === 'constructor' || isClass(value) || originals.has(value))
      continue;
    Object.defineProperty(owner, key, { value: wrap(plan, value) });
  }
}

/** A Proxy has the function's name, length, prototype and properties, also those that it gets later. */
function wrap(plan: Plan, target: unknown, memberName?: string): AnyFunction {
  if (typeof target !== 'function') {
    const subject = memberName === undefined ? '' : ` "${memberName}" is none of these.`;
    throw new TypeError(`trace takes a function, a method or a class, not ${describe(target)}.${subject}`);
  }
  const fn = unwrap(target) as AnyFunction;
  const name = memberName ?? plan.signature?.name ?? (nameOf(fn) || '(anonymous)');
  const tracing: Tracing = { ...plan, fn, parameters: readParameters(plan.signature?.parameters ?? fn) };

  const apply = (_: unknown, self: unknown, args: unknown[]): unknown =>
    traceCall(tracing, { name, args, entry: apply, run: () => Reflect.apply(fn, self, args) });
  const construct = (_: unknown, args: unknown[], newTarget: AnyFunction): object => {
    const run = (): unknown => Reflect.construct(fn, args, newTarget === traced ? fn : newTarget);
    return traceCall(tracing, { name: `new ${name}`, args, entry: construct, run }) as object;
  };
  const traced: AnyFunction = new Proxy<AnyFunction>(fn, { apply, construct });
  originals.set(traced, fn);
  copyMetadata(target, traced);
  return traced;
}

/** The function that a traced one stands for. Only that has a source to read. */
export function unwrap(fn: object): object {
  return originals.get(fn) ?? fn;
}

function copyMetadata(from: object, to: object): void {
  const api = Reflect as MetadataApi;
  for (const key of api.getOwnMetadataKeys?.(from) ?? []) {
    api.defineMetadata?.(key, api.getOwnMetadata?.(key, from), to);
  }
}
