import type { AsyncContext, Host, PackageLoaders, Stream, StreamName } from './host.ts';

const streams: Partial<Record<StreamName, Stream>> = {};
const provided: PackageLoaders = {};

export const host: Host = {
  hasSystem: false,
  isWorker: false,
  isUncaptured: () => true,
  findFirstWorkerStart: () => Infinity,
  now: () => performance.now(),
  env: () => undefined,
  stream: (name) => (streams[name] ??= createConsoleStream(name === 'stdout' ? 'log' : 'error')),
  makeBlocking: () => undefined,
  builtin: refuseFiles,
  findRealFs: refuseFiles,
  provide: (loaders) => void Object.assign(provided, loaders),
  load(name) {
    if (provided[name]) return provided[name]();
    const fix = name === 'iconv-lite' ? ' Use the encoding utf-8, base64, hex or rot13.' : '';
    throw new Error(`sayfmt needs the package "${name}" for this, which its browser build leaves out.${fix}`);
  },
  createContext,
  exit() {
    throw new Error('A browser has no process to exit, so this error stops the script.');
  },
};

function refuseFiles(): never {
  throw new Error('A browser has no files. Use a string, a Text or a function in place of the path.');
}

/** The console takes only whole lines, so the start of one waits for its end, or for the end of the task. */
function createConsoleStream(method: 'log' | 'error'): Stream {
  let open = '';
  const flush = (): void => {
    if (open) console[method](open);
    open = '';
  };
  return {
    write(chunk) {
      const text = open + chunk;
      const end = text.lastIndexOf('\n');
      open = text.slice(end + 1);
      if (end !== -1) console[method](text.slice(0, end));
      if (open) queueMicrotask(flush);
    },
  };
}

/** A browser cannot follow a task, so the value lasts until `fn` returns or first waits. */
function createContext<Value>(): AsyncContext<Value> {
  let current: Value | undefined;
  return {
    getStore: () => current,
    run(value, fn) {
      const outer = current;
      current = value;
      try {
        return fn();
      } finally {
        current = outer;
      }
    },
  };
}
