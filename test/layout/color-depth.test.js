import { expect, test } from 'vitest';
import { fitColors } from '../../src/layout/color-depth.ts';

test.each([
  ['38;2;255;135;0', 24, '38;2;255;135;0'],
  ['38;2;255;135;0', 8, '38;5;208'],
  ['48;2;128;128;128', 8, '48;5;244'],
  ['38:2::255:0:0', 8, '38;5;196'],
  ['38;5;208', 8, '38;5;208'],
  ['38;2;255;0;0', 4, '91'],
  ['48;2;0;0;190', 4, '44'],
  ['38;5;2', 4, '32'],
  ['48;5;231', 4, '107'],
  ['1;38;2;0;0;0;4', 4, '1;30;4'],
  ['1;31', 4, '1;31'],
])('the code %s at %i bits is %s', (code, depth, expected) => {
  expect(fitColors(`a\x1b[${code}mb`, depth)).toBe(`a\x1b[${expected}mb`);
});

test('no colour means no codes', () => {
  expect(fitColors('\x1b[1;31ma\x1b[0m', 0)).toBe('a');
});
