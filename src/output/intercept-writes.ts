import type { Stream } from '../host/index.ts';

/** Gets what is being written, and a function that goes on to write it. It returns what that returns. */
export type Interceptor = (chunk: unknown, write: () => unknown) => unknown;

/** Passes each write to `stream` through `interceptor`, until the returned function is called. */
export function interceptWrites(stream: Stream, interceptor: Interceptor): () => void {
  const wasOwn = Object.hasOwn(stream, 'write');
  const original = Reflect.get(stream, 'write') as (...args: unknown[]) => unknown;
  let isActive = true;
  function write(...args: unknown[]): unknown {
    const proceed = (): unknown => original.apply(stream, args);
    return isActive ? interceptor(args[0], proceed) : proceed();
  }
  Reflect.set(stream, 'write', write);

  return () => {
    isActive = false;
    // If someone has wrapped the method since, this wrapper must stay under theirs.
    if (stream.write !== write) return;
    if (wasOwn) Reflect.set(stream, 'write', original);
    else Reflect.deleteProperty(stream, 'write');
  };
}
