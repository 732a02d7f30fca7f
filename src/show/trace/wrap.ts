import { describe, isRecord } from '../../utils/validate.ts';
import { withoutProxies } from '../../pretty/proxies.ts';
import { isClass, nameOf, peek, prototypeChain } from '../../pretty/reflect.ts';
import { readParameters } from '../../callsite/parse-parameters.ts';
import type { ShowCallInfo } from '../../callsite/types.ts';
import { traceCall, type TracedFunction } from './traced-call.ts';

type AnyFunction = (...args: unknown[]) => unknown;

/** The options of a `trace` call, before the function to trace is known. */
export type TraceSettings = Omit<TracedFunction, 'fn' | 'parameters'> & {
  readonly signature: ShowCallInfo['signature'];
  /** The variable that holds the traced function, for one that has no name. */
  readonly assignedName?: string | undefined;
};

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
  settings: TraceSettings,
  target: unknown,
  context?: unknown,
  descriptor?: PropertyDescriptor,
): unknown {
  if (typeof context === 'string' || typeof context === 'symbol') {
    return { ...descriptor, value: wrap(settings, descriptor?.value, String(context)) };
  }
  const { kind, name } = (context ?? {}) as Partial<DecoratorContext>;
  if (kind === 'field') return (initial: unknown) => wrap(settings, initial, String(name));
  if (typeof target !== 'function' || !(kind === 'class' || isClass(target))) {
    return wrap(settings, target, name === undefined ? undefined : String(name));
  }
  for (const owner of [target, target.prototype as object]) wrapMethods(settings, owner);
  return target;
}

/** Replaces the methods in place, since a Proxy of the class could not reach its private static members. */
function wrapMethods(settings: TraceSettings, owner: object): void {
  for (const key of Reflect.ownKeys(owner)) {
    const value: unknown = Object.getOwnPropertyDescriptor(owner, key)?.value;
    if (typeof value !== 'function' || key === 'constructor' || isClass(value) || originals.has(value))
      continue;
    Object.defineProperty(owner, key, { value: wrap(settings, value) });
  }
}

/** A Proxy has the function's name, length, prototype and properties, also those that it gets later. */
function wrap(settings: TraceSettings, target: unknown, memberName?: string): AnyFunction {
  if (typeof target !== 'function') {
    const subject = memberName === undefined ? '' : ` "${memberName}" is none of these.`;
    throw new TypeError(`trace takes a function, a method or a class, not ${describe(target)}.${subject}`);
  }
  const fn = unwrap(target) as AnyFunction;
  const name =
    memberName ?? settings.signature?.name ?? (nameOf(fn) || settings.assignedName) ?? '(anonymous)';
  const tracing: TracedFunction = {
    ...settings,
    fn,
    parameters: readParameters(settings.signature?.parameters ?? fn),
  };

  const apply = (_: unknown, self: unknown, args: unknown[]): unknown =>
    traceCall(tracing, {
      name,
      findClassName: () => findClassName(self, traced, memberName),
      args,
      callee: apply,
      run: () => Reflect.apply(fn, self, args),
    });
  const construct = (_: unknown, args: unknown[], newTarget: AnyFunction): object => {
    const run = (): unknown => Reflect.construct(fn, args, newTarget === traced ? fn : newTarget);
    return traceCall(tracing, { name: `new ${name}`, args, callee: construct, run }) as object;
  };
  const traced: AnyFunction = new Proxy<AnyFunction>(fn, { apply, construct });
  originals.set(traced, fn);
  copyMetadata(target, traced);
  return traced;
}

/** The class that declares a method. For a decorated member that is not on a prototype, it is the class of `this`. */
function findClassName(self: unknown, method: object, memberName: string | undefined): string {
  if (Object(self) !== self) return '';
  const chain = prototypeChain(withoutProxies(self as object));
  const key = memberName ?? nameOf(method);
  const declared = chain.find((link) => Object.getOwnPropertyDescriptor(link, key)?.value === method);
  const owner = declared ?? (memberName === undefined ? undefined : chain[0]);
  const type = typeof owner === 'function' ? owner : owner && peek(owner, 'constructor');
  return typeof type === 'function' && type !== Object ? nameOf(type) : '';
}

/** The original of a traced function. The Proxy has no source text to read parameters from. */
export function unwrap(fn: object): object {
  return originals.get(fn) ?? fn;
}

function copyMetadata(from: object, to: object): void {
  const api = Reflect as MetadataApi;
  for (const key of api.getOwnMetadataKeys?.(from) ?? []) {
    api.defineMetadata?.(key, api.getOwnMetadata?.(key, from), to);
  }
}
