import { pathToFileURL } from 'node:url';
import { describe, expect, onTestFinished, test } from 'vitest';
import { say, Template } from '../../src/index.ts';
import { createSandbox } from '../support/sandbox.js';
import { errorOf } from '../support/templates.js';

test('an unknown conversion in a computed spec shows at once', () => {
  expect(errorOf(() => new Template('$<a:>$<w!nope>>'))).toMatchObject({ code: 'format', column: 6 });
});

test('a fault in the source shows at once', () => {
  expect(errorOf(() => new Template('a $<b')).code).toBe('syntax');
  expect(errorOf(() => new Template('a $<b!shout>'))).toMatchObject({ code: 'format', column: 3 });
  expect(() => new Template('a', { wrap: 5 })).toThrow('Unknown option "wrap"');
  expect(() => new Template()).toThrow('The source must be a string');
});

test('a source that starts with a line break is dedented, and any other is kept', () => {
  const template = new Template(`
    todo:
      $<v>
  `);
  expect([template.render({ v: 'wash\ndry' }), template.source, `${template}`]).toEqual([
    'todo:\n  wash\n  dry',
    'todo:\n  $<v>',
    'todo:\n  $<v>',
  ]);
  expect(new Template('  a\r\n  b\n').render()).toBe('  a\r\n  b\n');
});

test("it does not start from say's options", () => {
  const settings = say.settings({ placeholders: '{}' });
  onTestFinished(() => settings[Symbol.dispose]());
  expect(new Template('{a} $<a>').render({ a: 1 })).toBe('{a} 1');
});

test('names are those from the scope, in order of first use', () => {
  expect(
    new Template('$<b.c> $<xs.map(x => x + a)> $<len(b):>$<w>> $<{ k: v, s }> $<nick ?? undefined>').names,
  ).toEqual(['b', 'xs', 'a', 'w', 'v', 's', 'nick']);
  expect(new Template('$<format> $<len:>3> $<format(1)>').names).toEqual(['format', 'len']);
});

test('a built-in that is only printed is a name that was forgotten', () => {
  expect(errorOf(() => new Template('$<format>').render({})).code).toBe('missing');
});

test('check gives every error, and none for a scope that fits', () => {
  const template = new Template('$<a> $<b:d>\n$<c.d> $<e>');
  expect(
    template.check({ b: 0.5, c: null, e: 1 }).map(({ code, line, column }) => [code, line, column]),
  ).toEqual([
    ['missing', 1, 1],
    ['format', 1, 6],
    ['evaluation', 2, 1],
  ]);
  expect(template.check({ a: 1, b: 1, c: { d: 1 }, e: 1 })).toEqual([]);
});

describe('renderAll', () => {
  const template = new Template('$<n>');

  test('is lazy', () => {
    function* count() {
      for (let n = 0; ; n++) yield { n };
    }
    const [first, second] = template.renderAll(count());
    expect([first, second]).toEqual(['0', '1']);
  });

  test('names the row of an error', () => {
    const error = errorOf(() => [...template.renderAll([{ n: 1 }, {}])]);
    expect(error).toMatchObject({ code: 'missing', row: 2, line: 1 });
    expect(error.message).toContain('row 2');
    expect(() => [...template.renderAll([{ n: 1 }, 5])]).toThrow('Row 2 must be an object');
    expect(() => template.renderAll({ n: 1 })).toThrow('The scopes must be');
  });
});

describe('readFrom', () => {
  test('keeps the file exactly, and names it in errors', () => {
    const path = createSandbox({ 'a.txt': '\n  Dear $<name>\n' }).path('a.txt');
    expect(Template.readFrom(pathToFileURL(path)).render({ name: '<a>' })).toBe('\n  Dear <a>\n');
    const error = errorOf(() => Template.readFrom(path).render({}));
    expect(error).toMatchObject({ file: path, line: 2, column: 8 });
    expect(error.message).toContain(`${path}:2:8`);
  });

  test.each([
    ['a.html', '&lt;a, b'],
    ['a.HTM', '&lt;a, b'],
    ['a.xml', '&lt;a, b'],
    ['a.svg', '&lt;a, b'],
    ['a.sh', "'<a, b'"],
    ['a.csv', '"<a, b"'],
    ['a.md', '<a, b'],
  ])('%s escapes by its extension, unless told not to', (name, expected) => {
    const path = createSandbox({ [name]: '$<v>' }).path(name);
    expect(Template.readFrom(path).render({ v: '<a, b' })).toBe(expected);
    expect(Template.readFrom(path, { escape: false }).render({ v: '<a, b' })).toBe('<a, b');
  });
});
