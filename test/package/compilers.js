// Projects that have the installed tarball, and TypeScript 6 or 7.
import { existsSync, mkdirSync, readdirSync, rmSync, symlinkSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { TYPESCRIPT_7 } from '../support/typescript-7.js';
import { createFolder, createProject, INSTALL, ROOT } from './tarball.js';

const native = createFolder();
native.check(...INSTALL, TYPESCRIPT_7);
export const HOMES = { 6: ROOT, 7: native.dir };
export const CLI = join(
  createRequire(join(createProject({}).dir, 'package.json')).resolve('sayfmt/package.json'),
  '../dist/cli.js',
);
export const TSC = 'node_modules/typescript/bin/tsc';

export function createTypedProject(version, files) {
  const project = createProject(files);
  mkdirSync(join(project.dir, 'node_modules'));
  symlinkSync(join(HOMES[version], 'node_modules/typescript'), join(project.dir, 'node_modules/typescript'));
  /** Runs a compiler in an empty `dist`, and gives all that it did. */
  function compile(script, ...args) {
    const dist = join(project.dir, 'dist');
    rmSync(dist, { recursive: true, force: true });
    const { status, stdout, stderr } = project.run('node', script, ...args);
    const names = existsSync(dist) ? readdirSync(dist) : [];
    return {
      status,
      stdout,
      stderr,
      files: Object.fromEntries(names.map((name) => [name, project.read(`dist/${name}`)])),
    };
  }
  return {
    ...project,
    sayfmtTsc: (...args) => compile(CLI, 'tsc', ...args),
    tsc: (...args) => compile(TSC, ...args),
  };
}
