// The build for Node moves code between modules, and compiles each on first use. Most tests run the source, so these
// check that nothing is lost on the way.
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { Linter } from 'eslint';
import globals from 'globals';
import { expect, test } from 'vitest';
import { createSandbox, ROOT, runModule } from '../support/sandbox.js';

const FOLDER = join(ROOT, 'dist/node');
const read = (name) => readFileSync(join(FOLDER, name), 'utf8');
const MODULES = read('modules.txt')
  .split(/^\/{4} /m)
  .slice(1)
  .map((text) => [text.split(' ', 1)[0], text.slice(text.indexOf('\n'))]);

test('each name that a module uses is declared', () => {
  const linter = new Linter();
  const config = {
    languageOptions: { sourceType: 'commonjs', globals: { ...globals.node, importModule: 'readonly' } },
    rules: { 'no-undef': 'error' },
  };
  const problems = MODULES.flatMap(([name, code]) =>
    linter.verify(code, config).map(({ message }) => `${name}: ${message}`),
  );
  expect(problems).toEqual([]);
});

test('each export that a module asks for is there, whichever module loads first', () => {
  const uses = MODULES.flatMap(([, code]) => [...code.matchAll(/require\("(\.[^"]+)"\)\.([\w$]+)/g)]);
  const wanted = {};
  for (const [, module, name] of uses) (wanted[module] ??= []).push(name);
  expect(uses.length).toBeGreaterThan(MODULES.length);

  const sandbox = createSandbox({
    'wanted.json': JSON.stringify(wanted),
    'main.js': `import { readFileSync } from 'node:fs';
      process.setMaxListeners(0);
      for (const [module, names] of Object.entries(JSON.parse(readFileSync('wanted.json', 'utf8')))) {
        // The query gives a new copy of the loader, which has loaded nothing yet.
        const { loadEntry } = await import('${pathToFileURL(FOLDER)}/load.js?' + module);
        const exports = loadEntry(module.slice('./'.length, -'.cjs'.length));
        for (const name of names) if (exports[name] === undefined) console.log(module, name);
      }`,
  });
  expect(sandbox.node(['main.js'])).toMatchObject({ status: 0, stdout: '', stderr: '' });
});

test('a program that prints one line compiles two modules of the package, and loads no dependency', () => {
  const { stdout } = runModule(`import { createRequire } from 'node:module';
    import { basename } from 'node:path';
    import vm from 'node:vm';
    import { mock } from 'node:test';
    const { mock: compiled } = mock.method(vm, 'compileFunction');
    const { say } = await import('sayfmt');
    say('$<user.name> has $<n> items', { user: { name: 'Joe' }, n: 4 });
    const files = Object.keys(createRequire(process.execPath).cache).map((path) => basename(path));
    console.log(compiled.callCount(), ...files);`);
  expect(stdout).toBe('Joe has 4 items\n2\n');
});

test('once it is imported, the package reads none of its own files', () => {
  const sandbox = createSandbox({
    'main.js': `import { rmSync } from 'node:fs';
      import { fmt, say, table } from './copy/index.js';
      rmSync('copy', { recursive: true });
      say('$<#for n of xs>$<n:.2f>$<#end> $<xs!sh>', { xs: [1.5] });
      say.verbatim(table([{ a: fmt('$<1!bytes>') }]));`,
  });
  cpSync(FOLDER, sandbox.path('copy'), { recursive: true });
  expect(sandbox.node(['main.js'])).toMatchObject({ stdout: "1.50 '[1.5]'\na\n1 B\n", stderr: '' });
});

test('a stack trace names the functions and their lines', () => {
  const { stdout } = runModule(`import { fmt } from 'sayfmt';
    Error.stackTraceLimit = Infinity;
    fmt('$<xs!and>', { xs: { *[Symbol.iterator]() { console.log(new Error().stack); } } });`);
  const [, line] = /^ +at joinAnd \(.*modules\.txt:(\d+):\d+\)$/m.exec(stdout);
  const above = read('modules.txt').split('\n').slice(0, line);
  expect(above.findLast((text) => text.startsWith('function '))).toContain('joinAnd');
});
