import { spawnSync } from 'node:child_process';
import { describe, expect, test } from 'vitest';
import { readRows } from '../../../src/data/index.ts';
import { Template } from '../../../src/text/template.ts';
import { createShell, merge } from '../../cli/support.js';
import { createSandbox } from '../../support/sandbox.js';

const mergeYaml = (template, data, flags) => merge(template, data, { file: 'data.yaml', ...flags });
const PYTHON = ['python3', '/usr/bin/python3'].find(
  (path) => spawnSync(path, ['-c', 'import yaml']).status === 0,
);

test.each([
  ['1000', '1000', '1000', '1000'],
  ['1.10', '1.10', '1.10', '1.10'],
  ['-.5', '-.5', '-0.5', '-0.5'],
  ['0x1F', '0x1F', '31', '31'],
  ['0o17', '0o17', '15', '15'],
  ['1e3', '1e3', '1e3', '1e3'],
  ['12345678901234567890', '12345678901234567890', '12345678901234567890', '12345678901234567890'],
  ['.inf', '.inf', '".inf"', "'.inf'"],
  ['False', 'false', 'false', 'FALSE'],
  ['!!bool yes', 'true', 'true', 'TRUE'],
  ['Null', 'null', 'null', 'NULL'],
  ['"7"', '"7"', '"7"', "'7'"],
  ['!!str 7', '"7"', '"7"', "'7'"],
  ['0644', '"0644"', '"0644"', "'0644'"],
  ['NO', '"NO"', '"NO"', "'NO'"],
])('%s is %s in YAML, %s in JSON and %s in SQL', (scalar, yaml, json, sql) => {
  const data = `x: ${scalar}`;
  expect(mergeYaml('x $<x!yaml> $<x!json> $<row!json> $<x!sql>', data)).toEqual([
    `x ${yaml} ${json} {"x":${json}} ${sql}`,
  ]);
  expect(mergeYaml('[$<x>]', data, { escape: 'json' })).toEqual([`[${json}]`]);
  expect(mergeYaml('SELECT $<x>', data, { escape: 'sql' })).toEqual([`SELECT ${sql}`]);
});

test.skipIf(!PYTHON)('PyYAML reads the same values from a file and from its copy', () => {
  const data = `replicas: 2
image: { repository: nginx, tag: "1.10", version: 1.10 }
security: { runAsUser: 1000, privileged: false, mask: 0x1F, ratio: .5, rate: 1e-4 }
"": [~, Null, "null", '', 'true', {}, []]
ports:
  - &http { name: http, port: 80 }
  - { <<: *http, port: 8080 }
script: |
  set -e
    run
`;
  const load = (input) =>
    spawnSync(PYTHON, ['-c', 'import sys, yaml; print(yaml.safe_load(sys.stdin))'], {
      input,
      encoding: 'utf8',
    }).stdout;
  expect(load(data)).toContain("'runAsUser': 1000");
  expect(load(mergeYaml('$<row!yaml>\n', data)[0])).toBe(load(data));
});

test('other spellings of numbers and null work in expressions, and an unused tag does no harm', () => {
  const data = 'mask: 0x1F\nnone: Null\nstore: !Ref Store\n"": kept';
  expect(mergeYaml("$<mask + 1> $<none ? 1 : 0> $<none ?? 'x'> $<row['']>", data)).toEqual(['32 0 x kept']);
});

test('a field that a nested map lacks is looked for in that map', () => {
  const data = 'image: { tag: x }\ntgb: 1';
  expect(mergeYaml('$<image.tga>', data)).toMatch('"image" has no field "tga". Did you mean "tag"?');
  expect(mergeYaml('$<image.digest>', data)).toMatch('It has: tag.');
  expect(mergeYaml('[$<image.tga>]', data, { missing: 'empty' })).toEqual(['[]']);
});

test('JSON.stringify gives a program the same types', () => {
  const path = createSandbox({ 'a.yaml': '{ a: 1.10, b: true, c: 12345678901234567890 }' }).path('a.yaml');
  expect(JSON.stringify([...readRows(path)])).toBe('[{"a":1.1,"b":true,"c":"12345678901234567890"}]');
});

describe.each(['a.json', 'a.yaml'])('plain values in %s', (name) => {
  const ROW = '{"country": "NO", "a": "1", "b": "2", "sep": "-", "n": 1, "off": false, "none": null}';

  function render(template, plain) {
    const notes = [];
    const path = createSandbox({ [name]: `[${ROW}, ${ROW}]` }).path(name);
    const rows = readRows(path, { plain, onNote: (note) => notes.push(note) });
    return { texts: [...new Template(template).renderAll(rows)], notes };
  }

  test.each([
    ['$<country ? 1 : 0>', '0', '1', "'NO' counts as false"],
    ['$<a + n>', '2', '11', "'1' is added as a number"],
    ["$<sep ?? 'x'>", 'x', '-', "'-' counts as blank"],
  ])('%s', (template, asCells, asPlain, reading) => {
    const note = expect.stringContaining(
      `${reading}. To use the values as JavaScript does, add plain: true.`,
    );
    expect(render(template)).toEqual({ texts: [asCells, asCells], notes: [note] });
    expect(render(template, true)).toEqual({ texts: [asPlain, asPlain], notes: [] });
  });

  test('there is no note where JavaScript agrees', () => {
    expect(render("$<n + 1> $<off ? 1 : 0> $<none ?? 'x'> $<a + '.' + b>").notes).toEqual([]);
  });

  test('a program gets primitives', () => {
    const [row] = readRows(createSandbox({ [name]: ROW }).path(name), { plain: true });
    expect(Object.entries(row)).toEqual(Object.entries(JSON.parse(ROW)));
  });
});

test('a document that would not fit in the heap is refused', () => {
  const { run } = createShell({ 'a.yaml': `a: [${'1,'.repeat(300_000)}]`, 't.txt': '$<a>' });
  expect(run('NODE_OPTIONS=--max-old-space-size=64 sayfmt render t.txt --data a.yaml')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("over the limit of what fits in Node's heap"),
  });
});
