import { fileURLToPath } from 'node:url';

export const SCRIPT = /\.[cm]?[jt]sx?$/;
const PACKAGES = /[\\/]node_modules[\\/]/;

// A linked copy of this package is not under `node_modules`. Vite writes `/` on every system.
const OWN_FOLDER = toSlashes(fileURLToPath(new URL('.', import.meta.url)));

/** Whether a file is a script of the user's. */
export function isWanted(file: string, exclude = PACKAGES): boolean {
  return SCRIPT.test(file) && file.search(exclude) === -1 && !toSlashes(file).startsWith(OWN_FOLDER);
}

export function toSlashes(path: string): string {
  return path.replaceAll('\\', '/');
}
