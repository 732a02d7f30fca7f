// The build for Node moves code between files, and loads each file on first use. Most tests run the source, so these
// check that nothing is lost on the way.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Linter } from 'eslint';
import globals from 'globals';
import { expect, test } from 'vitest';
import { createSandbox, ROOT, runModule } from '../support/sandbox.js';

const FOLDER = join(ROOT, 'dist/node');
const FILES = readdirSync(FOLDER).filter((name) => name.endsWith('.cjs'));
const read = (name) => readFileSync(join(FOLDER, name), 'utf8');

test('each name that a file uses is declared', () => {
  const linter = new Linter();
  const config = {
    languageOptions: { sourceType: 'commonjs', globals: globals.node },
    rules: { 'no-undef': 'error' },
  };
  const problems = FILES.flatMap((name) =>
    linter.verify(read(name), config).map(({ message }) => `${name}: ${message}`),
  );
  expect(problems).toEqual([]);
});

test('each export that a file asks for is there, whichever file loads first', () => {
  const uses = FILES.flatMap((name) => [...read(name).matchAll(/require\("\.\/([^"]+)"\)\.([\w$]+)/g)]);
  const wanted = {};
  for (const [, file, name] of uses) (wanted[join(FOLDER, file)] ??= []).push(name);
  expect(uses.length).toBeGreaterThan(FILES.length);

  const sandbox = createSandbox({
    'wanted.json': JSON.stringify(wanted),
    'main.cjs': `process.setMaxListeners(0);
      for (const [file, names] of Object.entries(require('./wanted.json'))) {
        for (const path in require.cache) if (!path.includes('node_modules')) delete require.cache[path];
        for (const name of names) if (require(file)[name] === undefined) console.log(file, name);
      }`,
  });
  expect(sandbox.node(['main.cjs'])).toMatchObject({ status: 0, stdout: '', stderr: '' });
});

test('a program that prints one line loads two files of the package, and no dependency', () => {
  const { stdout } = runModule(`import { createRequire } from 'node:module';
    import { basename } from 'node:path';
    import { say } from 'sayfmt';
    say('$<user.name> has $<n> items', { user: { name: 'Joe' }, n: 4 });
    console.log(...Object.keys(createRequire(process.execPath).cache).map((path) => basename(path)));`);
  expect(stdout).toBe('Joe has 4 items\nindex.cjs core.cjs\n');
});

test('a stack trace names the functions and their files', () => {
  const { stdout } = runModule(`import { fmt } from 'sayfmt';
    Error.stackTraceLimit = Infinity;
    fmt('$<xs!and>', { xs: { *[Symbol.iterator]() { console.log(new Error().stack); } } });`);
  expect(stdout).toMatch(/^ +at joinAnd \(.*format-conversions-lists\.cjs:\d+:\d+\)$/m);
});
