import { symlinkSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { describe, expect, test } from 'vitest';
import { fmt, Template, Text } from '../../../src/index.ts';
import { createSandbox } from '../../support/sandbox.js';
import { errorOf } from '../../support/templates.js';

describe('a Template from the scope', () => {
  test('sees the names in sight, and those after "with" before them', () => {
    const part = new Template('$<a>$<x>$<loop.index>$<own>', { scope: { own: '!', a: 'hidden' } });
    expect(fmt('$<#for x of [7]>$<#include part>$<#end>', { a: 1, part })).toBe('171!');
    expect(fmt('$<#for x of [7]>$<#include part with { a: 2, x: x + 1 }>$<#end>', { a: 1, part })).toBe(
      '281!',
    );
    expect(fmt`$<#for x of [7]>$<#include ${part} with ${new Map([['a', 3]])}>$<#end>`).toBe('371!');
  });

  test('keeps its local names to itself', () => {
    const part = new Template('$<#let a = 2>$<a>');
    expect(fmt('$<#let a = 1>$<#include part>$<a>', { part })).toBe('21');
  });

  test('is indented as its line is, and leaves no line if it is empty', () => {
    const page = new Template('<ul>\n  $<#include part>\n</ul>');
    expect(page.render({ part: new Template('a\n\n$<v>'), v: 'b\nc' })).toBe('<ul>\n  a\n\n  b\n  c\n</ul>');
    expect(page.render({ part: new Template('$<#if false>a$<#end>') })).toBe('<ul>\n</ul>');
  });

  test('is not indented within the quotes of a script', () => {
    const part = new Template('echo $<v>\nexit');
    const script = new Template('{\n  $<#include part>\n}', { escape: 'sh' });
    expect(script.render({ part, v: 'a\nb' })).toBe("{\n  echo 'a\nb'\n  exit\n}");
  });

  test("has the includer's escape, or else its own", () => {
    const names = {
      v: '<a b>',
      plain: new Template('<$<v>>'),
      page: new Template('$<v>', { escape: 'html' }),
    };
    expect(fmt('$<#include plain>', names, { escape: 'html' })).toBe('<&lt;a b&gt;>');
    expect(fmt('$<v> $<#include page>', names)).toBe('<a b> &lt;a b&gt;');
    expect(errorOf(() => fmt('$<#include page>', names, { escape: 'sh' })).reason).toContain(
      "has the escape 'html', and this one has 'sh'",
    );
  });

  test('is escaped for the quotes that are open around it', () => {
    const names = { v: '$x y', part: new Template('$<v>') };
    expect(fmt('echo "$<#include part>" $<#include part>', names, { escape: 'sh' })).toBe(
      `echo "\\$x y" '$x y'`,
    );
    expect(fmt('"a$<#include part>",$<#include part>', { ...names, v: '",' }, { escape: 'csv' })).toBe(
      '"a"",",""","',
    );
  });

  test("takes the includer's options, unless it has its own", () => {
    const names = { a: new Template('$<1.5:n>[$<no>]'), b: new Template('$<1.5:n>', { locale: 'en' }) };
    expect(fmt('$<#include a> $<#include b>', names, { locale: 'de', missing: 'empty' })).toBe('1,5[] 1.5');
  });

  test('may include itself, up to the limit', () => {
    const node = new Template('$<name>$<#for child of children>($<#include node with child>)$<#end>');
    const leaf = (name, ...children) => ({ name, children });
    expect(node.render({ node, ...leaf('a', leaf('b', leaf('c')), leaf('d')) })).toBe('a(b(c))(d)');

    const endless = new Template('$<#include endless>$<#include endless>');
    const error = errorOf(() => endless.render({ endless }));
    expect(error.code).toBe('limit');
    expect(error.message.split('\n').length).toBeLessThan(30);
    expect(endless.check({ endless }).map(({ code }) => code)).toEqual(['limit']);
  });

  test.each([['footer.txt'], ['$<1>'], [new Text('a')], [{ render: () => 'a' }]])('is never %j', (part) => {
    expect(errorOf(() => fmt('$<#include part>', { part }, { includes: '.' })).code).toBe('format');
  });
});

describe('a file', () => {
  const FILES = {
    'secret.txt': 'secret',
    'site-old/secret.txt': 'secret',
    'site/page.html': "<main>\n  $<#include 'parts/list.html' with { items: xs }>\n</main>\n",
    'site/parts/list.html': "$<#for x of items>\n$<#include 'item.html'>\n$<#end>\n",
    'site/parts/item.html': "<p>$<x:.3>$<#include 'sign.txt'></p>\n",
    'site/sign.txt': '\ufeff$<sign>\r\n',
    'site/broken.txt': 'a\n$<#if x>',
  };
  const setUp = () => {
    const sandbox = createSandbox(FILES);
    const includes = sandbox.path('site');
    const include = (path) => fmt(`$<#include ${JSON.stringify(path)}>`, { sign: '!' }, { includes });
    return {
      ...sandbox,
      includes,
      include,
      page: Template.readFrom(sandbox.path('site/page.html'), { includes }),
    };
  };

  test('is found beside the including file, or else in the folder, and loses its last line end', () => {
    const { page, include, path, includes } = setUp();
    expect(page.render({ xs: ['a', '&'], sign: '<' })).toBe(
      '<main>\n  <p>a&lt;</p>\n  <p>&amp;&lt;</p>\n</main>\n',
    );
    expect(page.render({ xs: [] })).toBe('<main>\n</main>\n');
    expect([include('parts/../sign.txt'), include(path('site/sign.txt'))]).toEqual(['!', '!']);
    const text = new Text("$<#include 'sign.txt'>", { sign: 1 }, { includes: pathToFileURL(includes) });
    expect(text.lines).toEqual(['1']);
  });

  test('adds its names to those of the Template', () => {
    expect(setUp().page.names).toEqual(['xs', 'sign']);
  });

  test('is read once for each Template', () => {
    const { page, write, include } = setUp();
    const before = page.render({ xs: ['a'], sign: 1 });
    write('site/sign.txt', 'new');
    expect(page.render({ xs: ['a'], sign: 1 })).toBe(before);
    expect(include('sign.txt')).toBe('new');
  });

  test('has its name in an error, with the chain of includes', () => {
    const { page, path, include } = setUp();
    const error = errorOf(() => page.render({ xs: ['a'] }));
    expect(error).toMatchObject({ code: 'missing', file: path('site/sign.txt'), line: 1, column: 1 });
    expect(error.message.replaceAll(path('site/'), '').split('\n').slice(-4)).toEqual([
      '  included at parts/item.html:1:11',
      '  included at parts/list.html:2:1',
      '  in turn 1 of the loop at parts/list.html:1:1',
      '  included at page.html:2:3',
    ]);
    expect(errorOf(() => include('broken.txt')).message).toMatch(
      /broken\.txt:2:1[^]*included at line 1, column 1$/,
    );
  });

  test('is not read without the option "includes"', () => {
    const { path } = setUp();
    const error = errorOf(() => Template.readFrom(path('site/page.html')).render({ xs: [] }));
    expect(error).toMatchObject({ code: 'forbidden', reason: expect.stringContaining('"includes"') });
  });

  test('cannot lie outside the folder', () => {
    const { path, include } = setUp();
    symlinkSync(path('secret.txt'), path('site/link.txt'));
    symlinkSync(path('site-old'), path('site/folder'));
    const paths = ['../secret.txt', '../site-old/secret.txt', 'parts/../../secret.txt', path('secret.txt')];
    for (const outside of [...paths, 'link.txt', 'folder/secret.txt', '../absent.txt'])
      expect(
        errorOf(() => include(outside)),
        outside,
      ).toMatchObject({ code: 'forbidden' });
  });

  test('may be reached by a link that stays inside, and the folder may be a link', () => {
    const { path, include } = setUp();
    symlinkSync(path('site/sign.txt'), path('site/parts/link.txt'));
    symlinkSync(path('site'), path('current'));
    expect(include('parts/link.txt')).toBe('!');
    expect(fmt("$<#include 'sign.txt'>", { sign: 1 }, { includes: path('current') })).toBe('1');
  });

  test.each(['absent.txt', 'parts', '', 'a\0b'])('that is not there is missing: %j', (name) => {
    expect(errorOf(() => setUp().include(name))).toMatchObject({ code: 'missing', column: 1 });
  });
});

describe('the indent of an include', () => {
  const fill = (part, c, escape) =>
    fmt('<form>\n  $<#include part>\n</form>', { part: new Template(part), c }, { escape });

  test.each([
    ['Flat 2\nMill Lane', '<form>\n  <textarea>Flat 2\nMill Lane</textarea>\n  <hr>\n</form>'],
    ['Flat 2\n', '<form>\n  <textarea>Flat 2\n</textarea>\n  <hr>\n</form>'],
  ])('leaves the escaped value %j as it is', (value, expected) => {
    expect(fill('<textarea>$<c></textarea>\n<hr>', value, 'html')).toBe(expected);
    expect(fill('<textarea>$<c!html></textarea>\n<hr>', value, false)).toBe(expected);
  });

  test('is added to a value that has no escape, and not to an empty line', () => {
    expect(fill('$<c!raw>\n$<"">\n.', 'a\n\nb', 'html')).toBe('<form>\n  a\n\n  b\n\n  .\n</form>');
    expect(fill('$<c>', 'a\nb', false)).toBe('<form>\n  a\n  b\n</form>');
  });
});
