// The manual's templates give the same in the sandbox as outside it.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { listBlocks, readColumns } from '../support/markdown.js';
import { createSandbox, ROOT } from '../support/sandbox.js';

const SANDBOXED = `
  import { Template as Base } from 'sayfmt';
  export * from 'sayfmt';
  export class Template extends Base {
    constructor(source, options) { super(source, { ...options, sandbox: true }); }
    static readFrom(path, options) { return Base.readFrom(path, { ...options, sandbox: true }); }
  }`;

/** What the sandbox is meant to refuse, or to escape once more. */
const EXTRAORDINARY = /!(?:raw|scriptJson|stack)|\(\/.+\/\w*,|\.(?:push|sort)\(/;

function readPage(page) {
  const markdown = readFileSync(join(ROOT, 'docs', page), 'utf8');
  return { markdown, blocks: listBlocks(markdown), folder: createSandbox({ 'sandboxed.js': SANDBOXED }) };
}

test.each(['templates.md', 'formatting.md', 'layouts.md'])('the tables of %s', (page) => {
  const { markdown, blocks, folder } = readPage(page);
  for (const [, , file, body] of blocks) if (file) folder.write(file, body);
  const sources = readColumns(markdown, 'Template', 'Result')
    .map(([source]) => source)
    .filter((source) => !EXTRAORDINARY.test(source));
  folder.write(
    'main.js',
    `import { Template } from 'sayfmt'; import scope from './scope.js';
    const fill = (sandbox) => ${JSON.stringify(sources)}.map((source) => {
      try { return new Template(source, { sandbox }).render(scope); } catch (error) { return error.message; }
    });
    console.log(JSON.stringify([fill(true), fill(false)]));`,
  );
  const [inside, outside] = JSON.parse(folder.node(['main.js']).stdout);
  expect(inside.length).toBeGreaterThan(5);
  expect(inside).toEqual(outside);
});

test('the programs of blocks.md', () => {
  const { blocks, folder } = readPage('blocks.md');
  let count = 0;
  for (const [index, [, language, file, body]] of blocks.entries()) {
    if (file) folder.write(file, body);
    // An error is worded otherwise in the sandbox.
    if (
      file ||
      language !== 'js' ||
      !body.includes('Template') ||
      EXTRAORDINARY.test(body) ||
      /catch|check\(/.test(body)
    )
      continue;
    folder.write('example.js', body.replace("'sayfmt'", "'./sandboxed.js'"));
    const { stdout, stderr } = folder.node(['example.js']);
    expect.soft(stdout + stderr, body).toBe(blocks[index + 1][3]);
    count++;
  }
  expect(count).toBeGreaterThan(1);
});
