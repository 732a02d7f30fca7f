import fc from 'fast-check';
import { styled } from '../../src/layout/styles.ts';

const CHARACTERS = [
  ...'abcxyz-.',
  ' ',
  ' ',
  ' ',
  '\t',
  '\n',
  ...'山川。「한é𝐀✈🚀',
  'e\u0301',
  '👩‍🚀',
  '🇯🇵',
  '✈\ufe0f',
];

export const plainText = fc.string({ unit: fc.constantFrom(...CHARACTERS), maxLength: 60, size: 'max' });
export const asciiText = fc.string({ unit: fc.constantFrom(...'abc-  \n'), maxLength: 60, size: 'max' });

export const link = (text, end = '\x07') => `\x1b]8;id=7;https://example.com/a${end}${text}\x1b]8;;${end}`;

const paint = fc.constantFrom(
  (text) => text,
  (text) => styled(text, 'bold+red'),
  (text) => styled(text, 'dim+#102030+blue'),
  (text) => `\x1b[4;32m${text}\x1b[0m`,
  link,
);

export const styledText = fc
  .array(fc.tuple(paint, fc.string({ unit: fc.constantFrom(...CHARACTERS) })), { maxLength: 6 })
  .map((parts) => parts.map(([apply, text]) => apply(text)).join(''));

const OFF = { 22: /^[12]$/, 24: /^4$/, 39: /^3/, 49: /^4./, 0: /./ };

/** What a terminal shows: each code point with the styles that are on there, and those left on at the end. */
export function display(text) {
  let on = [];
  let url = '';
  const cells = [];
  const describe = () => [...new Set(on)].sort().join(' ') + url;
  for (const [, codes, target, char] of text.matchAll(/\x1b\[([\d;]*)m|\x1b\]8;[^;]*;(.*?)\x07|([^])/gu)) {
    if (char) cells.push([char, describe()]);
    url = target ?? url;
    for (const code of codes?.match(/[34]8;2(?:;\d+){3}|\d+/g) ?? []) {
      on = Object.hasOwn(OFF, code) ? on.filter((other) => !OFF[code].test(other)) : [...on, code];
    }
  }
  return { cells, left: describe() };
}
