import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import { fmt, say, Template, Text } from '../../../src/index.ts';
import { findPyYaml, readWithPyYaml } from '../../support/readers.js';
import { ITEM, NODES, PARTS, STRINGS, text, value } from './places.js';

const python = findPyYaml();
const toSource = (place) => place.replaceAll('§', () => '$<v!yaml>');
const fill = (place, v) => fmt(toSource(place), { v }).replace(/\n$/, '');
const PAIR = { a: 1, b: [2] };

describe('every value reads back', () => {
  const item = new Template(ITEM);
  const fillers = [
    (source, v) => fmt(source, { v, item }),
    (source, v) => new Template(source).render({ v, item }),
  ];
  const listCases = (places, values, mayRefuse = false) =>
    places.flatMap(([place, toData], seed) => {
      const filled = fc.sample(values, { seed, numRuns: 40 }).flatMap((v, index) => {
        try {
          return { document: fillers[index % 2](toSource(place), v), data: toData(v) };
        } catch (error) {
          if (mayRefuse && error.reason?.startsWith('!yaml cannot write this value')) return [];
          throw error;
        }
      });
      if (filled.length < 5) throw new Error(`Nearly every value was refused in ${place}`);
      return filled;
    });
  const listAll = () => [
    ...listCases(NODES, value),
    ...listCases(STRINGS, text),
    ...listCases(PARTS, text, true),
  ];

  test('as YAML 1.2', () => {
    for (const { document, data } of listAll()) expect(parse(document), document).toEqual(data);
  });

  test.skipIf(!python)('in PyYAML and libyaml', () => {
    const cases = listAll();
    const results = readWithPyYaml(
      python,
      cases.map(({ document }) => document),
    );
    for (const [index, { document, data }] of cases.entries())
      expect(results[index], document).toEqual([data, data]);
  });
});

test.each([
  ['k: §', 'Doe, Jo', 'k: Doe, Jo'],
  ['[§]', 'Doe, Jo', '["Doe, Jo"]'],
  ['k: §', 'x\u2028admin:\u2028 true', 'k: "x\\u2028admin:\\u2028 true"'],
  ['k: §', 1e-7, 'k: 1.0e-7'],
  ['k: §', PAIR, 'k: {a: 1, b: [2]}'],
  ['- §', PAIR, '- a: 1\n  b:\n    - 2'],
  ['- §', { a: [1] }, '- a:\n  - 1'],
  ['{z: 0, §}', PAIR, '{z: 0, a: 1, b: [2]}'],
  ['[§]', { a: 1 }, '[a: 1]'],
  ['z: 0\n§', PAIR, 'z: 0\na: 1\nb:\n  - 2'],
  ['image: nginx:§', '1.10', 'image: nginx:1.10'],
  ['memory: §Mi', 512, 'memory: 512Mi'],
  ['k: &§ 1', 'no', 'k: &no 1'],
  ['k: "§"', PAIR, 'k: "{a: 1, b: [2]}"'],
  ['file: |\n  §\n', PAIR, 'file: |\n  a: 1\n  b:\n    - 2'],
  ['file: |\n  country: §\n', 'NO', 'file: |\n  country: "NO"'],
  ['§\n', { a: 'x\ty\n' }, 'a: |\n  x\ty'],
  ['§', { a: 'x\n' }, 'a: "x\\n"'],
  ["It's § now", 'no', 'It\'s "no" now'],
  ["'Tis\n> §", PAIR, "'Tis\n> a: 1\nb:\n  - 2"],
  ['[info] §', 'a: b', '[info] "a: b"'],
  ['Error: got §', 'no', 'Error: got "no"'],
  ['Value: §.', 'a: b', 'Value: "a: b".'],
  ['ports: § (default)', [], 'ports: [] (default)'],
  ['Usage: run it\n\n  §', [1], 'Usage: run it\n\n  - 1'],
  ['Name: app-§', 'no', 'Name: app-no'],
])('%j with %j', (place, v, expected) => {
  expect(fill(place, v)).toBe(expected);
});

test.each([
  ['k: a §', 'b #c', 'as a part of a scalar with no quotes'],
  ['k: 1.§', '10', 'as a part of a scalar with no quotes'],
  ['k: a §', PAIR, 'as a part of a scalar with no quotes'],
  ["k: '§'", 'a\nb', 'in single quotes'],
  ['k: "\\§"', '"', 'right after a backslash'],
  ['k: |\n  §', 'a\u2028b: c', 'in this block scalar'],
  ['§: 1', PAIR, 'as a key'],
  ['§: 1', 'a'.repeat(1025), 'as a key'],
  ['k: *§', 'a b', 'in an anchor'],
])('%j refuses its value', (place, v, reason) => {
  expect(() => fill(place, v)).toThrow(`!yaml cannot write this value ${reason}`);
});

test('an indent is corrected where it cannot be right, and kept where the text is not YAML', () => {
  const scope = { v: { a: 1, b: 2 } };
  expect(fmt('- $<v!yaml!indent(2)>\n- $<v!yaml!indent(5)>', scope)).toBe('- a: 1\n  b: 2\n- a: 1\n  b: 2');
  expect(fmt("# $<v!yaml!indent('# ')>", scope)).toBe('# a: 1\n# b: 2');
  expect(fmt('$<v!yaml!indent(4)>', scope)).toBe('a: 1\n    b: 2');
});

test('!raw, an escape, a later conversion and a conversion of that name all leave the place aside', () => {
  const scope = { v: { a: 1, b: 2 } };
  expect(fmt('Error: got $<v!yaml!raw>', scope)).toBe('Error: got a: 1\nb: 2');
  expect(fmt('echo k: $<v!yaml>', scope, { escape: 'sh' })).toBe("echo k: 'a: 1\nb: 2'");
  expect(fmt('k: $<v!yaml!upper>', scope)).toBe('k: A: 1\nB: 2');
  expect(fmt('[$<v!yaml>]', scope, { conversions: { yaml: () => 'a, b' } })).toBe('[a, b]');
});

test('a spec applies to the placed text, and an iterator is read once', () => {
  expect(fmt('[$<v!yaml:<7>, $<rest!yaml>]', { v: 'a,b', rest: [1, 2].values() })).toBe('["a,b"  , [1, 2]]');
});

test('a Template is a message only after a line that is not YAML', () => {
  const render = (source) => new Template(toSource(source)).render({ v: 'a: b' });
  expect(render('Dear Ann,\nNote: it is §.')).toBe('Dear Ann,\nNote: it is "a: b".');
  expect(() => render('Note: it is §.')).toThrow('no quotes');
});

test('a Text remembers the lines before', () => {
  const lines = new Text('k: [', { v: 'a, b' }).add('$<v!yaml>]');
  expect(lines.text).toBe('k: [\n"a, b"]');
});

test('a last block scalar stays one where a line break is sure to follow', () => {
  const scope = { v: { a: 'x\n' } };
  expect(new Text('$<v!yaml>', scope).text).toBe('a: |\n  x');
  expect(say('$<v!yaml>', scope, { files: [] })).toBe('a: |\n  x');
});

test('punctuation from another value is seen, also where all values wait for the second pass', () => {
  const source = "[$<#for x of list>$<x!yaml>$<loop.last ? '' : ', '>$<#end>]";
  const scope = { list: ['a, b', 'no'] };
  expect(fmt(source, scope, { indent: 1 })).toBe('    ["a, b", "no"]');
  expect(fmt(`${source} # $<1!sh>`, scope)).toBe('["a, b", "no"] # 1');
});

test('a message that only looks like YAML gets the value on one line', () => {
  expect(fmt('Error: cannot read $<path!yaml>', { path: 'x: y' })).toBe('Error: cannot read "x: y"');
  expect(fmt('Error: cannot use $<v!yaml>', { v: { a: 1, b: 2 } })).toBe('Error: cannot use {a: 1, b: 2}');
});

describe('an empty collection adds nothing to the entries around it', () => {
  const scope = { list: [], map: {}, pair: { p: 1 }, items: [1] };
  const render = (place) => new Template(place.replace(/§(\w+)/g, '$<$1!yaml>')).render(scope);

  test.each([
    ['env:\n  - a\n  §list\nz: 1', { env: ['a'], z: 1 }],
    ['env:\n- k:\n    - a\n§list', { env: [{ k: ['a'] }] }],
    ['env:\n  §list # more\n\n  # own\n  - a', { env: ['a'] }],
    ['m:\n  a:\n    b: "x"\n  §map', { m: { a: { b: 'x' } } }],
    ['m:\n  §map\n  a: 1', { m: { a: 1 } }],
    ['- §map\n  a: 1', [{ a: 1 }]],
    ['a: 1\n§map', { a: 1 }],
    ['m:\n  §map\n  §pair\n  §map', { m: { p: 1 } }],
    ['m:\n  §list\n  §items\n  §list', { m: [1] }],
    ['m:\n  §map\n  §map', { m: {} }],
    ['m:\n  §map\nl:\n  §list\nz: §map', { m: {}, l: [], z: {} }],
    ['- §list\n- §map\n-\n  §list', [[], {}, []]],
  ])('in %j', (place, data) => {
    expect(parse(render(place))).toEqual(data);
  });

  test('but a message shows it', () => {
    expect(fmt('Name: web\n$<map!yaml>', scope)).toBe('Name: web\n{}');
    expect(render('Settings:\n§map')).toBe('Settings:\n{}');
  });
});

test('numbers are refused where colons would join them into one', () => {
  const render = (source, a, b) => new Template(source).render({ a, b });
  for (const source of ['- $<a!yaml>:$<b!yaml>', '- 2222:$<b!yaml>', 'k: $<a!yaml>:30:00'])
    expect(() => render(source, 22, 22)).toThrow('Put the placeholder in double quotes');
  expect(render('- $<a!yaml>:$<b!yaml>', 8080, 80)).toBe('- 8080:80');
  expect(render('- "$<a!yaml>:$<b!yaml>"', 22, 22)).toBe('- "22:22"');
});
