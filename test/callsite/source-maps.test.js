import { transformSync } from 'esbuild';
import { expect, test } from 'vitest';
import { createSandbox } from '../support/sandbox.js';

const SOURCE = `import { show } from 'sayfmt';
function load(total: number) {
  show.but({ where: true })(total + 1);
}
load(1);`;
const options = { loader: 'ts', minify: true, format: 'esm', sourcemap: 'external', sourcefile: 'app.ts' };
const built = transformSync(SOURCE, options);
const bare = { ...JSON.parse(built.map), sourcesContent: undefined };
const rooted = { ...bare, sourceRoot: '../src' };
const COMMENT = '//# sourceMappingURL=app.js.map';
const DEBUG_ID = '//# debugId=85314830-023f-4cf1-a267-535f4e37bb17';
const toIndex = (map, line, column) => ({ version: 3, sections: [{ offset: { line, column }, map }] });
const toData = (map) => `data:application/json;base64,${btoa(JSON.stringify(map))}`;

test.each([
  ["a section's own sourceRoot", { map: toIndex(rooted, 1, 0), head: '\n' }],
  [
    'a section in a section, which starts within a line',
    { map: toIndex(toIndex(rooted, 0, 2), 0, 3), head: ';;;;;' },
  ],
  [
    'a null sourceRoot',
    { map: { ...bare, sourceRoot: null, sources: ['../src/app.ts'], sourcesContent: null } },
  ],
  [
    "a sourceRoot with a bundler's scheme",
    { map: { ...JSON.parse(built.map), sourceRoot: 'webpack://app/src' } },
  ],
  ['a source with a query', { map: { ...rooted, sources: ['app.ts?lang=ts'] } }],
  ['a URL with a query', { tail: `${COMMENT}?v=3#top` }],
  ['a debugId on the next line', { tail: `${COMMENT}\r\n${DEBUG_ID}\r\n` }],
  ['a debugId on the same line', { tail: `${COMMENT} ${DEBUG_ID}` }],
  ['a debugId after an inline map', { tail: `//# sourceMappingURL=${toData(rooted)} ${DEBUG_ID}`, map: {} }],
  ['code after the comment', { tail: `${COMMENT}\nglobalThis.debugId = "85314830";\n${DEBUG_ID}` }],
  ['a block comment', { tail: '/*# sourceMappingURL=app.js.map */' }],
  ['a guard before the JSON', { guard: ")]}'\n" }],
])('a map is followed with %s', (_, { map = rooted, head = '', tail = COMMENT, guard = '' }) => {
  const sandbox = createSandbox({
    'src/app.ts': SOURCE,
    'dist/app.js': head + built.code + tail,
    'dist/app.js.map': guard + JSON.stringify(map),
  });
  expect(sandbox.node(['dist/app.js']).stderr).toMatch(/^src\/app\.ts:3 \w+ {2}total \+ 1: 2\n$/);
});

test.each([`'${COMMENT}';`, `\`\n${COMMENT}\n\`;`])(
  'the comment is not taken from the literal %j',
  (literal) => {
    const sandbox = createSandbox({ 'app.js': built.code + literal, 'app.js.map': built.map });
    expect(sandbox.node(['app.js']).stderr).toMatch(/^app\.js:1 /);
  },
);
