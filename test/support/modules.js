// Compiles templates and runs their modules in this process, beside the interpreter.
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { readFolder } from '../../src/cli/compile/folder.ts';
import { generateFiles } from '../../src/cli/compile/generate.ts';
import { Template, TemplateError } from '../../src/index.ts';
import * as runtime from '../../src/runtime/index.ts';

/**
 * Writes `files` to a folder, and hands `use` two functions for the first of them: its module's, and one that
 * `Template` serves. `options` are a template's. It gives nothing if a template cannot be compiled.
 */
export function withModule(files, options, use) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'sayfmt-')));
  try {
    for (const [name, text] of Object.entries(files)) {
      mkdirSync(dirname(join(folder, name)), { recursive: true });
      writeFileSync(join(folder, name), text);
    }
    const { escape, conversions, ...shared } = options;
    const own = conversions && { path: join(folder, 'own.js'), named: Object.keys(conversions), members: [] };
    const job = { folder, out: join(folder, 'out'), escape, options: shared, conversions: own, note() {} };
    const read = readFolder(job);
    if (read.errors.length > 0) return undefined;
    const [main] = Object.keys(files);
    let template;
    try {
      template = Template.readFrom(join(folder, main), { ...options, includes: folder });
    } catch (error) {
      if (error instanceof TemplateError) return undefined;
      throw error;
    }
    const codes = new Map(generateFiles(job, read).map(({ path, text }) => [path, text]));
    const path = join(job.out, `${main}.js`);
    return use({
      compiled: load(path, codes, conversions).default,
      interpreted: (...args) => template.render(...args),
      code: codes.get(path),
    });
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** The text that `fill` gives, or all that a program can tell of its error. */
export function describeOutcome(fill) {
  try {
    return { text: fill() };
  } catch (error) {
    const { name, message, code, line, column, file, reason, excerpt, cause } = error;
    return { name, message, code, line, column, file, reason, excerpt, cause: cause?.message };
  }
}

/** A fuzzer cannot wait for `import()`, so the module's imports and exports become a function's. */
function load(path, codes, conversions, loaded = new Map()) {
  if (loaded.has(path)) return loaded.get(path);
  const exports = {};
  loaded.set(path, exports);
  const body = codes
    .get(path)
    .replace(/^import \* as .*$/gm, '')
    .replace(/^import \{ part as (\w+) \} from (.*);$/gm, 'const $1 = () => require($2).part();')
    .replace(/^export default /m, 'exports.default = ')
    .replace(/^export const part = /m, 'const part = exports.part = ');
  const require = (specifier) =>
    load(join(dirname(path), decodeURIComponent(specifier)), codes, conversions, loaded);
  new Function('runtime', 'conversions', 'exports', 'require', `'use strict'; ${body}`)(
    runtime,
    conversions,
    exports,
    require,
  );
  return exports;
}
