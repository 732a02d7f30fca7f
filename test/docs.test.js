// Runs every example in the manual. What a fenced block is depends on its first line:
//   js             a program; the `text` block after it is what it prints, on stdout and stderr together
//   console        `$ commands`, each followed by what it prints
//   any file=NAME  a file for the examples after it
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
  });

  test('the links lead to files', () => {
    const links = [...markdown.matchAll(/\]\((?!https?:|#)([^)#\s]+)/g)].map(([, link]) => link);
    expect(links.filter((link) => !existsSync(join(ROOT, dirname(page), link)))).toEqual([]);
  });
});

function createDocsSandbox() {
  const sandbox = createSandbox();
  const { bin = {} } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
  for (const [name, path] of Object.entries(bin)) {
    sandbox.write(`node_modules/.bin/${name}`, `#!/bin/sh\nexec node '${join(ROOT, path)}' "$@"\n`);
    chmodSync(sandbox.path(`node_modules/.bin/${name}`), 0o755);
  }
  return sandbox;
}
