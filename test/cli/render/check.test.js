import { expect, test } from 'vitest';
import { createShell } from '../support.js';

const DATA = 'Name,Fee\nAna,5\nBo,free\nCy\nAna,none\n';

test('lists each fault once, with its first row and a count, and writes nothing', () => {
  const shell = createShell({
    't.txt': '$<fee * 2>\n$<#if fee === 0>$<fee!nope>$<#end>$<town>\n',
    'a.csv': DATA,
  });
  const { status, stdout } = shell.run("sayfmt check t.txt --data a.csv --out 'out/$<name>.txt'");
  expect(status).toBe(1);
  expect(stdout.split('\n\n')).toEqual([
    expect.stringMatching(
      /^"town" is not in scope\.[^]*for row 1 \(a.csv, line 2\)\n {2}and for 2 more rows$/,
    ),
    expect.stringMatching(/^In row 2 \(a.csv, line 3\), column "Fee", 'free' is not[^]*and for 1 more row$/),
    expect.stringMatching(/^a.csv, line 4: This row has 1 cell/),
    expect.stringMatching(/^Both row 1 \(a.csv, line 2\) and row 3 \(a.csv, line 5\) lead to "out\/Ana.txt"/),
    expect.stringMatching(/^Unknown conversion "!nope"/),
    '5 faults in 4 rows.\n',
  ]);
  expect(shell.list()).toEqual(['a.csv', 't.txt']);
});

test('ends with 0 if there is none', () => {
  const { run } = createShell({ 't.txt': '$<name>', 'a.csv': DATA });
  expect(run('sayfmt check t.txt --data a.csv --short-rows pad; sayfmt check t.txt --set name=x')).toEqual({
    status: 0,
    stdout: 'No faults in 4 rows.\nNo faults.\n',
    stderr: '',
  });
});

test('says so if it could not read all of the data', () => {
  const { run } = createShell({ 't.txt': '$<a>', 'a.jsonl': '{}\n{"a":\n' });
  const { status, stdout } = run('sayfmt check t.txt --data a.jsonl');
  expect(status).toBe(1);
  expect(stdout).toMatch(
    /"a" is not in scope[^]*not valid JSON.*\n\n2 faults. The rest of the data could not be read.\n$/,
  );
});

test('finds a value that the escape refuses, and a path that is an input', () => {
  const { run } = createShell({ 't.xml': '<a>$<a></a>', 'a.json': '{"a":"\\u0001"}' });
  const { stdout } = run('sayfmt check t.xml --data a.json --out a.json');
  expect(stdout).toMatch(/XML[^]*would overwrite a.json[^]*2 faults/);
});

test('finds a path that is a file for one row and a folder for another', () => {
  const { run } = createShell({ 't.txt': '$<name>', 'a.csv': 'Name,Sub\na,\na,b\nc,d\nc,\n' });
  const { stdout } = run("sayfmt check t.txt --data a.csv --out 'o/$<name>$<#if sub>/$<sub>$<#end>'");
  expect(stdout).toMatch(/^Both row 1 .* and row 2 .* lead to "o\/a"\..*\n {2}and for 1 more row/);
});

test('finds what the constructor and the lint plugin find, in a branch that no row takes', () => {
  const { run } = createShell({
    't.txt': '$<#if false>$<x!html!upper> $<x:.2q> $<x!join> $<x:style=blod>$<#end>',
  });
  const { status, stdout } = run('sayfmt check t.txt');
  expect(status).toBe(1);
  expect(stdout).toMatch(
    /^!upper could undo[^]*not a format spec[^]*needs an argument[^]*"bold"[^]*4 faults/,
  );
});

test('only warns of a trap, which may be meant', () => {
  const { run } = createShell({ 't.txt': 'Hi $< name >' });
  const stderr = expect.stringMatching(/^Warning: "\$<" before a space is plain text[^]*t.txt:1:4/);
  expect(run('sayfmt check t.txt')).toEqual({ status: 0, stdout: 'No faults.\n', stderr });
});

test('lists every mistake of a template that cannot be parsed', () => {
  const { run } = createShell({ 't.txt': '$<a +>\n$<b +>\n$<c!uper>\n' });
  const { status, stderr } = run('sayfmt check t.txt');
  expect(status).toBe(1);
  expect(stderr.match(/t\.txt:\d/g)).toEqual(['t.txt:1', 't.txt:2', 't.txt:3']);
});
