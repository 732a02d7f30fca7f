import assert from 'node:assert/strict';
import { readdirSync } from 'node:fs';
import { test } from 'node:test';
import { createProject } from './tarball.js';

for (const [name, config] of [
  ['its default settings', {}],
  ['the condition module-sync', { ssr: { resolve: { conditions: ['node', 'module-sync'] } } }],
]) {
  test(`with ${name}, Vitest gives a test the copy that Node gives a dependency`, () => {
    const { check } = createProject(
      {
        'vitest.config.js': `export default ${JSON.stringify(config)};`,
        'node_modules/other/package.json': '{}',
        'node_modules/other/index.js': "module.exports = require('sayfmt').say;",
        'a.test.js': `import { expect, test } from 'vitest';
          import { say } from 'sayfmt';
          import other from 'other';
          test('one copy', () => expect(other === say).toBe(true));`,
      },
      ['vitest'],
    );
    assert.match(check('vitest', 'run').stdout, /Tests +1 passed/);
  });
}

const USE_MEMFS = `test('the mock has the files, and show still reads its source', () => {
  const at = (name) => process.cwd() + '/' + name;
  vol.fromJSON({ 'page.txt': "$<#include 'part.txt'>", 'part.txt': 'Dear $<name>' }, process.cwd());
  new Text('a').writeTo(at('a.txt'));
  new Text('b').writeTo(at('a.txt'), { append: true });
  say.clone().setFiles(at('log.txt'))('c');
  expect([vol.readFileSync(at('a.txt'), 'utf8'), vol.readFileSync(at('log.txt'), 'utf8')]).toEqual(['a\\nb\\n', 'c\\n']);
  expect(Template.readFrom(at('page.txt'), { includes: at('.') }).render({ name: 'Joe' })).toBe('Dear Joe');
  const total = 6;
  expect(show.format(total * 7)).toBe('total * 7: 42');
});`;

test('where Vitest inlines it, a mock of fs gets its files', () => {
  const withMock = (factory) => `import { expect, test, vi } from 'vitest';
    import { vol } from 'memfs';
    import { say, show, Template, Text } from 'sayfmt';
    vi.mock('node:fs', ${factory});
    ${USE_MEMFS}`;
  const { check, dir } = createProject(
    {
      'vitest.config.js': "export default { test: { server: { deps: { inline: ['sayfmt'] } } } };",
      'a.test.js': withMock("async () => ({ default: (await import('memfs')).fs })"),
      'b.test.js': withMock("async () => ({ ...(await import('memfs')).fs })"),
    },
    ['vitest', 'memfs'],
  );
  assert.match(check('vitest', 'run').stdout, /Tests +2 passed/);
  assert.deepEqual(listTextFiles(dir), []);
});

test('so does one in Jest', () => {
  const { check, dir } = createProject(
    {
      'package.json': '{}',
      'a.test.js': `jest.mock('fs', () => require('memfs').fs);
        const { vol } = require('memfs');
        const { say, show, Template, Text } = require('sayfmt');
        ${USE_MEMFS}`,
    },
    ['memfs'],
  );
  assert.match(check('jest', '--runInBand').stderr, /Tests: +1 passed/);
  assert.deepEqual(listTextFiles(dir), []);
});

function listTextFiles(dir) {
  return readdirSync(dir).filter((name) => name.endsWith('.txt'));
}
