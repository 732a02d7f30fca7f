import { extname } from 'node:path';
import { fileURLToPath } from 'node:url';

export const SCRIPT = /\.[cm]?[jt]sx?$/;
const PACKAGES = /[\\/]node_modules[\\/]/;

// A linked copy of this package is not under `node_modules`. Vite writes `/` on every system.
const OWN_FOLDER = toSlashes(fileURLToPath(new URL('.', import.meta.url)));

/** Whether a file is the user's own: it is neither excluded nor part of this package. */
export function isUserFile(file: string, exclude = PACKAGES): boolean {
  return file.search(exclude) === -1 && !toSlashes(file).startsWith(OWN_FOLDER);
}

/** Whether the runtime's loader is to transform a file. A command's script often has no extension. */
export function isUserScript(file: string): boolean {
  return (SCRIPT.test(file) || extname(file) === '') && isUserFile(file);
}

export function toSlashes(path: string): string {
  return path.replaceAll('\\', '/');
}
