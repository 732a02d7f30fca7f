// `sayfmt compile` from the installed tarball, with the real compilers.
import assert from 'node:assert/strict';
import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { CLI, createTypedProject } from './compilers.js';
import { createProject } from './tarball.js';

const FILES = {
  'tsconfig.json': JSON.stringify({
    compilerOptions: { strict: true, module: 'nodenext', target: 'es2022', noEmit: true, types: [] },
    include: ['src', 'types.ts'],
  }),
  'types.ts': 'export interface User { name: string }\n',
  'views/letter.txt': `$<#params { user: import('../types.js').User; total: number }>
Dear $<user.name>,
$<#include 'parts/total.txt' with { amount: total }>
`,
  'views/parts/total.txt': '$<#params { amount: number }>\nTotal: $<amount:,.2f>\n',
  'src/right.ts': `import letter from './views/letter.txt.js';
export const text: string = letter({ user: { name: 'Ada' }, total: 1 }, { locale: 'de' });\n`,
  'src/wrong.ts': `import letter from './views/letter.txt.js';
letter({ user: { name: 1 }, total: 1 });
letter({ user: { name: 'Ada' } });\n`,
  'main.js': `import { TemplateError } from 'sayfmt';
import letter from './src/views/letter.txt.js';
process.stdout.write(letter({ user: { name: 'Ada' }, total: 1200 }));
try { letter({}); } catch (error) { console.log(error instanceof TemplateError, error.line); }\n`,
};

const COMPILE = ['node', CLI, 'compile', 'views', '--out', 'src/views'];
const OUTPUT = 'Dear Ada,\nTotal: 1,200.00\ntrue 2\n';

for (const version of [6, 7]) {
  test(`on TypeScript ${version}, a wrong call of a module is a type error`, () => {
    const project = createTypedProject(version, FILES);
    assert.equal(project.check(...COMPILE).stderr, '2 templates in src/views: 4 files written.\n');
    assert.equal(project.check(...COMPILE).stderr, '2 templates in src/views: no change.\n');
    assert.deepEqual(project.tsc().stdout.match(/^\S+\(\d+/gm), ['src/wrong.ts(2', 'src/wrong.ts(3']);
    assert.equal(project.check('node', 'main.js').stdout, OUTPUT);
  });

  test(`on TypeScript ${version}, a mistake in a template is reported at its place, and nothing is written`, () => {
    const project = createTypedProject(version, FILES);
    const mistaken = FILES['views/letter.txt']
      .replace('user.name', 'user.nmae')
      .replace(': total }', ': user }');
    writeFileSync(join(project.dir, 'views/letter.txt'), mistaken);
    const { status, stderr } = project.run(...COMPILE);
    assert.match(
      stderr,
      /'nmae'.*\n {2}views\/letter\.txt:2:13:\n[^]*'number'.*\n {2}views\/letter\.txt:3:\d+:\n/,
    );
    assert.deepEqual([status, existsSync(join(project.dir, 'src/views'))], [1, false]);
  });
}

test('without TypeScript, it compiles and says that the types were not checked', () => {
  const project = createProject(FILES);
  assert.match(project.check(...COMPILE).stderr, /^TypeScript is not installed/);
  assert.equal(project.check('node', 'main.js').stdout, OUTPUT);
});
