import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';
import { expect, test } from 'vitest';
import { Template } from '../../src/index.ts';
import { createShell } from '../cli/support.js';
import { CHROMIUM, runInPage } from '../support/chromium.js';
import { makeOrders, PAGES } from '../support/pages.js';

// Ceilings that keep a bundle from growing unnoticed, as it does if the chunk `fill` gains an effect at its top level.
const MAX_BYTES = { 'page.html': 16_500, 'specs.html': 24_500, 'conversions.html': 32_000 };

const ORDERS = makeOrders(3);

function compilePages(more = {}) {
  const files = Object.entries({ ...PAGES, ...more }).map(([name, text]) => [`views/${name}`, text]);
  const shell = createShell(Object.fromEntries(files));
  expect(shell.run('sayfmt compile views --out src').status).toBe(0);
  return shell;
}

function bundle(shell, contents) {
  const stdin = { contents, resolveDir: shell.dir };
  buildSync({ stdin, bundle: true, minify: true, format: 'esm', outfile: shell.path('out/main.js') });
  return shell.read('out/main.js');
}

const fillPage = (name) => new Template(PAGES[name], { escape: 'html' }).render(ORDERS);

test('a bundle has only what its template needs', () => {
  const shell = compilePages();
  for (const [name, limit] of Object.entries(MAX_BYTES)) {
    const code = bundle(
      shell,
      `import page from './src/${name}.js'; console.log(page(${JSON.stringify(ORDERS)}));`,
    );
    expect(gzipSync(code, { level: 9 }).length, name).toBeLessThan(limit);
    expect(shell.node(['out/main.js']).stdout).toBe(`${fillPage(name)}\n`);
  }
});

test.skipIf(!CHROMIUM)('modules run in Chromium, under a policy that forbids eval', async () => {
  const shell = compilePages({
    'use.html': "$<#embed 'layout.html'>$<xs.map((x) => x * 2)!and>$<#end>",
    'layout.html': '<p>$<#body></p>',
    'run.sh': 'echo $<x>',
  });
  bundle(
    shell,
    `import page from './src/conversions.html.js';
    import use from './src/use.html.js';
    import run from './src/run.sh.js';
    console.log(page(${JSON.stringify(ORDERS)}));
    console.log(use({ xs: [1, 2] }, { locale: 'de' }));
    console.log(run({ x: 'a b' }));
    try { use({}); } catch (error) { console.log(error.file, error.line, error.column); }`,
  );
  expect(await runInPage(shell)).toEqual({
    log: [fillPage('conversions.html'), '<p>2 und 4</p>', "echo 'a b'", 'views/use.html 1 24'],
    error: [],
    violations: [],
  });
});
