// Lints the examples of the manual with the recommended rules. `npm run lint` does that for docs/examples.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Linter } from 'eslint';
import ts from 'typescript-eslint';
import { expect, test } from 'vitest';
import sayfmt from '../../src/eslint/index.ts';
import { listBlocks, listPrograms } from '../support/markdown.js';
import { ROOT } from '../support/sandbox.js';

// test/docs.test.js lints the examples of docs/lint.md, each with the configuration that the page gives it.
const pages = ['README.md', ...readdirSync(join(ROOT, 'docs')).map((name) => `docs/${name}`)].filter(
  (page) => page.endsWith('.md') && page !== 'docs/lint.md',
);

test.each(pages)('%s has no false report', (page) => {
  expect(listFalseReports(readFileSync(join(ROOT, page), 'utf8'))).toEqual([]);
});

test('a report in a program or in a table would be found', () => {
  const markdown = [
    "```js\nimport { say } from 'sayfmt';\nsay('$<a>');\n```",
    '```js file=scope.js\nexport default { b: 1 };\n```',
    '| Template | Result |\n| --- | --- |\n| `$<b> $<c>` | `1` |',
    "```js file=prelude.js\nimport { say } from 'sayfmt';\n```",
    "| sayfmt | Prints |\n| --- | --- |\n| `say('$<d>')` | `1` |\n",
  ].join('\n\n');
  expect(listFalseReports(markdown).map(({ message }) => message)).toEqual(
    ['a', 'c', 'd'].map((name) => `"${name}" is not in scope.`),
  );
});

/** An example may hold a mistake on purpose. Then the page shows the same message, or the compiler's. */
function listFalseReports(markdown) {
  const blocks = listBlocks(markdown);
  const outputs = blocks.flatMap(([, language, , body]) => (/^(?:text|console)$/.test(language) ? body : []));
  const failsToCompile = (file) =>
    new RegExp(`^\\$ tsc .* ${file}.*\\n[^$\`]`, 'm').test(markdown) || markdown.includes(`\n${file}(`);
  return listPrograms(markdown)
    .filter(({ file }) => !file || !failsToCompile(file))
    .flatMap(({ code, file }) => {
      const transform = file !== undefined && markdown.includes(`sayfmt/register ${file}`);
      const config = [
        sayfmt.configs.recommended,
        { languageOptions: { parser: ts.parser }, settings: { sayfmt: { transform } } },
      ];
      const lines = code.split('\n');
      return new Linter()
        .verify(code, config)
        .map(({ message, line }) => ({ message, code: lines[line - 1] }));
    })
    .filter(({ message }) => !outputs.some((output) => output.includes(message.split(/\.(?: |$)/)[0])));
}
