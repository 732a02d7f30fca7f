import { cpSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { describe, expect, test } from 'vitest';
import { BROWSER_FILE } from '../support/browser-files.js';
import { createSandbox, ROOT } from '../support/sandbox.js';

async function bundle(code, options) {
  const sandbox = createSandbox({ 'main.js': code });
  // A copy is bundled as an installed package is, and cannot find this project's dependencies by its real path.
  rmSync(sandbox.path('node_modules/sayfmt'));
  for (const name of ['dist', 'package.json']) {
    cpSync(join(ROOT, name), sandbox.path(`node_modules/sayfmt/${name}`), { recursive: true });
  }
  for (const name of ['jsep', 'wcwidth']) sandbox.link(name);
  const settings = { absWorkingDir: sandbox.dir, entryPoints: ['main.js'], bundle: true, metafile: true };
  const { metafile, warnings } = await build({
    ...settings,
    outfile: 'out.js',
    logLevel: 'silent',
    ...options,
  });
  expect(warnings).toEqual([]);
  return { ...sandbox, metafile };
}

test.each([
  "import { fmt } from 'sayfmt'; console.log(fmt);",
  "import * as all from 'sayfmt'; import 'sayfmt/global'; console.log(all);",
])('a browser bundle has no parser and no module of Node: %s', async (code) => {
  const { metafile, read } = await bundle(code);
  const others = Object.keys(metafile.inputs).filter((file) => !BROWSER_FILE.test(file));
  expect(others).toEqual(['main.js']);
  expect(metafile.outputs['out.js'].imports).toEqual([]);
  expect(read('out.js').match(/["']node:[a-z]+|getBuiltinModule|parseExpressionAt/g)).toBeNull();
});

test('the browser build has the same names', () => {
  const code = `const host = require('node:module').createRequire(require.resolve('sayfmt')).resolve('#host');
    [host, Object.keys(require('sayfmt'))].join('\\n')`;
  const list = (...flags) =>
    createSandbox()
      .node([...flags, '--input-type=commonjs', '-p', code])
      .stdout.split('\n');
  const [[nodeFile, nodeNames], [browserFile, browserNames]] = [list(), list('--conditions=browser')];
  expect([nodeFile, browserFile]).toEqual([
    join(ROOT, 'dist/host/node.js'),
    join(ROOT, 'dist/host/browser.js'),
  ]);
  expect(browserNames).toBe(nodeNames);
});

describe.each([
  ['esm', 'out.mjs'],
  ['cjs', 'out.cjs'],
])('a Node program that esbuild bundles as %s', (format, outfile) => {
  const code = `
    import { say, show, Text } from 'sayfmt';
    const total = 5;
    say('$<total:03d>', { total });
    show(total + 1);
    show.chars('é');
    try {
      new Text('é').writeTo('a.txt', { encoding: 'cp437' });
      say.verbatim(Text.readFrom('a.txt', { encoding: 'cp437' }).text);
    } catch (error) {
      say.verbatim(error.message);
    }`;
  const LAZY = ['acorn', 'iconv-lite', 'unicode-name'];

  test.each([
    ['beside it', (name) => name],
    ['under sayfmt', (name) => `sayfmt/node_modules/${name}`],
  ])('loads the dependencies that are installed %s', async (_, place) => {
    const sandbox = await bundle(code, { platform: 'node', format, outfile });
    for (const name of LAZY) sandbox.link(place(name), join(ROOT, 'node_modules', name));
    const { stdout, stderr } = sandbox.node([outfile]);
    expect(stdout).toBe('005\né\n');
    expect(stderr).toMatch(/^total \+ 1: 6\n[^]*LATIN SMALL LETTER E WITH ACUTE/);
  });

  test('runs alone, and names what it lacks', async () => {
    const sandbox = await bundle(code, { platform: 'node', format, outfile, minify: true });
    rmSync(sandbox.path('node_modules'), { recursive: true });
    const { stdout, stderr, status } = sandbox.node([outfile]);
    expect(stdout).toMatch(/^005\n.*needs the package "iconv-lite".*install it beside the bundle/);
    expect(stderr).toMatch(/^6\n[^]*U\+00E9/);
    expect(status).toBe(0);
  });

  test('runs alone and lacks nothing, if it imports sayfmt/bundle', async () => {
    const more = "say('$<[1]!yaml>'); console.log('require' in globalThis);";
    const options = { platform: 'node', format, outfile, nodePaths: [join(ROOT, 'node_modules')] };
    const sandbox = await bundle(`import 'sayfmt/bundle'; ${code} ${more}`, options);
    rmSync(sandbox.path('node_modules'), { recursive: true });
    const { stdout, stderr } = sandbox.node([outfile]);
    expect(stdout).toBe('005\né\n- 1\nfalse\n');
    expect(stderr).toMatch(/^total \+ 1: 6\n[^]*LATIN SMALL LETTER E WITH ACUTE/);
  });
});
