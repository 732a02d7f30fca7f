import { spawnSync } from 'node:child_process';
import {
  mkdirSync,
  mkdtempSync,
  readFileSync,
  realpathSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, dirname, join } from 'node:path';
import { onTestFinished } from 'vitest';

export const ROOT = join(import.meta.dirname, '../..');

/** A folder for one test, in which `sayfmt` is the built package. `files` maps paths to their content. */
export function createSandbox(files = {}, prefix = 'sayfmt-') {
  const dir = realpathSync(mkdtempSync(join(tmpdir(), prefix)));
  onTestFinished(() => rmSync(dir, { recursive: true, force: true }));
  const path = (name) => join(dir, name);
  const PATH = [path('node_modules/.bin'), dirname(process.execPath), process.env.PATH].join(delimiter);
  const spawn = (command, args, { env, ...options } = {}) =>
    spawnSync(command, args, {
      cwd: dir,
      encoding: 'utf8',
      maxBuffer: 1 << 28,
      timeout: 100_000,
      env: { PATH, HOME: process.env.HOME, TZ: 'UTC', LANG: 'C.UTF-8', ...env },
      ...options,
    });

  const sandbox = {
    dir,
    path,
    spawn,
    read: (name, encoding = 'utf8') => readFileSync(path(name), encoding),
    write(name, content) {
      mkdirSync(dirname(path(name)), { recursive: true });
      writeFileSync(path(name), content);
    },
    /** Makes one of this project's dependencies importable here. */
    link(name, target = join(ROOT, 'node_modules', name)) {
      mkdirSync(dirname(path(`node_modules/${name}`)), { recursive: true });
      symlinkSync(target, path(`node_modules/${name}`));
    },
    node: (args, options) => spawn(process.execPath, args, options),
    sh: (command, options) => spawn('sh', ['-c', command], options),
  };
  sandbox.link('sayfmt', ROOT);
  for (const [name, content] of Object.entries({ 'package.json': '{"type":"module"}', ...files })) {
    sandbox.write(name, content);
  }
  return sandbox;
}

/** Runs `code` as a module in a process of its own. */
export function runModule(code, { flags = [], ...options } = {}) {
  return createSandbox({ 'main.js': code }).node([...flags, 'main.js'], options);
}
