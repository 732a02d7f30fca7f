import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { FLAGS } from '../../src/cli/flags.ts';
import { ROOT } from '../support/sandbox.js';
import { createShell } from './support.js';

const read = (path) => readFileSync(join(ROOT, path), 'utf8');

test('--version and --help', () => {
  const { run } = createShell();
  expect(run('sayfmt --version').stdout).toBe(`${JSON.parse(read('package.json')).version}\n`);
  expect(run('sayfmt --help').stdout).toMatch(
    /render TEMPLATE .*\n {2}check .*\n {2}names .*\n {2}json .*\n {2}char /,
  );
  expect(run('sayfmt help names').stdout).toContain('--placeholders P');
});

test('the help and the manual have every option', () => {
  const help = createShell().run('sayfmt render --help; sayfmt compile --help').stdout;
  for (const name of Object.keys(FLAGS)) {
    expect(help).toContain(`\n  --${name} `);
    expect(read('docs/cli.md')).toContain(`| \`--${name}`);
  }
});

test.each([
  ['', 'Name a command. The commands are render, check, names, json, char, compile, tsc, lsp.'],
  ['rendr t', 'There is no command "rendr". Did you mean "render"?'],
  ['render', 'Name a file: sayfmt render TEMPLATE.'],
  ['render t d.csv', 'This command takes one file, and "d.csv" is a second. For data, write --data d.csv.'],
  ['render t --dat d', 'This command has no option --dat. Did you mean "--data"?'],
  ['names t --once', 'This command has no option --once.'],
  ['render t --data --once', '--data needs a value: --data FILE.'],
  ['render t --data a --data b', '--data is there twice.'],
  ['render t --once=no', '--once takes no value.'],
  ['render t --once', '--once is about the data, and there is none.'],
  ['render t --set x', "--set must be NAME=VALUE, not 'x'."],
  ['render t --wrap 0', "--wrap must be a whole number from 1, not '0'."],
  ['render t --missing zero', "--missing must be 'throw', 'empty' or 'keep', not 'zero'."],
  ['render t --locale de_DE', "--locale must be a language tag such as 'de-DE'"],
  ['render t --time-zone Paris', '--time-zone must be a time zone'],
  ['json t --encoding ansi', '--encoding must be an encoding'],
  ['render t.sh --wrap 72', '--wrap cannot go with the sh escape'],
  ['render t --out o.csv --wrap 72', '--wrap cannot go with the csv escape'],
  ['render t --out letters/', '--out names a folder.'],
  ['render - --data -', 'Standard input cannot be both'],
])('wrong usage ends with 2: sayfmt %s', (args, message) => {
  const { status, stdout, stderr } = createShell().run(`sayfmt ${args}`);
  expect([status, stdout]).toEqual([2, '']);
  expect(stderr).toContain(`sayfmt: ${message}`);
  expect(stderr).toMatch(/^.*\nSee sayfmt( \w+)? --help\.\n$/);
});

test.each([
  ['render none.txt', 'Cannot read "none.txt". There is no such file.'],
  ['json node_modules', 'Cannot read "node_modules". It is a folder. Name a file in it.'],
])('a file that cannot be read ends with 1: sayfmt %s', (args, message) => {
  expect(createShell().run(`sayfmt ${args}`)).toEqual({
    status: 1,
    stdout: '',
    stderr: `sayfmt: ${message}\n`,
  });
});

test('names lists what the data must give, in order', () => {
  const input = '{b} {len(a)} {Math.abs(b)} {format} {c.map((x) => x)}';
  expect(createShell().run('sayfmt names - --placeholders {}', { input }).stdout).toBe('b\na\nformat\nc\n');
});

describe('json', () => {
  test('lays out each value, with its numbers as written', () => {
    const input = `{"id":12345678901234567890,\n"n":[1.10,1e3],"s":"${'x'.repeat(60)}"}\n[]\n`;
    expect(createShell().run('sayfmt json', { input }).stdout).toBe(
      `{\n  "id": 12345678901234567890,\n  "n": [1.10, 1e3],\n  "s": "${'x'.repeat(60)}"\n}\n[]\n`,
    );
  });

  test('leaves nothing out of a large value, and stays JSON', () => {
    const deep = JSON.parse(`${'['.repeat(100)}1${']'.repeat(100)}`);
    const value = { deep, text: 'y'.repeat(200_000), list: Array.from({ length: 150_000 }, (_, n) => n) };
    const { stdout } = createShell().run('sayfmt json', { input: JSON.stringify(value, null, 1) });
    expect(JSON.parse(stdout)).toEqual(value);
  });

  test('colours where that is wanted', () => {
    expect(createShell().run('echo [1] | sayfmt json', { env: { FORCE_COLOR: '1' } }).stdout).toBe(
      '[\x1b[33m1\x1b[39m]\n',
    );
  });

  test('names the line of a fault', () => {
    expect(createShell({ 'a.json': '1\n[2,\n3 4]' }).run('sayfmt json a.json')).toEqual({
      status: 1,
      stdout: '1\n',
      stderr: `sayfmt: a.json, line 3: This is not valid JSON: expected "," or "]", but found '4]'.\n`,
    });
  });
});

test('char hides nothing: not a byte-order mark, a NUL or a carriage return', () => {
  const { stdout } = createShell().run('sayfmt char', { input: '\ufeffé\0\r\n😀' });
  expect(stdout.match(/^U\+\w+/gm)).toEqual(['U+FEFF', 'U+00E9', 'U+0000', 'U+000D', 'U+000A', 'U+1F600']);
  expect(stdout).toContain('é   LATIN SMALL LETTER E WITH ACUTE\n');
});
