// `node --import sayfmt/register` transforms the user's files as they load.
import Module, { type LoadHookContext } from 'node:module';
import { hookRequire } from './commonjs.ts';
import { addSource } from './hooks.ts';

declare global {
  /** With this module's types, a `Template`'s scope may lack any name, which may be a variable of the caller's. */
  interface SayfmtTypes {
    hasTransform: true;
  }
}

type SyncHook = (
  url: string,
  context: LoadHookContext,
  next: (url: string, context: object) => unknown,
) => unknown;

const { registerHooks } = Module as { registerHooks?: (hooks: { load: SyncHook }) => unknown };

if (registerHooks) registerHooks({ load: (url, context, next) => next(url, addSource(url, context)) });
else Module.register('./hooks.js', import.meta.url);
hookRequire();
