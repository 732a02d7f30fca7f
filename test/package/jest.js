import assert from 'node:assert/strict';
import { join } from 'node:path';
import { test } from 'node:test';
import { createProject } from './tarball.js';

const JEST = join(import.meta.dirname, '../../node_modules/jest/bin/jest.js');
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

test('in Jest, a test in TypeScript has labels, and the dependencies that are ES modules load', () => {
  const { check } = createProject(
    {
      'package.json': JSON.stringify({ jest: { transform: { '\\.ts$': './compile.js' } } }),
      'compile.js': `exports.process = (code, fileName) => {
        const compilerOptions = { module: 'commonjs', inlineSourceMap: true, inlineSources: true };
        return { code: require('typescript').transpileModule(code, { fileName, compilerOptions }).outputText };
      };`,
      'a.test.ts': `import { show } from 'sayfmt';
        const total: unknown = 6;
        test('labels', () => expect(show.format((total as number) * 7)).toBe('(total as number) * 7: 42'));
        test('names', () => {
          const files = jest.fn();
          show.clone({ files }).chars('é');
          expect(files.mock.calls.join()).toMatch('LATIN SMALL LETTER E WITH ACUTE');
        });`,
    },
    ['typescript'],
  );
  assert.match(check('jest', '--runInBand').stderr, /Tests: +2 passed, 2 total/);
});

test("in Jest's mode for ES modules, it runs in the test's own context", () => {
  const { check } = createProject({
    'package.json': '{ "type": "module" }',
    'a.test.js': `import { fmt } from 'sayfmt';
      test('a Map is a scope', () => expect(fmt('$<n:.1f>', new Map([['n', 1]]))).toBe('1.0'));
      test('an error is an Error', () => expect(() => fmt('$<n>')).toThrow(Error));`,
  });
  const { stderr } = check('node', '--experimental-vm-modules', JEST, '--runInBand');
  assert.match(stderr, /Tests: +2 passed, 2 total/);
});
