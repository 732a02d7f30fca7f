// How Node would read the `.js` files of a folder.
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join, relative, resolve } from 'node:path';

/** The path of the nearest `package.json`, if that makes them CommonJS. Without a `type`, Node goes by their syntax. */
export function findCommonJsManifest(folder: string): string | undefined {
  for (let current = resolve(folder); ; current = dirname(current)) {
    const path = join(current, 'package.json');
    if (existsSync(path)) return readType(path) === 'commonjs' ? relative('.', path) : undefined;
    if (dirname(current) === current) return undefined;
  }
}

function readType(path: string): unknown {
  try {
    return (JSON.parse(readFileSync(path, 'utf8').trimStart()) as { type?: unknown }).type;
  } catch {
    // Node reports a broken manifest itself.
    return undefined;
  }
}
