import { describe, expect, onTestFinished, test } from 'vitest';
import { fmt, Say, say as standard, styled, Text } from '../../src/index.ts';
import { capture } from '../support/capture.js';

test('each call form writes a line, and returns it without its newline', () => {
  const { say, take } = capture();
  const results = [
    say`a ${1}`,
    say('b $<n>', { n: 2 }),
    say(3, [4], 'c $<n>'),
    say.verbatim('$<n>', 5),
    say.positional('{}', 6),
    say(),
    say(undefined),
    say('d\n'),
  ];
  expect(results).toEqual(['a 1', 'b 2', '3 [4] c $<n>', '$<n> 5', '6', '', 'undefined', 'd\n']);
  expect(take()).toBe(`${results.join('\n')}\n`);
});

test('a sayer is a function and a Say', () => {
  const { say } = capture();
  expect([say.call(null, 'a'), say.apply(null, ['b']), say.bind(null)('c')]).toEqual(['a', 'b', 'c']);
  for (const sayer of [say, say.clone(), say.fork(), standard]) expect(sayer).toBeInstanceOf(Say);
});

test("a subclass's clones have its methods", () => {
  class Log extends Say {
    warn(text) {
      return this.verbatim('!', text);
    }
  }
  expect(new Log({ silent: true }).but({ indent: 1 }).warn('a')).toBe('    ! a');
});

test.each([[[5]], [['b']], [[[1]]], [[null]], [[() => 1]], [[{}, {}, 1]]])(
  'a string followed by %j points to verbatim',
  (rest) => {
    const { say, take } = capture();
    expect(() => say('total', ...rest)).toThrow(
      expect.objectContaining({ name: 'TypeError', message: expect.stringContaining('verbatim') }),
    );
    expect(take()).toBe('');
  },
);

test('sep and end', () => {
  const { say, take } = capture({ sep: ', ', end: '' });
  expect(say(1, 2)).toBe('1, 2');
  expect(say('a', {}, { end: '!\r\n' })).toBe('a!');
  expect(take()).toBe('1, 2a!\r\n');
});

test('silent is asked on each call, and the text is still returned', () => {
  let isQuiet = true;
  const { say, take } = capture({ silent: () => isQuiet });
  expect(say('a')).toBe('a');
  isQuiet = false;
  say('b');
  say('c', {}, { silent: true });
  expect(take()).toBe('b\n');
});

test('a Text is a target, and its lines are not read again', () => {
  const text = new Text();
  const say = new Say({ files: text });
  say.verbatim('$<a>');
  say('b', {}, { end: '' });
  say('c');
  expect(text.lines).toEqual(['$<a>', 'bc']);
  expect(fmt(text)).toBe('$<a>\nbc');
});

test('encoded returns what was written', () => {
  const { say, take } = capture({ encoding: 'base64' });
  expect(say('I am a truck!', {}, { encoded: true })).toBe('SSBhbSBhIHRydWNrIQo=');
  expect(take()).toBe('SSBhbSBhIHRydWNrIQo=');
  expect([...say('é', {}, { encoded: 'latin1', style: 'red' })]).toEqual([0xe9, 0x0a]);
});

describe('fmt', () => {
  test("follows say's template options and styles, and not its layout or output", () => {
    const lines = [];
    using(
      standard.settings({
        placeholders: '{}',
        scope: { a: 1 },
        indent: 2,
        prefix: '> ',
        files: (line) => lines.push(line),
      }),
    );
    standard.style({ loud: 'bold' });
    expect(fmt('{a:style=loud}')).toBe(styled('1', 'bold'));
    expect(lines).toEqual([]);
  });

  test('takes layout options of its own', () => {
    expect(fmt('a b', {}, { indent: 1, wrap: 5 })).toBe('    a\n    b');
    expect(fmt.title('a', { width: 7 })).toBe('-- a --');
  });

  test('cannot be given targets', () => {
    expect(() => fmt.setFiles('x.txt')).toThrow(/"files" must be left out, since fmt only returns/);
  });
});

function using(disposable) {
  onTestFinished(() => disposable[Symbol.dispose]());
}

test('an error or a date after plain words is not dropped', () => {
  const { say, take } = capture();
  expect(() => say('Failed:', new Error('no'))).toThrow(/not by an error\. .*verbatim/);
  expect(() => say('At', new Date())).toThrow(/not by a date\. .*verbatim/);
  say('Failed: $<message>', new Error('no'));
  expect(take()).toBe('Failed: no\n');
});

test('a method is the same function each time, and works apart from its sayer', () => {
  const { say, take } = capture();
  const { hr } = say;
  expect(hr).toBe(say.hr);
  expect(hr).not.toBe(say.clone().hr);
  hr({ width: 2 });
  expect(take()).toBe('--\n');
});
