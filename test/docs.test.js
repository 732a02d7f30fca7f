// Runs every example in the manual. What a fenced block is depends on its first line:
//   js             a program; the `text` block after it is what it prints, on stdout and stderr together
//   console        `$ commands`, each followed by what it prints
//   any file=NAME  a file for the examples after it
// A table of `Template` and `Result` is filled from the page's `scope.js`.
// Only `sh` (set-up commands) and `text` (output, grammar) may stand without being run.
import { chmodSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { createSandbox, ROOT } from './support/sandbox.js';

const pages = ['README.md', ...readdirSync(join(ROOT, 'docs')).map((name) => `docs/${name}`)];

describe.each(pages.filter((page) => page.endsWith('.md')))('%s', (page) => {
  const markdown = readFileSync(join(ROOT, page), 'utf8');

  test('the examples print what the page says', () => {
    const sandbox = createDocsSandbox();
    const blocks = [...markdown.matchAll(/^```(\w*)(?: file=(\S+))?\n([^]*?)^```$/gm)];
    for (const [index, [, language, file, body]] of blocks.entries()) {
      if (file) {
        sandbox.write(file, body);
      } else if (language === 'js') {
        sandbox.write('example.js', body);
        const [, nextLanguage, nextFile, output] = blocks[index + 1] ?? [];
        expect
          .soft(sandbox.sh('node example.js 2>&1').stdout, body)
          .toBe(nextLanguage === 'text' && !nextFile ? output : '');
      } else if (language === 'console') {
        for (const [, command, output] of body.matchAll(/^\$ (.*)\n((?:(?!\$ ).*\n)*)/gm)) {
          expect.soft(sandbox.sh(`exec 2>&1; ${command}`).stdout, command).toBe(output);
        }
      } else {
        expect(['sh', 'text'], body).toContain(language);
      }
    }
    checkTables(markdown, sandbox);
  });

  test('the links lead to files', () => {
    const links = [...markdown.matchAll(/\]\((?!https?:|#)([^)#\s]+)/g)].map(([, link]) => link);
    expect(links.filter((link) => !existsSync(join(ROOT, dirname(page), link)))).toEqual([]);
  });

  test('the links lead to headings', () => {
    for (const [link, file, anchor] of markdown.matchAll(/\]\((?!https?:)([^)#\s]*)#([^)]+)\)/g)) {
      const target = file ? readFileSync(join(ROOT, dirname(page), file), 'utf8') : markdown;
      const headings = Array.from(target.matchAll(/^#+ (.*)/gm), ([, heading]) => toAnchor(heading));
      expect.soft(headings, link).toContain(anchor);
    }
  });
});

function checkTables(markdown, sandbox) {
  const tables = markdown.match(/^\| Template +\| Result .*\n(?:\|.*\n)+/gm) ?? [];
  const rows = tables
    .flatMap((table) => table.trimEnd().split('\n').slice(2))
    .map((row) => /^\| `(.*?)` +\| `(.*?)` +\|/.exec(row).slice(1));
  if (rows.length === 0) return;
  const templates = JSON.stringify(rows.map(([template]) => template));
  sandbox.write(
    'example.js',
    `import { say } from 'sayfmt'; import scope from './scope.js'; for (const t of ${templates}) say(t, scope);`,
  );
  expect(sandbox.sh('node example.js 2>&1').stdout).toBe(rows.map(([, result]) => `${result}\n`).join(''));
}

function toAnchor(heading) {
  return heading
    .toLowerCase()
    .replace(/[^\w -]/g, '')
    .replaceAll(' ', '-');
}

function createDocsSandbox() {
  const sandbox = createSandbox();
  const { bin = {} } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
  for (const [name, path] of Object.entries({ ...bin, tsc: 'node_modules/typescript/bin/tsc' })) {
    sandbox.write(`node_modules/.bin/${name}`, `#!/bin/sh\nexec node '${join(ROOT, path)}' "$@"\n`);
    chmodSync(sandbox.path(`node_modules/.bin/${name}`), 0o755);
  }
  return sandbox;
}
