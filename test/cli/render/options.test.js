import { describe, expect, test } from 'vitest';
import { prepareJob } from '../../../src/cli/render/prepare.ts';
import { createSandbox } from '../../support/sandbox.js';
import { createShell, merge } from '../support.js';

const DATA = 'Name,Town,Paid\nAna,Ely,yes\n../Bo,,no\n';

describe('--eol and --bom', () => {
  test.each([
    ['lf', 'a\r\nb', 'a\nb'],
    ['crlf', 'a\n$<x>', 'a\r\n1\r\n2'],
    ['keep', 'a\r\n$<x>', 'a\r\n1\r\n2'],
    ['keep', 'a\n$<x>', 'a\n1\n2'],
  ])('--eol %s with %j', (eol, template, filled) => {
    expect(merge(template, 'x,y\n"1\n2",a\n', { eol })).toEqual([filled]);
  });

  test('each output gets one mark, and the line end that is added follows --eol', () => {
    const { run, read } = createShell({ 't.txt': '$<name>', 'a.csv': DATA });
    const render = 'sayfmt render t.txt --data a.csv --bom --eol crlf';
    expect(run(`${render}; ${render} --out '$<index>.txt'`).stdout).toBe('\ufeffAna\r\n../Bo\r\n');
    expect([read('1.txt'), read('2.txt')]).toEqual(['\ufeffAna', '\ufeff../Bo']);
  });
});

test('--wrap leaves a text alone if a new line could undo its escape', () => {
  expect(merge('echo to $<a!sh>', 'a,b\nreboot,x\n', { wrap: '8' })).toEqual(['echo to reboot']);
  expect(merge('echo to $<a>', 'a,b\nreboot,x\n', { wrap: '8' })).toEqual(['echo to\nreboot']);
  expect(merge('$<a>', 'a\nx\n', { wrap: '8', escape: 'sql' })).toMatch(
    '--wrap cannot go with the sql escape',
  );
});

test('notes go to stderr, unless there is --quiet', () => {
  const { run } = createShell({ 't.txt': '$<name>', 'a.csv': `Members\n${DATA}` });
  expect(
    run('sayfmt render t.txt --data a.csv; sayfmt render t.txt --data a.csv --quiet --out b.txt'),
  ).toEqual({
    status: 0,
    stdout: 'Ana\n../Bo\n',
    stderr: 'a.csv, line 1: Skipped as a title, above the header on line 2.\n',
  });
});

test('wrong brackets in --out, and a name in --set that is not used, get a warning', () => {
  const { run } = createShell({ 't.txt': '$<name> $<unitCost>', 'a.csv': DATA });
  const { stderr } = run("sayfmt check t.txt --data a.csv --out '{name}.txt' --set nmae=Z --set unit_cost=1");
  expect(stderr.split('\n')).toEqual([
    expect.stringMatching(/^--out has no placeholders/),
    '--set nmae has no effect, since the template does not use that name. Did you mean "name"?',
    '',
  ]);
});

describe('--conversions', () => {
  test.each([
    ['c.js', 'export const twice = (text, gap) => text.toUpperCase() + gap + typeof text, limit = 3;'],
    [
      'c.cjs',
      'module.exports = Object.fromEntries([["twice", (text, gap) => text.toUpperCase() + gap + typeof text]]);',
    ],
  ])('takes the functions of %s', (name, code) => {
    const { run } = createShell({ 't.txt': "$<a!twice('-')>", [name]: code });
    expect(run(`sayfmt render t.txt --set a=x --conversions ${name}`).stdout).toBe('X-string');
  });

  test.each([
    ['none.js', 'Cannot read "none.js". There is no such file.'],
    ['broken.js', 'Cannot load the conversions in "broken.js".'],
    ['empty.js', '"empty.js" exports no function by name.'],
  ])('refuses %s', (name, message) => {
    const { run } = createShell({
      't.txt': 'x',
      'broken.js': 'export {',
      'empty.js': 'export default () => 1',
    });
    expect(run(`sayfmt render t.txt --conversions ${name}`)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining(message),
    });
  });
});

describe('--includes', () => {
  const FILES = { 't.txt': "$<#include 'Ana.txt'>\n", 'parts/Ana.txt': 'Dear $<name>\n', 'a.csv': DATA };

  test('lets a template read the files of that folder', () => {
    const { run } = createShell(FILES);
    const output = run(
      'sayfmt render t.txt --data a.csv --includes parts; sayfmt names t.txt --includes parts',
    );
    expect(output).toEqual({ status: 0, stdout: 'Dear Ana\nDear ../Bo\nname\n', stderr: '' });
    expect(run('sayfmt render t.txt --data a.csv').stderr).toContain('--includes');
  });

  test('an included file is never overwritten, even if no row takes its branch', () => {
    const { run, read } = createShell({ ...FILES, 't.txt': "$<#if false>$<#include 'Ana.txt'>$<#end>x" });
    const { status, stderr } = run(
      "sayfmt render t.txt --data a.csv --includes parts --out 'parts/$<name>.txt'",
    );
    expect([status, read('parts/Ana.txt')]).toEqual([1, FILES['parts/Ana.txt']]);
    expect(stderr).toContain('That would overwrite parts/Ana.txt');
  });
});

describe('directives in --out', () => {
  function listPaths(out) {
    const { path } = createSandbox({ 't.txt': '$<name>', 'a.csv': DATA });
    const job = prepareJob(path('t.txt'), { data: path('a.csv'), out });
    return Array.from(job.fills, ({ scope }) => job.out.findPath(scope));
  }

  test.each([
    ['$<#if paid>paid/$<#end>$<name>.txt', ['paid/Ana.txt', '___Bo.txt']],
    ['$<#if paid>../a$<#else>b/c$<#end>/n.txt', ['../a/n.txt', 'b/c/n.txt']],
    ['$<#let n = index * 2>$<n>/$<n:0$<n>>.txt', ['2/02.txt', '4/0004.txt']],
    ['$<#for part of [index, name]>$<part!raw>/$<#end>n.txt', ['1/Ana/n.txt', '2/___Bo/n.txt']],
  ])('%s', (out, paths) => {
    expect(listPaths(out)).toEqual(paths);
  });

  test('an empty value cannot make the path absolute, nor a branch leave it with no name', () => {
    expect(() => listPaths('$<#if true>$<town>$<#end>/n.txt')).toThrow('which is no name');
    expect(() => listPaths('a/$<#if paid>n.txt$<#end>')).toThrow('--out gives "a/", which is no file.');
    expect(() => listPaths('a/$<nope>')).toThrow('--out:1:3:\n  a/$<nope>\n');
  });
});

describe('a value that needed an escape', () => {
  const FILES = { 'a.csv': 'Name,Id\nAna,1\n"@O\'Neil & ""Bo""",2\n"@O\'Hara & ""Cy""",3\n' };

  test.each([
    ['t.json', '"$<name>"', '', '--escape json'],
    ['t.sql', "'$<name>'", '', '--escape sql'],
    ['t.txt', '$<name>', '--out b.tex', '--escape tex'],
    ['t.yaml', 'name: $<name>', '', '!yaml or !json'],
    ['t.html.tmpl', '<p>$<name>', '', '--escape html'],
    ['t.sh.tpl', 'echo $<name>', '', '--escape sh'],
    ['t.json.in', '"$<name>"', '', '--escape json'],
  ])('gets one warning in %s %s %s', (name, template, flags, fix) => {
    const { status, stderr } = createShell({ ...FILES, [name]: template }).run(
      `sayfmt render ${name} --data a.csv ${flags}`,
    );
    expect(status).toBe(0);
    expect(stderr.match(/^Warning: .*/gm)).toEqual([expect.stringContaining(fix)]);
    expect(stderr).toContain('for row 2 (a.csv, line 3)');
  });

  test.each([
    ['t.json', '$<name!json> $<JSON.stringify(row)>', ''],
    ['t.sql', `'$<name.replaceAll("'", "''")>' $<name!sql>`, ''],
    ['t.tex', '$<name>', '--escape none'],
    ['t.html.tmpl', '$<name!html>', ''],
    ['t.sh.tpl', 'echo $<name!sh>', ''],
  ])('gets none in %s %s %s', (name, template, flags) => {
    const shell = createShell({ ...FILES, [name]: template });
    expect(shell.run(`sayfmt render ${name} --data a.csv ${flags}`)).toMatchObject({ status: 0, stderr: '' });
  });
});
