import { describe, expect, test } from 'vitest';
import { stripStyles } from '../../src/layout/ansi.ts';
import { createPainter, styled } from '../../src/layout/styles.ts';
import { display, link } from './support.js';

const spell = (text) => text.replace(/\x1b\[([\d;]*)m/g, '<$1>');
const stylesOf = (text) => display(text).cells.map(([, styles]) => styles);

test.each([
  ['bold', '<1>x<22>'],
  ['italic+underline+blink+inverse+hidden+strike', '<3><4><5><7><8><9>x<29><28><27><25><24><23>'],
  [' Bold + RED ', '<1><31>x<39><22>'],
  ['yellow+blue', '<33><44>x<49><39>'],
  ['bg:blue+red', '<44><31>x<39><49>'],
  ['brightred+bg:greenBright', '<91><102>x<49><39>'],
  ['grey', '<90>x<39>'],
  ['tomato', '<38;2;255;99;71>x<39>'],
  ['#f80+#003366', '<38;2;255;136;0><48;2;0;51;102>x<49><39>'],
  ['', 'x'],
])('the style %j gives %s', (style, expected) => {
  expect(spell(styled('x', style))).toBe(expected);
});

test('each line is styled alone, and empty text not at all', () => {
  expect(spell(styled('a\r\n\nb', 'red'))).toBe('<31>a<39>\r\n\n<31>b<39>');
  expect(styled('', 'red')).toBe('');
});

test.each([
  ['bgRed', 'Unknown style "bgRed". Did you mean "bg:red"?'],
  ['bold red', 'Unknown style "bold red". Did you mean "bold+red"?'],
  ['bolt', 'Unknown style "bolt". Did you mean "bold"?'],
  [
    '#12345',
    'Unknown style "#12345". Use names such as bold, red, bg:blue or #ff8800. Those given to say.style work in that sayer alone.',
  ],
  [
    'constructor',
    'Unknown style "constructor". Use names such as bold, red, bg:blue or #ff8800. Those given to say.style work in that sayer alone.',
  ],
])('refuses the style %j', (style, message) => {
  expect(() => styled('x', style)).toThrow(new RangeError(message));
});

test.each(['red+blue+green', 'bg:blue+red+bold+green', 'red+bg:blue+#0f0'])(
  '%j has a colour too many',
  (style) => {
    expect(() => styled('x', style)).toThrow(/has a third colour, "(green|#0f0)". Keep one for the text/);
  },
);

test('bg: replaces the background of a style that it is added to', () => {
  expect(spell(styled('x', 'white+red+bg:green'))).toMatch(/^<37><41><42>x/);
});

describe('nesting', () => {
  test('bold is back after dim, though one code ends both', () => {
    expect(stylesOf(styled(`a${styled('b', 'dim')}c`, 'bold'))).toEqual(['1', '1 2', '1']);
  });

  test('the outer colour is back after the inner', () => {
    expect(spell(styled(`a${styled('b', 'blue')}c`, 'red'))).toBe('<31>a<34>b<39><31>c<39>');
  });

  test.each(['\x1b[0m', '\x1b[m', '\x1b[00m'])('the outer styles are back after %j', (reset) => {
    expect(spell(styled(`a${reset}b`, 'bold+red'))).toBe(`<1><31>a${spell(reset)}<1><31>b<39><22>`);
  });

  test('a colour that follows a reset in one sequence is left on', () => {
    expect(stylesOf(styled('a\x1b[0;32mb', 'bold+red'))).toEqual(['1 31', '1 32']);
  });

  test('a zero inside a colour is not a reset', () => {
    expect(spell(styled('\x1b[38;2;0;0;0mb', 'bold'))).toBe('<1><38;2;0;0;0>b<22>');
  });
});

describe('named styles', () => {
  const named = {
    warn: 'bold+red',
    alarm: 'warn+mask',
    mask: (text) => '*'.repeat(text.length),
    red: 'red+dim',
  };

  test('stand for other names and for functions', () => {
    expect(spell(createPainter('alarm', named)('pin'))).toBe('<1><31><2>***<22><39><22>');
  });

  test('are suggested', () => {
    expect(() => createPainter('wran', named)).toThrow('Did you mean "warn"?');
  });

  test('must return text', () => {
    expect(() => createPainter(() => 5, {})('x')).toThrow(
      'The result of a style function must be a string, not 5.',
    );
  });
});

test('stripStyles removes codes and nothing else', () => {
  expect(stripStyles(`${link(styled('a', 'red'))}\x1b[2J\x1b]0;title\x07 [1m]`)).toBe('a [1m]');
  expect(stripStyles('\x1b]8;;unfinished\nnext\x07')).toBe('\x1b]8;;unfinished\nnext\x07');
});

test.each([
  ['bold bgRed', 'Did you mean "bold+bg:red"?'],
  ['light blue', 'Did you mean "lightblue"?'],
  ['rgb(1,2,3)', 'Use names such as'],
  ['bgMuted', 'Use names such as'],
])('the advice for %s suggests only a style that exists', (style, advice) => {
  expect(() => styled('x', style)).toThrow(advice);
});
