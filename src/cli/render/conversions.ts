import { statSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { explainFailure } from '../../output/io-error.ts';
import type { Context } from '../../template/options.ts';
import { isPlainObject, messageOf } from '../../utils/validate.ts';

/** The functions that the module of `--conversions` exports, by name or in its default object, as CommonJS does. */
export async function loadConversions(path: string | undefined): Promise<Context['conversions']> {
  if (path === undefined) return {};
  try {
    statSync(path);
  } catch (cause) {
    throw explainFailure('read', `"${path}"`, cause);
  }
  let exports: Record<string, unknown>;
  try {
    exports = (await import(pathToFileURL(path).href)) as Record<string, unknown>;
  } catch (cause) {
    throw new Error(`Cannot load the conversions in "${path}". ${messageOf(cause)}`, { cause });
  }
  const { default: whole, ...named } = exports;
  const functions = Object.entries({ ...(isPlainObject(whole) ? whole : {}), ...named }).filter(
    ([name, value]) => typeof value === 'function' && /^[A-Za-z_$][\w$]*$/.test(name),
  );
  if (functions.length > 0) return Object.fromEntries(functions) as Context['conversions'];
  const example = 'export const shout = (text) => text.toUpperCase()';
  throw new Error(`"${path}" exports no function by name. For !shout, write: ${example}`);
}
