import assert from 'node:assert/strict';
import { test } from 'node:test';
import { build } from 'esbuild';
import { BROWSER_FILE } from '../support/browser-files.js';
import { createProject } from './tarball.js';

const APP = {
  'src/log.js': "import { show } from 'sayfmt';\nexport const db = show.clone({ prefix: 'db ' });",
  'src/sample.js': "const n = 1; fmt('$<n>');",
  'src/main.js': `import { debug, say } from 'sayfmt';
import { db } from './log.js';
import sample from './sample.js?raw';
const count = 4;
say('$<count:03d> items');
say.verbatim(sample);
debug(count + 1);
db(count);
if (globalThis.process.argv[2]) { say('$<count>'); throw Error('Stop'); }`,
};

for (const [target, head] of [
  ['web', "const sayfmt = require('sayfmt/webpack');"],
  ['node', "const { default: sayfmt } = await import('sayfmt/webpack');"],
]) {
  test(`a minified build by webpack for ${target} has the variables, the labels and a source map`, () => {
    const script = `(async () => {
      ${head}
      const config = {
        mode: 'production', target: '${target}', entry: './src/main.js', devtool: 'source-map', performance: false,
        output: { filename: 'main.cjs' },
        module: { rules: [{ resourceQuery: /raw/, type: 'asset/source' }] },
        plugins: [sayfmt({ shows: ['db'] })],
      };
      require('webpack')(config, (error, stats) => console.log(error ?? stats.toString('errors-warnings')));
    })();`;
    const { check, run } = createProject({ ...APP, 'build.cjs': script }, ['webpack']);
    assert.equal(check('node', 'build.cjs').stdout, 'webpack compiled successfully\n');
    const { stdout, stderr } = check('node', 'dist/main.cjs');
    assert.equal(stdout, `004 items\n${APP['src/sample.js']}\n`);
    assert.equal(stderr, 'src/main.js:7\n    count + 1: 5 (number)\ndb count: 4\n');
    assert.match(run('node', '--enable-source-maps', 'dist/main.cjs', 'fail').stderr, /src\/main\.js:9:58/);
  });
}

test("the plugin's type fits webpack's", () => {
  const main = `import sayfmt from 'sayfmt/webpack';
    export const config: import('webpack').Configuration = { plugins: [sayfmt()] };`;
  const { check } = createProject({ 'main.ts': main }, ['webpack']);
  check('tsc', '--noEmit', '--strict', '--skipLibCheck', '--module', 'nodenext', 'main.ts');
});

// A new context has no `process`, `require` or `Buffer`.
const RUN_WITHOUT_NODE = `vm.runInNewContext(fs.readFileSync('out.js', 'utf8'), { console, queueMicrotask, performance, URL })`;

test('a bundle with no condition runs both in Node and without it', async () => {
  const { dir, check } = createProject({
    'main.js': "import { say } from 'sayfmt'; say('$<a:*^4>', { a: 'あ' });",
  });
  const options = { bundle: true, format: 'iife', platform: 'neutral' };
  await build({ ...options, absWorkingDir: dir, entryPoints: ['main.js'], outfile: 'out.js' });
  assert.equal(check('node', 'out.js').stdout, '*あ*\n');
  assert.equal(check('node', '-e', RUN_WITHOUT_NODE).stdout, '*あ*\n');
});

for (const condition of ['browser', 'worker', 'workerd', 'edge-light', 'react-native']) {
  test(`a bundle with only the condition ${condition} has the browser build`, async () => {
    const { dir, check } = createProject({
      'main.js': "import 'sayfmt/global'; import { say } from 'sayfmt'; say('$<n:03d>', { n: 4 }); show(5);",
    });
    const { metafile } = await build({
      absWorkingDir: dir,
      entryPoints: ['main.js'],
      outfile: 'out.js',
      bundle: true,
      format: 'iife',
      platform: 'neutral',
      conditions: [condition],
      metafile: true,
    });
    const others = Object.keys(metafile.inputs).filter((path) => !BROWSER_FILE.test(path));
    assert.deepEqual(others, ['main.js']);
    const { stdout, stderr } = check('node', '-e', RUN_WITHOUT_NODE);
    assert.deepEqual([stdout, stderr], ['004\n', '5\n']);
  });
}
