import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';
import { expect, test } from 'vitest';
import { createSandbox } from '../support/sandbox.js';

// A ceiling that keeps the bundle from growing unnoticed. The manual has the present size.
const MAX_BYTES = 96_000;

test.each([
  ['fmt, say, show, table, Text', false],
  ['Template', true],
])('a bundle that imports %s has the code of Template: %s', (names, hasTemplate) => {
  const { metafile } = buildSync({
    stdin: { contents: `export { ${names} } from 'sayfmt';`, resolveDir: createSandbox().dir },
    bundle: true,
    format: 'esm',
    metafile: true,
    write: false,
  });
  const [{ inputs }] = Object.values(metafile.outputs);
  expect(Object.keys(inputs).some((path) => path.endsWith('dist/template.js'))).toBe(hasTemplate);
});

test.each(['browser', 'node'])('a %s bundle that imports only fmt holds no other part', (platform) => {
  const sandbox = createSandbox({
    'main.js': "import { fmt } from 'sayfmt'; console.log(fmt`$<${1.5}:.2f>`);",
  });
  const options = { bundle: true, minify: true, format: 'esm', platform, metafile: true };
  const { metafile } = buildSync({
    ...options,
    absWorkingDir: sandbox.dir,
    entryPoints: ['main.js'],
    outfile: 'out.js',
  });
  const inputs = Object.entries(metafile.outputs['out.js'].inputs).filter(
    ([, input]) => input.bytesInOutput > 0,
  );
  const own = inputs.flatMap(([path]) => /(?<!node_modules.*)dist\/(.*)/.exec(path)?.[1] ?? []);
  expect(own.filter((name) => !/runtime|wcwidth/.test(name)).sort()).toEqual([
    'fill.js',
    'fmt.js',
    `host/${platform}.js`,
  ]);
  expect(gzipSync(sandbox.read('out.js'), { level: 9 }).length).toBeLessThan(MAX_BYTES);
  expect(sandbox.node(['out.js']).stdout).toBe('1.50\n');
});
