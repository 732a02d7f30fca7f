// docs/development.md tells which runtime or tool gets which output. `exports` in package.json names the files.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename } from 'node:path';
import colors from 'color-name';
import { defineConfig } from 'tsdown';

/** The entry points that programs import. Each is also built as CommonJS. */
const LIBRARY = {
  index: 'src/index.ts',
  global: 'src/global.ts',
  data: 'src/data/index.ts',
  bundle: 'src/bundle.ts',
  runtime: 'src/runtime/index.ts',
};

/** The entry points that only Node loads. It can require an ES module, so the `.cjs` of each is a wrapper. */
const TOOLS = {
  register: 'src/transform/loaders/register.ts',
  plugin: 'src/transform/loaders/plugin.ts',
  webpack: 'src/transform/loaders/webpack.ts',
  'webpack-loader': 'src/transform/loaders/webpack-loader.ts',
  eslint: 'src/eslint/index.ts',
  typescript: 'src/typescript/plugin/index.ts',
};

/** The files that are run or loaded by their path, and so need no declarations. */
const INTERNAL = {
  cli: 'src/cli/main.ts',
  hooks: 'src/transform/loaders/hooks.ts',
};

// A bundler drops whole files that a program does not use. Each chunk takes the modules that match, and those of
// their imports that no earlier chunk took.
const CHUNKS = {
  // All that a compiled module may need. A bundler drops the rest of it statement by statement, so its top level must
  // have no effects.
  fill: /src[\\/](?:template[\\/](?:blocks[\\/]statements|field(?:-renderer)?)|expression[\\/](?:arrow|literals|names)|format[\\/]conversions[\\/]built-in|escape[\\/]url)\.ts/,
  fmt: /src[\\/]say[\\/]fmt\.ts/,
  say: /src[\\/]say[\\/]/,
  text: /src[\\/](?:text[\\/]text\.ts|item[\\/])/,
  show: /src[\\/](?:show|callsite|pretty)[\\/]/,
  template: /src[\\/]text[\\/]template\.ts/,
};

/** The packages whose code is in the output. */
const BUNDLED = ['clone', 'color-name', 'defaults', 'wcwidth'];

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
  deps: { neverBundle: [/^node:/], onlyBundle: BUNDLED },
};

export default defineConfig([
  {
    ...shared,
    name: 'esm',
    entry: { ...LIBRARY, ...TOOLS, ...INTERNAL },
    dts: { entry: Object.values({ ...LIBRARY, ...TOOLS }) },
    plugins: [linkHost({ id: '#host', external: true }), inlineColors(), addCommonJSFiles(), addLicenses()],
    outputOptions: { ...shared.outputOptions, paths: { wcwidth: '#wcwidth' } },
    banner: { dts: '/// <reference lib="esnext.disposable" />' },
    // A file that only adds to the globals must still be a module.
    footer: { dts: 'export {};' },
    copy: { from: 'src/host/packages/*.cjs', to: 'dist/host/packages' },
  },
  // Each host is built alone, so that it is one file.
  ...['node', 'browser', 'detect'].map((name) => ({
    ...shared,
    name: 'esm',
    entry: `src/host/${name}.ts`,
    outDir: 'dist/host',
    dts: false,
    footer: name === 'node' ? markForTracers("import.meta.resolve('./packages/all.cjs')") : '',
  })),
  // Node imports wcwidth itself. Elsewhere `#wcwidth` is this ES module, since not all bundlers can load its CommonJS.
  {
    ...shared,
    name: 'esm',
    entry: { wcwidth: createRequire(import.meta.url).resolve('wcwidth') },
    outDir: 'dist/host',
    dts: false,
    outputOptions: {},
  },
  {
    ...shared,
    name: 'cjs',
    entry: LIBRARY,
    format: 'cjs',
    outDir: 'dist/cjs',
    dts: false,
    plugins: [linkHost({ id: `${import.meta.dirname}/src/host/detect.ts` })],
    outputOptions: {
      ...shared.outputOptions,
      // Node takes the ES module by `module-sync`, which a tracer on Node 20 may not know.
      postFooter: ({ isEntry, name }) => (isEntry ? markForTracers(`require.resolve('../${name}.js')`) : ''),
    },
    // `createRequire`, which is what the library reads this for, takes a path as well as a URL.
    define: { 'import.meta.url': '__filename' },
  },
]);

/** Puts `host` in the place of `src/host/index.ts`, and leaves the files of `src/host/packages` as they are. */
function linkHost(host) {
  function handler(path, importer) {
    if (importer.endsWith('.d.ts')) return undefined;
    return path.endsWith('.cjs') ? { id: `#packages/${basename(path)}`, external: true } : host;
  }
  return {
    name: 'host',
    resolveId: { filter: { id: /\/host\/(?:index\.ts|packages\/.*)$/ }, handler },
  };
}

/** color-name freezes its table as it loads, which a bundler must keep. As a plain literal the table can be dropped. */
function inlineColors() {
  const handler = () => `export default ${JSON.stringify(colors)};`;
  return { name: 'colors', load: { filter: { id: /[\\/]color-name[\\/]index\.js$/ }, handler } };
}

function markForTracers(reference) {
  return `// This never runs. It tells file tracers, such as @vercel/nft, of a file that may be loaded.\n0 && ${reference};`;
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

/** Ships the licence of each package whose code is in the output. */
function addLicenses() {
  const describe = (name) => {
    const read = (file) => readFileSync(`${import.meta.dirname}/node_modules/${name}/${file}`, 'utf8');
    return `== ${name} ${JSON.parse(read('package.json')).version} ==\n\n${read('LICENSE').trim()}\n`;
  };
  return {
    name: 'licenses',
    generateBundle() {
      this.emitFile({ type: 'asset', fileName: 'LICENSES.txt', source: BUNDLED.map(describe).join('\n') });
    },
  };
}
