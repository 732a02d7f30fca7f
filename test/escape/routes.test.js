// What happens to a text after its values were escaped. test/fuzz/targets/escapes.js tries random values.
import { writeFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import manifest from '../../package.json' with { type: 'json' };
import { file, fmt, Say, stripStyles, styled, Text } from '../../src/index.ts';
import { capture } from '../support/capture.js';
import { createSandbox } from '../support/sandbox.js';

function send(template, scope, options) {
  const { say, take } = capture(options);
  say(template, scope);
  return take().slice(0, -1);
}

describe('stripping styles', () => {
  test('leaves a value in a script inert, through the command', () => {
    const name = '\x1b]8;;\x1b$(echo RAN)';
    const { sh } = createSandbox({
      'a.sh': 'printf %s "Hello $<name>"',
      'a.json': JSON.stringify([{ name }]),
    });
    expect(sh(`node node_modules/sayfmt/${manifest.bin.sayfmt} render a.sh --data a.json | sh`).stdout).toBe(
      `Hello ${name}`,
    );
  });

  test.each([
    ['csv', '$<a>,x', '\x1b[m=1+1', '', "'=1+1,x"],
    ['csv', '$<a>$<b>', '\x1b[m', '=1+1', "'=1+1"],
    ['csv', '$<a>,x,$<b>', '\x1b]', '\x07', '␛],x,\x07'],
    ['html', '$<a><p>$<b>', '\x1b]', '\x07', '&#27;]<p>\x07'],
    ['sh', 'echo $<a> $<b>', '\x1b]', '\x07;x', "echo '\x1b'']' '\x07;x'"],
    ['sh', 'echo $<a>', styled('a b', 'red'), '', "echo 'a b'"],
    ['sh', '#$<a>', '\x1b[m!/bin/x', '', '# !/bin/x'],
    [(text) => text.replaceAll('$', '\\$'), '$<a>', '\x1b]\x1b$x', '', '␛]␛\\$x'],
  ])('under %s, %j with %j and %j', (escape, template, a, b, expected) => {
    expect(send(template, { a, b }, { escape })).toBe(expected);
  });

  test("a value's styles are kept for a terminal", () => {
    const v = styled('a b', 'red');
    expect(fmt('$<v!sh> $<v!csv> $<v!html>', { v })).toBe(`'${v}' ${v} ${v}`);
  });

  test.each([
    ["printf '\x1b[$<v>m'", '1;31', "'; x; '"],
    ['printf "\x1b]0;"$<v>"\x07"', "it's", '\x07$(x)'],
    [styled('# $<v>', 'gray'), 'note', 'a\nx'],
  ])("the template's own codes in %j take %j, and refuse %j", (template, harmless, harmful) => {
    expect(() => fmt(template, { v: harmless }, { escape: 'sh' })).not.toThrow();
    expect(() => fmt(template, { v: harmful }, { escape: 'sh' })).toThrow('would lose its escape');
  });

  test('a styled message can show a command', () => {
    expect(stripStyles(fmt(`${styled('Run', 'bold')} $<v!sh>`, { v: 'a b' }))).toBe("Run 'a b'");
  });
});

describe('layout', () => {
  test.each([
    ['echo one $<v>', { escape: 'sh' }, "echo one 'a b c'"],
    ['# one $<v!sh>', {}, '# one a b c'],
    ['one,$<v>', { escape: 'csv' }, 'one,a b c'],
    ['"one $<v>"', { escape: 'json' }, '"one a b c"'],
  ])('does not wrap %j', (template, options, expected) => {
    expect(send(template, { v: 'a b c' }, { ...options, wrap: 5 })).toBe(expected);
  });

  test.each([
    [
      'Cannot open $<v!sh> because the folder is missing',
      'a.txt',
      'Cannot open a.txt\nbecause the folder\nis missing',
    ],
    ['The build cannot open $<v!sh> now', 'a b c d e f g h', "The build cannot\nopen 'a b c d e f g h'\nnow"],
    ['The build ran echo $<v!sh> $<v!sh>', 'reboot', 'The build ran\necho reboot reboot'],
    ['Run echo $<v!sh> $<v!sh>', 'shutdown', 'Run\necho shutdown shutdown'],
    ['The first cell is 山$<v!csv>', 'a 山=1', 'The first cell is\n山a 山=1'],
    ['$<v!html>', 'a'.repeat(21), `${'a'.repeat(20)}\na`],
  ])(
    'wraps the message %j, and starts no line with a part of a shell or CSV value',
    (template, v, expected) => {
      expect(send(template, { v }, { wrap: 20 })).toBe(expected);
    },
  );

  test('wraps markup between words, and never inside an entity', () => {
    expect(send('$<v!html>', { v: 'a <<< b' }, { wrap: 5 })).toBe('a\n&lt;&lt;&lt;\nb');
  });

  test.each([
    ['cat <<E\na\nE\necho $<v>', { escape: 'sh' }, "  cat <<E\na\nE\n  echo 'x,\ny'"],
    ["Can't run:\n$<v!sh>", {}, "  Can't run:\n  'x,\n  y'"],
    ['a,b\n$<v>,c', { escape: 'csv' }, '  a,b\n"x,\ny",c'],
  ])('indents %j only where that changes nothing', (template, options, expected) => {
    expect(send(template, { v: 'x,\ny' }, { ...options, indent: 1, indentStr: '  ' })).toBe(expected);
  });

  test('does not carry a link that a value left open into the lines after it', () => {
    const text = fmt('$<v><a\nid="a">', { v: '\x1b]8;; onclick=x \x07' }, { escape: 'html', indent: 1 });
    expect(text.split('\n')[1]).toBe('    id="a">');
  });

  test.each([
    ['echo $<v!sh:>7> $<v!sh:<7>|', "echo   'a b' 'a b'  |"],
    ['x=$<v!sh:<7> # note', "x='a b'   # note"],
    ['x=$<v!sh:>7>', "x='    a b'"],
    ['x=$<v!sh:<7>$<v!sh>', "x='a b    ''a b'"],
    ['rm dir/$<v!sh:^7>', "rm dir/'  a b  '"],
    ['echo $<v!sh:\\>6>', "echo '\\\\\\a b'"],
    ['SELECT $<v!sql:->7>', "SELECT '----a b'"],
  ])('pads %j outside the quotes, unless that would undo them', (template, expected) => {
    expect(fmt(template, { v: 'a b' })).toBe(expected);
  });
});

describe('an encoding whose characters can end in the byte of a backslash or a backtick', () => {
  const [template, scope, encoding] = [
    'printf %s "$<v>" "$<w>"',
    { v: '表$(echo RAN)', w: 'チ:チ' },
    'shift_jis',
  ];

  test.each([
    ['Text#writeTo', (path) => new Text(template, scope, { escape: 'sh' }).writeTo(path, { encoding })],
    ['say', (path) => new Say({ escape: 'sh' })(template, scope, { files: path, encoding })],
    [
      'the option encoded',
      (path) =>
        writeFileSync(path, new Say({ escape: 'sh', silent: true })(template, scope, { encoded: encoding })),
    ],
    ['fmt', (path) => writeFileSync(path, fmt(template, scope, { escape: 'sh', encoded: encoding }))],
    [
      'a file target',
      (path) => new Say({ escape: 'sh' })(template, scope, { files: file(path, { encoding }) }),
    ],
  ])('leaves the values of a script as they are, through %s', (_, write) => {
    const { path, spawn } = createSandbox();
    write(path('a.sh'));
    const { stdout } = spawn('sh', ['a.sh'], { encoding: 'buffer' });
    expect(new TextDecoder(encoding).decode(stdout)).toBe(scope.v + scope.w);
  });
});
