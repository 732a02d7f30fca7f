// The TypeScript tools beside TypeScript alone, on a copy of this project's source with templates added.
// It installs TypeScript 7, and reads the memory of the servers from `ps`.
import { execFileSync, spawnSync } from 'node:child_process';
import {
  appendFileSync,
  cpSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { LspEditor } from '../package/editors/lsp.js';
import { TsserverEditor } from '../package/editors/tsserver.js';
import { TYPESCRIPT_7 } from '../support/typescript-7.js';
import { reportFigure } from './measure.js';

const ROOT = join(import.meta.dirname, '../..');
const CLI = join(ROOT, 'dist/cli.js');
const TSC = 'node_modules/typescript/bin/tsc';
const OPENED = ['src/say/printer.ts', 'src/text/template.ts', 'src/table/table.ts'];
const TEMPLATES = `
import { fmt as fillForBench } from 'sayfmt';
function describeForBench(owner: { name: string; tags: string[] }, amount: number): string {
  const heading = fillForBench\`$<owner.name> owes $<amount:,.2f>\` + owner.name + amount;
  return heading + fillForBench('$<#for tag of tags>$<loop.index>. $<tag!upper> $<#end>', owner);
}
`;

const folder = mkdtempSync(join(tmpdir(), 'sayfmt-bench-'));
try {
  execFileSync('npm', ['install', '--prefer-offline', '--silent', '--prefix', folder, TYPESCRIPT_7]);
  for (const [version, home, limit] of [
    [6, ROOT, 2],
    [7, folder, 3],
  ]) {
    const dense = createProject(join(folder, `dense-${version}`), home, 1);
    const dir = createProject(join(folder, `project-${version}`), home, 5);
    console.log(`\nTypeScript ${version}, with two templates in every fifth file`);
    const [plain, own] = measureTimes(dir, [TSC, '--noEmit'], [CLI, 'tsc', '--noEmit']);
    reportFigure('tsc --noEmit', plain, ' s');
    reportFigure('sayfmt tsc --noEmit, over that', own / plain, '×', limit);
    const [plainDense, ownDense] = measureTimes(dense, [TSC, '--noEmit'], [CLI, 'tsc', '--noEmit']);
    reportFigure('the same, with templates in every file', ownDense / plainDense, '×');

    const alone = await measureMemory(version, dir, false);
    reportFigure("the editor's server", alone, ' MB');
    reportFigure('that with sayfmt, over that', (await measureMemory(version, dir, true)) / alone, '×', 1.8);
  }
} finally {
  rmSync(folder, { recursive: true });
}

function createProject(dir, home, interval) {
  cpSync(join(ROOT, 'src'), join(dir, 'src'), { recursive: true });
  const files = readdirSync(join(dir, 'src'), { recursive: true }).filter((name) => name.endsWith('.ts'));
  const chosen = files.filter((_, index) => index % interval === 0).map((name) => `src/${name}`);
  for (const file of new Set([...chosen, ...OPENED])) appendFileSync(join(dir, file), TEMPLATES);
  writeFileSync(join(dir, 'package.json'), '{"type":"module"}');
  mkdirSync(join(dir, 'node_modules'));
  for (const name of readdirSync(join(ROOT, 'node_modules')))
    symlinkSync(
      join(name === 'typescript' ? home : ROOT, 'node_modules', name),
      join(dir, 'node_modules', name),
    );
  symlinkSync(ROOT, join(dir, 'node_modules/sayfmt'));
  writeConfig(dir, false);
  return dir;
}

function writeConfig(dir, hasPlugin) {
  const config = JSON.parse(readFileSync(join(ROOT, 'tsconfig.json'), 'utf8'));
  // This project's source imports types from TypeScript 6, whichever version checks it.
  config.compilerOptions.paths = { typescript: [join(ROOT, 'node_modules/typescript/lib/typescript.d.ts')] };
  if (hasPlugin) config.compilerOptions.plugins = [{ name: 'sayfmt/typescript' }];
  writeFileSync(join(dir, 'tsconfig.json'), JSON.stringify(config));
}

/** The least of three runs of each command, in turns. */
function measureTimes(cwd, ...commands) {
  const rounds = Array.from({ length: 3 }, () =>
    commands.map((args) => {
      const started = performance.now();
      const { status, stdout } = spawnSync(process.execPath, args, { cwd, encoding: 'utf8' });
      if (status !== 0) throw new Error(`${args.join(' ')} failed:\n${stdout}`);
      return (performance.now() - started) / 1000;
    }),
  );
  return commands.map((_, index) => Math.min(...rounds.map((round) => round[index])));
}

/** After three files have been opened, edited and checked three times, and asked for a hover and for references. */
async function measureMemory(version, dir, hasSayfmt) {
  writeConfig(dir, hasSayfmt);
  const editor =
    version === 6
      ? await new TsserverEditor(dir).start()
      : await new LspEditor(dir).start(hasSayfmt ? [CLI, 'lsp'] : [TSC, '--lsp', '--stdio']);
  for (const file of OPENED) {
    editor.type(file);
    for (let edit = 0; edit < 3; edit++) {
      editor.type(file, `${editor.read(file)}// ${edit}\n`);
      await editor.diagnose(file);
      await editor.classify(file);
    }
    await editor.hover(file, editor.find(file, '+ am‸ount'));
    const references = await editor.findReferences(file, editor.find(file, '+ am‸ount'));
    if (references.length !== (hasSayfmt ? 3 : 2))
      throw new Error(`${file} has ${references.length} references.`);
  }
  const megabytes = readMemory(editor.server.pid, version === 6 || hasSayfmt);
  await editor.stop();
  return megabytes;
}

/** The resident memory of a process's children, and perhaps its own. The script that starts TypeScript 7 does not count. */
function readMemory(pid, countsItself) {
  const rows = execFileSync('ps', ['-A', '-o', 'pid=,ppid=,rss='], { encoding: 'utf8' }).trim().split('\n');
  const all = rows.map((row) => row.trim().split(/\s+/).map(Number));
  const children = all.filter(([, parent]) => parent === pid);
  const own = countsItself || children.length === 0 ? all.filter(([id]) => id === pid) : [];
  return [...own, ...children].reduce((sum, [, , kilobytes]) => sum + kilobytes, 0) / 1024;
}
