// Node's module hooks. Each hands the transformed text *down* the chain, as if it were the file's, so that a
// compiler such as tsx gets it whichever was registered first.
import { existsSync, readFileSync } from 'node:fs';
import type { LoadFnOutput, LoadHook, LoadHookContext } from 'node:module';
import { fileURLToPath } from 'node:url';
import { shortenPath } from '../../callsite/source-files.ts';
import { ACCEPTS_CALL_INFO } from '../../template/transform-protocol.ts';
import { isUserScript } from './file-filter.ts';
import { isCompiled, transformInline } from './inline-source-map.ts';

/** For `module.register`, which runs it on another thread and leaves CommonJS to its own loader. */
export const load: LoadHook = async (url, context, next) => {
  const handed = context.format === 'commonjs' ? context : addSource(url, context);
  const loaded = await next(url, handed);
  return handed === context ? loaded : ensureTransformed(url, loaded);
};

/** For `module.registerHooks`. */
export function loadSync(
  url: string,
  context: LoadHookContext,
  next: (url: string, context: LoadHookContext) => LoadFnOutput,
): LoadFnOutput {
  const handed = addSource(url, context);
  const loaded = next(url, handed);
  return handed === context ? loaded : ensureTransformed(url, loaded);
}

/** A hook further down, such as that of Yarn PnP, may ignore the text that it is handed, and read the file. */
function ensureTransformed(url: string, loaded: LoadFnOutput): LoadFnOutput {
  if (loaded.source == null) return loaded;
  const code = typeof loaded.source === 'string' ? loaded.source : new TextDecoder().decode(loaded.source);
  // A compiler may rename what the transform added, but leaves this string in it.
  if (code.includes(ACCEPTS_CALL_INFO.description as string)) return loaded;
  return { ...loaded, source: transformFile(code, fileURLToPath(url)) ?? code };
}

function addSource<Context extends Partial<LoadHookContext>>(url: string, context: Context): Context {
  const isScript = url.startsWith('file:') && !context.importAttributes?.type;
  const source = isScript ? readTransformed(fileURLToPath(url)) : undefined;
  return source === undefined ? context : { ...context, source };
}

/** Returns `undefined` for a file that needs no change. */
export function readTransformed(file: string): string | undefined {
  // A missing file is left to the next hook, which may supply its source, or to the runtime's own error.
  return isUserScript(file) && existsSync(file) ? transformFile(readFileSync(file, 'utf8'), file) : undefined;
}

// A file that is required passes through two hooks in a row, so the last result is kept.
let last: { code: string; file: string; result: string | undefined } | undefined;

export function transformFile(code: string, file: string): string | undefined {
  if (last?.file === file && last.code === code) return last.result;
  // For a compiled file, the stack and the map give `show` the original's labels.
  const place = isCompiled(code) ? undefined : shortenPath(file);
  const result = transformInline(code, file, { place, warn: (message) => process.emitWarning(message) });
  last = { code, file, result };
  return result;
}
