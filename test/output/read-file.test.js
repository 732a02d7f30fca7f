import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { readText } from '../../src/output/read-file.ts';
import { createSandbox } from '../support/sandbox.js';

test('every kind of line end becomes a newline', () => {
  const { path } = createSandbox({ 'a.txt': '\uFEFFone\r\ntwo\rthree\n\r\n' });
  expect(readText(path('a.txt'))).toBe('one\ntwo\nthree\n\n');
});

test('a file URL is a path, also in a string', () => {
  const url = pathToFileURL(createSandbox({ 'a #é.txt': 'found' }).path('a #é.txt'));
  expect([readText(url), readText(url.href)]).toEqual(['found', 'found']);
});

test('a code page needs the option', () => {
  const path = createSandbox({ 'a.txt': Buffer.from('price\n\x80 5\n', 'latin1') }).path('a.txt');
  expect(() => readText(path)).toThrow(
    `Cannot read "${path}". Line 2 is not UTF-8. Set the "encoding" option`,
  );
  expect(readText(path, 'windows-1252')).toBe('price\n€ 5\n');
});

test.each([
  ['none.txt', 'ENOENT', 'There is no such file.'],
  ['folder', 'EISDIR', 'It is a folder. Name a file in it.'],
  ['folder/a.txt/b', 'ENOTDIR', 'A part of its path is a file, not a folder.'],
])('the error for %s names it, and has the code', (name, code, reason) => {
  const path = createSandbox({ 'folder/a.txt': '' }).path(name);
  expect(() => readText(path)).toThrow(
    expect.objectContaining({ code, message: `Cannot read "${path}". ${reason}` }),
  );
});
