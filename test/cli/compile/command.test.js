import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, rmSync, statSync, symlinkSync } from 'node:fs';
import { buildSync } from 'esbuild';
import { expect, onTestFinished, test, vi } from 'vitest';
import { BIN, createShell } from '../support.js';

const COMPILE = 'sayfmt compile views --out out';

/** Runs `code` after importing the default export of each module as its name. */
function fill(shell, modules, code) {
  const imports = Object.entries(modules).map(
    ([name, path]) => `import ${name} from ${JSON.stringify(path)};`,
  );
  const { stdout, stderr } = shell.node([
    '--input-type=module',
    '-e',
    `${imports.join('')} console.log(${code})`,
  ]);
  return stdout.slice(0, -1) + stderr;
}

test('it writes two files for each template, changes nothing the second time, and removes what is stale', () => {
  const shell = createShell({
    'views/a.html': "$<#include 'deep/er/b.txt'>!",
    'views/deep/er/b.txt': "$<x>$<#include '../../.hidden'>\n",
    'views/.hidden': '?',
    'views/.git/HEAD': '$<',
    'views/a.html~': '$<',
    'views/logo.png': '\x89PNG\0$<',
    'out/mine.js': 'export {};',
  });
  expect(shell.run(COMPILE)).toEqual({
    status: 0,
    stdout: '',
    stderr: 'views/logo.png is not text, and gets no module.\n3 templates in out: 6 files written.\n',
  });
  const describeOutput = () => shell.list().map((path) => [path, statSync(shell.path(path)).mtimeMs]);
  const before = describeOutput();
  expect(shell.run(COMPILE).stderr).toContain('3 templates in out: no change.');
  expect(describeOutput()).toEqual(before);

  shell.run('cp out/deep/er/b.txt.js out/copy.js; mkdir old; mv views/* old');
  expect(fill(shell, { a: './out/a.html.js' }, "a({ x: '<' })")).toBe('&lt;?!');
  shell.write('views/a.html', 'new');
  expect(shell.run(COMPILE).stderr).toBe('1 template in out: 2 files written, 4 files removed.\n');
  expect(shell.run('ls -A out').stdout).toBe('a.html.d.ts\na.html.js\ncopy.js\nmine.js\n');
});

test.each([
  ['a file', 'echo mine > out/b.txt.d.ts'],
  ['a link to a file', 'echo mine > mine; ln -s ../mine out/b.txt.js'],
  ['a link to nothing', 'ln -s ../mine out/b.txt.js'],
  ['a folder', 'mkdir out/b.txt.js'],
])('it stops at %s that it did not write, and has changed nothing', (_, prepare) => {
  const shell = createShell({ 'views/a.txt': 'a', 'views/b.txt': 'b' });
  shell.run(`mkdir out; ${prepare}`);
  const before = shell.list();
  const { status, stderr } = shell.run(COMPILE);
  expect(stderr).toMatch(
    /^sayfmt: Cannot write to "out\/b\.txt\.[.\w]+"\. This command did not write the file/,
  );
  expect([status, shell.list()]).toEqual([1, before]);
});

test('a file that cannot be written leaves no other behind', () => {
  const shell = createShell({ 'views/a/a.txt': 'a', [`views/z${'z'.repeat(250)}`]: 'z' });
  const before = shell.list();
  expect(shell.run(COMPILE)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('The name is too long.'),
  });
  expect(shell.list()).toEqual(before);
});

test('two folders may share one --out, but not one file in it', () => {
  const shell = createShell({ 'views/a.txt': 'a', 'mails/b.txt': 'b' });
  shell.run(`${COMPILE}; sayfmt compile mails --out out; ${COMPILE}`);
  expect(shell.run('ls out').stdout).toBe('a.txt.d.ts\na.txt.js\nb.txt.d.ts\nb.txt.js\n');
  shell.write('mails/a.txt', 'other');
  expect(shell.run('sayfmt compile mails --out out').stderr).toContain('views/a.txt", in another folder.');
  expect(shell.run('mv views pages; sayfmt compile pages --out out').status).toBe(0);
});

test.each(['views', 'views/out'])('--out may be %s, and its files are no templates', (out) => {
  const shell = createShell({ 'views/a.txt': 'a' });
  const { stderr } = shell.run(`for n in 1 2; do sayfmt compile views --out ${out}; done`);
  expect(stderr).toBe(`1 template in ${out}: 2 files written.\n1 template in ${out}: no change.\n`);
});

test('it lists the mistakes of every file, in any branch, and keeps the last good modules', () => {
  const shell = createShell({
    'views/a.txt': 'good',
    'views/layout.txt': '$<#slot head>$<#end>',
    secret: '',
  });
  shell.run(COMPILE);
  const before = shell.read('out/a.txt.js');
  shell.write('views/a.txt', '$<#if false>\n $<x!uper>$<x:,.2q>$<#end>');
  shell.write('views/b.txt', '$<#if x>');
  shell.write('views/c.txt', "$<#include 'nope.txt'>\n$<#include '../secret'>");
  shell.write('views/d.txt', "$<#embed 'layout.txt'>$<#override haed>$<#end>$<#end>");
  shell.write('views/e.txt', Buffer.from([0xe9, 0x20]));
  const { status, stderr } = shell.run(COMPILE);
  expect(stderr.match(/(?<=^ {2}views\/).*(?=:$)/gm)).toEqual([
    'b.txt:1:1',
    'c.txt:1:1',
    'c.txt:2:1',
    'a.txt:2:2',
    'a.txt:2:11',
    'd.txt:1:23',
  ]);
  expect(stderr).toContain('Cannot read "views/e.txt"');
  expect(stderr).toMatch(/\nsayfmt: 7 mistakes in views\. Nothing was written\.\n$/);
  expect([status, shell.read('out/a.txt.js'), existsSync(shell.path('out/b.txt.js'))]).toEqual([
    1,
    before,
    false,
  ]);
});

test('the flags fix the options, and a call may change the locale and the zone', () => {
  const shell = createShell({
    'views/a.txt': '{x!shout} {x!hush} {nope} {2.5:.0f} {1234.5:.1Lf} {when:%H} {x}',
    'views/own.js': 'export const shout = (s) => `${s}!`; export default { hush: (s) => `(${s})` };',
  });
  const flags =
    "--placeholders '{}' --missing keep --rounding half-up --locale de --time-zone Asia/Tokyo --escape url";
  expect(shell.run(`${COMPILE} ${flags} --conversions views/own.js --quiet`)).toMatchObject({
    status: 0,
    stderr: '',
  });
  const calls =
    "[undefined, { locale: 'en', timeZone: 'UTC' }, 1].map((o) => a({ x: '&', when: new Date(0) }, o))";
  expect(fill(shell, { a: './out/a.txt.js' }, `${calls}.join('\\n')`).split('\n')).toEqual([
    '%26%21 %28%26%29 {nope} 3 1.234%2C5 09 %26',
    '%26%21 %28%26%29 {nope} 3 1%2C234.5 00 %26',
    '%26%21 %28%26%29 {nope} 3 1.234%2C5 09 %26',
  ]);
});

test('it says which modules use Template, and why. They read no file either', () => {
  const shell = createShell({
    'views/run.sh': "echo $<#include 'word.txt'>",
    'views/word.txt': '$<x>',
    'views/page.html': "$<#include 'icon.svg'>",
    'views/icon.svg': '<a>$<x></a>',
    'views/any.txt': '$<#include x>',
    'views/conf.yaml': 'a: $<x!yaml>',
    'views/page.html.tmpl': '$<x>',
  });
  const start = (name) => `The module of views/${name} holds its source and uses Template, since`;
  expect(shell.run(`${COMPILE}; rm -r views`).stderr.split('\n')).toEqual([
    `${start('any.txt')} an include is chosen at run time.`,
    `${start('conf.yaml')} !yaml depends on where a value stands.`,
    `${start('icon.svg')} the escape xml depends on where a value stands.`,
    `${start('page.html')} it includes views/icon.svg, where the escape xml depends on where a value stands.`,
    'Warning: views/page.html.tmpl gets no escape from its extension. Rename it, or give --escape html.',
    `${start('run.sh')} the escape sh depends on where a value stands.`,
    '7 templates in out: 14 files written.',
    '',
  ]);
  expect(fill(shell, { run: './out/run.sh.js' }, "run({ x: 'a; b' })")).toBe("echo 'a; b'");
});

test.skipIf(process.platform === 'win32')(
  'odd names, links and templates that include each other work in Node and in a bundle',
  () => {
    const odd = 'a "b" #1?%41 */\n.txt';
    const shell = createShell({
      'views/main.txt': `$<n>$<#if n>$<#include ${JSON.stringify(odd)} with { n: n - 1 }>$<#end>`,
      [`views/${odd}`]: "-$<#include 'main.txt'>",
    });
    symlinkSync('.', shell.path('views/loop'));
    const { stderr } = shell.run(COMPILE);
    expect(stderr).toContain(
      'The module of views/main.txt holds its source and uses Template, since no import of a path with "#" works in both Node and a bundler.\n',
    );
    expect(stderr).toContain('2 templates in out: 4 files written.\n');
    const entryPoints = [shell.path('out/main.txt.js')];
    buildSync({ entryPoints, bundle: true, format: 'esm', outfile: shell.path('bundle.js') });
    for (const main of ['./out/main.txt.js', './bundle.js'])
      expect(fill(shell, { main }, 'main({ n: 2 })')).toBe('2-1-0');
    shell.write('views/a\\b.txt', '');
    expect(shell.run(COMPILE).stderr).toContain('No import can name "views/a\\b.txt"');
  },
);

test('templates that include each other are imports, in a folder whose own name no import could have', () => {
  const shell = createShell({
    'views/c#/a é.txt': "$<n>$<#if n>$<#include 'b.txt' with { n: n - 1 }>$<#end>",
    'views/c#/b.txt': "-$<#include 'a é.txt'>",
  });
  expect(shell.run(COMPILE).stderr).toBe('2 templates in out: 4 files written.\n');
  expect(fill(shell, { b: './out/c%23/b.txt.js' }, 'b({ n: 2 })')).toBe('-2-1-0');
});

test('only a module that may use the conversions imports them', () => {
  const shell = createShell({
    'own.js': 'export default { shout: (s) => `${s}!`, twice(s) { return this.shout(this.shout(s)); } };',
    'views/plain.txt': '$<x!upper>',
    'views/plain.sh': '$<x>',
    'views/own.txt': '$<x!twice>',
    'views/outer.txt': "$<#include 'own.txt'>",
    'views/chosen.txt': '$<#include x>',
  });
  shell.run(`${COMPILE} --conversions own.js`);
  expect(shell.run('grep -l own.js out/*.js').stdout).toBe(
    'out/chosen.txt.js\nout/outer.txt.js\nout/own.txt.js\n',
  );
  const modules = { plain: './out/plain.txt.js', outer: './out/outer.txt.js' };
  expect(fill(shell, modules, "plain({ x: 'a' }), outer({ x: 'b' })")).toBe('A b!!');
});

test('it warns if Node would take the modules for CommonJS, and its advice works', () => {
  const shell = createShell({ 'views/a.txt': 'a $<x>', 'app/package.json': '{"type": "commonjs"}' });
  const command = 'sayfmt compile views --out app/views';
  expect(shell.run(command).stderr.split('\n')[0]).toBe(
    'Warning: Node cannot load these ES modules, since app/package.json has "type": "commonjs". Change that, or write {"type": "module"} to app/views/package.json.',
  );
  shell.write('app/views/package.json', '{"type": "module"}');
  shell.write('app/main.js', "console.log(require('./views/a.txt.js').default({ x: 1 }));");
  expect(shell.run(command).stderr).toBe('1 template in app/views: no change.\n');
  expect(shell.node(['app/main.js']).stdout).toBe('a 1\n');
});

test('the advice for a template in another encoding names no option', () => {
  const shell = createShell({ 'views/a.txt': Buffer.from('café $<x>', 'latin1') });
  expect(shell.run(COMPILE).stderr.split('\n')[0]).toBe(
    'Cannot read "views/a.txt". Line 1 is not UTF-8. Save the template as UTF-8.',
  );
});

test.each([
  ['', 2, 'Name a folder: sayfmt compile FOLDER.'],
  ['views', 2, 'Name the folder for the modules: --out FOLDER.'],
  ['views/a.txt --out out', 2, '"views/a.txt" is a file. Name the folder that holds the templates.'],
  ['views --out views/a.txt', 2, '--out names the folder for the modules, and "views/a.txt" is not one.'],
  ['nope --out out', 1, 'There is no folder "nope".'],
])('sayfmt compile %s', (args, status, message) => {
  const result = createShell({ 'views/a.txt': '' }).run(`sayfmt compile ${args}`);
  expect([result.status, result.stderr.split('\n')[0]]).toEqual([status, `sayfmt: ${message}`]);
});

test('--watch follows changes, new folders and removals, and goes on after a mistake', async () => {
  const shell = createShell({ 'views/a.txt': 'one' });
  const child = spawn(process.execPath, [BIN, 'compile', 'views', '--out', 'views/out', '--watch'], {
    cwd: shell.dir,
  });
  onTestFinished(() => (child.kill(), once(child, 'close')));
  let log = '';
  child.stderr.on('data', (chunk) => (log += chunk));
  const after = async (change, message) => {
    log = '';
    change();
    await vi.waitFor(() => expect(log).toContain(`${message}\nWatching views for changes.\n`), 30_000);
  };
  await after(() => undefined, '2 files written.');
  await after(() => shell.write('views/a.txt', '$<#if'), 'Nothing was written.');
  await after(() => shell.write('views/a.txt', 'two'), '1 file written.');
  expect(shell.read('views/out/a.txt.js')).toContain('two');
  await after(() => shell.write('views/new/b.txt', 'b'), '2 files written.');
  await after(() => rmSync(shell.path('views/new'), { recursive: true }), '2 files removed.');
});
