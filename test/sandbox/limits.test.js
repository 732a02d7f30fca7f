import { describe, expect, test, vi } from 'vitest';
import { readRows } from '../../src/data/index.ts';
import { fmt, Template, Text } from '../../src/index.ts';
import { createSandbox } from '../support/sandbox.js';
import { errorOf } from '../support/templates.js';
import { createScope, EXPLOSIVE, ON_LIST, ON_TEXT, OPTIONS, split } from './hostile.js';
import { failureOf, fill } from './support.js';

const LOOP = '$<#for n of range(count)>$<n>$<#end>';

/** The fewest steps in which `source` can be filled. */
function countSteps(source, scope, options) {
  let [low, high] = [0, 1_000_000];
  while (high - low > 1) {
    const steps = (low + high) >> 1;
    if (new Template(source, { ...options, sandbox: { steps } }).check(scope).length > 0) low = steps;
    else high = steps;
  }
  return high;
}

// Fewer steps keep this quick, and leave every check of size as it is. The benchmark runs them with the defaults.
test('every hostile template is stopped', () => {
  const endings = EXPLOSIVE.map(({ name, source, options }) => {
    const { code } = failureOf(source, createScope(), { ...OPTIONS, ...options, sandbox: { steps: 50_000 } });
    return `${code}: ${name}`;
  });
  expect(endings.filter((ending) => !/^(?:limit|forbidden)/.test(ending))).toEqual([]);
}, 60_000);

describe('a cheap call on a long value is charged by that length', () => {
  const expectCharged = (expression, x) => {
    const source = `$<#for turn of range(20)>$<#let r = (${expression})>$<#end>`;
    expect(failureOf(source, { ...createScope(), x }, { sandbox: { steps: 20_000 } }).code).toBe('limit');
  };
  test.each(split(ON_TEXT))('%s, of a text', (expression) => expectCharged(expression, 'a'.repeat(20_000)));
  test.each(split(ON_LIST))('%s, of a list', (expression) =>
    expectCharged(expression, Array(10_000).fill(1)),
  );
});

describe('size', () => {
  const options = { sandbox: { size: 10 } };

  test.each([
    (n) => `$<'x'.repeat(${n}).length>`,
    (n) => `$<''.padEnd(${n}).length>`,
    (n) => `$<range(${n}).length>`,
    (n) => `$<[...range(5), ...range(${n - 5})].length>`,
    (n) => `$<('12345' + '${'x'.repeat(n - 5)}').length>`,
    (n) => `$<'${'a'.repeat(n - 5)}'.replace('a', 'bbbbbb').length>`,
    (n) => `$<'${'a'.repeat(n - 6)}'.split('').concat(range(6)).length>`,
    (n) => `$<1:${n}>`,
    (n) => 'x'.repeat(n),
    (n) => `$<#for n of range(5)>x$<#end>${'x'.repeat(n - 5)}`,
  ])('is exact for %s', (write) => {
    expect(fill(write(10), {}, options)).toBe(new Template(write(10)).render());
    expect(failureOf(write(11), {}, options).reason).toMatch(/over the limit of 10 (?:characters|items)/);
  });

  test.each(['html', 'sh'])('counts the text after the escape %s', (escape) => {
    expect(failureOf('$<v>', { v: "''''" }, { ...options, escape }).code).toBe('limit');
  });

  test("holds for what goes to the program's functions, and for what comes back", () => {
    const f = vi.fn(() => 'x'.repeat(11));
    expect(failureOf('$<f([s, s])>', { f, s: '123456' }, options).code).toBe('limit');
    expect(f).not.toHaveBeenCalled();
    expect(failureOf('$<f().length>', { f }, options).code).toBe('limit');
  });

  test('lets data with a cycle print', () => {
    const node = { name: 'a' };
    node.next = [node];
    expect(fill('$<node> $<size(node)>', { node, size: () => 1 })).toBe("{name: 'a', next: [[Circular]]} 1");
  });
});

describe('steps', () => {
  test('are counted anew for each filling', () => {
    const steps = countSteps(LOOP, { count: 100 });
    const template = new Template(LOOP, { sandbox: { steps } });
    expect([...template.renderAll([{ count: 100 }, { count: 100 }])]).toHaveLength(2);
    expect(errorOf(() => template.render({ count: 101 })).reason).toContain(
      `over the limit of ${steps} steps`,
    );
  });

  test('do not depend on what an earlier filling has read', () => {
    const [source, options] = ["$<#include 'a'>$<1!money('EUR')>", { includes: { a: '$<1 + 1>' } }];
    const template = new Template(source, {
      ...options,
      sandbox: { steps: countSteps(source, {}, options) - 1 },
    });
    for (let turn = 0; turn < 2; turn++) expect(errorOf(() => template.render()).code).toBe('limit');
  });

  test('an invoice of 1,000 lines takes less than half of them', () => {
    const source = `
      $<#define amount(value)>$<value!money('EUR')>$<#end>
      <h1>$<customer!title>, $<date:%d %B %Y></h1>
      $<#for { name, qty, price, day } of lines.toSorted((a, b) => a.name.localeCompare(b.name))>
        <tr><td>$<loop.index:>4></td><td>$<name!truncate(30)></td><td>$<day:%d.%m.%Y></td>
        <td>$<qty!plural('piece')></td><td>$<price:,.2f></td><td>$<#include amount(qty * price)></td></tr>
      $<#end>
      $<#include amount(lines.reduce((sum, line) => sum + line.qty * line.price, 0))>`;
    const lines = Array.from({ length: 1000 }, (_, index) => ({
      name: `Tea & biscuits, lot ${(index * 7919) % 1000}`,
      qty: index % 9,
      price: index + 0.25,
      day: new Date(index * 1e9),
    }));
    const scope = { customer: 'ada byron', date: new Date(0), lines };
    expect(fill(source, scope, { escape: 'html', sandbox: { steps: 500_000 } })).toBe(
      new Template(source, { escape: 'html' }).render(scope),
    );
  });

  test.each(['sh', 'sql'])('a script under %s may have 200,000 characters', (escape) => {
    const source = '$<#for n of range(count)>select $<word>;\n$<#end>';
    const scope = { word: 'x'.repeat(89) };
    expect(fill(source, { ...scope, count: 2000 }, { escape }).length).toBeGreaterThan(195_000);
    expect(failureOf(source, { ...scope, count: 2600 }, { escape }).code).toBe('limit');
  });

  test.each([
    ['sh', '[[ § ]]', '$<word>'],
    [false, '"§"', '$<word!sh>'],
    ['sql', '\\echo §', '$<word> '],
    [false, "a'§'", '$<1!sql>'],
  ])('under %s, the values in %s pay for looking around them', (escape, around, value) => {
    const source = around.replace('§', `$<#for n of range(count)>${value}$<#end>`);
    expect(() => fill(source, { word: 'a', count: 50 }, { escape })).not.toThrow();
    expect(failureOf(source, { word: 'a', count: 5000 }, { escape }).code).toBe('limit');
  });

  test('a list that is compared with a cell is measured, since == makes text of it', () => {
    const [row] = readRows(createSandbox({ 'a.csv': 'Name,Qty\nAda,1\n' }).path('a.csv'));
    const source = '$<name == range(depth).reduce((list) => [list, list], [1])>';
    expect(fill(source, row, { scope: { depth: 2 } })).toBe('false');
    expect(failureOf(source, row, { scope: { depth: 20 } }).code).toBe('limit');
  });

  test('the cells of a data file work, and are charged for', () => {
    const [row] = readRows(createSandbox({ 'a.csv': 'Qty,Unit Price,Name\n3,1.10,Ada\n' }).path('a.csv'));
    const source =
      '$<qty * unitPrice:.2f> $<name.toUpperCase()> $<[qty].map(Number.isInteger)> $<[qty].includes(3)> $<range(qty)> $<row!json>';
    expect(fill(source, row)).toBe(new Template(source).render(row));
    for (const expression of [
      "name == 'a' + '\\u0316\\u0301'.repeat(2e5)",
      "range(99).map((n) => row[n + 'a'.repeat(9e4)] ?? 0)",
      'qty << 999999999n',
    ])
      expect(failureOf(`$<${expression}>`, row).code).toBe('limit');
  });
});

test.each([
  ['1,000,000 characters', 'x'.repeat(1_000_001), { size: 2e6 }],
  ['50,000 lines', 'x\n'.repeat(50_001), { steps: 2e6 }],
  ['100,000 characters', `$<#-- ${'x'.repeat(100_000)} -->`, { steps: 2e6 }],
])('a source is refused over %s, unless the limits are higher', (limit, source, higher) => {
  const { reason } = errorOf(() => new Template(source, { sandbox: true }));
  expect(reason).toContain(limit);
  expect(Template.validate(source, { sandbox: true }).map((error) => error.reason)).toEqual([reason]);
  expect(new Template(source, { sandbox: higher }).source).toBe(source);
});

describe('check', () => {
  const check = (source, scope) =>
    new Template(source, { sandbox: true }).check(scope).map(({ code }) => code);

  test('lists each place once, and stops at a limit', () => {
    expect(check('$<#for n of range(2000)>$<nope>$<[].sort()>$<#end>$<range(9e6)>$<nope>')).toEqual([
      'missing',
      'forbidden',
      'limit',
    ]);
  });

  test('stops after a hundred errors', () => {
    expect(check('$<nope>'.repeat(5000))).toEqual([...Array(100).fill('missing'), 'limit']);
  });

  test('reports a text that is too long', () => {
    expect(check('$<s>$<s>', { s: 'x'.repeat(6e5) })).toEqual(['limit']);
  });
});

describe('nothing loosens it', () => {
  const tight = new Template(LOOP, { sandbox: { steps: 100 } });
  const scope = { count: 999, tight };

  test.each([false, true, undefined, { steps: 1e9 }, { size: 1e9 }])('the option %j of a call', (sandbox) => {
    expect(errorOf(() => tight.render(scope, { sandbox, locale: 'de' })).reason).toContain('100 steps');
  });

  test('but a call can tighten it', () => {
    expect(errorOf(() => tight.render({ count: 9 }, { sandbox: { size: 5 } })).code).toBe('limit');
    expect(errorOf(() => new Template('$<[].pop()>').render({}, { sandbox: true })).code).toBe('forbidden');
  });

  test.each([
    () => fmt('$<#include tight>', scope),
    () => new Text('$<#embed tight>$<#end>', scope),
    () => fill('$<#include tight>', scope, { sandbox: { steps: 1e9 } }),
  ])('being included, by %s', (include) => {
    expect(errorOf(include).reason).toContain('100 steps');
  });

  test.each([undefined, false, { steps: 1e9 }])('including a template with sandbox: %j', (sandbox) => {
    const options = { sandbox: { steps: 500 } };
    const include = (source) =>
      failureOf('$<#include part>', { count: 999, part: new Template(source, { sandbox }) }, options);
    expect([include(LOOP).code, include('$<[].pop()>').code]).toEqual(['limit', 'forbidden']);
  });

  test('handing a value to content that is outside it', () => {
    const layout = new Template('$<#slot row(range(60).reduce((a) => [a, a], 1))>$<#end>', { sandbox: true });
    const page = new Template('$<#embed layout>$<#override row(value)>$<value>$<#end>$<#end>');
    expect(errorOf(() => page.render({ layout })).code).toBe('limit');
  });

  test('and the template that includes it stays outside', () => {
    const layout = new Template('[$<#body>]', { sandbox: true });
    expect(fmt('$<#embed layout>$<list.pop()>$<#end>$<list.pop()>', { layout, list: [1, 2] })).toBe('[2]1');
  });
});

test.each([1, 'yes', null, { steps: 0 }, { size: 1.5 }, { steps: Infinity }, { step: 5 }])(
  'sandbox: %j is refused',
  (sandbox) => {
    expect(() => new Template('', { sandbox })).toThrow(
      'The option "sandbox" must be true, false, or { steps, size }',
    );
  },
);

test('only a Template has the option', () => {
  expect(() => fmt('a', {}, { sandbox: true })).toThrow('Unknown option "sandbox"');
  expect(() => new Text('a', {}, { sandbox: true })).toThrow('Unknown option "sandbox"');
});
