import { describe, expect, test } from 'vitest';
import { fmt } from '../../../src/index.ts';
import { errorOf } from '../../support/templates.js';

test('!join prints each item as a placeholder would', () => {
  const xs = new Set(['a', 1, null, { b: 2 }, [3], new Date(0)]);
  expect(fmt("$<xs!join('; ')>", { xs })).toBe('a; 1; null; {b: 2}; [3]; 1970-01-01T00:00:00.000Z');
  expect(fmt("[$<[]!join(', ')>] $<'one'!join(', ')> $<[1, 2]!join('')>")).toBe('[] one 12');
});

test('a separator is escaped with the items', () => {
  expect(fmt('$<xs!join(by)>', { xs: ['<', 'b'], by: '&' }, { escape: 'html' })).toBe('&lt;&amp;b');
});

describe.each([
  ['and', 'Ada and Bo'],
  ['or', 'Ada or Bo'],
  ['lines', 'Ada\nBo'],
  ["join('+')", 'Ada+Bo'],
])('an undefined item under !%s', (conversion, rest) => {
  const template = `$<xs.map((x) => x.name)!${conversion}>`;
  const xs = [{ name: 'Ada' }, {}, { name: 'Bo' }];

  test('is missing', () => {
    expect(errorOf(() => fmt(template, { xs }))).toMatchObject({
      code: 'missing',
      message: expect.stringMatching(/^Item 2 of the list for !\w+ is undefined/),
    });
  });

  test('follows the option "missing"', () => {
    const results = ['empty', 'keep', () => '?'].map((missing) => fmt(template, { xs }, { missing }));
    expect(results).toEqual([rest, template, '?']);
  });

  test('has null as its equal when nulls are missing', () => {
    const scope = { xs: xs.with(1, { name: null }) };
    expect(fmt(template, scope)).toContain('null');
    expect(errorOf(() => fmt(template, scope, { nulls: 'missing' })).code).toBe('missing');
  });
});
