import type { AsyncContext, Builtins, Host, Stream } from './host.ts';

interface StreamWithHandle extends Stream {
  _handle?: { setBlocking?(isBlocking: boolean): void };
}

// The CommonJS build runs this file in browsers too.
const { process: current } = globalThis as { process?: Partial<NodeJS.Process> };

let firstWorkerStart = Infinity;
current?.once?.('worker', () => (firstWorkerStart = Date.now()));

export const host: Host = {
  hasSystem: true,
  // A worker has a marked stub for `abort`. Asking `worker_threads` would take milliseconds to load it.
  isWorker: 'disabled' in (current?.abort ?? {}),
  findFirstWorkerStart: () => firstWorkerStart,
  // The first `performance.now()` would load nine of Node's modules.
  now: () => process.uptime() * 1000,
  env: readVariable,
  stream: (name) => process[name],
  makeBlocking,
  // Unlike `import`, this costs nothing until the module is needed, and bundlers leave it alone.
  builtin: <Name extends keyof Builtins>(name: Name) =>
    process.getBuiltinModule(name as string) as Builtins[Name],
  load,
  createContext: <Value>(): AsyncContext<Value> =>
    new (process.getBuiltinModule('async_hooks').AsyncLocalStorage)<Value>(),
  exit: (code) => process.exit(code),
};

/** Node queues what a pipe cannot take at once, and `process.exit()` drops the queue. */
function makeBlocking({ _handle: handle }: StreamWithHandle): void {
  if (!handle) return;
  // After `2>&1` the two share a pipe, and the first use of either would undo this.
  for (const name of ['stdout', 'stderr'] as const) host.stream(name);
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

function load(name: string): unknown {
  const { createRequire } = host.builtin('module');
  // Bundled as CommonJS, this file has no `import.meta`.
  let require = createRequire(import.meta.url || __filename);
  try {
    require.resolve(name);
  } catch {
    try {
      // This is a bundle, in a project whose package manager shows a dependency only to its dependent.
      require = createRequire(require.resolve('sayfmt'));
    } catch (cause) {
      const fix = 'A bundler does not include it, so install it beside the bundle.';
      throw new Error(`sayfmt needs the package "${name}" for this, and cannot find it. ${fix}`, { cause });
    }
  }
  try {
    return require(name);
  } catch {
    // Under Jest this is Jest's `require`, which cannot load an ES module. Node's own can.
    const path = require.resolve(name);
    return new (host.builtin('module').Module)(path).require(path);
  }
}
