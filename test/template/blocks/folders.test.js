import { describe, expect, test } from 'vitest';
import { fmt, Template } from '../../../src/index.ts';
import { createSandbox } from '../../support/sandbox.js';
import { errorOf } from '../../support/templates.js';

const FILES = {
  'top.txt': 'top\n',
  'name.txt': 'outer',
  'mail/name.txt': 'inner',
  'mail/page.txt': "$<#include 'name.txt'> $<#include '../name.txt'> $<#include 'top.txt'>",
  'mail/out.txt': "$<#include '../../top.txt'>",
  'windows.txt': '\ufeffa\r\nb\r\n',
  'tag.html': '$<"<">',
};

describe.each([
  ['a folder', () => createSandbox(FILES).path('.')],
  ['an object', () => FILES],
  ['a Map', () => new Map(Object.entries(FILES))],
  [
    'an object with ./ before each path',
    () => Object.fromEntries(Object.entries(FILES).map(([path, text]) => [`./${path}`, text])),
  ],
])('includes from %s', (_, create) => {
  const fill = (path) => fmt(`$<#include '${path}'>.`, {}, { includes: create() });

  test.each([
    ['top.txt', 'top.'],
    ['./mail/../top.txt', 'top.'],
    ['mail/page.txt', 'inner outer top.'],
    ['windows.txt', 'a\nb.'],
    ['tag.html', '&lt;.'],
  ])('reads %s', (path, expected) => expect(fill(path)).toBe(expected));

  test.each([
    ['../top.txt', 'forbidden'],
    ['/top.txt', 'forbidden'],
    ['mail/out.txt', 'forbidden'],
    ['nope.txt', 'missing'],
    ['mail', 'missing'],
    ['constructor', 'missing'],
  ])('refuses %s', (path, code) => expect(errorOf(() => fill(path)).code).toBe(code));
});

test('a wrong path or a wrong value in an object gets the fix', () => {
  const includes = { 'page.html': '', other: new Template('') };
  expect(errorOf(() => fmt("$<#include 'page.htm'>", {}, { includes })).reason).toContain('"page.html"?');
  expect(errorOf(() => fmt("$<#include 'other'>", {}, { includes })).reason).toContain('must be source text');
  expect(() => fmt('a', {}, { includes: ['views'] })).toThrow('an object or a Map from paths to source text');
});
