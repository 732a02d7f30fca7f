// The TypeScript tools, on the installed tarball, with the real compilers and the real servers.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, test } from 'node:test';
import { createConfig, FILES, listMarks, listPlaces, MARKED, removeMarks } from '../typescript/cases.js';
import { CLI, createTypedProject, TSC } from './compilers.js';
import { LspEditor } from './editors/lsp.js';
import { PROJECT, testEditor } from './editors/scenario.js';
import { TsserverEditor } from './editors/tsserver.js';
import { createProject, INSTALL } from './tarball.js';

const TOOL = {
  'package.json': JSON.stringify({
    name: 'tool',
    version: '1.0.0',
    type: 'module',
    bin: 'dist/main.js',
    files: ['dist'],
  }),
  'tsconfig.json': createConfig({
    declaration: true,
    declarationMap: true,
    sourceMap: true,
    inlineSources: true,
  }),
  'src/log.ts': "import { say } from 'sayfmt';\nexport const log = say.clone({ prefix: '> ' });\n",
  'src/units.ts': "export const unit = 'items';\n",
  'src/legacy.cts':
    "import { fmt } from 'sayfmt';\nexport const name = 'CommonJS';\nexport const text = fmt`from $<name>`;\n",
  'src/main.ts': `#!/usr/bin/env node
import { fmt, say, show } from 'sayfmt';
import { text } from './legacy.cjs';
import { log } from './log.js';
import { unit } from './units.js';
const n = 4;
say\`Nums has $<n> $<unit>\`;
log\`$<n * 2> $<text>\`;
export const label = (id: number) => fmt\`#$<id>\`;
export const fail = () => { fmt\`$<n>\`; throw new Error('thrown'); };
say.verbatim(show.format('n is $<n>', n * 3));
`,
};

const PLAIN = {
  'src/a.ts':
    'export const a: number = "😀";\nconst unused = 1;\nexport const div = 1, tag = String("<div> {div}");\n',
  'src/b.ts': 'import { a } from "./a.js";\nexport function b(c: { d: string }): void {\n  b({ d: a });\n}\n',
};

for (const version of [6, 7]) {
  describe(`sayfmt tsc on TypeScript ${version}`, () => {
    test('it builds a tool that runs under plain node once it is packed and installed', () => {
      const tool = createTypedProject(version, TOOL);
      const { status, stdout, files } = tool.sayfmtTsc();
      assert.deepEqual([status, stdout], [0, '']);
      const declarations = ([name]) => /\.d\.c?ts/.test(name);
      assert.deepEqual(
        Object.entries(files).filter(declarations),
        Object.entries(tool.tsc().files).filter(declarations),
      );
      assert.deepEqual(JSON.parse(files['main.js.map']).sourcesContent, [TOOL['src/main.ts']]);

      for (const [name, text] of Object.entries(files)) writeFileSync(join(tool.dir, 'dist', name), text);
      const user = createProject({ 'fail.js': "(await import('tool/dist/main.js')).fail();" });
      user.check(...INSTALL, join(tool.dir, tool.check('npm', 'pack', '--silent').stdout.trim()));
      assert.equal(
        user.check('node_modules/.bin/tool').stdout,
        'Nums has 4 items\n> 8 from CommonJS\nn is 4  n * 3: 12\n',
      );
      const column = TOOL['src/main.ts'].split('\n')[9].indexOf('new Error') + 1;
      assert.ok(
        user.run('node', '--enable-source-maps', 'fail.js').stderr.includes(`src/main.ts:10:${column})`),
      );
    });

    test('it reports each planted mistake at its own column, and nothing else', () => {
      const project = createTypedProject(version, {
        ...FILES,
        'tsconfig.json': '{}',
        'tsconfig.app.json': createConfig(),
      });
      const { status, stdout, files } = project.sayfmtTsc('-p', 'tsconfig.app.json', '--noEmit');
      assert.deepEqual([status, listPlaces(stdout), files], [2, listMarks(MARKED), {}]);
      assert.doesNotMatch(stdout, /__sayfmt/);
    });

    test('it reports a const enum in a placeholder, unless the build keeps it', () => {
      const marked = {
        'src/kind.ts': 'export const enum Kind { File = 1 }',
        'src/main.ts': `import { say } from 'sayfmt';
import { Kind } from './kind.js';
const enum Own { A = 2 }
say\`$<«Kind».File> $<«Own».A>\`;`,
      };
      const project = createTypedProject(version, {
        ...marked,
        'src/main.ts': removeMarks(marked['src/main.ts']),
        'tsconfig.json': createConfig(),
      });
      const { stdout } = project.sayfmtTsc();
      assert.deepEqual(listPlaces(stdout), listMarks(marked));
      assert.match(stdout, /TS90005: "Kind" is a const enum/);
      assert.equal(project.sayfmtTsc('--isolatedModules').stdout, '');
      assert.equal(project.check('node', 'dist/main.js').stdout, '1 2\n');
    });

    test('with no template, it does exactly what tsc does', () => {
      const { tsc, sayfmtTsc, dir } = createTypedProject(version, {
        ...PLAIN,
        'tsconfig.json': createConfig({ sourceMap: true }),
      });
      const incremental = ['--incremental', '--tsBuildInfoFile', 'dist/build-info'];
      assert.deepEqual(sayfmtTsc(...incremental), tsc(...incremental));
      assert.deepEqual(sayfmtTsc('--nothing'), tsc('--nothing'));
      // With this import, it is no longer left to tsc.
      writeFileSync(
        join(dir, 'src/a.ts'),
        `${PLAIN['src/a.ts'].replace('<div> {div}', '')}export { fmt } from 'sayfmt';\n`,
      );
      for (const args of [['--pretty', '--declaration'], ['--noEmitOnError'], ['-b']])
        assert.deepEqual(sayfmtTsc(...args), tsc(...args), args.join(' '));
    });

    test('with --watch, it compiles again when a file changes or appears', async () => {
      const { dir, read } = createTypedProject(version, {
        'tsconfig.json': createConfig(),
        'src/a.ts': 'export {};',
      });
      const child = spawn(process.execPath, [CLI, 'tsc', '--watch'], {
        cwd: dir,
        stdio: ['ignore', 'pipe', 'inherit'],
      });
      const chunks = child.stdout.setEncoding('utf8').iterator();
      async function readRound() {
        let text = '';
        while (!text.includes('Watching for file changes.'))
          text += (await chunks.next()).value ?? assert.fail(text);
        return text;
      }
      try {
        assert.match(await readRound(), /Starting compilation in watch mode[^]*Found 0 errors/);
        const write = (name) =>
          writeFileSync(
            join(dir, 'src/new/b.ts'),
            `import { say } from 'sayfmt';\nconst n = 4;\nsay\`$<n> $<${name}>\`;`,
          );
        mkdirSync(join(dir, 'src/new'));
        write('m');
        assert.match(
          await readRound(),
          /File change detected[^]*src\/new\/b\.ts\(3,12\): error[^]*Found 1 error\./,
        );
        write('n + 1');
        assert.match(await readRound(), /Found 0 errors/);
        assert.match(read('dist/new/b.js'), /n \+ 1/);
      } finally {
        child.kill();
        await once(child, 'close');
      }
    });
  });
}

test('sayfmt tsc --build compiles the projects that one refers to, and refuses what cannot work', () => {
  const project = createTypedProject(7, {
    'tsconfig.json': JSON.stringify({ files: [], references: [{ path: 'app' }] }),
    'lib/tsconfig.json': createConfig({ composite: true }),
    'lib/src/log.ts': TOOL['src/log.ts'],
    'app/tsconfig.json': createConfig({ inlineSourceMap: true }, { references: [{ path: '../lib' }] }),
    'app/src/main.ts':
      "import { log } from '../../lib/dist/log.js';\nconst n = 4;\nlog`$<n>`; throw new Error();\n",
  });
  assert.equal(project.check('node', CLI, 'tsc', '-b').stdout, '');
  const { stdout, stderr } = project.run('node', '--enable-source-maps', 'app/dist/main.js');
  assert.equal(stdout, '> 4\n');
  assert.match(stderr, /main\.ts:3:18\)/);
  const refused = project.sayfmtTsc('-p', 'lib', '--generateTrace', 'trace');
  assert.equal(refused.status, 1);
  assert.match(refused.stderr, /cannot take the option generateTrace: .* Run tsc --noEmit with it\./);
});

test('a command that lacks its TypeScript says what to do', () => {
  assert.match(createProject({}).run('node', CLI, 'tsc').stderr, /npm install --save-dev typescript/);
  assert.match(
    createTypedProject(6, {}).run('node', CLI, 'lsp').stderr,
    /add "plugins": \[\{ "name": "sayfmt\/typescript" \}\]/,
  );
});

test('the plugin, in the server of TypeScript 6', async (t) => {
  const editor = await new TsserverEditor(createTypedProject(6, PROJECT).dir).start();
  t.after(() => editor.stop());
  await testEditor(t, editor, editor);

  await t.test("it lists sayfmt's codes among those that have fixes", async () =>
    assert.ok((await editor.request('getSupportedCodeFixes')).includes('90002')),
  );

  await t.test('it fixes a spelling in a placeholder, and removes only what is unused', async () => {
    const file = 'src/scratch.ts';
    const code = `import { say } from 'sayfmt';
import { order, spare } from './order.js';
say\`$<#for x of [1]>$<order.totall>$<#end>\`;`;
    editor.type(file, code);
    const fixes = await Promise.all((await editor.diagnose(file)).map((found) => editor.fix(found)));
    assert.equal(editor.apply(fixes.flat())[file], code.replace(', spare', '').replace('totall', 'total'));
    const scope = { type: 'file', args: { file: join(editor.dir, file) } };
    const { changes } = await editor.request('getCombinedCodeFix', {
      scope,
      fixId: 'unusedIdentifier_delete',
    });
    assert.deepEqual(
      changes.flatMap(({ textChanges }) => textChanges),
      [],
    );
  });
});

test('sayfmt lsp, in front of the server of TypeScript 7', async (t) => {
  const row =
    '$<#params { order: import("../src/order.js").Order; rank: number }>\n$<rank>. $<order.buyer.title>\n';
  const { dir } = createTypedProject(7, { ...PROJECT, 'views/row.txt': row });
  const [editor, plain] = await Promise.all([
    new LspEditor(dir).start([CLI, 'lsp']),
    new LspEditor(dir).start([TSC, '--lsp', '--stdio']),
  ]);
  t.after(() => Promise.all([editor.stop(), plain.stop()]));
  await testEditor(t, editor, plain);

  await t.test('it serves a template file', async () => {
    const file = 'views/list.html';
    const marked = `$<#params { orders: import('../src/order.js').Order[]; when: «Dat» }>
$<#for order of orders>😀 $<order.«totl»> $<order.total!«uper»> $<order.total!mine>
$<#include 'row.txt' with { rank: loop.index }>$<#include «'row.txt'»>$<#end>`;
    editor.type(file, removeMarks(marked));
    const found = (await editor.diagnose(file)).map(({ start, end }) => editor.read(file).slice(start, end));
    assert.deepEqual(found, marked.match(/(?<=«).*?(?=»)/g));
    assert.match((await editor.hover(file, editor.find(file, 'order.to‸tal'))).text, /Order\.total: number/);
    assert.deepEqual((await editor.complete(file, editor.find(file, 'order.‸totl'))).sort(), [
      'buyer',
      'note',
      'total',
    ]);
    assert.deepEqual(await editor.format(file), []);
    const renamed = editor.apply(
      await editor.rename('src/order.ts', editor.find('src/order.ts', 'ti‸tle'), 'name'),
    );
    assert.equal(renamed['views/row.txt'], row.replace('title', 'name'));
    assert.doesNotMatch(editor.transcript, /__sayfmt/);
  });

  await t.test('it answers a cancelled request, and goes on', async () => {
    const place = ['src/main.ts', editor.find('src/main.ts', 'order.to‸tal')];
    const first = editor.findReferences(...place);
    const cancelled = editor.findReferences(...place);
    editor.cancelLast();
    await assert.rejects(cancelled, /cancelled/);
    assert.deepEqual(await editor.findReferences(...place), await first);
  });
});
