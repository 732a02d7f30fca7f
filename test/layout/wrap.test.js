import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { stripStyles } from '../../src/layout/codes.ts';
import { styled } from '../../src/layout/styles.ts';
import { width } from '../../src/layout/width.ts';
import { breakLines, wrap } from '../../src/layout/wrap.ts';
import { asciiText, display, link, plainText, styledText } from './support.js';

test.each([
  ['', 5, ''],
  ['one two three', 7, 'one two\nthree'],
  ['one two', Infinity, 'one two'],
  ['one\n\ntwo three\n', 5, 'one\n\ntwo\nthree\n'],
  ['one two\r\nthree', 5, 'one\r\ntwo\r\nthree'],
  ['  one two three', 9, '  one two\n  three'],
  ['      one two', 4, 'one\ntwo'],
  ['one   two', 4, 'one\ntwo'],
  ['a well-known', 10, 'a\nwell-known'],
  ['a\u00a0b c\u00a0d', 5, 'a\u00a0b\nc\u00a0d'],
  ['abcdefgh i', 3, 'abc\ndef\ngh\ni'],
  ['  qty   9', 40, '  qty   9'],
  ['\tone two', 12, '\tone\n\ttwo'],
  ['ok 春夏秋冬東西', 9, 'ok 春夏秋\n冬東西'],
  ['春夏秋。冬', 6, '春夏\n秋。冬'],
  ['春夏「秋」', 6, '春夏\n「秋」'],
  ['山川', 1, '山\n川'],
  ['👩‍🚀👩‍🚀e\u0301', 3, '👩‍🚀\n👩‍🚀e\u0301'],
])('wraps %j at %d as %j', (text, columns, expected) => {
  expect(wrap(text, columns)).toBe(expected);
});

test('wraps 300,000 accented letters', () => {
  expect(wrap('é'.repeat(300_000), 100)).toBe(Array(3000).fill('é'.repeat(100)).join('\n'));
});

test('refuses a wrong number of columns', () => {
  expect(() => wrap('a', 0)).toThrow(
    new RangeError('The number of columns must be a whole number from 1, not 0.'),
  );
  expect(() => wrap('a')).toThrow(TypeError);
});

describe('styles', () => {
  test('each line opens and closes both colours', () => {
    expect(wrap(styled('up down', 'yellow+blue'), 4)).toBe(
      '\x1b[33m\x1b[44mup\x1b[49m\x1b[39m\n\x1b[33m\x1b[44mdown\x1b[49m\x1b[39m',
    );
  });

  test.each(['\x07', '\x1b\\'])('a link ended by %j is whole on each line', (end) => {
    expect(wrap(link('up down', end), 4)).toBe(`${link('up', end)}\n${link('down', end)}`);
  });

  test('styled text keeps its spaces', () => {
    expect(wrap(styled('  qty   9', 'red'), 40)).toBe(styled('  qty   9', 'red'));
  });

  test('a blank line inside a style stays blank', () => {
    expect(wrap('\x1b[31ma\n\nb\x1b[39m', 9)).toBe(styled('a\n\nb', 'red'));
  });

  test('a code that is not a style survives the spaces dropped around it', () => {
    expect(wrap('one \x1b[K two  \x1b[K', 3)).toBe('one\n\x1b[Ktwo\x1b[K');
  });
});

describe('breakLines', () => {
  test('asks for the room of each line', () => {
    const rooms = [4, 0, 0].map((from) => ({ from, to: 9 }));
    expect(breakLines('one two three four', () => rooms.shift(), true)).toEqual(['one', 'two three', 'four']);
    expect(rooms).toEqual([]);
  });

  test.each(['abcdef', 'ébcdef'])('can leave %s whole', (word) => {
    expect(breakLines(`a ${word} b`, () => ({ from: 0, to: 3 }), false)).toEqual(['a', word, 'b']);
  });
});

describe('for any text', () => {
  const holds = (texts, check) =>
    fc.assert(fc.property(texts, fc.integer({ min: 1, max: 24 }), check), { numRuns: 1000 });
  const anyText = fc.oneof(plainText, asciiText, styledText);

  test('only spaces at a break go, and only the indent is added', () => {
    holds(fc.oneof(plainText, asciiText), (text, columns) => {
      for (const line of text.split('\n')) {
        const [indent] = /^[ \t]*/.exec(line);
        let rest = line.slice(indent.length);
        for (const piece of wrap(line, columns).split('\n')) {
          const words = piece.startsWith(indent) ? piece.slice(indent.length) : piece;
          expect(rest.slice(0, words.length)).toBe(words);
          rest = rest.slice(words.length).replace(/^[ \t]+/, '');
        }
        expect(rest).toBe('');
      }
    });
  });

  test('no line is too wide, unless one character is', () => {
    holds(anyText, (text, columns) => {
      const wide = wrap(text, columns)
        .split('\n')
        .filter((line) => width(line) > columns);
      for (const line of wide) expect([...new Intl.Segmenter().segment(stripStyles(line))]).toHaveLength(1);
    });
  });

  test('text that fits is left alone', () => {
    holds(plainText, (text) => {
      expect(wrap(text, width(text) || 1)).toBe(text);
    });
  });

  test('colour never changes the layout', () => {
    holds(styledText, (text, columns) => {
      expect(stripStyles(wrap(text, columns))).toBe(wrap(stripStyles(text), columns));
    });
  });

  test('each character keeps its styles, though each line is shown alone', () => {
    const inked = ({ cells }) => cells.filter(([char]) => /\S/.test(char));
    holds(styledText, (text, columns) => {
      const lines = wrap(text, columns).split('\n').map(display);
      expect(lines.flatMap(inked)).toEqual(inked(display(text)));
      expect(lines.filter(({ left }) => left)).toEqual([]);
    });
  });

  test('ASCII breaks where other letters do', () => {
    holds(asciiText, (text, columns) => {
      expect(wrap(text.replaceAll('a', 'é'), columns)).toBe(wrap(text, columns).replaceAll('a', 'é'));
    });
  });
});
