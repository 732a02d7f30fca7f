// Runs every example in the manual. What a fenced block is depends on its first line:
//   js             a program; the `text` block after it is what it prints, on stdout and stderr together
//   console        `$ commands`, each followed by what it prints
//   any file=NAME  a file for the examples after it
// A table of `Template` and `Result` is filled from the page's `scope.js`, and one of `sayfmt` and `Prints` runs
// after its `prelude.js`.
// Only `sh` (set-up commands) and `text` (output, grammar) may stand without being run.
import { chmodSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { listBlocks, readColumns } from './support/markdown.js';
import { createSandbox, ROOT } from './support/sandbox.js';

const pages = ['README.md', ...readdirSync(join(ROOT, 'docs')).map((name) => `docs/${name}`)];

// How many programs, commands and table rows each page has. An example that stops being run changes the count.
const COUNTS = {
  'README.md': 2,
  'docs/architecture.md': 0,
  'docs/blocks.md': 14,
  'docs/cli.md': 9,
  'docs/compile.md': 5,
  'docs/csv-and-json.md': 2,
  'docs/data.md': 1,
  'docs/data-cells.md': 2,
  'docs/data-json-yaml.md': 4,
  'docs/data-tables.md': 5,
  'docs/data-workbooks.md': 4,
  'docs/development.md': 0,
  'docs/escapes.md': 1,
  'docs/formatting.md': 69,
  'docs/forms.md': 2,
  'docs/guide.md': 7,
  'docs/items.md': 3,
  'docs/layouts.md': 15,
  'docs/lint.md': 3,
  'docs/markup.md': 4,
  'docs/migrating.md': 47,
  'docs/performance.md': 0,
  'docs/pretty.md': 2,
  'docs/probes.md': 4,
  'docs/runtimes.md': 2,
  'docs/sandbox.md': 3,
  'docs/say.md': 7,
  'docs/scripts.md': 5,
  'docs/security.md': 0,
  'docs/setup.md': 5,
  'docs/shell.md': 2,
  'docs/show.md': 6,
  'docs/sql.md': 2,
  'docs/status.md': 2,
  'docs/tables.md': 7,
  'docs/targets.md': 3,
  'docs/templates.md': 20,
  'docs/text.md': 5,
  'docs/trace.md': 2,
  'docs/typescript.md': 2,
  'docs/yaml.md': 1,
};

describe.each(pages.filter((page) => page.endsWith('.md')))('%s', (page) => {
  const markdown = readFileSync(join(ROOT, page), 'utf8');

  let count = 0;

  test('the examples print what the page says', () => {
    const sandbox = createDocsSandbox();
    const blocks = listBlocks(markdown);
    for (const [index, [, language, file, body]] of blocks.entries()) {
      if (file) {
        sandbox.write(file, body);
      } else if (language === 'js') {
        count++;
        sandbox.write('example.js', body);
        const [, nextLanguage, nextFile, output] = blocks[index + 1] ?? [];
        expect
          .soft(sandbox.sh('node example.js 2>&1').stdout, body)
          .toBe(nextLanguage === 'text' && !nextFile ? output : '');
      } else if (language === 'console') {
        for (const [, command, output] of body.matchAll(/^\$ (.*)\n((?:(?!\$ ).*\n)*)/gm)) {
          count++;
          expect.soft(sandbox.sh(`exec 2>&1; ${command}`).stdout, command).toBe(output);
        }
      } else {
        expect(['sh', 'text'], body).toContain(language);
      }
    }
    count += checkTables(markdown, sandbox);
  });

  test('all of the examples ran', () => expect(count).toBe(COUNTS[page]));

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

/** Returns the number of rows that it ran. */
function checkTables(markdown, sandbox) {
  const run = (code) => {
    sandbox.write('example.js', code);
    return sandbox.sh('node example.js 2>&1').stdout;
  };
  const expectOutput = (rows, code) =>
    expect(run(code)).toBe(rows.map(([, output]) => `${output.replaceAll('⏎', '\n')}\n`).join(''));

  const templates = readColumns(markdown, 'Template', 'Result');
  if (templates.length > 0) {
    const calls = templates.map(([template]) => `say(${JSON.stringify(template)}, scope);`);
    expectOutput(
      templates,
      `import { say } from 'sayfmt'; import scope from './scope.js'; ${calls.join('\n')}`,
    );
  }
  const calls = readColumns(markdown, 'sayfmt', 'Prints');
  if (calls.length > 0)
    expectOutput(calls, sandbox.read('prelude.js') + calls.map(([code]) => code).join(';\n'));
  return templates.length + calls.length;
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
  const tools = { tsc: 'node_modules/typescript/bin/tsc', eslint: 'node_modules/eslint/bin/eslint.js' };
  for (const name of ['typescript-eslint', 'express']) sandbox.link(name);
  sandbox.link('.bin/esbuild');
  for (const [name, path] of Object.entries({ ...bin, ...tools })) {
    sandbox.write(`node_modules/.bin/${name}`, `#!/bin/sh\nexec node '${join(ROOT, path)}' "$@"\n`);
    chmodSync(sandbox.path(`node_modules/.bin/${name}`), 0o755);
  }
  return sandbox;
}
