// Most tests run the source. These check what only the built files can show.
import { cpSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { createSandbox, ROOT, runModule } from '../support/sandbox.js';

const DIST = join(ROOT, 'dist');
const read = (path) => readFileSync(join(ROOT, path), 'utf8');

test.each([
  ['dist', '.js'],
  ['dist/cjs', '.cjs'],
])('no files in %s import each other, so any of them can load first', (folder, extension) => {
  const listImports = (name) =>
    Array.from(
      read(`${folder}/${name}`).matchAll(/^(?:import .*|.* = require\()"\.\/([^"]+)"/gm),
      ([, path]) => path,
    );
  const names = readdirSync(join(ROOT, folder)).filter((name) => name.endsWith(extension));
  const imports = new Map(names.map((name) => [name, listImports(name)]));
  expect(imports.get(`index${extension}`)).toContain(`fmt${extension}`);
  for (const name of names) {
    const reached = new Set(imports.get(name));
    for (const other of reached) imports.get(other)?.forEach((next) => reached.add(next));
    expect([...reached], name).not.toContain(name);
  }
});

test('a program that prints one line loads none of the large dependencies', () => {
  const { stdout } = runModule(`import { createRequire } from 'node:module';
    import { say } from 'sayfmt';
    say('$<user.name> has $<n> items', { user: { name: 'Joe' }, n: 4 });
    const paths = Object.keys(createRequire(process.execPath).cache);
    console.log(paths.filter((path) => !/node_modules.(?:jsep|wcwidth|defaults|clone)\\b/.test(path)));`);
  expect(stdout).toBe('Joe has 4 items\n[]\n');
});

// V8 does that to a built-in prototype that a class extends, and each call of a string's method then costs more.
test("importing the package leaves the prototypes of strings and numbers out of V8's dictionary mode", () => {
  const code = `import 'sayfmt';
    import 'sayfmt/data';
    console.log(%HasFastProperties(String.prototype), %HasFastProperties(Number.prototype));`;
  expect(runModule(code, { flags: ['--allow-natives-syntax'] }).stdout).toBe('true true\n');
});

test('once it is imported, the package reads none of its own files', () => {
  const sandbox = createSandbox({
    'copy/package.json': read('package.json'),
    'main.js': `import { rmSync } from 'node:fs';
      import { fmt, say, table } from './copy/dist/index.js';
      rmSync('copy', { recursive: true });
      say('$<#for n of xs>$<n:.2f>$<#end> $<xs!sh>', { xs: [1.5] });
      say.verbatim(table([{ a: fmt('$<1!bytes>') }]));`,
  });
  cpSync(DIST, sandbox.path('copy/dist'), { recursive: true });
  for (const name of ['jsep', 'wcwidth']) sandbox.link(name);
  expect(sandbox.node(['main.js'])).toMatchObject({ stdout: "1.50 '[1.5]'\na\n1 B\n", stderr: '' });
});

test('a stack trace names the functions and their lines', () => {
  const { stdout } = runModule(`import { fmt } from 'sayfmt';
    Error.stackTraceLimit = Infinity;
    fmt('$<xs!and>', { xs: { *[Symbol.iterator]() { console.log(new Error().stack); } } });`);
  const [, file, line] = /^ +at joinAnd \(.*\/(dist\/[\w-]+\.js):(\d+):\d+\)$/m.exec(stdout);
  const above = read(file).split('\n').slice(0, line);
  expect(above.findLast((text) => text.startsWith('function '))).toContain('joinAnd');
});
