import { spawn } from 'node:child_process';
import { once } from 'node:events';
import {
  chmodSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  symlinkSync,
  writeSync,
} from 'node:fs';
import { join } from 'node:path';
import iconv from 'iconv-lite';
import { describe, expect, test, vi } from 'vitest';
import { Staging } from '../../../src/cli/render/staged-files.ts';
import { Template } from '../../../src/text/template.ts';
import { ROOT } from '../../support/sandbox.js';
import { BIN, createShell, merge } from '../support.js';

const FILES = { 't.txt': 'Hi $<name>, $<qty * 2>\n', 'd.csv': 'name,qty\nAnn,1\nBo,2\n' };
const RENDER = 'sayfmt render t.txt --data d.csv';
const BOTH = 'Hi Ann, 2\nHi Bo, 4\n';

describe('the template', () => {
  const SOURCE = '\n  Café $<name>:\n    $<note>\n';
  const DATA = 'name,note\nAnn,"a\nb"\n';
  const FILLED = new Template(`x${SOURCE}`).render({ name: 'Ann', note: 'a\nb' }).slice(1);

  test.each([
    ['as it is', SOURCE],
    ['with a byte-order mark', `\ufeff${SOURCE}`],
    ['in UTF-16', iconv.encode(SOURCE, 'utf-16')],
    ['with CRLF', SOURCE.replaceAll('\n', '\r\n')],
    ['with CR', SOURCE.replaceAll('\n', '\r')],
  ])('%s fills as a Template does', (_, source) => {
    expect(merge(source, DATA)).toEqual([FILLED]);
  });

  test('in a legacy code page, or empty, is refused', () => {
    expect(merge(iconv.encode(SOURCE, 'latin1'), DATA, { encoding: 'latin1' })).toMatch(
      'Line 2 is not UTF-8. Save the template as UTF-8, since --encoding is only for the data.',
    );
    expect(merge('', DATA)).toBe('template.txt is empty.');
  });

  test('takes --placeholders, --locale and --wrap', () => {
    const flags = { placeholders: '{}', locale: 'de', wrap: '9' };
    expect(merge('{n:n} im {d:%B} 2024\n', 'n;d\n1234,5;2024-03-01\n', flags)).toEqual([
      '1.234,5\nim März\n2024\n',
    ]);
  });
});

describe('standard streams', () => {
  test('rows follow one another, each on a line of its own, and a single text is exact', () => {
    const shell = createShell({ ...FILES, 't.txt': '$<name>', 'o.json': '{"name": "Cy"}' });
    expect(shell.run(RENDER)).toEqual({ status: 0, stdout: 'Ann\nBo\n', stderr: '' });
    expect(shell.run('sayfmt render t.txt --data o.json').stdout).toBe('Cy');
    expect(shell.run('sayfmt render - --set name=Di < t.txt').stdout).toBe('Di');
  });

  test('a pipe of some megabytes is read twice to settle its first row', () => {
    const input = `qty;name\n1.500;a\n${`1;${'b'.repeat(500)}\n`.repeat(12_000)}0,5;z\n`;
    const { stdout } = createShell({ 't.txt': '$<qty * 2> $<len(name)>' }).run(
      'sayfmt render t.txt --data -',
      { input },
    );
    expect(stdout).toBe(`3000 1\n${'2 500\n'.repeat(12_000)}1 1\n`);
  });

  test.each([
    ['a', 'render t.txt --data -', 'a\na\n'],
    ['{"a":1}', 'render t.txt --data -', '1\n1\n'],
    ['{"a":1}', 'json', '{"a": 1}\n{"a": 1}\n'],
  ])('head ends an endless run of %s through %s quietly', (line, command, stdout) => {
    const shell = createShell({ 't.txt': '$<a>' });
    const result = shell.run(`yes '${line}' 2>/dev/null | { sayfmt ${command}; echo $? >&2; } | head -n 2`);
    expect(result).toEqual({ status: 0, stdout, stderr: '0\n' });
  });

  test('a reader that leaves in the middle of a write ends the run before its bad last row', () => {
    const shell = createShell({
      't.txt': '$<qty:>100000d>',
      'd.csv': `name,qty\n${'a,1\n'.repeat(50)}a,x\n`,
    });
    const result = shell.run(`{ ${RENDER}; echo $? >&2; } | head -c 1`);
    expect(result).toEqual({ status: 0, stdout: ' ', stderr: '0\n' });
  });

  test('styles are kept only where colour is wanted', () => {
    const shell = createShell({ ...FILES, 't.txt': '$<name:style=bold>' });
    const env = { FORCE_COLOR: '1' };
    expect(shell.run(RENDER).stdout).toBe('Ann\nBo\n');
    expect(shell.run(RENDER, { env }).stdout).toBe('\x1b[1mAnn\x1b[22m\n\x1b[1mBo\x1b[22m\n');
    expect(shell.run(`${RENDER} --out o.txt; cat o.txt`, { env }).stdout).toBe('Ann\nBo\n');
  });

  test('a template in other brackets gets a hint', () => {
    const { stdout, stderr } = createShell({ 't.txt': '{a}', 'd.csv': 'a\n1\n' }).run(
      'sayfmt render t.txt --data d.csv',
    );
    expect([stdout, stderr]).toEqual(['{a}\n', expect.stringContaining('t.txt has no placeholders')]);
  });

  test('an error comes after the rows before it, and names both places', () => {
    const shell = createShell({ ...FILES, 'd.jsonl': '{"name": "Ann", "qty": 1}\n\n{"name": "Bo"}\n' });
    expect(shell.run('sayfmt render t.txt --data d.jsonl')).toEqual({
      status: 1,
      stdout: 'Hi Ann, 2\n',
      stderr: [
        'sayfmt: "qty" is not in scope. Other rows have it. If qty may be absent, give it a default with ??.',
        '  t.txt:1:13:',
        '  Hi $<name>, $<qty * 2>',
        '              ^',
        '  for row 2 (d.jsonl, line 3)\n',
      ].join('\n'),
    });
  });

  test('a header with no rows is said', () => {
    const shell = createShell({ ...FILES, 'd.csv': 'name,qty\n' });
    expect(shell.run(RENDER)).toEqual({ status: 0, stdout: '', stderr: 'd.csv has no rows.\n' });
  });
});

describe('the escape', () => {
  test.each([
    ['t.txt', '', '=a<b c'],
    ['t.HTML', '', '=a&lt;b c'],
    ['t.html', '--escape none', '=a<b c'],
    ['t.txt', '--escape url', '%3Da%3Cb%20c'],
    ['t.html', '--out o.csv && cat o.csv', "'=a<b c"],
    ['t.sh', '--out o && cat o', "'=a<b c'"],
    ['t.txt', "--out '$<len(x)>.html' && cat 6.html", '=a&lt;b c'],
  ])('of %s %s', (file, rest, text) => {
    expect(createShell({ [file]: '$<x>' }).run(`sayfmt render ${file} --set 'x==a<b c' ${rest}`).stdout).toBe(
      text,
    );
  });

  test('csv leaves a negative cell a number', () => {
    expect(merge('$<a>,$<b>', 'a,b\n-5,-x\n', { escape: 'csv' })).toEqual(["-5,'-x"]);
  });
});

describe('--out', () => {
  test('with no placeholder takes all rows, keeps the mode and follows a link', () => {
    const shell = createShell({ ...FILES, 'real.txt': 'old' });
    chmodSync(shell.path('real.txt'), 0o750);
    symlinkSync('real.txt', shell.path('link.txt'));
    expect(shell.run(`${RENDER} --out link.txt`)).toEqual({
      status: 0,
      stdout: '',
      stderr: 'Wrote 2 rows to link.txt\n',
    });
    expect([shell.read('real.txt'), statSync(shell.path('real.txt')).mode & 0o777]).toEqual([BOTH, 0o750]);
    expect(shell.list()).toEqual(['d.csv', 'link.txt', 'real.txt', 't.txt']);
  });

  test.each(['-', '/dev/stdout', '/dev/fd/3 3>&1 | cat'])('%s is written to, not replaced', (out) => {
    expect(createShell(FILES).run(`${RENDER} --out ${out}`).stdout).toBe(BOTH);
  });

  test('with placeholders makes folders, and a file for each row', () => {
    const shell = createShell(FILES);
    expect(shell.run(`${RENDER} --out 'out/$<qty / 1>/$<index:02>-$<name>.txt'`).stderr).toBe(
      'Wrote 2 files in out\n',
    );
    expect(shell.list()).toEqual([
      'd.csv',
      'out',
      'out/1',
      'out/1/01-Ann.txt',
      'out/2',
      'out/2/02-Bo.txt',
      't.txt',
    ]);
    expect(shell.read('out/2/02-Bo.txt')).toBe('Hi Bo, 4\n');
  });

  test.each(['$<name>', '$<name!raw>'])('keeps each value of %s within one name', (placeholder) => {
    const names = ['../x', 'a/b', '..', '.', '/root', 'c:\\d', 'e\nf', '.hidden'];
    const shell = createShell({ 't.txt': 'x', 'd.csv': JSON.stringify(names.map((name) => ({ name }))) });
    expect(shell.run(`sayfmt render t.txt --data - --out 'a/b/${placeholder}/f' < d.csv`).status).toBe(0);
    expect(readdirSync(shell.path('a/b')).sort()).toEqual([
      '_',
      '__',
      '___x',
      '_hidden',
      '_root',
      'a_b',
      'c__d',
      'e_f',
    ]);
    expect(shell.list().filter((path) => !path.startsWith('a/b/'))).toEqual(['a', 'a/b', 'd.csv', 't.txt']);
  });

  test.each([
    ['a bad cell', 'Ann,1\nBo,x', "'old/new/$<name>.txt'", "'x' is not a number"],
    ['a bad cell, into one file', 'Ann,1\nBo,x', 'old/Ann.txt', "'x' is not a number"],
    ['a broken line', 'Ann,1\nBo', "'old/$<name>.txt'", 'line 3: This row has 1 cell'],
    [
      'the same path twice',
      'Ann,1\nAnn,2',
      "'old/$<name>.txt'",
      'Both row 1 (d.csv, line 2) and row 2 (d.csv, line 3)',
    ],
    [
      'two values that give one name',
      'a/b,1\na:b,2',
      "'$<name>.txt'",
      'Cannot write to "a_b.txt". Both row 1',
    ],
    ['an empty name', 'Ann,1\n,2', "'old/$<name>.txt'", 'gives ".txt", which is no name'],
    ['a name that is too long', `Ann,1\n${'x'.repeat(300)},2`, "'old/$<name>.txt'", 'The name is too long.'],
    ['a folder in the way', 'Ann,1\nold,2', "'$<name>'", 'It is a folder.'],
    ['the template', 'Ann,1\nt,2', "'$<name>.txt'", 'That would overwrite t.txt'],
    ['the data', 'Ann,1', './old/../d.csv', 'That would overwrite d.csv'],
    ['the data, by a redirection', 'Ann,1', '- >> d.csv', 'That would overwrite d.csv'],
    ['a name that is missing', 'Ann,1', "'$<town>.txt' --missing empty", '"town" is not in scope.'],
  ])('changes nothing after %s', (_, rows, out, message) => {
    const files = { ...FILES, 'd.csv': `name,qty\n${rows}\n`, 'old/Ann.txt': 'old' };
    const shell = createShell(files);
    expect(shell.run(`${RENDER} --out ${out}`)).toEqual({
      status: 1,
      stdout: '',
      stderr: expect.stringContaining(message),
    });
    expect(shell.list()).toEqual(['d.csv', 'old', 'old/Ann.txt', 't.txt']);
    for (const [name, content] of Object.entries(files)) expect(shell.read(name)).toBe(content);
  });

  test('changes nothing after Ctrl-C', async () => {
    const shell = createShell({ ...FILES, 'd.csv': `name,qty\n${'Ann,1\n'.repeat(500_000)}` });
    const args = [BIN, 'render', 't.txt', '--data', 'd.csv', '--out', 'out/$<index>'];
    const child = spawn(process.execPath, args, { cwd: shell.dir });
    await vi.waitFor(() => statSync(shell.path('out')), { timeout: 60_000, interval: 10 });
    child.kill('SIGINT');
    expect(await once(child, 'exit')).toEqual([null, 'SIGINT']);
    expect(shell.list()).toEqual(['d.csv', 't.txt']);
  });

  test('puts the old files back if a later one cannot take its place', () => {
    const shell = createShell({ a: 'old' });
    const staging = new Staging([]);
    for (const name of ['a', 'b', 'c']) writeSync(staging.open(shell.path(name), name), 'new');
    mkdirSync(shell.path('c'));
    expect(() => staging.commit()).toThrow('It is a folder.');
    staging.close();
    rmSync(shell.path('c'), { recursive: true });
    expect([shell.list(), shell.read('a')]).toEqual([['a'], 'old']);
  });
});

test('the example fills its letters and its summary', () => {
  const read = (name) => readFileSync(join(ROOT, 'docs/examples/merge', name));
  expect(merge(read('letter.txt'), read('members.csv'))[1]).toContain(
    "since September 2023. This year's rent for your 1 plot is £42.50. Please pay",
  );
  expect(merge(read('summary.txt'), read('members.csv'), { once: true })).toEqual([
    "3 members rent 6 plots.\nStill to pay: Zoë Müller and Sam O'Neil.\n",
  ]);
});
