import { expect, test } from 'vitest';
import { fmt, Template } from '../../src/index.ts';
import { errorOf } from '../support/templates.js';

test("null prints, unless the option nulls is 'missing'", () => {
  const row = { town: null, user: { nick: null } };
  expect(fmt('$<town>', row)).toBe('null');
  expect(errorOf(() => fmt('$<user.nick>', row, { nulls: 'missing' })).reason).toContain(
    '"user.nick" is null.',
  );
  const options = { nulls: 'missing', missing: 'empty' };
  expect(fmt("[$<town:3>] [$<town:.2f>] $<town ?? '-'> $<town!r>", row, options)).toBe('[   ] [] - null');
  expect(fmt('$<#for r of rows>[$<r.town>]$<#end>', { rows: [row] }, options)).toBe('[]');
});

test.each(['$<who()>', '$<who():>9>', '$<who()!json>', '$<[who()]!and>', '$<[1].map(who)>'])(
  'a promise is an error that says to await it: %s',
  (source) => {
    const scope = { who: async () => 'Kim' };
    expect(errorOf(() => fmt(source, scope)).reason).toContain('Await it');
    expect(new Template(source).check(scope)).toHaveLength(1);
  },
);

test('a promise can still be looked at', () => {
  expect(fmt('$<p!r>', { p: new Promise(() => {}) })).toContain('Promise');
});

test.each(['Array.of(v)', 'Date.now()', 'process.pid', 'parseInt(v)'])(
  'the error for a global says that it is one: %s',
  (expression) => {
    const { reason } = errorOf(() => fmt(`$<${expression}>`, { v: 1 }));
    expect(reason).toContain("cannot reach JavaScript's globals");
    expect(reason).not.toContain('sayfmt/register');
  },
);
