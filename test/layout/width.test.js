import fc from 'fast-check';
import stringWidth from 'string-width';
import { describe, expect, test } from 'vitest';
import { stripStyles } from '../../src/layout/ansi.ts';
import { styled } from '../../src/layout/styles.ts';
import { pad, repeatTo, truncate, width } from '../../src/layout/width.ts';
import { display, link, styledText } from './support.js';

const CODE_POINTS = Array.from({ length: 0x110000 }, (_, point) => String.fromCodePoint(point));
const range = (from, to) => CODE_POINTS.slice(from, to + 1);

/** The engine can tell an RGI emoji but not list them, so this tries every shape that they have. */
function listEmoji() {
  const isRgi = (text) => /^\p{RGI_Emoji}$/v.test(text);
  const join = (heads, link, tails) => heads.flatMap((head) => tails.map((tail) => head + link + tail));
  const tones = ['', ...range(0x1f3fb, 0x1f3ff)];
  const letters = range(0x1f1e6, 0x1f1ff);
  const bases = CODE_POINTS.filter((char) => /\p{Emoji}/u.test(char));
  const singles = join(bases, '', [...tones, '\ufe0f', '\ufe0f\u20e3']).filter(isRgi);
  const untoned = singles.filter((emoji) => !/.\p{Emoji_Modifier}/u.test(emoji));
  const people = [...'👨👩🧑👧👦'];
  const toned = join([...'👨👩🧑🫱🫲'], '', tones);

  // A pair with skin tones also exists without them, so the pairs show which parts are worth a try.
  const joined = /^\p{RGI_Emoji_ZWJ_Sequence}$/v;
  const pairs = untoned.flatMap((head) =>
    join([head], '\u200d', untoned).filter((pair) => joined.test(pair)),
  );
  const tonedPairs = pairs.flatMap((pair) =>
    tones.map((tone) => pair.replace(/\ufe0f?\u200d/, `${tone}\u200d`)),
  );
  const links = ['🤝', '🐰', '\u{1faef}', '❤\ufe0f', '❤\ufe0f\u200d💋'].map((part) => `\u200d${part}\u200d`);
  const couples = ['\u200d', ...links].flatMap((link) => join(toned, link, toned));
  const threes = join(join(people, '\u200d', [...people, '🧒']), '\u200d', [...people, '🧒']);
  const regions = ['gbeng', 'gbsct', 'gbwls'].map(
    (name) => `🏴${name.replace(/./g, (char) => CODE_POINTS[0xe0000 + char.charCodeAt(0)])}\u{e007f}`,
  );
  const others = [
    join(letters, '', letters),
    regions,
    tonedPairs,
    join([...singles, ...pairs, ...tonedPairs], '\u200d', ['➡\ufe0f']),
    couples,
    threes,
    join(threes, '\u200d', [...people, '🧒']),
  ];
  return [...new Set([...singles, ...pairs, ...others.flat().filter(isRgi)])];
}

describe('width', () => {
  test.each([
    ['', 0],
    ['plain', 5],
    ['✈', 1],
    ['✈\ufe0f', 2],
    ['👩‍🚀', 2],
    ['e\u0301', 1],
    ['𝐀', 1],
    ['山川', 4],
    ['ｶﾞ', 2],
    ['\u1112\u1161\u11ab', 2],
    ['कि', 2],
    ['۞㉈', 2],
    ['🇯🇵🇫🇷🇩', 5],
    ['1\ufe0f\u20e3', 2],
    ['a\u200db\u200b\0', 2],
    ['a\tb', 9],
    ['one\nthree\r\nx', 5],
    [styled('late', 'bold+#ff8800'), 4],
    [link('here', '\x1b\\'), 4],
    ['\x1b7\x1b[2K\x1b(Bok\x1b8', 2],
  ])('of %j is %i', (text, columns) => {
    expect(width(text)).toBe(columns);
  });

  test("is string-width's for every RGI emoji, alone and in a row", () => {
    const emoji = listEmoji();
    expect(emoji.length).toBeGreaterThan(3600);
    expect(emoji.filter((text) => width(text) !== stringWidth(text))).toEqual([]);
    expect(
      emoji.filter((text) => truncate(`${text}${text}`, 3) !== text && !/^\p{EMod}$/u.test(text)),
    ).toEqual([]);
  });

  test("is string-width's for assigned code points, but for the tab and the letters inside a Hangul syllable", () => {
    const assigned = CODE_POINTS.filter((char) => !/[\p{Cn}\p{Co}\p{Cs}]/u.test(char));
    const different = assigned.filter((char) => width(char) !== stringWidth(char));
    expect(different.length / assigned.length).toBeLessThan(0.005);
    // A later Unicode may add characters on which the two tables differ.
    const known = different.filter((char) => char <= '\ud7ff');
    expect(known.filter((char) => !/[\t\u1161-\u11ff\ud7b0-\ud7fb]/.test(char))).toEqual([]);
  });

  test('is the same with and without styles', () => {
    const property = fc.property(styledText, (text) => {
      expect(width(text)).toBe(width(stripStyles(text)));
    });
    fc.assert(property, { numRuns: 500 });
  });

  test('refuses what is not text', () => {
    expect(() => width(5)).toThrow(new TypeError('The text must be a string, not 5.'));
  });
});

describe('truncate', () => {
  test.each([
    ['山川海', 5, '山川'],
    ['plain', 3, 'pla'],
    ['plain', 0, ''],
    ['山川', Infinity, '山川'],
    ['e\u0301e\u0301', 1, 'e\u0301'],
    ['a👩‍🚀', 2, 'a'],
    ['three\r\n\r\nfour\nx', 2, 'th\r\n\r\nfo\nx'],
    [styled('late', 'red'), 2, styled('la', 'red')],
    [styled('late', 'red'), 0, ''],
    [link('here'), 2, link('he')],
    ['\x1b[31mab\ncdef\x1b[39m', 2, styled('ab\ncd', 'red')],
  ])('cuts %j at %d to %j', (text, columns, expected) => {
    expect(truncate(text, columns)).toBe(expected);
  });

  test('fits, keeps the start of each line, and leaves no style on', () => {
    const property = fc.property(styledText, fc.nat(12), (text, columns) => {
      const cut = truncate(text, columns);
      const lines = stripStyles(text).split('\n');
      expect(width(cut)).toBeLessThanOrEqual(columns);
      expect(stripStyles(cut)).toBe(lines.map((line) => truncate(line, columns)).join('\n'));
      expect(display(cut).left).toBe('');
    });
    fc.assert(property, { numRuns: 500 });
  });

  test('refuses a wrong number of columns', () => {
    expect(() => truncate('a', -1)).toThrow(
      new RangeError('The number of columns must be a whole number from 0, or Infinity, not -1.'),
    );
  });
});

test('pad puts an odd column on the right', () => {
  expect(['left', 'center', 'right'].map((side) => pad('a', 3, side, '*'))).toEqual(['a***', '*a**', '***a']);
  expect(pad('a', -1, 'left')).toBe('a');
});

test('repeatTo gives exactly the columns, whatever the fill', () => {
  expect(['=-', '＝', '\u0301'].map((fill) => repeatTo(fill, 5))).toEqual(['=-=-=', '＝＝ ', '     ']);
});

describe('the options of truncate', () => {
  test.each([
    ['abcdefgh', 8, 'end', 'abcdefgh'],
    ['abcdefgh', 5, 'end', 'abcd…'],
    ['abcdefgh', 5, 'start', '…efgh'],
    ['abcdefgh', 6, 'middle', 'abc…gh'],
    ['abcdefgh', 1, 'middle', '…'],
    ['abcdefgh', 0, 'start', ''],
    ['春夏秋冬東', 7, 'middle', '春…冬東'],
    ['a👩‍🚀b👩‍🚀', 3, 'start', '…👩‍🚀'],
    ['abcdef\r\nab\r\nabcdef', 4, 'end', 'abc…\r\nab\r\nabc…'],
    ['abcdef\r\nab\r\nabcdef', 4, 'start', '…def\r\nab\r\n…def'],
    ['abcdefg\thi', 6, 'start', '…hi'],
  ])('cuts %j to %d at the %s', (text, columns, position, expected) => {
    expect(truncate(text, columns, { ellipsis: '…', position })).toBe(expected);
  });

  test('both ends keep their styles', () => {
    expect(truncate(styled('abcdefgh', 'red'), 5, { ellipsis: '…', position: 'middle' })).toBe(
      `${styled('ab', 'red')}…${styled('gh', 'red')}`,
    );
  });

  test('an ellipsis that is too wide is cut too', () => {
    expect(truncate('abcdef', 2, { ellipsis: '...' })).toBe('..');
  });

  test('there is no ellipsis by default', () => {
    expect(truncate('abcdef', 2, { position: 'start' })).toBe('ef');
  });

  test('refuses wrong ones', () => {
    expect(() => truncate('a', 5, { elipsis: '…' })).toThrow('Did you mean "ellipsis"?');
    expect(() => truncate('a', 5, { position: 'left' })).toThrow("'end', 'middle' or 'start'");
    expect(() => truncate('a', 5, { ellipsis: '\n' })).toThrow(RangeError);
  });
});
