import { join } from 'node:path';
import { defineConfig } from 'tsdown';

const shared = {
  fixedExtension: false,
  // jsep keeps its plugins and operators in globals, so the package carries a copy that no one else shares.
  deps: { onlyBundle: ['jsep', /^@jsep-plugin\//, 'wcwidth', 'defaults', 'clone', 'color-name'] },
};

export default defineConfig([
  {
    ...shared,
    entry: ['src/index.ts', 'src/global.ts', { cli: 'src/cli/main.ts' }],
    platform: 'node',
    dts: true,
    banner: { dts: '/// <reference lib="esnext.disposable" />' },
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
