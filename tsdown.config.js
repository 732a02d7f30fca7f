import { join } from 'node:path';
import { defineConfig } from 'tsdown';
import { shipLicenses } from './.ci/licenses.js';

// A bundler drops whole files that a program does not use. Each group takes what it needs and those before it left.
const PARTS = {
  fmt: /src[\\/]say[\\/]fmt\.ts/,
  say: /src[\\/]say[\\/]/,
  text: /src[\\/](?:text|item)[\\/]/,
  show: /src[\\/](?:show|callsite|pretty)[\\/]/,
};
const groups = Object.entries(PARTS).map(([name, path]) => ({
  name,
  test: (id) => path.test(id) && !id.endsWith('.d.ts'),
}));

const shared = {
  hash: false,
  checks: { pluginTimings: false },
  outputOptions: { codeSplitting: { groups }, comments: { jsdoc: false } },
  fixedExtension: false,
  // jsep keeps its plugins and operators in globals, so the package carries a copy that no one else shares.
  deps: {
    onlyBundle: ['jsep', /^@jsep-plugin\//, 'wcwidth', 'defaults', 'clone', 'color-name', 'change-case'],
  },
};

export default defineConfig([
  {
    ...shared,
    entry: [
      'src/index.ts',
      'src/global.ts',
      { cli: 'src/cli/main.ts' },
      { '*': 'src/transform/{register,hooks,plugin}.ts' },
    ],
    platform: 'node',
    dts: true,
    plugins: [shipLicenses()],
    banner: { dts: '/// <reference lib="esnext.disposable" />' },
    // A file that only adds to the globals must still be a module.
    footer: { dts: 'export {};' },
  },
  {
    ...shared,
    entry: ['src/index.ts', 'src/global.ts'],
    outDir: 'dist/browser',
    platform: 'browser',
    alias: { './node.ts': join(import.meta.dirname, 'src/host/browser.ts') },
    dts: false,
  },
]);
