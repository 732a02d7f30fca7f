import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Empty, Template, TemplateError } from '../../src/index.ts';
import { pick } from '../fuzz/generators.js';

const leaf = fc.oneof(
  pick(['', 'a<b>&"\'', 'two\nlines', '4.5', 0, -0, 1, -2.5, 1e21, NaN, 7n, true, null, undefined]),
  pick([globalThis, Empty, [1, '<'], new Date(0), Symbol('s'), Function, Promise.resolve()]),
);
const holder = (value) =>
  fc.oneof(
    fc.record({ a: value, b: value }, { requiredKeys: [] }),
    value.map((a) => Object.create({ a })),
    value.map((a) => new Map([['a', a]])),
  );
const scope = holder(fc.oneof(leaf, holder(fc.oneof(leaf, holder(leaf)))));
const path = fc.tuple(
  pick(['a', 'a', 'b']),
  fc.array(pick(['.a', '.a', '.b', '.length', '.process', '.name']), { maxLength: 3 }),
);
const spec = pick(['', '', ':<<4', ':&>6', ':.1f', ':+d', ':"^7']);
const options = fc.record({
  escape: pick([false, 'html', 'xml', 'url', 'tex', (text) => `[${text}]`]),
  missing: pick(['throw', 'empty']),
  nulls: pick(['print', 'missing']),
});

function fill(source, data, given) {
  try {
    return new Template(source, { ...given, conversions: { same: (value) => value } }).render(data);
  } catch (error) {
    if (!(error instanceof TemplateError)) throw error;
    return { code: error.code };
  }
}

test('the fast paths give the text or the error of the general path', () => {
  const property = fc.property(scope, path, spec, options, (data, [name, members], end, given) => {
    const written = name + members.join('');
    // A choice is no path, a conversion is not plain, and a directive leaves the flat loop.
    const general = `$<#if true>  $<(true ? ${written} : 0)!same${end}>$<#end>`;
    const expected = fill(general, data, given);
    expect(fill(`  $<${written}${end}>`, data, given)).toEqual(expected);
    expect(fill(`$<#if true>  $<${written}${end}>$<#end>`, data, given)).toEqual(expected);
  });
  fc.assert(property, { seed: 1, numRuns: 2000 });
});

test('a number with a spec is escaped', () => {
  expect(fill('$<n:<<4>', { n: 1 }, { escape: 'html' })).toBe('1&lt;&lt;&lt;');
});
