// Each entry point is built in one module format. These plugins add the small files that serve the other format.

const RELATIVE_IMPORT = /(["']\.\/[\w.-]+)\.js(["'])/g;

/** For an ESM build: a `.cjs` for each of `entries`. They run only in Node, which can require an ES module. */
export function addRequireWrappers(entries) {
  return {
    name: 'require-wrappers',
    generateBundle(_, bundle) {
      for (const name of entries) {
        // `require` gives a default export itself, and has it as `default` too.
        const source = bundle[`${name}.js`].exports.includes('default')
          ? `const sayfmt = require('./${name}.js').default;
module.exports = Object.defineProperty(sayfmt, 'default', { value: sayfmt });
`
          : `require('./${name}.js');\n`;
        this.emitFile({ type: 'asset', fileName: `${name}.cjs`, source });
      }
    },
  };
}

/** Gives each `.d.ts` a `.d.cts`, for TypeScript projects that compile to CommonJS. */
export function addCommonJSTypes() {
  function handler(_, bundle) {
    const emit = (fileName, source) => this.emitFile({ type: 'asset', fileName, source });
    for (const { fileName, code, isEntry } of Object.values(bundle)) {
      if (!fileName.endsWith('.d.ts')) continue;
      delete bundle[fileName];
      const name = fileName.replace('.d.ts', '');
      const declarations = code.replace(RELATIVE_IMPORT, '$1.cjs$2');
      if (/ as default\b/.test(code)) {
        emit(fileName, declarations);
        emit(`${name}.d.cts`, declareRequireWrapper(name, code));
      } else {
        // TypeScript tells classes with private members apart by where they are declared. So that `Text` is one
        // type in a project with both kinds of module, it is declared once, and the `.d.ts` exports it again.
        emit(`${name}.d.cts`, declarations);
        if (isEntry) emit(fileName, `export * from './${name}.cjs';\n`);
      }
    }
  }
  return { name: 'commonjs-types', generateBundle: { order: 'post', handler } };
}

function declareRequireWrapper(name, declarations) {
  const [, exported] = /^export \{(.*\w.*)\}/m.exec(declarations);
  const types = exported.match(/\b[A-Z]\w*(?=,| *$)/g) ?? [];
  return `import type * as esm from './${name}.js' with { 'resolution-mode': 'import' };
declare const sayfmt: typeof esm.default & { default: typeof esm.default };
declare namespace sayfmt {
${types.map((type) => `  export type ${type} = esm.${type};\n`).join('')}}
export = sayfmt;
`;
}
