// Runs programs away from the folder in which they were installed: traced, bundled into one file, or under Yarn PnP.
import assert from 'node:assert/strict';
import { cpSync, readFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { test } from 'node:test';
import { nodeFileTrace } from '@vercel/nft';
import { build } from 'esbuild';
import { createFolder, createProject, ROOT, tarball } from './tarball.js';

const DATA = {
  'members.xlsx': readFileSync(join(ROOT, 'test/data/xlsx/fixtures/members.xlsx')),
  'a.yaml': '- name: Ann\n',
  'a.csv': Buffer.from('name,n\nZoë,1\n', 'latin1'),
};

/** Programs that use each package that is loaded on first use. */
const PROGRAMS = {
  sayfmt: {
    names: 'say, show, Text',
    code: `say('$<[1]!yaml> $<"山":*^4>');
      new Text('€').writeTo('a.txt', { encoding: 'windows-1252' });
      say.verbatim(Text.readFrom('a.txt', { encoding: 'latin1' }).text.charCodeAt(0));
      const total = 6;
      say.verbatim(show.format(total * 7));
      show.clone({ files: (text) => say.verbatim(/LATIN [A-Z ]+/.exec(text)[0]) }).chars('é');`,
    output: '- 1 *山*\n128\ntotal * 7: 42\nLATIN SMALL LETTER E WITH ACUTE\n',
  },
  'sayfmt/data': {
    names: 'readRows',
    code: `const [member] = readRows('members.xlsx', { sheet: 'Paid' });
      const [ann] = readRows('a.yaml'), [zoe] = readRows('a.csv', { encoding: 'windows-1252' });
      console.log(String(member.Id), String(ann.name), String(zoe.name));`,
    output: '00123 Ann Zoë\n',
  },
};

for (const [entry, { names, code, output }] of Object.entries(PROGRAMS)) {
  const files = {
    'main.mjs': `import { ${names} } from '${entry}';\n${code}`,
    'main.cjs': `const { ${names} } = require('${entry}');\n${code}`,
  };

  for (const main of Object.keys(files)) {
    test(`${main}, which uses ${entry}, runs from the files that @vercel/nft traces`, async () => {
      const { dir } = createProject(files);
      const base = dirname(dir);
      const { fileList } = await nodeFileTrace([join(dir, main)], { base, processCwd: dir });
      const target = createFolder(DATA);
      for (const file of fileList) cpSync(join(base, file), join(target.dir, file));
      assert.equal(target.check('node', relative(base, join(dir, main))).stdout, output);
    });

    for (const format of ['esm', 'cjs']) {
      test(`${main}, which uses ${entry}, runs as one ${format} file from esbuild`, async () => {
        const head = main.endsWith('.mjs') ? "import 'sayfmt/bundle';" : "require('sayfmt/bundle');";
        const source = (entry === 'sayfmt' ? head : '') + files[main];
        assert.equal(await runBundled(main, source, { format }), output);
      });
    }
  }
}

for (const conditions of [['module-sync'], ['production']]) {
  test(`esbuild bundles it for Node with the condition ${conditions}`, async () => {
    for (const [main, head] of [
      ['main.mjs', "import 'sayfmt/bundle'; import { say } from 'sayfmt';"],
      ['main.cjs', "require('sayfmt/bundle'); const { say } = require('sayfmt');"],
    ]) {
      const source = `${head} say('$<n:03d> $<[n]!yaml>', { n: 4 });`;
      assert.equal(await runBundled(main, source, { format: 'cjs', conditions }), '004 - 4\n');
    }
  });
}

test('under Yarn PnP, it loads its packages, and sayfmt/register transforms both kinds of module', () => {
  const body = "const n = 4;\nsay('$<n> items $<[n]!yaml>');";
  const { check } = createFolder({
    'package.json': JSON.stringify({ dependencies: { sayfmt: `file:${tarball.path}` } }),
    'yarn.lock': '',
    '.yarnrc.yml': JSON.stringify(describeYarnSettings()),
    'main.mjs': `import { say } from 'sayfmt';\nimport './other.mjs';\n${body}`,
    'other.mjs': `import { say } from 'sayfmt';\n${body}`,
    'main.cjs': `const { say } = require('sayfmt');\n${body}`,
    'letter.txt': 'Dear $<name>\n',
    ...DATA,
  });
  const yarn = (...args) => check('node', join(ROOT, 'node_modules/@yarnpkg/cli-dist/bin/yarn.js'), ...args);
  yarn('install');
  assert.equal(yarn('node', '--import', 'sayfmt/register', 'main.mjs').stdout, '4 items - 4\n'.repeat(2));
  assert.equal(yarn('node', '--import', 'sayfmt/register', 'main.cjs').stdout, '4 items - 4\n');
  assert.equal(yarn('sayfmt', 'render', 'letter.txt', '--data', 'a.yaml').stdout, 'Dear Ann\n');
});

/** Bundles a program for Node, and runs it in a folder that has no `node_modules` above it. */
async function runBundled(main, source, options) {
  const target = createFolder(DATA);
  const outfile = join(target.dir, options.format === 'esm' ? 'out.mjs' : 'out.cjs');
  const entryPoints = [join(createProject({ [main]: source }).dir, main)];
  const { warnings } = await build({ entryPoints, outfile, bundle: true, platform: 'node', ...options });
  assert.deepEqual(warnings, []);
  return target.check('node', outfile).stdout;
}

/** Yarn does not read npm's settings, so it is told of the registry that npm uses. */
function describeYarnSettings() {
  const registry = new URL(createFolder().check('npm', 'config', 'get', 'registry').stdout.trim());
  return {
    nodeLinker: 'pnp',
    npmRegistryServer: registry.href,
    unsafeHttpWhitelist: [registry.hostname],
    globalFolder: '.yarn/global',
    enableImmutableInstalls: false,
    enableTelemetry: false,
  };
}
