import { existsSync, rmSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { file, Say, Text } from '../../src/index.ts';
import { createSandbox } from '../support/sandbox.js';

test('a file makes its folders when a sayer is given it', () => {
  const { path, read } = createSandbox();
  const target = file(pathToFileURL(path('logs/web/run.log')), { mkdir: true });
  expect(existsSync(path('logs'))).toBe(false);
  const log = new Say({ files: target });
  expect(read('logs/web/run.log')).toBe('');
  log('one');
  new Say({ files: path('logs/web/run.log') })('two');
  expect(read('logs/web/run.log')).toBe('one\ntwo\n');
  log.close();
});

test('a file that was closed makes its folders again', () => {
  const { path, read } = createSandbox();
  const log = new Say({ files: file(path('logs/a'), { mkdir: true }) });
  log.close();
  rmSync(path('logs'), { recursive: true });
  log('again');
  log.close();
  expect(read('logs/a')).toBe('again\n');
});

test('a silent call makes no folder', () => {
  const { path } = createSandbox();
  new Say()('x', {}, { files: file(path('logs/a'), { mkdir: true }), silent: true });
  expect(existsSync(path('logs'))).toBe(false);
});

test('writeTo makes the folders, and uses those that exist', () => {
  const { path, read } = createSandbox();
  for (const line of ['a', 'b']) new Text(line).writeTo(path('x/y/z.txt'), { mkdir: true, append: true });
  expect(read('x/y/z.txt')).toBe('a\nb\n');
});

test('text that cannot be encoded leaves no folder', () => {
  const { path } = createSandbox();
  const write = () => new Text('山').writeTo(path('x/z.txt'), { mkdir: true, encoding: 'latin1' });
  expect(write).toThrow('has no "山"');
  expect(existsSync(path('x'))).toBe(false);
});

test.each(['taken/a', 'taken/b/a'])('a file in the place of a folder of %s is named as the cause', (name) => {
  const { path, read } = createSandbox({ taken: 'kept' });
  const message = `Cannot write to "${path(name)}". A part of its path is a file, not a folder.`;
  expect(() => new Text('x').writeTo(path(name), { mkdir: true })).toThrow(message);
  expect(() => new Say({ files: file(path(name), { mkdir: true }) })('x')).toThrow(message);
  expect(read('taken')).toBe('kept');
});
