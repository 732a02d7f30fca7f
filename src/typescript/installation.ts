// Finds the project's own TypeScript. sayfmt has none of its own.
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { attempt } from '../utils/attempt.ts';

export interface Installation {
  readonly version: string;
  /** Whether it is TypeScript 7 or later, which is a native program with an API of its own. */
  readonly isNative: boolean;
  /** The script of its `tsc` command. */
  readonly tsc: string;
  /** Loads one of its modules, such as `typescript/sync`. */
  readonly require: NodeJS.Require;
}

/** Looks from `folder`, and then from this package. */
export function findTypeScript(folder: string): Installation | undefined {
  for (const from of [join(folder, 'package.json'), import.meta.url]) {
    const require = createRequire(from);
    const manifest = attempt(() => require.resolve('typescript/package.json'));
    if (manifest === undefined) continue;
    const { version } = require(manifest) as { version: string };
    return { version, isNative: parseInt(version) >= 7, tsc: join(dirname(manifest), 'bin/tsc'), require };
  }
  return undefined;
}

export function requireTypeScript(folder: string): Installation {
  const installation = findTypeScript(folder);
  if (installation) return installation;
  throw new Error('This command needs TypeScript 6 or 7. Install it: npm install --save-dev typescript');
}
