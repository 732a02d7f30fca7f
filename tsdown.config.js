// The builds that `npm run build` makes. docs/architecture.md tells which runtime or tool gets which.
import { join } from 'node:path';
import { addCommonJSTypes, addRequireWrappers } from './.ci/build/entry-files.js';
import { inlineRequires } from './.ci/build/inline-requires.js';
import { shipLicenses } from './.ci/build/licenses.js';
import { packModules } from './.ci/build/pack-modules.js';
import { splitFunctions } from './.ci/build/split-functions.js';

const BROWSER_ENTRIES = { index: 'src/index.ts', global: 'src/global.ts' };
const LIBRARY_ENTRIES = { ...BROWSER_ENTRIES, data: 'src/data/index.ts' };
const TOOL_ENTRIES = {
  register: 'src/transform/loaders/register.ts',
  plugin: 'src/transform/loaders/plugin.ts',
  webpack: 'src/transform/loaders/webpack.ts',
  'webpack-loader': 'src/transform/loaders/webpack-loader.ts',
  eslint: 'src/eslint/index.ts',
};

// A bundler drops whole files that a program does not use. Each group takes what it needs and those before it left.
const GROUPS = Object.entries({
  fmt: /src[\\/]say[\\/]fmt\.ts/,
  say: /src[\\/]say[\\/]/,
  text: /src[\\/](?:text|item)[\\/]/,
  show: /src[\\/](?:show|callsite|pretty)[\\/]/,
}).map(([name, path]) => ({ name, test: (id) => path.test(id) && !id.endsWith('.d.ts') }));

const shared = {
  clean: false,
  hash: false,
  dts: false,
  fixedExtension: false,
  checks: { pluginTimings: false, legacyCjs: false },
  // The platform `node` would add imports of Node's modules, which browsers lack.
  platform: 'neutral',
  inputOptions: { resolve: { mainFields: ['module', 'main'] } },
  outputOptions: { codeSplitting: { groups: GROUPS }, comments: { jsdoc: false } },
  deps: { neverBundle: [/^node:/], onlyBundle: ['color-name'] },
};

// `createRequire`, which is what the library reads this for, takes a path as well as a URL.
const commonJS = { format: 'cjs', define: { 'import.meta.url': '__filename' } };

/** A plugin that puts another file of `src/host` in the place of its `index.ts`. */
const useHost = (file) => ({
  name: 'host',
  resolveId: {
    filter: { id: /\/host\/index\.ts$/ },
    handler: () => join(import.meta.dirname, 'src/host', file),
  },
});

export default [
  // ES modules, for bundlers that target Node, and for Bun and Deno. The tools and all types are here too.
  {
    ...shared,
    entry: { ...LIBRARY_ENTRIES, ...TOOL_ENTRIES, hooks: 'src/transform/loaders/hooks.ts' },
    dts: true,
    plugins: [shipLicenses(), addRequireWrappers(Object.keys(TOOL_ENTRIES)), addCommonJSTypes()],
    banner: { dts: '/// <reference lib="esnext.disposable" />' },
    // A file that only adds to the globals must still be a module.
    footer: { dts: 'export {};' },
  },
  // For browsers and edge runtimes.
  { ...shared, entry: BROWSER_ENTRIES, outDir: 'dist/browser', plugins: [useHost('browser.ts')] },
  // For loaders that cannot require an ES module, such as Jest's.
  { ...shared, ...commonJS, entry: LIBRARY_ENTRIES, outDir: 'dist/cjs', plugins: [useHost('detect.ts')] },
];

/**
 * The build for Node itself. The modules and functions named in `core` share a chunk, and the rest of each module
 * is compiled on first use. Without `core`, each module and each function has a file of its own.
 */
export function describeNodeBuild(core) {
  function nameChunk(id) {
    if (!core) return nameModule(id);
    return core.includes(nameModule(id)) ? 'core' : nameModule(id.replace(/\?.*/, ''));
  }
  return {
    ...shared,
    ...commonJS,
    entry: { ...LIBRARY_ENTRIES, cli: 'src/cli/main.ts' },
    outDir: 'dist/node',
    clean: true,
    inputOptions: { ...shared.inputOptions, preserveEntrySignatures: 'allow-extension' },
    outputOptions: {
      codeSplitting: { groups: [{ name: nameChunk }], includeDependenciesRecursively: false },
      comments: false,
    },
    plugins: [splitFunctions(), inlineRequires(), core && packModules()],
  };
}

/** `src/format/spec.ts` is `format-spec`, its function `spec.ts?read` is `format-spec-read`, and a bundled package goes by its name. */
function nameModule(id) {
  const [, name = id] = /.*node_modules[\\/]@?([^\\/]+)/.exec(id) ?? /.*src[\\/](.*)/.exec(id) ?? [];
  return name.replace('.ts', '').replace(/\W+/g, '-');
}
