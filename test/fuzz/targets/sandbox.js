// Builds templates from every built-in, method and conversion on the sandbox's lists, and from every directive. Some of
// the values are long or shared, so that many templates meet a limit.
import assert from 'node:assert/strict';
import fc from 'fast-check';
import { ESCAPE_NAMES } from '../../../src/escape/escapers.ts';
import { Template, TemplateError } from '../../../src/index.ts';
import { BUILTIN_RULES } from '../../../src/sandbox/builtins.ts';
import { METHODS } from '../../../src/sandbox/methods.ts';
import { CONVERSION_RULES } from '../../../src/sandbox/printing.ts';
import { join, pick } from '../generators.js';

const words = (text) => text.trim().split(/ ; |\n\s*/);

const LEAVES = {
  String: words(
    String.raw`name ; user.town ; 'a' ; '' ; ', ' ; '$&$\'' ; 'a<b>"c"\né 漢' ; '12.5' ; name.repeat(9e3) ; 'a\n'.repeat(999)`,
  ),
  Number: words('0 ; 1 ; 2 ; -1 ; 3.5 ; 12 ; count ; v ; 999 ; 9e4 ; 4e9 ; 1e-300 ; NaN'),
  Array: words(
    `list ; rows ; [] ; [1, [2, [3]]] ; ['b', 'a'] ; Object.entries(user) ; range(999) ; range(12).reduce((a) => [a, a], 1) ; range(40).reduce((a) => [a, a], 1)`,
  ),
  BigInt: words('7n ; -2n ; 9n ** 99n'),
  Boolean: words('true ; user.isNew'),
  Date: ['date'],
  Map: ['map'],
  Set: ['set'],
  Object: words('user ; ({ a: 1, b: list }) ; null ; undefined'),
};

/** The kinds of the arguments that suit a name. Any name also gets arguments of any kind. */
const SIGNATURES = [
  [/(?:map|Map|filter|find\w*|some|every|forEach|reduce\w*|toSorted)$/, ['Function']],
  [/^(?:toLocale|currency)/, ['Locale']],
  [/^(?:replace|localeCompare)/, ['String', 'Replacement']],
  [/^pad/, ['Number', 'String']],
  [/^(?:Array.from|Object.groupBy)$/, ['Array', 'Function']],
  [/^(?:Object\.|JSON.stringify|len|Array)/, ['Array']],
  [/^format$/, ['Number', 'Spec']],
  [/(?:With|ncludes|ndexOf|split|join|concat|parse\w*|escape|has|get|link|plural)$/, ['String']],
  [/^(?:Math|range|String\.|slice|sub|with|toSpliced)/, ['Number', 'Number']],
  [/(?:at|At|repeat|flat|Fixed|Precision|indent|wrap|truncate|bar)$/, ['Number']],
  [/^money$/, ['Currency']],
];
const OPERATORS = '+ + + - * / % ** << >> & < <= == != === in && || ??'.split(' ');
const SPECS = ['', '>12', '^9.3', ',.2f', '09,', '.30e', 'Lg', '%Y %B', '>99999', 'style=bold'];

const { template } = fc.letrec((tie) => {
  const nested = (leaves, ...others) =>
    fc.oneof({ maxDepth: 3, depthIdentifier: 'expression' }, pick(leaves), ...others);
  const listArguments = (name) => {
    const kinds = SIGNATURES.find(([pattern]) => pattern.test(name))?.[1] ?? [];
    const suitable = fc.tuple(...kinds.map(tie));
    return fc
      .oneof(
        { weight: 9, arbitrary: suitable },
        { weight: 1, arbitrary: fc.array(tie('any'), { maxLength: 3 }) },
      )
      .map((all) => all.join(', '));
  };
  const methods = Object.entries(METHODS).flatMap(([kind, [prototype, rules]]) =>
    [...rules.keys()]
      .filter((name) => name in prototype)
      .map((name) => join('(', tie(kind), `).${name}(`, listArguments(name), ')')),
  );
  const builtins = [...BUILTIN_RULES.keys()]
    .filter((name) => name !== 'Math.random')
    .map((name) => join(`${name}(`, listArguments(name), ')'));
  const call = fc.oneof(...methods, ...builtins);
  const conversion = fc.oneof(
    ...[...CONVERSION_RULES.keys(), 'url', 'sh', 'own'].map((name) =>
      listArguments(name).map((args) => (args ? `!${name}(${args})` : `!${name}`)),
    ),
  );
  const value = fc.oneof(call, tie('any'));
  const body = fc.array(tie('part'), { maxLength: 3 }).map((parts) => parts.join(''));
  return {
    ...Object.fromEntries(Object.entries(LEAVES).map(([kind, leaves]) => [kind, pick(leaves)])),
    String: nested(
      LEAVES.String,
      pick(LEAVES.String),
      join('`${', tie('any'), '}-`'),
      join('String(', call, ')'),
    ),
    Array: nested(
      LEAVES.Array,
      pick(LEAVES.Array),
      join('[...', tie('Array'), ', ', tie('any'), ']'),
      join('(', tie('Array'), ').map(', tie('Function'), ')'),
    ),
    Function: nested(
      words('String ; Boolean ; twice ; Math.abs ; (v) => v ; (a, b) => a + b ; (a) => [a, a]'),
      join('(v) => (', tie('any'), ')'),
    ),
    Replacement: fc.oneof(tie('String'), tie('Function')),
    Locale: pick(["'de'", "'tr'", "'en', { timeZone: 'UTC' }"]),
    Currency: pick(["'EUR'", "'JPY'"]),
    Spec: pick(SPECS.map((spec) => `'${spec}'`)),
    any: nested(
      Object.values(LEAVES).flat(),
      call,
      join('((', tie('any'), ') ', pick(OPERATORS), ' (', tie('any'), '))'),
      join('({ ...', tie('any'), ', [', tie('String'), ']: ', tie('any'), ' })'),
      join('(', tie('Array'), ')[', tie('any'), ']'),
      join('(', pick(['-', '!', 'typeof ']), '(', tie('any'), '))'),
    ),
    part: fc.oneof(
      { maxDepth: 3, depthIdentifier: 'part' },
      pick(['text', '\n', '\n  ', ' ', '$<#-- note -->', '$<#raw>$<x>$<#end raw>']),
      { weight: 4, arbitrary: join('$<(', value, ')>') },
      {
        weight: 2,
        arbitrary: join('$<(', fc.oneof(tie('String'), tie('Number'), tie('Array')), ')', conversion, '>'),
      },
      join('$<(', fc.oneof(tie('Number'), tie('any')), '):', pick([...SPECS, '>$<count>']), '>'),
      join('$<#if (', value, ')>', body, '$<#else if v>', body, '$<#else>', body, '$<#end>'),
      join('$<#for v of (', tie('Array'), ')>', body, '$<#else>none$<#end>'),
      join('$<#let ', pick(['v', 'v', '[v, ...rest]', '{ length: v, ...rest }']), ' = (', value, ')>'),
      join(
        "$<#include '",
        pick(['part', 'part', 'again']),
        "' with { v: ",
        value,
        ' }',
        pick(['', ' only']),
        '>',
      ),
      join("$<#embed 'layout'>", body, '$<#override row(v)>$<#super>', body, '$<#end>$<#end>'),
      join('$<#define c(v)>$<#body>', body, '$<#end>$<#embed c(', value, ')>', body, '$<#end>'),
    ),
    template: fc.array(tie('part'), { minLength: 1, maxLength: 2 }).map((parts) => parts.join('')),
  };
});

const OPTIONS = {
  timeZone: 'UTC',
  conversions: { own: (value) => String(value) },
  scope: { twice: (value) => [value, value] },
  includes: {
    part: '[$<v>]\n.',
    again: "$<#if len(String(v)) < 9e4>$<#include 'again' with { v: [v, v, 1] }>$<#end>",
    layout: '$<#body>\n  $<#for n of [1, 2]>\n  $<#slot row(n)>$<n>$<#end>\n  $<#end>',
  },
};

const createData = () => ({
  name: 'Ada <L>',
  count: 7,
  v: 1,
  list: [3, 1, 2],
  rows: [{ id: 2 }, { id: 1, tags: ['x'] }],
  user: { town: 'York', isNew: false },
  date: new Date(1e12),
  map: new Map([['a', [1]]]),
  set: new Set(['a', 2]),
});

const records = { slowest: { figure: 0 }, largest: { figure: 0 } };

function fill(source, options) {
  const data = createData();
  try {
    return new Template(source, { ...OPTIONS, ...options }).render(data);
  } catch (error) {
    if (error instanceof TemplateError) return error;
    throw error;
  } finally {
    assert.deepEqual(data, createData());
  }
}

/** Notes the processor time of a filling, and how much the memory of the process grew. */
function measure(source, options) {
  const [time, memory] = [process.cpuUsage(), process.memoryUsage.rss()];
  const result = fill(source, options);
  const { user, system } = process.cpuUsage(time);
  const figures = { slowest: (user + system) / 1e3, largest: (process.memoryUsage.rss() - memory) / 1e6 };
  for (const [name, figure] of Object.entries(figures))
    if (figure > records[name].figure) records[name] = { figure, source };
  return result;
}

export default [
  {
    name: 'a sandboxed template keeps its data and its limits, and gives the text that it gives outside',
    input: fc.tuple(
      template,
      pick([false, false, false, 'html', ...ESCAPE_NAMES]),
      pick([true, true, { steps: 20_000, size: 2000 }]),
    ),
    runs: 200,
    check([source, option, sandbox]) {
      // In the sandbox, such a conversion applies beneath the option, and outside in its place.
      const escape = /!(?:url|sh)/.test(source) ? false : option;
      const result = measure(source, { escape, sandbox });
      if (result.code === 'limit' || result.code === 'forbidden') return result.code;
      const outside = fill(source, { escape });
      if (typeof result !== 'string') {
        assert.ok(outside instanceof TemplateError, result.message);
        return 'refused outside too';
      }
      assert.ok(result.length <= (sandbox.size ?? 1_000_000));
      assert.equal(result, outside);
    },
    summarize: () => [
      `slowest: ${Math.round(records.slowest.figure)} ms of processor time, ${JSON.stringify(records.slowest.source)}`,
      `largest: ${Math.round(records.largest.figure)} MB more memory, ${JSON.stringify(records.largest.source)}`,
    ],
  },
];
