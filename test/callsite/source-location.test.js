import { rmSync, utimesSync } from 'node:fs';
import { buildSync, transformSync } from 'esbuild';
import { describe, expect, test } from 'vitest';
import { createSandbox } from '../support/sandbox.js';
import { runTsc } from '../support/tsc.js';
import { lines, TSX, VITEST } from '../show/support.js';

const APP = `import { show, show as s } from 'sayfmt';
import { port } from './config.js';

interface Opts { debug: boolean }
// Compilers drop this line and the one above.
const cfg: unknown = { debug: true }, a = 1, b = 2, xs = [7, 8];
const id = <T,>(value: T): T => value;
const at = show.but({ where: true });

function load(): void {
  at(cfg as Opts);

  at(a);
  at(b);
  s(id<number>(a), xs[0]!, port);
  show(a); show(b);
  show(show(a) + 1);
  show.but({ where: true })(b);
  show.items(xs.length);
  show(
    a,
    b satisfies number,
  );
  show(...xs);
  [7].forEach(show);
}
load();
`;
const CONFIG = 'export const port: number = 80;\n';

const expected = (file) =>
  lines(
    `${file}:11 load  cfg as Opts: {debug: true}`,
    `${file}:13 load  a: 1`,
    `${file}:14 load  b: 2`,
    'id<number>(a): 1  xs[0]!: 7  port: 80',
    'a: 1\nb: 2',
    'a: 1\nshow(a) + 1: 2',
    `${file}:18 load  b: 2`,
    'xs.length: 2',
    'a: 1  b satisfies number: 2',
    '7  8',
    '7  0  [7]',
  );

// A formatter of the user's takes the place of the one that applies source maps.
const UNMAPPED = `Error.prepareStackTrace = (error: unknown, frames: unknown[]) => [error, ...frames].join('\\n    at ');`;

describe('under tsx', () => {
  test.each([
    ['a module', 'module', APP],
    ['CommonJS', 'commonjs', APP],
    ['a file with CRLF and a byte-order mark', 'module', `\ufeff${APP.replaceAll('\n', '\r\n')}`],
    ["a module with the user's own stack formatter", 'module', UNMAPPED + APP],
  ])('labels and places are right in %s', (_, type, code) => {
    const folder = 'my (new) [проект]';
    const files = { [`${folder}/app.ts`]: code, [`${folder}/config.ts`]: CONFIG };
    const sandbox = createSandbox({ ...files, 'package.json': JSON.stringify({ type }) });
    expect(sandbox.node([TSX, `${folder}/app.ts`]).stderr).toBe(expected(`${folder}/app.ts`));
  });

  test.each(['jsx', 'tsx'])('labels hold JSX in a .%s file', (extension) => {
    const code = `import { show } from 'sayfmt';
      const React = { createElement: (tag) => tag }, n = 1;
      show(<b id="x">it's // (
        {n}</b>, n);
      <p>{show(n + 1)} isn't</p>;`;
    const sandbox = createSandbox({ [`app.${extension}`]: code });
    expect(sandbox.node([TSX, `app.${extension}`]).stderr).toBe(
      lines(`<b id="x">it's // ( {n}</b>: 'b'  n: 1`, 'n + 1: 2'),
    );
  });
});

test('under Vitest, labels and places are right, whoever formats the stack', () => {
  const wrap = (code) => `${code}\nimport { test } from 'vitest';\ntest('runs', () => {});\n`;
  const sandbox = createSandbox({
    'a.test.ts': wrap(APP),
    'b.test.ts': wrap(UNMAPPED + APP),
    'config.ts': CONFIG,
  });
  sandbox.link('vitest');
  const { stderr } = sandbox.node([VITEST, 'run', '--no-file-parallelism', '--no-cache']);
  expect(stderr).toContain(expected('a.test.ts'));
  // Vite's map has one entry for the line that opens the long call, so there the compiled text stands in.
  expect(stderr).toContain(expected('b.test.ts').replace(' satisfies number', ''));
});

describe("in tsc's output", () => {
  function compile(type, ...flags) {
    const files = { 'src/app.ts': APP, 'src/config.ts': CONFIG, 'package.json': JSON.stringify({ type }) };
    const sandbox = createSandbox(files, 'sayfmt (山) ');
    const options = ['--noCheck', '--noLib', '--module', 'nodenext', '--outDir', 'dist', ...flags];
    runTsc(sandbox, [...options, 'src/app.ts', 'src/config.ts']);
    const runBothWays = () =>
      [['--enable-source-maps'], []].map((f) => sandbox.node([...f, 'dist/app.js']).stderr);
    return { sandbox, runBothWays };
  }
  const twice = (text) => [text, text];

  test.each(['module', 'commonjs'])('the map is followed, with or without the flag (%s)', (type) => {
    expect(compile(type, '--sourceMap').runBothWays()).toEqual(twice(expected('src/app.ts')));
  });

  test('the source that the map holds is enough', () => {
    const { sandbox, runBothWays } = compile('commonjs', '--inlineSourceMap', '--inlineSources');
    rmSync(sandbox.path('src'), { recursive: true });
    expect(runBothWays()).toEqual(twice(expected('src/app.ts')));
  });

  test('the compiled text stands in for a source that has changed or gone', () => {
    const { sandbox, runBothWays } = compile('module', '--sourceMap');
    const compiled = expected('src/app.ts').replace(/ as Opts|<number>|!| satisfies number/g, '');
    sandbox.write('src/app.ts', APP.replace('at(a)', 'at(b)'));
    utimesSync(sandbox.path('dist/app.js'), 1000, 1000);
    expect(runBothWays()).toEqual(twice(compiled));
    rmSync(sandbox.path('src'), { recursive: true });
    expect(runBothWays()).toEqual(twice(compiled));
  });
});

test.runIf(process.features.typescript)(
  'labels and places are right where Node itself strips the types',
  () => {
    const sandbox = createSandbox({ 'app.ts': APP.replace('config.js', 'config.ts'), 'config.ts': CONFIG });
    expect(sandbox.node(['--no-warnings', 'app.ts']).stderr).toBe(expected('app.ts'));
  },
);

test('a file that is built and loaded again is not read through its old map', () => {
  const compile = (name) => {
    const source = `const a = 1, b = 2;\nrequire('sayfmt').show(${name});`;
    const { code, map } = transformSync(source, { sourcemap: true, sourcefile: 'part.ts' });
    return [`${code}//# sourceMappingURL=part.map`, map];
  };
  const [code, map] = compile('a');
  const main = `const fs = require('node:fs'), [code, map] = ${JSON.stringify(compile('b'))};
    require('./part.cjs');
    delete require.cache[require.resolve('./part.cjs')];
    fs.writeFileSync('part.cjs', code);
    fs.writeFileSync('part.map', map);
    require('./part.cjs');`;
  const sandbox = createSandbox({ 'main.cjs': main, 'part.cjs': code, 'part.map': map });
  expect(sandbox.node(['main.cjs']).stderr).toBe(lines('a: 1', 'b: 2'));
});

describe('in a minified bundle', () => {
  const code = lines(
    "import { show } from 'sayfmt';",
    'const total = Math.abs(-5), other = Math.abs(-6);',
    'show.but({ where: true })(total);',
    'show(other, total);',
  );

  function runBundle(options, source = code) {
    const sandbox = createSandbox({ 'src/app.js': source });
    const outfile = sandbox.path('out/app.js');
    const entryPoints = [sandbox.path('src/app.js')];
    buildSync({
      entryPoints,
      outfile,
      bundle: true,
      minify: true,
      format: 'esm',
      external: ['sayfmt'],
      ...options,
    });
    rmSync(sandbox.path('src'), { recursive: true });
    return sandbox.node([outfile]).stderr;
  }

  test('a map gives back the names', () => {
    expect(runBundle({ sourcemap: true })).toBe(lines('src/app.js:3  total: 5', 'other: 6  total: 5'));
  });

  test('the package itself can be bundled with its names kept', () => {
    const options = { sourcemap: true, keepNames: true, external: [], platform: 'node' };
    const source = "import { fmt } from 'sayfmt'; console.error(fmt`$<JSON.stringify([1])>`);";
    expect(runBundle(options, source)).toBe('[1]\n');
  });

  test("a map with no source gives the place, and not the minifier's names", () => {
    expect(runBundle({ sourcemap: true, sourcesContent: false })).toBe(lines('src/app.js:3  5', '6  5'));
  });

  test('a long line with no map gives no labels', () => {
    const padded = `${code}globalThis.padding = '${'x'.repeat(1000)}';`;
    expect(runBundle({}, padded)).toBe(lines('out/app.js:1  5', '6  5'));
  });
});

describe('a poor source map', () => {
  const code = lines(
    "import { show } from 'sayfmt';",
    'const a = 1;',
    'Math.abs(1), show(a);',
    'String(show(a) + 1);',
  );
  const run = (map) =>
    createSandbox({ 'main.js': `${code}//# sourceMappingURL=main.map`, ...map }).node(['main.js']).stderr;

  test('that knows only lines gives no labels', () => {
    const map = {
      version: 3,
      sources: ['a.js'],
      sourcesContent: [code],
      names: ['x'],
      mappings: 'AAAA;AACA;AACA;AACA',
    };
    expect(run({ 'main.map': JSON.stringify(map) })).toBe(lines('1', '1'));
  });

  test.each(['(a)', '\n  (a)', ' /* ) */ ?.(a)', '`a`'])(
    'that takes the call %j for the one before it gives no label',
    (call) => {
      const source = `import { show } from 'sayfmt'; const a = 1, b = {};\nshow.with(b)${call};\n`;
      // The second and the third line each have two entries: one for `show`, and one for `with`.
      const map = {
        version: 3,
        sources: ['a.js'],
        sourcesContent: [source],
        names: ['x'],
        mappings: ';AACA,KAAK;AAAA,CAAA',
      };
      const files = { 'main.js': `${source}//# sourceMappingURL=main.map`, 'main.map': JSON.stringify(map) };
      expect(createSandbox(files).node(['main.js']).stderr).toBe(call === '`a`' ? 'a\n' : '1\n');
    },
  );

  test('that is broken gives no error', () => {
    expect(run({ 'main.map': '{"version"' })).toBe(lines('1', '1'));
  });

  test('that is absent leaves the labels of the file itself', () => {
    expect(run({})).toBe(lines('a: 1', 'a: 1'));
  });
});
