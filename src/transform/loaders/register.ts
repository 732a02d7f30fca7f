// `node --import sayfmt/register` transforms the user's files as they load.
import Module from 'node:module';
import { IS_REGISTERED } from '../../template/transform-protocol.ts';
import { hookRequire } from './require-hook.ts';
import { SCRIPT } from './file-filter.ts';
import { loadSync, readTransformed } from './hooks.ts';

declare global {
  /** With this module's types, a `Template`'s scope may lack any name, which may be a variable of the caller's. */
  interface SayfmtTypes {
    hasTransform: true;
  }
}

interface BunBuild {
  onLoad(options: { filter: RegExp }, load: (args: { path: string }) => object | undefined): void;
}

interface Runtimes {
  Bun?: { plugin(plugin: { name: string; setup(build: BunBuild): void }): void };
  Deno?: object;
}

const { Bun, Deno } = globalThis as Runtimes;
const { registerHooks } = Module as { registerHooks?: (hooks: { load: typeof loadSync }) => unknown };

Reflect.defineProperty(globalThis, IS_REGISTERED, { value: true });

if (Deno) {
  // Its hooks get a file only once it is compiled, and with any hook, `require` fails on a module that has imports.
  throw new Error('sayfmt/register does not work on Deno. Build the program with sayfmt/plugin.');
} else if (Bun) {
  Bun.plugin({ name: 'sayfmt', setup: setUpBun });
} else {
  if (registerHooks) registerHooks({ load: loadSync });
  else Module.register('./hooks.js', import.meta.url);
  hookRequire();
}

function setUpBun(build: BunBuild): void {
  build.onLoad({ filter: SCRIPT }, ({ path }) => {
    const contents = readTransformed(path);
    return contents === undefined ? undefined : { contents };
  });
}
