// Packs the project and installs the tarball once, for all the tests of the package.
import assert from 'node:assert/strict';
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

export const ROOT = join(import.meta.dirname, '../..');
export const INSTALL = ['npm', 'install', '--prefer-offline', '--no-audit', '--no-fund'];

const PATH = [join(ROOT, 'node_modules/.bin'), process.env.PATH].join(delimiter);
const temporary = realpathSync(mkdtempSync(join(tmpdir(), 'sayfmt-')));
process.on('exit', () => rmSync(temporary, { recursive: true, force: true }));

const host = createFolder();
const [packed] = JSON.parse(host.check('npm', 'pack', '--json', ROOT).stdout);

export const tarball = { path: join(host.dir, packed.filename), files: packed.files.map(({ path }) => path) };
host.check(...INSTALL, tarball.path);

/** A project that can import the installed tarball, and the packages in `links`, which are this project's own. */
export function createProject(files, links = []) {
  const project = createFolder(files, host.dir);
  for (const name of links) {
    const link = join(project.dir, 'node_modules', name);
    mkdirSync(dirname(link), { recursive: true });
    symlinkSync(join(ROOT, 'node_modules', name), link);
  }
  return project;
}

/** A folder with `files`, in which nothing is installed. `check` is a `run` that must succeed. */
export function createFolder(files = {}, parent = temporary) {
  const dir = mkdtempSync(join(parent, 'project-'));
  for (const [name, content] of Object.entries({ 'package.json': '{"type":"module"}', ...files })) {
    mkdirSync(dirname(join(dir, name)), { recursive: true });
    writeFileSync(join(dir, name), content);
  }
  const env = { ...process.env, PATH, NO_COLOR: '1', FORCE_COLOR: undefined, NODE_TEST_CONTEXT: undefined };
  const run = (command, ...args) => spawnSync(command, args, { cwd: dir, encoding: 'utf8', env });
  function check(...words) {
    const result = run(...words);
    assert.equal(result.status, 0, `${words.join(' ')} failed:\n${result.stdout}${result.stderr}`);
    return result;
  }
  return { dir, run, check, read: (name) => readFileSync(join(dir, name), 'utf8') };
}
