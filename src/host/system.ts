import type { AsyncContext, Builtins, Host, Stream } from './host.ts';
import { createLoader } from './load.ts';

interface StreamWithHandle extends Stream {
  _handle?: { setBlocking?(isBlocking: boolean): void };
}

/** The host for Node, Bun and Deno. `findFs` gives the module `fs`, or the mock that a test runner put in its place. */
export function createSystemHost(findFs: () => unknown): Host {
  let firstWorkerStart = Infinity;
  process.once('worker', () => (firstWorkerStart = Date.now()));
  return {
    hasSystem: true,
    // A worker has a marked stub for `abort`.
    isWorker: 'disabled' in ((process as { abort?: object }).abort ?? {}),
    isUncaptured: () => false,
    findFirstWorkerStart: () => firstWorkerStart,
    // The first `performance.now()` would load nine of Node's modules.
    now: () => process.uptime() * 1000,
    env: readVariable,
    stream: (name) => process[name],
    makeBlocking,
    // Unlike `import`, this costs nothing until the module is needed, and bundlers leave it alone.
    builtin: <Name extends keyof Builtins>(name: Name) =>
      (name === 'fs' ? findFs() : process.getBuiltinModule(name as string)) as Builtins[Name],
    findRealFs: () => process.getBuiltinModule('fs'),
    ...createLoader(),
    createContext: <Value>(): AsyncContext<Value> =>
      new (process.getBuiltinModule('async_hooks').AsyncLocalStorage)<Value>(),
    exit: (code) => process.exit(code),
  };
}

/** Node queues what a pipe cannot take at once, and `process.exit()` drops the queue. */
function makeBlocking({ _handle: handle }: StreamWithHandle): void {
  if (!handle) return;
  // After `2>&1` the two share a pipe, and the first use of either would undo this.
  for (const name of ['stdout', 'stderr']) Reflect.get(process, name);
  handle.setBlocking?.(true);
}

function readVariable(name: string): string | undefined {
  try {
    return process.env[name];
  } catch {
    // Deno throws without `--allow-env`, and every variable is only a switch with a default.
    return undefined;
  }
}
