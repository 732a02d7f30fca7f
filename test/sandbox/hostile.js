// Templates that try to take all the time or all the memory. The tests check that each is stopped, and the benchmark
// (`test/bench/sandbox.bench.js`) measures how soon.

/** Runs `body` for ever. */
const forever = (body, before = '') =>
  `${before}$<#for i of range(2000)>$<#for j of range(2000)>${body}$<#end>$<#end>`;
const evaluateForever = (expression, before) => forever(`$<#let r = (${expression})>`, before);
const keptForever = (expression, before = '') =>
  `${before}$<range(900).map((i) => range(900).map((j) => (${expression}))).length>$<#for i of range(1e6)>$<#end>`;
const define = (name, expression) => `$<#let ${name} = ${expression}>`;

/** A list of a few bytes whose text has 2 ** 60 characters. */
const SHARED = define('x', "range(60).reduce((list) => [list, list], ['x'])");
const SHARED_OBJECT = define('x', 'range(60).reduce((a) => ({ a, b: a }), 1)');
const NESTED = define('x', 'range(20000).reduce((list) => [list], 1)');

/** Long values, as the name `x`. */
const LONG_TEXTS = {
  letters: "'a'.repeat(2e5)",
  words: "'Ab cD '.repeat(2e4)",
  wide: "'漢😀é'.repeat(3e4)",
  marks: "'a' + '\\u0316\\u0301'.repeat(2e4)",
  'fewer marks': "'A' + '\\u0316\\u0301'.repeat(500)",
  'short runs of marks': "('a' + '\\u0316\\u0301'.repeat(15)).repeat(999)",
  lines: "'a\\n'.repeat(5e4)",
  spaces: "' '.repeat(1e5) + 'x'",
  quotes: `'<"\\\\\\''.repeat(2e4)`,
  digits: "'9'.repeat(2e4)",
  exponent: "'9.9e99999'",
  styles: "'\\x1b[1ma\\x1b]8;;u\\x07 '.repeat(200)",
};
export const ON_TEXT = String.raw`
  x + x ; x < x + 1 ; x * 1 ; x == 1n ; 1n < x ; (x + 1)[0] ; x.trim() ; x.toUpperCase() ; x.toLocaleLowerCase('lt') ; x.normalize('NFKD')
  x.localeCompare(x + 1) ; x.split('') ; x.lastIndexOf(x.slice(-999) + '!') ; x.includes('!' + x.slice(0, 999)) ; x.replaceAll('a', '$&$&') ; [...x] ; ({ ...x })
  Object.entries(x) ; ({ [x]: 1 }) ; JSON.stringify(x) ; Number(x) ; Number.parseInt(x, 36) ; format(x, '>9.3') ; escape(x) ; upper(x)`;
const CONVERSIONS = String.raw`
  r ; json ; yaml ; base64 ; upper ; title ; capitalize ; camel ; snake ; indent(9) ; wrap(1) ; wrap(60) ; link('u')`;
const ESCAPES = ['html', 'xml', 'url', 'sh', 'sql', 'json', 'csv', 'tex', 'markdown'];

export const ON_LIST = String.raw`
  x.includes(-1) ; x.slice() ; x.concat(x) ; [...x] ; x.toReversed() ; x.toSorted() ; x.toSorted((a, b) => a - b) ; x.join() ; x.flat() ; x.map(Boolean)
  x.flatMap((n) => n) ; '' + x ; JSON.stringify(x) ; Object.keys(x) ; ({ ...x }) ; Array.from(x) ; Array.from(x.entries()) ; Object.groupBy(x, (n) => n)
  Math.max(...x) ; (([a, ...rest]) => 1)(x) ; Object.fromEntries(x.entries()) ; len(x.keys()) ; format(x, '>9')`;

const AS_TEXT = String.raw`
  x ; x!r ; x!json ; x!yaml ; x!lines ; x!and ; x!join(',') ; x!upper ; x!html ; x:>9 ; x!own ; 1!own(x) ; [1, 2]!join(x) ; 1!plural({ other: x }) ; 1:$<x> ; upper(x)
  JSON.stringify(x) ; format(x, '') ; escape(x) ; (1).toLocaleString('en', { style: x })`;
const AS_PRIMITIVE = String.raw`
  '' + x ; -x ; x < 1 ; x == 1 ; [1][x] ; x in [] ; ({ [x]: 1 }) ; String(x) ; [x].map(String) ; Math.abs(x) ; 'a'.includes(x) ; 'a'.concat(x) ; 'a'.replace('a', () => x)
  x.join() ; x.toString() ; x.flat(Infinity) ; x.toSorted() ; [1, 2].toSorted(() => x) ; [1].at(x) ; Array.from({ length: x }) ; Object.groupBy([1], () => x) ; Object.fromEntries([[x, 1]])`;

const ONE_CALL = String.raw`
  'x'.repeat(2e8).split('') ; 'x'.padStart(5e8) ; 'x'.padEnd(5e8, 'ab') ; range(9e6) ; Array.from({ length: 4e9 }) ; range(1e5).join('x'.repeat(1e5))
  'x'.repeat(1e5).replaceAll('x', 'x'.repeat(1e5)) ; 'x'.repeat(1e5).replaceAll('', "$'") ; 'x'.repeat(1e5).replace('x', "$'".repeat(1e5))
  'x'.repeat(1e3).replaceAll('x', () => 'x'.repeat(9e5)) ; range(1e5).flatMap(() => range(1e5)) ; 'a'.repeat(9e5).lastIndexOf('a'.repeat(4e5) + 'b')
  9n ** 999999999n ; 1n << 999999999n ; 1n >> -999999999n ; range(99).reduce((n) => n * n, 3n) ; 'x'.search('(a+)+$') ; /(a+)+$/.test('a')
  range(99).reduce((s) => s + s, 'x') ; range(99).reduce((s) => s.concat(s), 'x') ; range(99).reduce((a) => a.concat(a), [1]) ; range(99).reduce((a) => [...a, ...a], [1])
  range(99).reduce((s) => JSON.stringify(s), '"') ; ((f) => f(f))((f) => f(f)) ; ((f) => f(f, 60))((f, n) => n && f(f, n - 1) + f(f, n - 1))
  [...endless] ; Array.from(endless) ; len(endless) ; endless!lines ; endless!yaml ; Object.fromEntries(endless) ; Object.groupBy(endless, (n) => 1) ; (([...all]) => 1)(endless)
  '\n'.repeat(1e5)!indent(1e5) ; 'a\n'.repeat(1e4)!link('u'.repeat(1e5)) ; range(9e4)!and ; range(1e5)!join('x'.repeat(1e5)) ; Intl.DateTimeFormat('en')`;

const CHEAP = String.raw`
  1 ; nick ?? 1 ; [] ; ({}) ; () => 1 ; ({ [i + '-' + j]: 1 }) ; ({ 1023: 1 }) ; Object.groupBy([1023], (n) => n) ; 'é'.repeat(999) ; i + 'x' ; 2n ** 4000n ; String(2n ** 4000n)
  (j + 0.1).toString(3) ; (1e-300 * j).toPrecision(100) ; format(5e-324 * j, '.9e') ; format(j, '.9999f') ; format(j, '099999,') ; format(j, '.2Lf') ; format(date, '%c %B %Z')
  j.toLocaleString(j % 2 ? 'de' : 'ar', { style: 'currency', currency: 'EUR' }) ; j.toLocaleString(j % 2 ? 'de' : 'ar') ; j.toLocaleString() ; j.toLocaleString('en-x-' + j)
  date.toLocaleString('de', { dateStyle: 'full', timeZone: 'Asia/Tokyo' }) ; date.toLocaleString() ; date.toLocaleDateString(j % 2 ? 'de' : 'th') ; date.toString() ; '' + date
  'a'.localeCompare('b', 'de', { numeric: true }) ; 'a'.localeCompare('b') ; JSON.parse('[' + '{},'.repeat(99) + '{"1000":1}]') ; range(9)`;

export const split = (text) => text.trim().split(/ ; |\n\s*/);
const cases = (title, list, toSource, options) =>
  split(list).map((item) => ({ name: `${title}: ${item}`, source: toSource(item), options }));
const named = (sources, options) =>
  Object.entries(sources).map(([name, source]) => ({ name, source, options }));

const INDENT = ' '.repeat(1e5);
const LETS = Array.from({ length: 3000 }, (_, index) => `$<#let a${index}=1>`).join('');
const listNames = (text) =>
  Array.from({ length: 2000 }, (_, index) => text.replace('a#', `a${index}`)).join('');
const includes = {
  twice: "$<#include 'twice'>$<#include 'twice'>",
  double:
    "$<#if n>$<#include 'double' with { n: n - 1 }>$<#include 'double' with { n: n - 1 }>$<#else>x$<#end>",
  grow: "$<#include 'grow' with { s: s + s }>",
  deep: `$<#if n>$<#let m = n>$<#include 'deep' with { n: n - 1 }>$<#else>${forever('$<#let r = [date, date, date, date]>')}$<#end>`,
  empty: '',
  lines: 'a\n'.repeat(2e4),
  long: '$<1>'.repeat(2e5),
};

/** Each has a `name`, a `source`, and any `options` beside `sandbox`. */
export const EXPLOSIVE = [
  ...named({
    'nested loops': forever(''),
    'an endless loop': '$<#for n of endless>$<#end>',
    'a loop that prints': forever('x'.repeat(999)),
    'a loop of values': forever('$<j>'),
    'a loop of conditions': forever('$<#if j>$<#end>'.repeat(999)),
    'a loop of long expressions': evaluateForever(
      Array(2000).fill('!j').join('&&') + '|| ' + Array(900).fill('j').join('+'),
    ),
    'a loop of currencies': forever('$<1!money(String.fromCharCode(65 + j % 26, 65 + j / 26 % 26, 65))>'),
    'a loop of dates': forever('$<date:%c>'),
    'a loop of plurals': forever("$<j!plural('day')>"),
    'a loop of YAML': forever('$<[j]!yaml>\n'),
    'doubling by a component':
      '$<#define f(n)>$<#if n>$<#include f(n - 1)>$<#include f(n - 1)>$<#end>$<#end>$<#include f(45)>',
    'doubling by a body': `$<#define f>$<#body>$<#body>$<#end>${'$<#embed f>'.repeat(40)}x${'$<#end>'.repeat(40)}`,
    'doubling by a slot': `$<#define f>$<#slot a>x$<#end>$<#slot a>$<#end>$<#end>${'$<#embed f>$<#override a>$<#super>'.repeat(30)}${'$<#end>$<#end>'.repeat(30)}`,
    'doubling by conversions': `$<'"'${'!json'.repeat(99)}>`,
    'doubling by escapes': `$<"'"${'!sh'.repeat(99)}>`,
    'doubling by #let': `${define('s', "'x'")}${define('s', '`${s}${s}`').repeat(99)}`,
    'an indented value': `${INDENT}$<'a\\n'.repeat(1e5)>`,
    'an indented fill': `${INDENT}$<1:$<('x\\n').at(1)><99999>$<'a\\n'.repeat(1e4):>9>${forever('')}`,
    'YAML far to the right': `${INDENT}- $<range(2000)!yaml>`,
    'one word of SQL': `${'$a'.repeat(4e5)} $<1!sql>`,
    'many here-documents': `${'<<E '.repeat(2e5)}$<1!sh>`,
    'many values in one test of the shell': '[[ -n $<#for i of range(9e3)>$<i!sh>$<#end> ]]',
    'a long style': `$<'a\\n'.repeat(9e4):style=${'bold+'.repeat(1500)}red>`,
    'a shared structure in a template literal': `${SHARED}$<\`\${x}\`>`,
    'a value that is nested deeply': `${NESTED}$<x!json>`,
    'many locals and a component': forever('$<#include f>', `${LETS}$<#define f>$<#end>`),
    'a long source': 'x'.repeat(2e7),
    'a source of many lines': `\n${' x\n'.repeat(3e6)}`,
    'a source of short lines': '\n'.repeat(9e5),
    'long expressions beside a component': forever(
      `$<#let r = ${'j+'.repeat(4900)}j>`.repeat(10),
      '$<#define f>$<#end>',
    ),
    'many overrides': forever(
      `$<#embed f>${listNames('$<#override a#>$<#end>')}$<#end>`,
      `$<#define f>${listNames('$<#slot a#>$<#end>')}$<#end>`,
    ),
    'a source of many placeholders': '$<a>'.repeat(2.4e5),
    'a source of long expressions': `$<${'a+'.repeat(4900)}a>`.repeat(99),
    'the longest source that compiles': forever(
      `$<#let r = [${'a=>1,'.repeat(1900)}]>`.repeat(10),
      `${'\n'.padEnd(18, 'x')}`.repeat(49_000),
    ),
    'the most placeholders that compile': forever(
      Array.from({ length: 12_000 }, (_, index) => `$<${index}>`).join(''),
    ),
    'an error deep in a long source': `x${'\n'.repeat(4e4)}${'😀'.repeat(4e5)}$<#define f>$<#include f>$<#end>$<#include f>`,
  }),
  ...named(
    {
      'an include of itself': "$<#include 'twice'>",
      'doubling by includes': "$<#include 'double' with { n: 45 }>",
      'doubling along includes': "$<#include 'grow' with { s: 'x' }>",
      'names far outside': "$<#include 'deep' with { n: 45 }>",
      'many locals and includes': forever("$<#include 'empty'>".repeat(2000), LETS),
      'an indented include': `${INDENT}$<#include 'lines'>`,
      'a long include': "$<#include 'long'>",
    },
    { includes },
  ),
  ...named({ 'missing values': forever('$<nick.name>$<[undefined + no]>') }, { missing: 'empty' }),
  ...named(
    { 'Markdown far to the right': `${'> '.repeat(2e4)}$<'a\\n'.repeat(9e4)>${forever('')}` },
    { escape: 'markdown' },
  ),
  ...ESCAPES.flatMap((escape) =>
    named(
      {
        [`${escape}: short values`]: forever('$<j> '),
        [`${escape}: long values`]: `$<#for i of range(9)>$<${LONG_TEXTS.quotes}>,$<#end>${'a b '.repeat(2.4e5)}`,
        [`${escape}: indents`]: `$<#define f(n)>$<#if n>\n $<#include f(n - 1)>\n$<#else>$<#for i of range(2e4)>$<i>\n$<#end>$<#end>$<#end>$<#include f(45)>`,
        [`${escape}: a shared structure`]: `${SHARED}$<x>`,
      },
      { escape },
    ),
  ),
  ...cases('one call', ONE_CALL, (expression) => `$<${expression}>`),
  ...cases(
    'a shared list',
    `${AS_TEXT}\n${AS_PRIMITIVE}`,
    (expression) => `${SHARED}$<${expression.replace(/^[^!:]* [<] .*/, '($&)')}>`,
  ),
  ...cases(
    'a shared object',
    'x ; x!json ; x!yaml ; [x]!lines ; JSON.stringify(x, null, 9) ; upper(x)',
    (expression) => `${SHARED_OBJECT}$<${expression}>`,
  ),
];

/** These repeat something until the steps run out, so they show whether it is charged enough. */
const REPETITIVE = [
  ...cases('many times', CHEAP, (expression) => evaluateForever(expression)),
  ...cases('kept', CHEAP, (expression) => keptForever(expression)),
  ...cases('a long list', ON_LIST, (expression) =>
    evaluateForever(expression, define('x', 'range(2e4).map((n) => n * 7919 % 20011 + 0.5)')),
  ),
  ...['digits', 'exponent'].flatMap((kind) =>
    cases(kind, 'x:.2Lf ; x:,.2f ; x:.9e', (field) => forever(`$<${field}>`, define('x', LONG_TEXTS[kind]))),
  ),
  ...Object.entries(LONG_TEXTS).flatMap(([kind, text]) => [
    ...cases(kind, ON_TEXT, (expression) => evaluateForever(expression, define('x', text))),
    ...cases(kind, CONVERSIONS, (conversion) => forever(`$<x!${conversion}!none>`, define('x', text))),
  ]),
];

export const HOSTILE = [...EXPLOSIVE, ...REPETITIVE];

export const OPTIONS = {
  sandbox: true,
  timeZone: 'Europe/Paris',
  conversions: { own: String, none: () => '' },
};

export function createScope() {
  function* count() {
    for (let n = 0; ; n++) yield [n, n];
  }
  return { endless: count(), date: new Date(0), Intl, upper: (value) => String(value).toUpperCase() };
}
