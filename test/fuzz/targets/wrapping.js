import assert from 'node:assert/strict';
import fc from 'fast-check';
import { stripStyles, width, wrap } from '../../../src/index.ts';
import { asciiText, display, plainText, styledText } from '../../layout/support.js';

const segmenter = new Intl.Segmenter();

const forAny = (texts, name, check) => ({
  name,
  input: fc.tuple(texts, fc.integer({ min: 1, max: 24 })),
  runs: 1000,
  check: (input) => check(...input),
});

export default [
  forAny(
    fc.oneof(plainText, asciiText),
    'only spaces at a break go, and only the indent is added',
    (text, columns) => {
      for (const line of text.split('\n')) {
        const [indent] = /^[ \t]*/.exec(line);
        let rest = line.slice(indent.length);
        for (const piece of wrap(line, columns).split('\n')) {
          const words = piece.startsWith(indent) ? piece.slice(indent.length) : piece;
          assert.equal(rest.slice(0, words.length), words);
          rest = rest.slice(words.length).replace(/^[ \t]+/, '');
        }
        assert.equal(rest, '');
      }
    },
  ),

  forAny(
    fc.oneof(plainText, asciiText, styledText),
    'no line is too wide, unless one character is',
    (text, columns) => {
      for (const line of wrap(text, columns).split('\n')) {
        if (width(line) > columns) assert.equal([...segmenter.segment(stripStyles(line))].length, 1);
      }
    },
  ),

  forAny(plainText, 'no break falls inside a character', (text, columns) => {
    const split = (whole) =>
      Array.from(segmenter.segment(whole), ({ segment }) => segment).filter((each) => each.trim());
    assert.deepEqual(split(wrap(text, columns)), split(text));
  }),

  forAny(plainText, 'text that fits is left alone', (text) => {
    assert.equal(wrap(text, width(text) || 1), text);
  }),

  forAny(styledText, 'colour never changes the layout', (text, columns) => {
    assert.equal(stripStyles(wrap(text, columns)), wrap(stripStyles(text), columns));
  }),

  forAny(styledText, 'each character keeps its styles, though each line is shown alone', (text, columns) => {
    const inked = ({ cells }) => cells.filter(([char]) => /\S/.test(char));
    const lines = wrap(text, columns).split('\n').map(display);
    assert.deepEqual(lines.flatMap(inked), inked(display(text)));
    for (const { left } of lines) assert.equal(left, '');
  }),

  forAny(asciiText, 'ASCII breaks where other letters do', (text, columns) => {
    assert.equal(wrap(text.replaceAll('a', 'é'), columns), wrap(text, columns).replaceAll('a', 'é'));
  }),
];
