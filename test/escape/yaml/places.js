// Places in YAML and values for them. Each place has a `§` for the value, and the data that a reader should get.
import fc from 'fast-check';
import { mix, pick } from '../../fuzz/generators.js';

const WORDS = [
  'no',
  'y',
  '~',
  'null',
  '=',
  '<<',
  '010',
  '1_0',
  '0b1',
  '0o7',
  '1:30',
  '1e3',
  '.5',
  '1.',
  '.inf',
];
const DATES = ['2030-06-01', '2030-6-1 1:02:03', '2030-06-01T01:02:03.', '2030-06-01 01:02:03 +99'];
const PIECES = [
  ...'aab1  \n\n\r\t\'"#:-|>&*![]{},?%@`\\\x7f\x85\xa0\u2028\u2029\ufeff\uffff😀',
  '---',
  '...',
  ': ',
  ' #',
];

export const text = fc.oneof(
  pick([...WORDS, ...DATES]),
  mix(PIECES, 2),
  mix(PIECES, 6),
  mix([...'ab \n'], 6),
);
const scalar = fc.oneof({ arbitrary: text, weight: 4 }, pick([0, -5, 1.5, 1e-7, 1e21, -2.5e-9, true, null]));
const nest = (item) =>
  fc.oneof(
    item,
    fc.array(item, { maxLength: 2 }),
    fc.dictionary(text, item, { maxKeys: 2, noNullPrototype: true }),
  );
export const value = nest(nest(scalar));

/** Any value must come back from these. */
export const NODES = [
  ['§', (v) => v],
  ['--- §\n', (v) => v],
  ['k: §', (v) => ({ k: v })],
  ["k: § # it's\nz: 1\n", (v) => ({ k: v, z: 1 })],
  ['k:\n  §\n\nz: 1\n', (v) => ({ k: v, z: 1 })],
  ['k:\n  §\n      # note\n', (v) => ({ k: v })],
  ['- §\n- z\n', (v) => [v, 'z']],
  ['- - § # note\n', (v) => [[v]]],
  ['k:\n-   a: §\n    b:\n      - §\n', (v) => ({ k: [{ a: v, b: [v] }] })],
  ['k: &a §\nz: *a\n', (v) => ({ k: v, z: v })],
  ['? k\n: §\n', (v) => ({ k: v })],
  ['[§, §]', (v) => [v, v]],
  ['k: {a: §, "b":§}\n', (v) => ({ k: { a: v, b: v } })],
  ["k: [ # it's\n  a,\n  §\n  ]\n", (v) => ({ k: ['a', v] })],
  ["a: it's [\n  \"b\nc: 'd'' ['\nk: §\n", (v) => ({ a: 'it\'s [ "b', c: "d' [", k: v })],
  ['a: |\n  " [\n\n  b: \'\n"k\\\\": §\r\n', (v) => ({ a: '" [\n\nb: \'\n', 'k\\': v })],
  ['# §\nk: 1 # §\n', () => ({ k: 1 })],
  ['k:\n$<#for x of [v, v]>\n  - $<x!yaml>\n$<#end>\n', (v) => ({ k: [v, v] })],
  ["k: [$<#for x of [v, v]>$<x!yaml>$<loop.last ? '' : ', '>$<#end>]", (v) => ({ k: [v, v] })],
  ['k:\n  j:\n    $<#include item>\nz: 1\n', (v) => ({ k: { j: [v, { a: v }] }, z: 1 })],
];
export const ITEM = '- $<v!yaml>\n- a:\n    $<v!yaml>\n';

/** Any text must come back from these. */
export const STRINGS = [
  ['§: 1\nz z: 2\n', (v) => ({ [v]: 1, 'z z': 2 })],
  ['- §: 1\n', (v) => [{ [v]: 1 }]],
  ['{§: 1}', (v) => ({ [v]: 1 })],
  ['k: "§"\n', (v) => ({ k: v })],
  ['k: ["a\\"§\n  b\n  §b"]\n', (v) => ({ k: [`a"${v} b ${v}b`] })],
];

/** A text comes back from these, or is refused. */
export const PARTS = [
  ["k: 'a''§'\n", (v) => ({ k: `a'${v}` })],
  ['k: a§\n', (v) => ({ k: `a${v}` })],
  ['k: §b c # d\n', (v) => ({ k: `${v}b c` })],
  ['k: §:§\n', (v) => ({ k: `${v}:${v}` })],
  ['k: a\n  §b\n', (v) => ({ k: `a ${v}b` })],
  ['a-§: 1\n', (v) => ({ [`a-${v}`]: 1 })],
  ['[a §, b]', (v) => [`a ${v}`, 'b']],
  ['k: |-\n  §\nz: 1\n', (v) => ({ k: v, z: 1 })],
  ['k: |\n  a\n  §b\n  c\n', (v) => ({ k: `a\n${v}b\nc\n` })],
  ['- |2\n    echo § b\n', (v) => [`  echo ${v} b\n`]],
  ['k: >-\n  a\n  §b\n', (v) => ({ k: `a ${v}b` })],
];
