// Every template in the manual gives the same text or the same error as a module: those in tables, in files and in
// the literals of programs. Each is filled with the data of its page, and with none.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'acorn';
import { expect, test } from 'vitest';
import { Template } from '../../src/index.ts';
import { listBlocks, readColumns } from '../support/markdown.js';
import { describeOutcome, withModule } from '../support/modules.js';
import { ROOT } from '../support/sandbox.js';

const pages = ['README.md', ...readdirSync(join(ROOT, 'docs')).map((name) => `docs/${name}`)];

test('the templates of the manual', () => {
  const tally = { templates: 0, filled: 0, refused: 0 };
  for (const page of pages.filter((name) => name.endsWith('.md'))) {
    const { files, templates } = readPage(readFileSync(join(ROOT, page), 'utf8'));
    for (const { name, source, scope } of templates) {
      if (isEndless(source, scope)) continue;
      const others = Object.entries(files).filter(
        ([path]) => /#(?:include|embed)/.test(source) && path !== name,
      );
      const outcomes = withModule(
        { [name]: source, ...Object.fromEntries(others) },
        {},
        ({ compiled, interpreted }) =>
          [scope, {}].map((given) => {
            const outcome = describeOutcome(() => compiled(given));
            expect(outcome, `${page}: ${source}`).toEqual(describeOutcome(() => interpreted(given)));
            return outcome;
          }),
      );
      tally.templates++;
      if (!outcomes) tally.refused++;
      else if ('text' in outcomes[0]) tally.filled++;
    }
  }
  // Some show a mistake, and some need data that only their program or their command has.
  expect(tally.filled).toBeGreaterThan(tally.templates / 2);
  expect(tally.refused).toBeLessThan(tally.templates / 8);
});

/** The manual shows templates that only a sandbox can stop. */
function isEndless(source, scope) {
  return describeOutcome(() => new Template(source, { sandbox: true }).render(scope)).code === 'limit';
}

function readPage(markdown) {
  const files = {};
  const templates = [];
  const pageScope = {};
  for (const [, language, file, body] of listBlocks(markdown)) {
    if (language === 'js') {
      const { sources, scope } = readProgram(body);
      Object.assign(pageScope, scope);
      templates.push(...sources.map((source) => ({ name: 'literal.txt', source, scope: { ...pageScope } })));
    } else if (file && !/^(?:ts|json|csv)$/.test(language)) {
      // The first folder in a path is the one that the example gives as `includes`.
      const name = file.replace(/^[^/]*\//, '');
      files[name] = body;
      if (body.includes('$<')) templates.push({ name, source: body, scope: pageScope });
    }
  }
  for (const [source] of readColumns(markdown, 'Template', 'Result'))
    templates.push({ name: 'row.txt', source, scope: pageScope });
  return { files, templates };
}

/** The literals that have a placeholder, and the values of the variables and the fields that need nothing else. */
function readProgram(code) {
  const sources = [];
  const scope = {};
  const define = (name, { start, end }) => {
    const text = code.slice(start, end);
    if (/\b(?:process|console|await|import)\b/.test(text)) return;
    try {
      scope[name] = new Function('scope', `with (scope) return (${text});`)(scope);
    } catch {
      // It needs an import.
    }
  };
  const visit = (node, isInObject) => {
    if (typeof node !== 'object' || node === null) return;
    if (node.type === 'TemplateLiteral') sources.push(node.quasis.map(({ value }) => value.cooked).join('1'));
    if (node.type === 'Literal' && typeof node.value === 'string') sources.push(node.value);
    if (node.type === 'VariableDeclarator' && node.init && node.id.name) define(node.id.name, node.init);
    if (node.type === 'Property' && !isInObject && node.key.name) define(node.key.name, node.value);
    for (const child of Object.values(node)) visit(child, isInObject || node.type === 'Property');
  };
  visit(parse(code, { ecmaVersion: 'latest', sourceType: 'module' }), false);
  return { sources: sources.filter((source) => source.includes('$<')), scope };
}
