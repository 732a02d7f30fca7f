import { build } from 'esbuild';
import { expect, test } from 'vitest';

async function bundle(contents) {
  const resolveDir = new URL('../../../src/format', import.meta.url).pathname;
  const { outputFiles } = await build({
    stdin: { contents, resolveDir },
    bundle: true,
    format: 'esm',
    platform: 'node',
    write: false,
  });
  return outputFiles[0].text;
}

test('a bundle holds only the conversions that it imports', async () => {
  const code = await bundle("export { upper } from './conversions/built-in.ts';");
  expect(code).toContain('function toUpper');
  expect(code).not.toMatch(/function (?:toTitle|toSnake|toMoney|pluralize|toYaml|toJson|wrap|formatDate)\b/);
});

test('a spec for numbers brings no dates, styles or conversions', async () => {
  const code = await bundle(
    "export { formatStandard } from './value.ts'; export { parseSpec } from './spec.ts';",
  );
  expect(code).toContain('function formatNumber');
  expect(code).not.toMatch(/function (?:formatDate|toZonedTime|createPainter|toUpper)\b/);
});
