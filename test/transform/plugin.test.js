import { rmSync } from 'node:fs';
import { build } from 'esbuild';
import { rollup } from 'rollup';
import { describe, expect, test } from 'vitest';
import sayfmt from '../../src/transform/loaders/plugin.ts';
import { VITEST } from '../show/support.js';
import { APP, APP_ERROR, APP_LOG, bundle } from '../support/bundle.js';
import { createSandbox } from '../support/sandbox.js';
import { runTsc } from '../support/tsc.js';
import { lines } from './support.js';

test.each(['vite', 'esbuild'])(
  'a minified build by %s has the values, the labels and a source map',
  (bundler) => {
    const sandbox = bundle(bundler, { ...APP, 'fail.js': "import './out/main.js'; fail();" });
    rmSync(sandbox.path('src'), { recursive: true });
    expect(sandbox.read('out/main.js')).not.toMatch(/function loadRows|["']node:[a-z]|_sayfmt/);
    expect(sandbox.node(['out/main.js'])).toMatchObject({
      stdout: lines(...APP_LOG),
      stderr: lines(...APP_ERROR),
    });
    const column = APP['src/main.ts'].split('\n')[15].indexOf('new Error') + 1;
    expect(sandbox.node(['--enable-source-maps', 'fail.js']).stderr).toContain(`src/main.ts:16:${column})`);
  },
);

const MAIN = "import { say, show } from 'sayfmt';\nconst n = 4;\nsay`$<n>`; show(n + 1); null.x;";

test('a build by Rollup has them too', async () => {
  const sandbox = createSandbox({ 'main.js': MAIN });
  const built = await rollup({ input: sandbox.path('main.js'), external: ['sayfmt'], plugins: [sayfmt()] });
  await built.write({ file: sandbox.path('out.js'), sourcemap: true });
  rmSync(sandbox.path('main.js'));
  const { stdout, stderr } = sandbox.node(['--enable-source-maps', 'out.js']);
  expect(stdout + stderr).toMatch(/^4\nn \+ 1: 5\n[^]*main\.js:3:30/);
});

test('Vitest takes the plugin', () => {
  const sandbox = createSandbox({
    'vitest.config.js': "import sayfmt from 'sayfmt/plugin'; export default { plugins: [sayfmt()] };",
    'part.ts': 'export const n: number = 4;',
    'a.test.ts': `import { expect, test } from 'vitest'; import { fmt, show } from 'sayfmt'; import { n } from './part';
      test('it', () => expect([fmt\`$<n>\`, show.format(n)]).toEqual(['4', 'n: 4']));`,
  });
  sandbox.link('vitest');
  expect(sandbox.node([VITEST, 'run'], { env: { NO_COLOR: '1' } }).stdout).toMatch(/Tests +1 passed/);
});

test('its type fits each bundler', () => {
  const sandbox = createSandbox({
    'main.ts': `import sayfmt from 'sayfmt/plugin';
      export const a: import('vite').UserConfig = { plugins: [sayfmt()] };
      export const b: import('rollup').RollupOptions = { plugins: [sayfmt()] };
      export const c: import('esbuild').BuildOptions = { plugins: [sayfmt({ shows: ['db'] })] };`,
  });
  for (const name of ['vite', 'rollup', 'esbuild']) sandbox.link(name);
  const flags = ['--strict', '--noEmit', '--skipLibCheck', '--module', 'nodenext'];
  expect(runTsc(sandbox, [...flags, 'main.ts'])).toMatchObject({ stdout: '', status: 0 });
});

describe('under esbuild', () => {
  async function buildFiles(files, options, settings) {
    const { dir } = createSandbox(files);
    const { outputFiles, warnings } = await build({
      absWorkingDir: dir,
      entryPoints: Object.keys(files).slice(0, 1),
      bundle: true,
      external: ['sayfmt'],
      write: false,
      logLevel: 'silent',
      plugins: [sayfmt(options)],
      ...settings,
    });
    return { code: outputFiles[0].text, warnings };
  }

  test('a package is left alone, unless the option exclude says otherwise', async () => {
    const files = { 'main.js': "import 'other';", 'node_modules/other/index.js': MAIN };
    expect((await buildFiles(files)).code).not.toContain('_sayfmt(');
    expect((await buildFiles(files, { exclude: /vendor/ })).code).toContain('_sayfmt(');
  });

  test('a file keeps its loader', async () => {
    const files = { 'main.js': 'const n = 1; export default <b>{fmt`$<n>`}</b>;' };
    expect((await buildFiles(files, {}, { loader: { '.js': 'jsx' } })).code).toMatch(
      /createElement\("b", null, _sayfmt\(/,
    );
  });
});

test('a wrong option is named', () => {
  expect(() => sayfmt({ show: [] })).toThrow(/"show".*"shows"/);
  expect(() => sayfmt({ exclude: 'vendor' })).toThrow(/"exclude".*regular expression/);
});
