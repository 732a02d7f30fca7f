// Checks the package as users get it. It needs the registry, so `.ci/run` runs it and `npm test` does not.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { after, test } from 'node:test';
import { pathToFileURL } from 'node:url';

const ROOT = join(import.meta.dirname, '../..');
const PROGRAM = `say('$<name> has $<n:>3> items', { name: 'Joe', n: 4 });
const total = 6 * 7;
say.verbatim(show.format(total), new Template('$<a>').render({ a: 1 }));`;
const OUTPUT = 'Joe has   4 items\ntotal: 42 1\n';
const FILES = {
  'package.json': '{}',
  'main.mjs': `import { say, show, Template } from 'sayfmt';\n${PROGRAM}`,
  'main.cjs': `const { say, show, Template } = require('sayfmt');\n${PROGRAM}`,
  'both.cjs': "import('sayfmt').then(({ say }) => say(say === require('sayfmt').say));",
  'letter.txt': 'Dear $<name>\n',
};
const TYPED = `${FILES['main.mjs']}\n// @ts-expect-error\nnew Template('$<a>').render({ b: 1 });`;

const folder = mkdtempSync(join(tmpdir(), 'sayfmt-'));
after(() => rmSync(folder, { recursive: true, force: true }));

const run = (cwd, command, ...args) => execFileSync(command, args, { cwd, encoding: 'utf8', stdio: 'pipe' });
const tool = (name) => join(ROOT, 'node_modules/.bin', name);

const [tarball] = JSON.parse(run(ROOT, 'npm', 'pack', '--json', '--pack-destination', folder));
const tarballPath = join(folder, tarball.filename);

test('the tarball holds the build, its licences and the manual, and nothing else', () => {
  const paths = tarball.files.map(({ path }) => path);
  const expected =
    /^(?:dist\/.+\.(?:js|d\.ts)|dist\/LICENSES\.txt|docs\/(?:\w+\.(?:md|svg)|examples\/.+)|LICENSE|README\.md|package\.json)$/;
  assert.deepEqual(
    paths.filter((path) => !expected.test(path)),
    [],
  );
  assert.ok(paths.includes('dist/LICENSES.txt'));
  const licenses = readFileSync(join(ROOT, 'dist/LICENSES.txt'), 'utf8');
  for (const name of ['wcwidth', 'color-name']) assert.match(licenses, new RegExp(`^== ${name} `, 'm'));
});

test('publint and arethetypeswrong find nothing', () => {
  run(ROOT, tool('publint'), 'run', '--strict', tarballPath);
  // The package is ESM, which `require` loads on every Node that it supports.
  run(ROOT, tool('attw'), '--profile', 'esm-only', tarballPath);
});

test('it works when installed from the tarball', () => checkInstalled('from-tarball', tarballPath));

test('it works when installed from a git URL', () => {
  const repository = join(folder, 'repository');
  const isIgnored = (path) => ['.git', 'node_modules', 'dist'].includes(basename(path));
  cpSync(ROOT, repository, { recursive: true, filter: (path) => !isIgnored(path) });
  run(repository, 'git', 'init');
  run(repository, 'git', 'add', '.');
  run(repository, 'git', '-c', 'user.name=test', '-c', 'user.email=test@example.com', 'commit', '-m', 'All');
  checkInstalled('from-git', `git+${pathToFileURL(repository)}`);
});

function checkInstalled(name, source) {
  const project = join(folder, name);
  mkdirSync(project);
  for (const [file, content] of Object.entries({ ...FILES, 'typed.mts': TYPED, 'typed.cts': TYPED })) {
    writeFileSync(join(project, file), content);
  }
  run(project, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', source);
  assert.equal(run(project, 'node', 'main.mjs'), OUTPUT);
  assert.equal(run(project, 'node', 'main.cjs'), OUTPUT);
  assert.equal(run(project, 'node', 'both.cjs'), 'true\n');
  assert.equal(
    run(project, 'npx', '--no', 'sayfmt', 'render', 'letter.txt', '--set', 'name=Joe'),
    'Dear Joe\n',
  );
  run(project, tool('tsc'), '--noEmit', '--strict', '--module', 'nodenext', 'typed.mts', 'typed.cts');
}
