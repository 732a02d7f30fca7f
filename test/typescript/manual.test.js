// The manual's programs and the examples get no error from their virtual code that they do not get as they are.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { listBlocks, listPrograms } from '../support/markdown.js';
import { ROOT } from '../support/sandbox.js';
import { checkProjects } from './support.js';

const list = (folder, ending) =>
  readdirSync(join(ROOT, folder)).flatMap((name) => (name.endsWith(ending) ? `${folder}/${name}` : []));
const read = (path) => readFileSync(join(ROOT, path), 'utf8');

test('there is no false alarm', () => {
  const programs = [
    ...list('docs/examples', '.js').map((path) => ({ path, code: read(path), outputs: '' })),
    ...['README.md', ...list('docs', '.md')].flatMap((path) => {
      const blocks = listBlocks(read(path)).filter(([, language]) => /^(?:text|console)$/.test(language));
      const outputs = blocks.map(([, , , body]) => body).join();
      return listPrograms(read(path)).map(({ code }) => ({ path, code, outputs }));
    }),
    { path: 'planted', code: "import { say } from 'sayfmt';\nsay('$<a.b>', { a: [1] });", outputs: '' },
  ];
  // TypeScript is stricter with a `.ts` file. Each program is a project of its own, since `say.set` would silence others.
  const results = checkProjects(
    programs.map(({ code }) => ({ 'main.ts': `${code}\nexport {};` })),
    { plain: true },
  );
  const alarms = results.flatMap(({ mapped, plain }, index) => {
    const { path, outputs } = programs[index];
    // An example may hold a mistake on purpose. Then the page shows the message, or one that quotes the same name.
    const isShown = ({ text, message }) =>
      outputs.includes(message) || outputs.includes(`"${text}"`) || outputs.includes(`'${text}'`);
    const isNew = ({ start, code }) => !plain.some((known) => known.start === start && known.code === code);
    return mapped
      .filter((found) => isNew(found) && !isShown(found))
      .map(({ message, text }) => `${path}: ${text}: ${message}`);
  });
  expect(programs.length).toBeGreaterThan(100);
  expect(alarms).toEqual(["planted: b: Property 'b' does not exist on type 'number[]'."]);
});
