import assert from 'node:assert/strict';
import { basename } from 'node:path';
import { test } from 'node:test';
import { createProject } from './tarball.js';

const BILL = `import { say } from 'sayfmt';
const name = process.argv[2];
say('Due:\\t$<totl> $<total:.2q>', { total: 5 });
say(\`Hello \${name}\`);
`;

/** Runs ESLint, and gives each report as `file:line:column rule`. */
function listReports({ run }, ...flags) {
  const { stdout, stderr, status } = run('eslint', '--format', 'json', ...flags, 'src');
  assert.equal(status, 1, stderr);
  return JSON.parse(stdout).flatMap(({ filePath, messages }) =>
    messages.map(({ line, column, ruleId }) => `${basename(filePath)}:${line}:${column} ${ruleId}`),
  );
}

test('ESLint reports and fixes mistakes in a JavaScript project, which has no TypeScript', () => {
  const project = createProject({
    'eslint.config.js': "import sayfmt from 'sayfmt/eslint';\nexport default [sayfmt.configs.recommended];",
    'src/bill.js': BILL,
    'src/other.js': "import { say } from 'other';\nsay`$<a:.2q>`;",
  });
  const unfixable = ['bill.js:3:14 sayfmt/known-names', 'bill.js:3:28 sayfmt/valid-template'];
  assert.deepEqual(listReports(project), [...unfixable, 'bill.js:4:14 sayfmt/no-dynamic-template']);
  assert.deepEqual(listReports(project, '--fix'), unfixable);
  assert.equal(project.read('src/bill.js'), BILL.replace('(`Hello ${name}`)', '`Hello ${name}`'));
});

test('ESLint counts variables as used in a CommonJS project with the transform', () => {
  const project = createProject({
    'package.json': '{}',
    'eslint.config.js': `const sayfmt = require('sayfmt/eslint');
      module.exports = [
        sayfmt.configs.recommended,
        { settings: { sayfmt: { transform: true } }, rules: { 'no-unused-vars': 'error' } },
      ];`,
    'src/count.js': "const { say } = require('sayfmt');\nconst n = 1, m = 2;\nsay('$<n> $<k>');",
  });
  assert.deepEqual(listReports(project), [
    'count.js:2:14 no-unused-vars',
    'count.js:3:13 sayfmt/known-names',
  ]);
});

test('ESLint uses the types of a TypeScript project, and the configuration type-checks', () => {
  const project = createProject(
    {
      'tsconfig.json': JSON.stringify({
        compilerOptions: {
          strict: true,
          module: 'nodenext',
          checkJs: true,
          skipLibCheck: true,
          noEmit: true,
        },
      }),
      'eslint.config.js': `import { defineConfig } from 'eslint/config';
        import sayfmt from 'sayfmt/eslint';
        import ts from 'typescript-eslint';
        export default defineConfig(ts.configs.recommended, sayfmt.configs.recommended, {
          languageOptions: { parserOptions: { projectService: true } },
          rules: { '@typescript-eslint/no-unused-expressions': ['error', { allowTaggedTemplates: true }] },
        });`,
      'src/user.ts': `import { say } from 'sayfmt';
        export interface User { name: string; tags: string[] }
        export const log = say.clone({ prefix: '> ' });`,
      'src/greet.ts': [
        "import { say } from 'sayfmt';",
        "import { log, type User } from './user.js';",
        'export function greet(user: User, users: User[]) {',
        "  say('$<user.name> $<user.nmae> $<user.tags:.2f>', { user });",
        "  say('$<#for u of users>$<u.tgas>$<#end>', { users });",
        "  log('Hello ' + user.name);",
        '  say`Bye ${user.name}`;',
        '}',
      ].join('\n'),
    },
    ['eslint', 'typescript', 'typescript-eslint'],
  );
  project.check('tsc');
  assert.deepEqual(listReports(project), [
    'greet.ts:4:28 sayfmt/known-names',
    'greet.ts:4:34 sayfmt/known-names',
    'greet.ts:5:30 sayfmt/known-names',
    'greet.ts:6:18 sayfmt/no-dynamic-template',
  ]);
});
