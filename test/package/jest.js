import assert from 'node:assert/strict';
import { test } from 'node:test';
import { createProject } from './tarball.js';

const TESTS = `
const { fmt, show, Template, TemplateError } = require('sayfmt');

test('templates', () => {
  expect(fmt('$<n:,.1f> $<xs> $<day:%Y>', { n: 1234.5, xs: [1], day: new Date(2030, 5) })).toBe('1,234.5 [1] 2030');
  expect(() => new Template('$<a>').render({})).toThrow(TemplateError);
});

test('labels', () => {
  const total = 6;
  expect(show.format(total * 7)).toBe('total * 7: 42');
});

test('globals', () => {
  require('sayfmt/global');
  expect(globalThis.show).toBe(show);
});

test('after the modules are reset', () => {
  jest.resetModules();
  expect(() => fmt('$<n:.2q>', { n: 1 })).toThrow(TemplateError);
});`;

test('Jest loads it with its default settings, and with the export conditions of jsdom', () => {
  const { check } = createProject({
    'package.json': '{}',
    'node.test.js': TESTS,
    'jsdom.test.js': `/** @jest-environment-options {"customExportConditions": ["browser"]} */${TESTS}`,
  });
  assert.match(check('jest', '--runInBand').stderr, /Tests: +8 passed, 8 total/);
});

test('Vitest gives a test the same copy as Node gives a dependency', () => {
  const { check } = createProject(
    {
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
