import { describe, expect, test } from 'vitest';
import { TSX } from '../show/support.js';
import { createSandbox } from '../support/sandbox.js';
import { runTsc } from '../support/tsc.js';
import { lines } from './support.js';

const REGISTER = ['--import', 'sayfmt/register'];

function start(files, args) {
  const sandbox = createSandbox(files);
  sandbox.link('tsx');
  // `TEST_NODE` names another version of Node to try.
  const { stdout, stderr } = sandbox.spawn(process.env.TEST_NODE ?? process.execPath, args);
  return stdout + stderr;
}

const BODY = [
  'const n = 4;',
  'say`Nums has $<n> items`;',
  "log('$<limit - n> left');",
  'function load(rows) {',
  '  show.but({ where: true })(rows.length);',
  '  db(n + 1);',
  '  show.locals();',
  '}',
  'load([1]);',
];
const PARTS = "log = say.clone({ prefix: '> ' }), db = show.clone(), limit = 9";
const expected = (file) =>
  lines('Nums has 4 items', '> 5 left', `${file}:7 load  rows.length: 1`, 'n + 1: 5', 'rows: [1]');
const esm = (part) =>
  [`import { say, show } from 'sayfmt';`, `import { log, db, limit } from './${part}';`, ...BODY].join('\n');
const ESM_PART = `import { say, show } from 'sayfmt'; export const ${PARTS};`;

describe('JavaScript', () => {
  test('as modules', () => {
    const files = { 'main.js': esm('part.js'), 'part.js': ESM_PART };
    expect(start(files, [...REGISTER, 'main.js'])).toBe(expected('main.js'));
  });

  test.each([['--import'], ['--require']])('as CommonJS, by %s', (flag) => {
    const head = [
      "const { say, show } = require('sayfmt');",
      "const { log, db, limit } = require('./part.cjs');",
    ];
    const files = {
      'main.cjs': [...head, ...BODY].join('\n'),
      'part.cjs': `${head[0]} const ${PARTS}; module.exports = { log, db, limit };`,
    };
    expect(start(files, [flag, 'sayfmt/register', 'main.cjs'])).toBe(expected('main.cjs'));
  });

  test('where each kind loads the other, with a shebang, CRLF, a byte-order mark and an odd folder', () => {
    const files = {
      'main.js':
        "#!/usr/bin/env node\r\nimport { say } from 'sayfmt'; import { b } from './a b 山/b.cjs';\r\nsay`$<b>` // end",
      'a b 山/b.cjs':
        "\ufeffconst { c } = require('./c.js'); exports.b = require('sayfmt').fmt`$<c>b`; return;",
      'a b 山/c.js': "import { fmt } from 'sayfmt'; const d = 'd'; export const c = fmt`$<d>c`;",
    };
    expect(start(files, [...REGISTER, '--no-warnings', 'main.js'])).toBe('dcb\n');
  });

  test('leaves packages, and a file that the program reads, as they are', () => {
    const files = {
      'node_modules/other/index.js': "const n = 1; exports.f = () => String('$<n>');",
      'main.cjs':
        "const n = 1; String('$<n>'); console.log(`${require('other').f}`);\n" +
        "const read = require('fs').readFileSync; console.log(read(__filename, 'utf8').length, read.name);",
    };
    const size = files['main.cjs'].length;
    expect(start(files, [...REGISTER, 'main.cjs'])).toBe(
      lines("() => String('$<n>')", `${size} readFileSync`),
    );
  });

  test('an error has its line, and with source maps its column', () => {
    const files = { 'main.js': "import { fmt } from 'sayfmt'; const n = 1;\nfmt`$<n>`; null.x;" };
    expect(start(files, [...REGISTER, 'main.js'])).toMatch(/at .*main\.js:2:/);
    expect(start(files, [...REGISTER, '--enable-source-maps', 'main.js'])).toMatch(/at .*main\.js:2:17/);
  });

  test("a syntax error and a missing file are Node's to report", () => {
    expect(start({ 'main.js': 'let 1' }, [...REGISTER, 'main.js'])).toMatch(
      /main\.js:1\nlet 1\n[^]*SyntaxError/,
    );
    expect(start({ 'main.js': "import './no.js'" }, [...REGISTER, 'main.js'])).toContain(
      'ERR_MODULE_NOT_FOUND',
    );
  });
});

describe.each(['module', 'commonjs'])('TypeScript beside tsx, in a package of type %s', (type) => {
  // `limit` is used only in a template, so tsx would drop its import if it came first.
  const files = {
    'package.json': JSON.stringify({ type }),
    'main.ts': esm('part.ts')
      .replace('(rows)', '<Row>(rows: Row[]): void')
      .replace('const n =', 'enum E { a } const n: number ='),
    'part.ts': ESM_PART,
  };

  test.each([
    ['before it', [...REGISTER, '--import', 'tsx']],
    ['after it', ['--import', 'tsx', ...REGISTER]],
    ['under its command', [TSX, ...REGISTER]],
  ])('%s', (_, args) => {
    expect(start(files, [...args, 'main.ts'])).toBe(expected('main.ts'));
  });
});

test.for(['module', 'commonjs'])('TypeScript that Node runs by itself, as %s', (type, { skip }) => {
  skip(!/strip|transform/.test(start({}, ['-p', 'process.features.typescript'])));
  const head =
    type === 'module' ? "import { say, show } from 'sayfmt';" : "const { say, show } = require('sayfmt');";
  const files = {
    'package.json': JSON.stringify({ type }),
    'main.ts': `${head} const n: number = 4; say\`$<n>\`; show(n as 4);`,
  };
  // After any `--import`, Node 22 cannot `require` a module from such a file.
  const flag = type === 'module' ? '--import' : '--require';
  expect(start(files, [flag, 'sayfmt/register', '--no-warnings', 'main.ts'])).toBe(lines('4', 'n as 4: 4'));
});

test('decorators print assignments, and labels keep their types', () => {
  const code = `
    import { show, trace } from 'sayfmt';
    class Cart {
      total = 0;
      @trace({ assignments: true })
      add(price: number): void { this.total += price as number; }
    }
    new Cart().add(2);
    const sum = trace(function (this: void, { a }: { a: number }, b: number = 1) { return a + b; });
    show(sum({ a: 1 }, 2)! as number);`;
  expect(start({ 'main.ts': code }, [...REGISTER, '--import', 'tsx', 'main.ts'])).toBe(
    lines(
      'Cart.add(price=2)',
      '    this.total = 2',
      'Cart.add(price=2) -> undefined',
      'sum({ a }={a: 1}, b=2)',
      'sum({ a }={a: 1}, b=2) -> 3',
      'sum({ a: 1 }, 2)! as number: 3',
    ),
  );
});

describe('with tsc', () => {
  const compile = (code, options) => {
    const compilerOptions = {
      module: 'nodenext',
      strict: true,
      outDir: 'out',
      rootDir: '.',
      sourceMap: true,
      skipDefaultLibCheck: true,
      ...options,
    };
    const sandbox = createSandbox({ 'main.ts': code, 'tsconfig.json': JSON.stringify({ compilerOptions }) });
    return { ...sandbox, errors: runTsc(sandbox).stdout };
  };

  test("its output keeps the source's labels and places", () => {
    const code = lines(
      "import { say, show } from 'sayfmt';",
      'interface Gone {',
      '}',
      'const n: number = 4;',
      "say`$<n>`; show.but({ where: true })(n as 4); show('$<n> done'); throw new Error();",
    );
    const { stdout, stderr } = compile(code).node([...REGISTER, '--enable-source-maps', 'out/main.js']);
    expect(stdout + stderr).toMatch(/^4\nmain\.ts:5 {2}n as 4: 4\n4 done\n[^]*at .*main\.ts:5:72/);
  });

  test('the types of sayfmt/register let a scope leave names to the variables', () => {
    const code =
      "import { Template } from 'sayfmt'; const name = 'Joe'; new Template('$<a> $<name>').render({ a: 1 });";
    expect(compile(code).errors).toContain('error TS');
    expect(compile(code, { types: ['sayfmt/register'] }).errors).toBe('');
  });
});

test('it transforms a module that a later hook reads for itself, as that of Yarn PnP does', () => {
  const files = {
    'hook.js': `import { readFileSync } from 'node:fs';
      export const load = (url, context, next) =>
        /sayfmt-\\w+.main/.test(url)
          ? { format: 'module', source: readFileSync(new URL(url)), shortCircuit: true }
          : next(url, context);`,
    'setup.js': "import { register } from 'node:module'; register('./hook.js', import.meta.url);",
    'main.js': "import { say } from 'sayfmt'; const n = 4; say('$<n> items');",
  };
  const flags = ['--import', './setup.js', ...REGISTER];
  expect(start(files, [...flags, 'main.js'])).toBe('4 items\n');
  const typed = {
    ...files,
    'main.ts': "import { say } from 'sayfmt'; import { n } from './n.ts'; say('$<n>');",
    'n.ts': 'export const n: number = 4;',
  };
  expect(start(typed, [...flags, '--import', 'tsx', 'main.ts'])).toBe('4\n');
});

test('no message advises the flag once it is on', () => {
  const files = {
    'sum.js': 'export function sum() {}',
    'main.js': `import { fmt, trace } from 'sayfmt'; import { sum } from './sum.js';
      trace(sum, { assignments: true })();
      try { fmt('$<n>'); } catch ({ message }) { console.log(message); }`,
  };
  expect(start(files, ['main.js']).match(/sayfmt\/register/g)).toHaveLength(2);
  const output = start(files, [...REGISTER, 'main.js']);
  expect(output).toMatch(
    /The transform passes a variable only to a literal[^]*trace a function of this file/,
  );
  expect(output).not.toContain('sayfmt/register');
});
