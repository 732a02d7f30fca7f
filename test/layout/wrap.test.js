import { describe, expect, test } from 'vitest';
import { styled } from '../../src/layout/styles.ts';
import { breakLines, wrap } from '../../src/layout/wrap.ts';
import { link } from './support.js';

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
  ['파일을 저장했습니다 감사합니다', 14, '파일을\n저장했습니다\n감사합니다'],
  ['저장했습니다', 8, '저장했습\n니다'],
  ['วันนี้อากาศดีมากเราไปเที่ยวทะเลกัน', 12, 'วันนี้อากาศดีมาก\nเราไปเที่ยว\nทะเลกัน'],
  ['ไป (ทะเล) กัน', 6, 'ไป\n(ทะเล)\nกัน'],
  ['ພາສາລາວງ່າຍ', 6, 'ພາສາ\nລາວງ່າຍ'],
  ['alpha\u200bbravo\u200bcharlie', 12, 'alpha\u200bbravo\u200b\ncharlie'],
  ['one \u200btwo', 5, 'one\n\u200btwo'],
  ['\u200babcd', 3, '\u200babc\nd'],
  ['one\u2003three', 6, 'one\u2003\nthree'],
  ['Die Haft\xadpflicht\xadver\xadsiche\xadrung', 16, 'Die Haft\xadpflicht-\nver\xadsiche\xadrung'],
  ['Die Haft\xadpflicht\xadver', 15, 'Die Haft-\npflicht\xadver'],
  ['Haft\xadung', 4, 'Haft\xad\nung'],
  ['ab\xad cd', 3, 'ab\xad\ncd'],
  ['あれはちょっと', 8, 'あれは\nちょっと'],
  ['これはチェック', 8, 'これは\nチェック'],
  ['ｱｲｳｷｬｸ', 4, 'ｱｲｳ\nｷｬｸ'],
  ['one two\r\nsix ten', 5, 'one\r\ntwo\r\nsix\r\nten'],
  ['one two\r\nsix ten\nup to', 3, 'one\r\ntwo\r\nsix\nten\nup\nto'],
])('wraps %j at %d as %j', (text, columns, expected) => {
  expect(wrap(text, columns)).toBe(expected);
});

test.each([
  ['a abcdefgh b', 'a\nabcdefgh\nb'],
  ['저장했습니다 끝', '저장했습니다\n끝'],
  ['Pflicht\xadteil', 'Pflicht-\nteil'],
  ['อากาศทะเล', 'อากาศ\nทะเล'],
])('leaves the words of %j whole without breakWords', (text, expected) => {
  expect(wrap(text, 4, { breakWords: false })).toBe(expected);
});

test('wraps a long run of Thai between its words', () => {
  expect(wrap('ทะเล'.repeat(5000), 10)).toBe(Array(2500).fill('ทะเลทะเล').join('\n'));
});

test('refuses an unknown option', () => {
  expect(() => wrap('a', 5, { breakWord: false })).toThrow('Did you mean "breakWords"?');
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

  test('a hyphen has the style of its word', () => {
    expect(wrap(styled('Haft\xadung', 'red'), 5)).toBe(styled('Haft-\nung', 'red'));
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
