import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { firstRest, numberer, Say, stripStyles, styled, width } from '../../src/index.ts';
import { capture } from '../support/capture.js';

const say = new Say({ files: [] });

describe('lines', () => {
  test('each is prefix, indent, text and suffix, and wrap counts all four', () => {
    expect(
      say('one two three', {}, { prefix: '# ', indent: 1, indentStr: '  ', suffix: ' |', wrap: 13 }),
    ).toBe('#   one two |\n#   three |');
  });

  test('a blank line gets no indent, and a carriage return stays at the end', () => {
    expect(say('a\n\nb', {}, { indent: 1 })).toBe('    a\n\n    b');
    expect(say('a\r\n\r\nb', {}, { indent: 1, suffix: ';' })).toBe('    a;\r\n    ;\r\n    b;');
  });

  test('tab stops count from the start of the line', () => {
    expect(say('one two', {}, { prefix: '>', indent: 1, indentStr: '\t', wrap: 12 })).toBe('>\tone\n>\ttwo');
  });

  test('a long word is split unless breakWords is off', () => {
    expect([true, false].map((breakWords) => say('abcdef g', {}, { wrap: 4, breakWords }))).toEqual([
      'abcd\nef g',
      'abcdef\ng',
    ]);
  });

  test('with no room left, each line still takes a character', () => {
    expect(say('ab', {}, { indent: 1, wrap: 2 })).toBe('    a\n    b');
  });

  test('the style is for the text, line by line', () => {
    expect(say('up down', {}, { style: 'red', prefix: '> ', wrap: 6 })).toBe(
      `> ${styled('up', 'red')}\n> ${styled('down', 'red')}`,
    );
  });

  test('vsep adds empty lines', () => {
    const { say, take } = capture({ prefix: '> ' });
    say('a', {}, { vsep: 1 });
    say('b', {}, { vsep: [2, 0] });
    expect(take()).toBe('\n> a\n\n\n\n> b\n');
  });

  test("with no end, the text's own final newline starts no line", () => {
    const { say, take } = capture({ prefix: '> ', end: '' });
    say('a\n');
    expect(take()).toBe('> a\n');
  });

  test('no line is wider than asked, and colour changes nothing', () => {
    const words = fc.array(fc.constantFrom('a', 'word', 'extraordinary', '山川', '👩‍🚀', ' ', ' ', '\n'), {
      maxLength: 30,
    });
    fc.assert(
      fc.property(words, fc.integer({ min: 14, max: 40 }), (parts, wrap) => {
        const options = () => ({ wrap, indent: 1, prefix: numberer(), suffix: ' |' });
        const plain = say.but(options()).verbatim(parts.join(''));
        expect(width(plain)).toBeLessThanOrEqual(wrap);
        expect(stripStyles(say.but({ ...options(), style: 'bold+red' }).verbatim(parts.join('')))).toBe(
          plain,
        );
      }),
    );
  });
});

describe('prefixes', () => {
  test('a numberer counts on across calls and wrapped lines, but not for a call that fails', () => {
    const numbered = say.but({ prefix: numberer(), wrap: 8 });
    expect(numbered('one two')).toBe('  1: one\n  2: two');
    expect(() => numbered('$<no>')).toThrow('not in scope');
    expect(numbered.hr({ width: 'full' })).toBe('  3: ---');
    expect(say('a\nb', {}, { prefix: numberer({ start: 9, template: '$<n:02d>) ' }) })).toBe('09) a\n10) b');
  });

  test("a numberer's template is checked at once", () => {
    expect(() => numberer({ template: '$<line>' })).toThrow('"line" is not in scope');
  });

  test('firstRest starts anew on each call', () => {
    const prompt = say.but({ prefix: firstRest('>>> ', '... ') });
    expect([prompt('a\nb'), prompt('c')]).toEqual(['>>> a\n... b', '>>> c']);
  });

  test('a function must return text', () => {
    expect(() => say('a', {}, { prefix: () => {} })).toThrow(
      'The result of the option "prefix" must be a string',
    );
  });
});

describe('rules', () => {
  test('the defaults', () => {
    const { say, take } = capture();
    say.title('Errors');
    say.hr();
    say.sep('tea');
    say.sep();
    say.blankLines(2);
    say.blankLines(0);
    expect(take()).toBe(`--------------- Errors ---------------\n${'-'.repeat(40)}\n\n-- tea\n\n--\n\n\n`);
  });

  test('title and sep fill templates, and are tags', () => {
    const short = say.with({ n: 1 });
    short.title.set({ width: 9 });
    expect([short.title`$<n> ${2}`, short.title('$<m>', { scope: { m: 3 } }), short.sep`${'$<n>'}`]).toEqual([
      '-- 1 2 --',
      '--- 3 ---',
      '\n-- $<n>',
    ]);
  });

  test.each([
    ['title', 'ab', { width: 12, align: 'left' }, '-- ab ------'],
    ['title', 'ab', { width: 12, align: 'right', sep: '=' }, '====== ab =='],
    ['title', 'ab', { width: 9 }, '-- ab ---'],
    ['title', '', { width: 5 }, '-----'],
    ['title', 'a\nbcd', { width: 7 }, '-- a --\n- bcd -'],
    ['title', 'too long', { width: 4 }, 'too long'],
    ['title', 'ab', { wrap: 10, indent: 1, indentStr: '  ' }, '  -- ab --'],
    ['sep', 'ab', { width: 4, char: '#', vsep: 0 }, '#### ab'],
    ['sep', 'ab', { align: 'center', vsep: 0 }, '-- ab --'],
    ['sep', 'ab', { align: 'right', width: 'full', wrap: 8, vsep: 0 }, 'ab -----'],
  ])('%s(%j, %j)', (method, text, options, expected) => expect(say[method](text, options)).toBe(expected));

  test("the sayer's own sep does not draw rules", () => {
    expect(say.but({ sep: ', ' }).hr({ width: 3 })).toBe('---');
  });

  test('an hr can be aligned', () => {
    expect(say.hr({ width: 2, wrap: 6, align: 'right' })).toBe('    --');
  });

  test.each(['-', '＝', '=-', '＝-', styled('=', 'red')])('a rule of %j has exactly its width', (char) => {
    for (let columns = 4; columns < 24; columns++) {
      for (const align of ['left', 'center', 'right'])
        expect(width(say.title('報告', { width: columns, char, align }))).toBe(columns);
      expect(width(say.hr({ width: columns, char }))).toBe(columns);
    }
  });

  test.each([
    [0, 80],
    [undefined, 80],
    [2, 2],
    [30, 30],
  ])('a terminal that reports %s columns gets %s', (columns, expected) => {
    const { say } = capture({}, { isTTY: true, columns });
    expect(say.hr({ width: 'full' })).toBe('-'.repeat(expected));
    expect(say.title('Errors', { width: 'full', indent: 1 })).toContain('Errors');
    expect(width(say('word '.repeat(40).trim(), {}, { wrap: true }))).toBeLessThanOrEqual(expected);
  });

  test('wrong arguments are named', () => {
    expect(() => say.hr({ char: '' })).toThrow('"char"');
    expect(() => say.title(true)).toThrow('The text of a rule must be a string');
    expect(() => say.blankLines(-1)).toThrow(RangeError);
  });
});

test('blankLines gives that many lines, whatever the end and the vsep', () => {
  const { say, take } = capture({ end: '', vsep: 1 });
  say.blankLines(2);
  expect(take()).toBe('\n\n');
});

test('the empty lines that a sayer adds end as its lines do', () => {
  const { say, take } = capture({ end: '\r\n' });
  say('a', {}, { vsep: 1 });
  say.blankLines(2);
  expect(take()).toBe('\r\na\r\n\r\n\r\n\r\n');
});

test('a line of white space gets no indent', () => {
  expect(capture({ indent: 1 }).say('a\n \nb')).toBe('    a\n \n    b');
});

test('a rule takes options alone, and says where a scope goes', () => {
  const { say } = capture();
  expect(say.title({ char: '=', width: 4 })).toBe('====');
  expect(() => say.title('$<n> files', { n: 1 })).toThrow('Write { scope: { n } }.');
  expect(say.title('$<n>', { scope: { n: 1 }, width: 7 })).toBe('-- 1 --');
});
