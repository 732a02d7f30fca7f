import assert from 'node:assert/strict';
import { cpSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { listBlocks } from '../support/markdown.js';
import { createFolder, createProject, INSTALL, ROOT, tarball } from './tarball.js';

const PROGRAM = `say('$<name> has $<n:>3> items', { name: 'Joe', n: 4 });
const total = 6 * 7;
say.verbatim(show.format(total), new Template('$<a>').render({ a: 1 }));`;
const OUTPUT = 'Joe has   4 items\ntotal: 42 1\n';
const FILES = {
  'main.mjs': `import { say, show, Template } from 'sayfmt';\n${PROGRAM}`,
  'main.cjs': `const { say, show, Template } = require('sayfmt');\n${PROGRAM}`,
  'letter.txt': 'Dear $<name>\n',
};

test('the tarball holds the build, its licences and the manual, and nothing else', () => {
  const expected =
    /^(?:dist\/.+\.(?:c?js|d\.c?ts)|dist\/LICENSES\.txt|docs\/(?:[\w-]+\.(?:md|svg)|examples\/.+)|LICENSE|README\.md|package\.json)$/;
  assert.deepEqual(
    tarball.files.filter((path) => !expected.test(path)),
    [],
  );
  assert.ok(tarball.files.includes('dist/LICENSES.txt'));
  const licenses = readFileSync(join(ROOT, 'dist/LICENSES.txt'), 'utf8');
  assert.match(licenses, /^== color-name /m);
});

test('publint and arethetypeswrong find nothing', () => {
  const { check } = createFolder();
  check('publint', 'run', '--strict', tarball.path);
  check('attw', tarball.path);
});

test('it works when installed from the tarball', () => checkInstalled(createProject(FILES)));

test("the README's example runs from the installed tarball", () => {
  const blocks = listBlocks(readFileSync(join(ROOT, 'README.md'), 'utf8'));
  const index = blocks.findIndex(([, language]) => language === 'js');
  const { check } = createProject({ 'package.json': '{}', 'example.mjs': blocks[index][3] });
  const [, command, output] = /^\$ (.*)\n([^]*)/.exec(blocks[index + 1][3]);
  const { stdout, stderr } = check(...command.split(' '));
  assert.equal(stdout + stderr, output);
});

test('it works when installed from a git URL', () => {
  const repository = createFolder();
  const isIgnored = (path) => ['.git', 'node_modules', 'dist'].includes(basename(path));
  cpSync(ROOT, repository.dir, { recursive: true, filter: (path) => !isIgnored(path) });
  repository.check('git', 'init');
  repository.check('git', 'add', '.');
  repository.check('git', '-c', 'user.name=test', '-c', 'user.email=test@example.com', 'commit', '-m', 'All');
  const project = createFolder(FILES);
  project.check(...INSTALL, `git+${pathToFileURL(repository.dir)}`);
  checkInstalled(project);
});

test('import and require give the same objects, for each entry point that has any', () => {
  const { check } = createProject({
    'main.cjs': `(async () => {
      for (const entry of ['sayfmt', 'sayfmt/data', 'sayfmt/plugin', 'sayfmt/webpack', 'sayfmt/eslint']) {
        const [imported, required] = [await import(entry), require(entry)];
        const names = Object.keys(imported);
        console.log(entry, names.length > 0 && names.every((name) => imported[name] === required[name]));
      }
      require('sayfmt/global');
      console.log(show === (await import('sayfmt')).show);
    })();`,
  });
  assert.equal(
    check('node', 'main.cjs').stdout,
    'sayfmt true\nsayfmt/data true\nsayfmt/plugin true\nsayfmt/webpack true\nsayfmt/eslint true\ntrue\n',
  );
});

test('it works where Node may not require an ES module', () => {
  const { check } = createProject(FILES);
  for (const file of ['main.mjs', 'main.cjs']) {
    assert.equal(check('node', '--no-experimental-require-module', file).stdout, OUTPUT);
  }
});

test('the optional peers are not installed with it', () => {
  const { run } = createProject({});
  for (const name of ['eslint', 'typescript-eslint']) {
    assert.match(run('node', '-e', `require.resolve('${name}')`).stderr, /MODULE_NOT_FOUND/);
  }
});

test('a script with no extension is transformed, as either kind of module', () => {
  const body = "const n = 4;\nsay('$<n> items');";
  const { check } = createProject({
    'esm/package.json': '{"type":"module"}',
    'esm/tool': `#!/usr/bin/env node\nimport { say } from 'sayfmt';\n${body}`,
    'cjs/package.json': '{}',
    'cjs/tool': `#!/usr/bin/env node\nconst { say } = require('sayfmt');\n${body}`,
  });
  assert.equal(check('node', '--import', 'sayfmt/register', 'esm/tool').stdout, '4 items\n');
  assert.equal(check('node', '--import', 'sayfmt/register', 'cjs/tool').stdout, '4 items\n');
  assert.equal(check('node', '--require', 'sayfmt/register', 'cjs/tool').stdout, '4 items\n');
});

test('the types serve both kinds of module, and are the same in both', () => {
  const typed = `${FILES['main.mjs']}
    import plugin, { type PluginOptions } from 'sayfmt/plugin';
    import webpack from 'sayfmt/webpack';
    const options: PluginOptions = { shows: ['db'] };
    export const plugins: unknown[] = [plugin(options), webpack(options)];
    export const template = new Template('$<a>');
    // @ts-expect-error
    template.render({ b: 1 });`;
  const { check } = createProject({
    'typed.cts': typed,
    'typed.mts': `${typed}\nimport * as other from './typed.cjs';\nexport const same: typeof template = other.template;`,
  });
  for (const module of ['nodenext', 'node16']) {
    check('tsc', '--noEmit', '--strict', '--module', module, 'typed.mts', 'typed.cts');
  }
});

function checkInstalled({ check }) {
  assert.equal(check('node', 'main.mjs').stdout, OUTPUT);
  assert.equal(check('node', 'main.cjs').stdout, OUTPUT);
  const render = ['sayfmt', 'render', 'letter.txt', '--set', 'name=Joe'];
  assert.equal(check('npx', '--no', ...render).stdout, 'Dear Joe\n');
}
