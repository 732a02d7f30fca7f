import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { openJson } from '../../../src/data/json/reader.ts';
import { merge } from '../../cli/support.js';

const TEMPLATE = '$<index> $<name>|$<qty + unitCost:.2f>|$<joined:%-d %b %Y>';
const ROWS = [
  { name: 'Zoë', qty: 3, unitCost: 1234.5, joined: '2024-03-05' },
  { name: 'José', qty: 12, unitCost: 0.75, joined: '2023-11-28' },
];
const FILLED = ['1 Zoë|1237.50|5 Mar 2024', '2 José|12.75|28 Nov 2023'];
const ARRAY = JSON.stringify(ROWS, null, 2);
const LINES = ROWS.map((row) => `${JSON.stringify(row)}\n`).join('');

const mergeJson = (template, data, flags) => merge(template, data, { file: 'data.json', ...flags });

describe.each(['data.json', 'data.JSONL', 'data'])('%s', (file) => {
  test.each([
    ['an array', ARRAY],
    ['lines', LINES],
    ['indented objects, one after another', ROWS.map((row) => JSON.stringify(row, null, '\t')).join('\n')],
    ['a byte-order mark', `\ufeff${ARRAY}`],
    ['UTF-16', iconv.encode(LINES, 'utf-16')],
    ['CRLF and blank lines', LINES.replaceAll('\n', '\r\n  \r\n')],
    ['CR', LINES.replaceAll('\n', '\r')],
    ['escapes', LINES.replace('ë', '\\u00eb')],
    ['exponents', LINES.replace('1234.5', '1.2345E+03')],
    ['numbers as text', LINES.replace(/:([\d.]+)/g, ':"$1"')],
    ['day-first dates', LINES.replace(/(\d{4})-(\d\d)-(\d\d)/g, '$3.$2.$1')],
    ['other keys in each row', LINES.replace('"unitCost"', '"more":[],"Unit Cost"')],
  ])('%s', (_, data) => {
    expect(merge(TEMPLATE, data, { file })).toEqual(FILLED);
  });
});

test('an object fills the template once, and its nested fields are found loosely', () => {
  const data = '{"Team Name": "A", "members": [{"due_on": "01/02/2024"}, {"due_on": "13/02/2024"}]}';
  const template = "$<teamName> $<members.map((each) => format(each.dueOn, '%b'))!and>";
  expect(mergeJson(template, data)).toEqual(['A Feb and Feb']);
  expect(mergeJson(`${template} $<len(rows)>`, data, { once: true })).toEqual(['A Feb and Feb 1']);
});

test('rows need not be objects', () => {
  expect(mergeJson('$<row>', '["a", 2, true, [3]]')).toEqual(['a', '2', 'true', '[3]']);
  expect(merge('$<row[1]>', '["a", 1]\n["b", 2]\n', { file: 'data.jsonl' })).toEqual(['1', '2']);
});

test('long whole numbers keep their digits, and strings their spaces', () => {
  const data = '{"id":-12345678901234567890,"s":" a ","n":null,"__proto__":{"x":1}}';
  expect(mergeJson('$<id>|$<s>|$<row!json>', data)).toEqual([`-12345678901234567890| a |${data}`]);
  expect(mergeJson('$<id + 1>', data)).toMatch('Write 1n for 1');
});

test('null prints as nothing, and is no number', () => {
  const data = '[{"a": null}]';
  expect(mergeJson("<$<a>> $<a ?? 'none'> $<a === null> $<a?.b.c ?? 'none'>", data)).toEqual([
    '<> none true none',
  ]);
  expect(mergeJson('$<a * 2>', data)).toMatch('column "a", an empty cell is not a number.');
});

test('a key that a row lacks is missing, and one that it has twice is a tie', () => {
  expect(mergeJson('$<a>', '[{"a": 1}, {}]')).toMatch('"a" is not in scope.');
  expect(mergeJson('$<a>', '[{"a": 1}, {}]', { missing: 'keep' })).toEqual(['1', '$<a>']);
  expect(mergeJson('$<a>', '{"a": 1, "a": 2}')).toMatch('could be the column "a" or "a"');
  expect(mergeJson("$<row.a ? 'yes' : 'no'>", '[{"a": 1}, {}]')).toEqual(['yes', 'no']);
  expect(mergeJson("$<'is ' + row.a>", '[{"a": 1}, {}]')).toMatch('"a" is not in scope.');
});

test.each([
  ['[\n{"a": 1},\n]', 'line 2: JSON allows no comma before "]".'],
  [
    '// note\n{"a": 1}',
    "line 1: This is not valid JSON: expected a value, but found '// note'. JSON has no comments.",
  ],
  ['{"a": 1}\n{"a": NaN}', "line 2: This is not valid JSON: expected a value, but found 'NaN}'."],
  ['{\n"a": 007}', "line 2: This is not valid JSON: expected a value, but found '007}'."],
  ["{'a': 1}", 'line 1: This is not valid JSON: expected a key in double quotes'],
  ['{"a": "C:\\dir"}', 'line 1: This is not valid JSON: expected an escape'],
  [
    '{"a": "x\ny"}',
    'line 1: This is not valid JSON: expected a closing quote, but found the end of the line.',
  ],
  ['[{"a": 1}\n{"a": 2}]', 'line 2: This is not valid JSON: expected "," or "]"'],
  [
    '[{"a": 1},\n{"a": 2}\n\n',
    'line 2: This is not valid JSON: expected "," or "]", but found the end of the file.',
  ],
  ['[{"a": 1}]\n[{"a": 2}]', 'line 2: This is not valid JSON: expected the end of the file'],
  ['['.repeat(100_000), 'line 1: The JSON is over 500 levels deep.'],
])('broken JSON gives its line: %#', (data, message) => {
  expect(mergeJson('$<a>', data)).toMatch(`data.json, ${message}`);
});

test('an array on one line gives its first row before the rest is read', () => {
  let count = 0;
  function* readText() {
    yield '[';
    for (; count < 1000; count++) yield `{"a":${count}},`;
    yield '{}]';
  }
  const [, second] = openJson({ name: 'data.json', readText }, false).readRows();
  expect(second.datum.values).toEqual([1]);
  expect(count).toBeLessThan(5);
});
