// Most of a program's start-up goes into parsing the code that it imports. So in the build for Node, each module is
// a CommonJS module that is required when one of its exports is first used. Metro and Jest call this "inline requires".
// A file keeps the first value that it gets, so no module may export a variable that it reassigns.

// How the bundler writes an import of another chunk, a use of it, and an export.
const IMPORT = /^(?:const (require_[\w$]+) = )?require\(("\.[^"]+\.cjs")\);\n/gm;
const USE = /\b(require_[\w$]+)\.([\w$]+)/g;
const EXPORT =
  /^Object\.defineProperty\(exports, ("[\w$]+"), \{\s+enumerable: true,\s+get: function\(\) \{\s+return ([\w$]+);\s+\}\s+\}\);\n/gm;

/** A build plugin that turns `require_spec.parse` into `($1 ??= require('./spec.cjs').parse)`. */
export function inlineRequires() {
  return {
    name: 'inline-requires',
    generateBundle(_, bundle) {
      for (const chunk of Object.values(bundle)) {
        if (chunk.type === 'chunk') chunk.code = rewrite(chunk.code);
      }
    },
  };
}

function rewrite(code) {
  const paths = new Map();
  const variables = new Map();
  const members = [];
  const body = code
    .replace(/^(?:#!.*\n)?(?:"use strict";\n)?/, '')
    .replace(IMPORT, (_, module, path) => {
      paths.set(module, path);
      return '';
    })
    .replace(EXPORT, (_, name, local) => {
      // A function is hoisted. Any other value may not exist yet.
      const isFunction = code.includes(`\nfunction ${local}(`);
      members.push(isFunction ? `\t${name}: ${local},\n` : `\tget ${name}() { return ${local}; },\n`);
      return '';
    })
    .replace(USE, (use, module, name) => {
      if (!paths.has(module)) return use;
      if (!variables.has(use)) variables.set(use, `$${variables.size}`);
      return `(${variables.get(use)} ??= require(${paths.get(module)}).${name})`;
    });
  const declarations = variables.size > 0 ? `var ${[...variables.values()].join(', ')};\n` : '';
  // The exports come first, since a file that this one requires while it loads may ask for some of them.
  const exports = members.length > 0 ? `module.exports = {\n${members.join('')}};\n` : '';
  return `"use strict";\n${declarations}${exports}${body}`;
}
