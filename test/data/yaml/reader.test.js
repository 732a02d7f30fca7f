import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { merge } from '../../cli/support.js';

const TEMPLATE = '$<index> $<name>|$<qty + unitCost:.2f>|$<joined:%-d %b %Y>';
const FILLED = ['1 Zoë|1237.50|5 Mar 2024', '2 José|12.75|28 Nov 2023'];
const LIST = `- name: Zoë
  qty: 3
  unit_cost: 1234.5
  joined: 2024-03-05
- name: José
  qty: 12
  unit_cost: 0.75
  joined: 2023-11-28
`;
const DOCUMENTS = LIST.replace(/^- /gm, '---\n').replace(/^ {2}/gm, '');

const mergeYaml = (template, data, flags) => merge(template, data, { file: 'data.yaml', ...flags });

describe('rows', () => {
  test.each([
    ['a list', LIST],
    ['documents', DOCUMENTS],
    ['empty documents', `${DOCUMENTS}---\n# The end\n...\n`],
    ['a list in each document', LIST.replace(/^- /gm, '---\n- ')],
    ['a directive', `%YAML 1.1\n---\n${LIST}`],
    ['a byte-order mark', `\ufeff${LIST}`],
    ['UTF-16', iconv.encode(LIST, 'utf-16')],
    ['CRLF and comments', LIST.replaceAll('\n', ' # checked\r\n\r\n')],
    ['CR', LIST.replaceAll('\n', '\r')],
    ['quotes', LIST.replace(/: (.*)/g, ': "$1"')],
    ['flow maps', LIST.replace(/\n {2}/g, ', ').replace(/- (.*)/g, '- {$1}')],
    ['tags', LIST.replaceAll('qty:', 'qty: !!int').replaceAll('- ', '- !ruby/object:Member\n  ')],
    ['day-first dates', LIST.replace(/(\d{4})-(\d\d)-(\d\d)/g, '$3.$2.$1')],
  ])('%s', (_, data) => expect(mergeYaml(TEMPLATE, data)).toEqual(FILLED));

  test('.yml', () => expect(mergeYaml(TEMPLATE, LIST, { file: 'data.YML' })).toEqual(FILLED));

  test.each([LIST, DOCUMENTS, `# Members\n\n${LIST}`, `%YAML 1.2\n---\n${LIST}`])(
    'with no extension: %#',
    (data) => {
      expect(mergeYaml(TEMPLATE, data, { file: 'data' })).toEqual(FILLED);
    },
  );

  test('a table below a line of dashes is not YAML', () => {
    expect(mergeYaml('$<name>', '---\nName,Qty\nAna,1\n', { file: 'data' })).toEqual(['Ana']);
  });

  test('an empty list', () => expect(mergeYaml(TEMPLATE, '[]')).toEqual([]));

  test('one map is all of the data', () => {
    expect(mergeYaml('$<name>', 'name: Ana', { once: true })).toEqual(['Ana']);
  });

  test('nested lists and maps', () => {
    const data = `customer: { first name: Ana, address: { zip: 01230 } }
items:
  - { name: Pens, qty: 2, price: 1.10, tags: [blue, NO] }
  - { name: Ink, qty: 1, price: 7.00, tags: [] }`;
    const template = `$<customer.firstName> $<customer.address.zip> $<items[0].tags!and>
$<#for { name, qty, price } of items>
$<name> $<price> $<qty * price:.2f>
$<#end>`;
    expect(mergeYaml(template, data)).toEqual(['Ana 01230 blue and NO\nPens 1.10 2.20\nInk 7.00 7.00\n']);
  });

  test("an error in a cell gives its row's line", () => {
    expect(mergeYaml('$<qty * 2>', LIST.replace('qty: 12', 'qty: a dozen'))).toContain('data.yaml, line 5');
  });
});

describe('scalars', () => {
  const TYPED = [
    'NO',
    'on',
    'True',
    'Null',
    '01230',
    '1.10',
    '0x1F',
    '1e3',
    '22:22',
    '.inf',
    '+44',
    '2024-03-05',
  ];

  test.each([...TYPED, '12345678901234567890'])('%s prints as it was typed', (text) => {
    expect(mergeYaml('$<x>', `x: ${text}`)).toEqual([text]);
  });

  test.each([
    ['', 'none'],
    ['~', 'none'],
    ['null', 'none'],
    ['!!null Null', 'none'],
    ['"~"', '~'],
    ['!!str ~', '~'],
    ['! ~', '~'],
    ['"a\\u00e9\\tb"', 'aé\tb'],
    ['|-\n  a\n  b', 'a\nb'],
    ['>-\n  a\n  b', 'a b'],
  ])('%j gives %j', (text, result) => expect(mergeYaml("$<x ?? 'none'>", `x: ${text}`)).toEqual([result]));

  test('null prints as nothing', () => expect(mergeYaml('[$<x>$<y>]', '{ x: null, y }')).toEqual(['[]']));

  test('truth', () => {
    expect(mergeYaml("$<x ? 'y' : 'n'>", '[x: true, x: no, x: False, x: on, x: ~]')).toEqual([...'ynnyn']);
  });

  test('a number is read as YAML defines it, in any locale', () => {
    expect(mergeYaml('$<x> $<x * 2>', 'x: 1.125', { locale: 'de' })).toEqual(['1.125 2.25']);
    expect(mergeYaml('$<x * 2>', '[x: 1.500, x: 12, x: -.5, x: 1.5e3]')).toEqual(['3', '24', '-1', '3000']);
    expect(mergeYaml('$<x * 2>', 'x: "1.125"', { locale: 'de' })).toEqual(['2250']);
  });

  test('keys are as typed too', () => {
    const data = '{ no: a, 007: b, null: c, __proto__: d, "<<": e }';
    expect(mergeYaml("$<Object.keys(row)!join(' ')> $<row['007']>", data)).toEqual([
      'no 007 null __proto__ << b',
    ]);
  });
});

describe('aliases', () => {
  test('an alias is the last anchor of its name', () => {
    expect(mergeYaml('$<x>', '[x: &a 1, x: *a, &r { x: &a 2 }, x: *a, *r]')).toEqual([...'11222']);
  });

  test("merged maps give way to the map's own keys, and to earlier maps", () => {
    const data = 'a: &a { x: 1, y: 1 }\nb: &b { y: 2, z: 2, w: 2 }\nc: { x: 3, <<: [*a, *b], w: 3 }';
    expect(mergeYaml('$<c.x>$<c.y>$<c.z>$<c.w>', data)).toEqual(['3123']);
  });

  test('many rows may share one anchor', () => {
    const data = `- &first { x: 1 }\n${'- <<: *first\n'.repeat(2000)}`;
    expect(mergeYaml('$<len(rows)>', data, { once: true })).toEqual(['2001']);
  });
});

describe('limits', () => {
  const chain = (count, toValue) =>
    `a0: &a0 x\n${Array.from({ length: count }, (_, n) => `a${n + 1}: &a${n + 1} ${toValue(`*a${n}`)}\n`).join('')}`;
  const MULTIPLIED = 'The aliases up to here repeat more than 1,000,000 values, which is the limit.';
  const DEEP = 'The YAML is over 100 levels deep.';

  test.each([
    ['aliases that multiply', chain(30, (alias) => `[${`${alias}, `.repeat(10)}]`), `line 7: ${MULTIPLIED}`],
    ['a long text', `a: &a ${'x'.repeat(1e5)}\nb: [${'*a, '.repeat(1001)}]`, `line 2: ${MULTIPLIED}`],
    ['a cycle', 'a: &a\n  b: *a', 'line 2: The alias *a is inside its own anchor, so it has no end.'],
    ['deep brackets', '['.repeat(1e5), `line 1: ${DEEP}`],
    ['deep lists', `${'- '.repeat(1e5)}a\nb: 1`, `line 1: ${DEEP}`],
    ['depth by aliases', chain(200, (alias) => `[${alias}]`), `line 101: ${DEEP}`],
  ])('%s', (_, data, message) => expect(mergeYaml('$<a>', data)).toBe(`data.yaml, ${message}`));

  test('100 levels are read', () => {
    expect(mergeYaml('$<b>', `b: 1\na: ${'['.repeat(99)}x${']'.repeat(99)}`)).toEqual(['1']);
  });

  test('the size of the file', () => {
    expect(mergeYaml('$<a>', `a: ${'x'.repeat(1e7)}`)).toContain(
      'data.yaml: The YAML is over the limit of 10 MB.',
    );
  });
});

describe('errors', () => {
  test.each([
    ['a: 1\nb: Re: rent', /line 2: This is not valid YAML: .* Put a text that holds ": " in quotes/],
    ['a:\n\tb: 1', /line 2: This is not valid YAML: .* Indent with spaces, not tabs\./],
    ['- a: "1"\n\tb: 1', /line 2: This is not valid YAML: .* Indent with spaces, not tabs\./],
    ['a:\u00a01\nb: 2', /line 1: This is not valid YAML: .* The line has a no-break space\./],
    ['a: 1\nb: @ana', /line 2: This is not valid YAML: .* Put the text in quotes\./],
    ['a: 1\nb: "C:\\Users"', /line 2: This is not valid YAML: .* use single quotes\./],
    ['a: 1\nb: [1, 2\n', /line 2: This is not valid YAML/],
    ['a: 1\n---\n- b\nc: 1', /line 4: This is not valid YAML/],
    ['a: 1\nb: 2\na: 3', /line 3: The key "a" is there twice\./],
    ['a: 1\nb: *new*', /line 2: The alias \*new\* has no anchor .* put it in quotes\./],
    ['a: !urgent call', /column "a", 'call' has the tag !urgent, which has no meaning here\./],
    ['a: 1\n!urgent b: 2', /line 2: A key has the tag !urgent, which has no meaning here\./],
    [`a: [${','.repeat(1000)}]`, /line 1: This is not valid YAML: Unexpected , in flow sequence/],
    ['a: 1\n]]]', /line 2: This is not valid YAML/],
    ['a: 1\nb: {{ name }}', /line 2: A key here is a map or a list, and not a name\./],
    ['a: 1\n<<: 2', /line 2: << takes a map or a list of maps/],
    ['a:1\nb:2', /line 1: This is one text, and not a map or a list\./],
    ['# Nothing yet\n', /data.yaml is empty\./],
  ])('%j', (data, message) => expect(mergeYaml('$<a>', data)).toMatch(message));
});
