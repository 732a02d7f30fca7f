import { pathToFileURL } from 'node:url';
import type TypeScript from 'typescript';
import { attempt } from '../../utils/attempt.ts';
import type { Installation } from '../installation.ts';
import type { SyncModule } from './api-7.ts';
import { Compiler6 } from './compiler-6.ts';
import { Compiler7 } from './compiler-7.ts';
import type { Compiler } from './compiler.ts';

export async function loadCompiler({ version, require }: Installation): Promise<Compiler> {
  if (parseInt(version) === 6) return new Compiler6(require('typescript') as typeof TypeScript);
  const api = attempt(() => require.resolve('typescript/sync'));
  if (api !== undefined) return new Compiler7((await import(pathToFileURL(api).href)) as SyncModule);
  throw new Error(
    `This command needs TypeScript 6, or 7.1 or later, and the project has ${version}. Update it: npm install --save-dev typescript@latest`,
  );
}
