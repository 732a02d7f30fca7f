import { createSandbox } from './sandbox.js';

/** What each bundler's script needs to turn `src/main.ts` into a minified `out/main.js`, for a browser. */
const BUILDS = {
  vite: `
    import { build } from 'vite';
    await build({
      plugins, logLevel: 'warn',
      build: { outDir: 'out', sourcemap: true, rollupOptions: { input: 'src/main.ts', output: { entryFileNames: 'main.js' } } },
    });`,
  esbuild: `
    import { build } from 'esbuild';
    await build({ plugins, entryPoints: ['src/main.ts'], outdir: 'out', bundle: true, minify: true, sourcemap: true, format: 'esm' });`,
};

export const APP = {
  'src/log.ts': `
    import { say, show } from 'sayfmt';
    export const log = say.clone({ prefix: '> ' }), db = show.clone({ prefix: 'db ' }), limit: number = 9;`,
  'src/main.ts': `import { debug, say, show, Template, Text, trace } from 'sayfmt';
    import { db, limit, log } from './log.ts';
    const count: number = 4, greeting = new Template('Dear $<who>');
    say\`Nums has $<count> items\`;
    log('$<limit - count:>5,.1f> left');
    say.verbatim(new Text().add\`$<count!json>\`.text, '2030'.replace(/(?<count>.+)/, '$<count>!'));
    function loadRows(rows: number[], who = 'Joe'): void {
      say.verbatim(greeting.render());
      debug(rows.length as number);
      show.locals();
    }
    loadRows([7, 8]);
    show('$<count> done', count * 2);
    db(limit);
    trace(function double(amount: number) { amount += amount; return amount; }, { assignments: true })(2);
    export function fail(): never { say\`$<count>\`; throw new Error('Stop'); }
    Object.assign(globalThis, { fail });`,
};

export const APP_LOG = ['Nums has 4 items', '>   5.0 left', '4 2030!', 'Dear Joe'];
export const APP_ERROR = [
  'src/main.ts:9 loadRows\n    rows.length as number: 2 (number)',
  "rows: [7, 8]  who: 'Joe'",
  '4 done  count * 2: 8',
  'db limit: 9',
  'double(amount=2)',
  '    amount = 4',
  'double(amount=2) -> 4',
];

/** Builds `files` in a new sandbox, with the plugin. */
export function bundle(bundler, files) {
  const script = `import sayfmt from 'sayfmt/plugin'; const plugins = [sayfmt({ shows: ['db'] })];${BUILDS[bundler]}`;
  const sandbox = createSandbox({ ...files, 'build.js': script });
  sandbox.link(bundler);
  const { status, stderr } = sandbox.node(['build.js']);
  if (status !== 0 || stderr) throw new Error(`The build failed or warned:\n${stderr}`);
  return sandbox;
}
