// The loader of the build for Node, to which it is copied. It reads all the modules at once, from one file, and compiles
// each when it is first used. Reading each one only then would fail in a program that has since mocked `fs`, run out
// of file handles, or had this package replaced.

// An `import` of these would take longer than all the rest of this file.
const { readFileSync } = process.getBuiltinModule('fs');
const { createRequire } = process.getBuiltinModule('module');
const { fileURLToPath } = process.getBuiltinModule('url');
const { compileFunction } = process.getBuiltinModule('vm');

const filename = fileURLToPath(new URL('modules.txt', import.meta.url));
const require = (name) => createRequire(filename)(name);
const modules = new Map();
let packed;

/** The exports of an entry point, such as `index`. */
export function loadEntry(name) {
  // Deno imports the ESM build, but its `require` comes here. Both must get the same copy.
  if (globalThis.Deno && name !== 'cli') return require(`../${name}.js`);
  // Jest runs this file in a context of its own, and `compileFunction` would give code for Node's.
  if (!(compileFunction instanceof Function)) return require(`../cjs/${name}.cjs`);
  packed ??= readFileSync(filename);
  return load(`./${name}.cjs`);
}

function load(name) {
  if (modules.has(name)) return modules.get(name).exports;
  const module = { exports: {} };
  const scope = {
    module,
    exports: module.exports,
    require: (id) => (id.startsWith('./') ? load(id) : require(id)),
    importModule: (url) => import(url),
    __filename: filename,
  };
  const { code, lineOffset } = findModule(name);
  const run = compileFunction(code, Object.keys(scope), { filename, lineOffset });
  modules.set(name, module);
  try {
    run(...Object.values(scope));
  } catch (error) {
    modules.delete(name);
    throw error;
  }
  return module.exports;
}

/** A module follows a line such as `//// ./name.cjs 120 4096`, which has its own line number and the module's size. */
function findModule(name) {
  const title = `//// ${name} `;
  const numbers = packed.indexOf(title) + title.length;
  const start = packed.indexOf('\n', numbers) + 1;
  const [lineOffset, size] = packed.toString('utf8', numbers, start).split(' ').map(Number);
  return { code: packed.toString('utf8', start, start + size), lineOffset };
}
