// docs/architecture.md tells which runtime or tool gets which output. `exports` in package.json names the files.
import { readFileSync } from 'node:fs';
import { defineConfig } from 'tsdown';

/** The entry points that programs import. Each is also built as CommonJS. */
const LIBRARY = {
  index: 'src/index.ts',
  global: 'src/global.ts',
  data: 'src/data/index.ts',
};

/** The entry points that only Node loads. It can require an ES module, so the `.cjs` of each is a wrapper. */
const TOOLS = {
  register: 'src/transform/loaders/register.ts',
  plugin: 'src/transform/loaders/plugin.ts',
  webpack: 'src/transform/loaders/webpack.ts',
  'webpack-loader': 'src/transform/loaders/webpack-loader.ts',
  eslint: 'src/eslint/index.ts',
};

/** The files that are run or loaded by their path, and so need no declarations. */
const INTERNAL = {
  cli: 'src/cli/main.ts',
  hooks: 'src/transform/loaders/hooks.ts',
  'host/node': 'src/host/node.ts',
  'host/browser': 'src/host/browser.ts',
};

// A bundler drops whole files that a program does not use. Each chunk takes the modules that match, and those of
// their imports that no earlier chunk took.
const CHUNKS = {
  fmt: /src[\\/]say[\\/]fmt\.ts/,
  say: /src[\\/]say[\\/]/,
  text: /src[\\/](?:text[\\/]text\.ts|item[\\/])/,
  show: /src[\\/](?:show|callsite|pretty)[\\/]/,
  template: /src[\\/]text[\\/]template\.ts/,
};

const HOST = /\/host\/index\.ts$/;
const groups = Object.entries(CHUNKS).map(([name, path]) => ({
  name,
  test: (id) => path.test(id) && !id.endsWith('.d.ts'),
}));

const shared = {
  hash: false,
  fixedExtension: false,
  checks: { pluginTimings: false, legacyCjs: false },
  // The platform `node` would add imports of Node's modules, which browsers lack.
  platform: 'neutral',
  inputOptions: { resolve: { mainFields: ['module', 'main'] } },
  outputOptions: { codeSplitting: { groups }, comments: { jsdoc: false } },
  deps: { neverBundle: [/^node:/], onlyBundle: ['color-name'] },
};

export default defineConfig([
  {
    ...shared,
    name: 'esm',
    entry: { ...LIBRARY, ...TOOLS, ...INTERNAL },
    dts: { entry: Object.values({ ...LIBRARY, ...TOOLS }) },
    plugins: [replaceHost({ id: '#host', external: true }), addCommonJSFiles(), addLicense('color-name')],
    banner: { dts: '/// <reference lib="esnext.disposable" />' },
    // A file that only adds to the globals must still be a module.
    footer: { dts: 'export {};' },
  },
  {
    ...shared,
    name: 'cjs',
    entry: LIBRARY,
    format: 'cjs',
    outDir: 'dist/cjs',
    dts: false,
    plugins: [replaceHost({ id: `${import.meta.dirname}/src/host/detect.ts` })],
    // `createRequire`, which is what the library reads this for, takes a path as well as a URL.
    define: { 'import.meta.url': '__filename' },
  },
]);

/** Resolves the imports of `src/host/index.ts`, whose host is always Node's, to `replacement`. */
function replaceHost(replacement) {
  const handler = (_, importer) => (importer.endsWith('.d.ts') ? undefined : replacement);
  return { name: 'host', resolveId: { filter: { id: HOST }, handler } };
}

/** Adds the wrappers of the tools, and the declarations for projects that compile to CommonJS. */
function addCommonJSFiles() {
  function handler(_, bundle) {
    const emit = (fileName, source) => this.emitFile({ type: 'asset', fileName, source });
    const hasDefault = (name) => bundle[`${name}.js`]?.exports.includes('default');
    for (const name of Object.keys(TOOLS)) {
      emit(
        `${name}.cjs`,
        hasDefault(name) ? wrapDefault(name) : `module.exports = require('./${name}.js');\n`,
      );
    }
    for (const { fileName, code, isEntry } of Object.values(bundle)) {
      if (!fileName.endsWith('.d.ts')) continue;
      delete bundle[fileName];
      const name = fileName.replace('.d.ts', '');
      const declarations = code.replace(/(["']\.\/[\w.-]+)\.js(["'])/g, '$1.cjs$2');
      if (isEntry && hasDefault(name)) {
        emit(fileName, declarations);
        emit(`${name}.d.cts`, declareWrappedDefault(name, code));
      } else {
        // TypeScript tells classes with private members apart by where they are declared. So that `Text` is one
        // type in a project with both kinds of module, it is declared once, and the `.d.ts` exports it again.
        emit(`${name}.d.cts`, declarations);
        if (isEntry) emit(fileName, `export * from './${name}.cjs';\n`);
      }
    }
  }
  return { name: 'commonjs-files', generateBundle: { order: 'post', handler } };
}

/** `require` gives a default export itself, and has it as `default` too. */
function wrapDefault(name) {
  return `const sayfmt = require('./${name}.js').default;
module.exports = Object.defineProperty(sayfmt, 'default', { value: sayfmt });
`;
}

function declareWrappedDefault(name, declarations) {
  const [, exported] = /^export \{(.*\w.*)\}/m.exec(declarations);
  const types = exported.match(/\b[A-Z]\w*(?=,| *$)/g) ?? [];
  return `import type * as esm from './${name}.js' with { 'resolution-mode': 'import' };
declare const sayfmt: typeof esm.default & { default: typeof esm.default };
declare namespace sayfmt {
${types.map((type) => `  export type ${type} = esm.${type};\n`).join('')}}
export = sayfmt;
`;
}

/** Ships the licence of a package whose code is in the output. */
function addLicense(name) {
  const read = (file) => readFileSync(`${import.meta.dirname}/node_modules/${name}/${file}`, 'utf8');
  const source = `== ${name} ${JSON.parse(read('package.json')).version} ==\n\n${read('LICENSE')}`;
  return {
    name: 'license',
    generateBundle() {
      this.emitFile({ type: 'asset', fileName: 'LICENSES.txt', source });
    },
  };
}
