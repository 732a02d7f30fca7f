import { defineConfig } from 'tsdown';

export default defineConfig({
  entry: ['src/index.ts', 'src/global.ts', { cli: 'src/cli/main.ts' }],
  platform: 'node',
  fixedExtension: false,
  // jsep keeps its plugins and operators in globals, so the package carries a copy that no one else shares.
  deps: { onlyBundle: ['jsep', /^@jsep-plugin\//, 'wcwidth', 'defaults', 'clone', 'color-name'] },
  dts: true,
  banner: { dts: '/// <reference lib="esnext.disposable" />' },
});
