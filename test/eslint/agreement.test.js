// Compares the rules with what happens when the template is filled.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fmt, TemplateError } from '../../src/index.ts';
import { join, mix, pick, spoil } from '../fuzz/generators.js';
import { lint } from './support.js';

const SCOPE = { n: 2, s: 'x', user: { name: 'Ada' }, rows: [{ a: 1 }] };
const TRAP = /before a space is plain text|To compare, put a space/;

// A rule reports a mistake in a branch that is not taken, so these templates have no `#if`.
const field = join(
  '$<',
  pick([
    'n',
    's',
    'user.name',
    'rows[0].a',
    'n + 1',
    'len(rows)',
    'rows.map((r) => r.a)',
    'z ?? n',
    '`${n}`',
  ]),
  pick(['', '', '=', '!r', '!upper', "!join('-')", '!html']),
  pick(['', '', ':>5', ':.2f', ':,', ':^$<n>', ':style=bold', ':%Y', ':x']),
  '>',
);
const text = mix([...'a \n\t"\\😀>'], 3);
const template = join(text, field, text, pick(['', '$<#for { a } of rows>$<a>$<#end>', '$<#let t = n>$<t>']));
const spoilt = spoil(template, [...'$<>()[]:!\'"#% \n', '']);

test('a template that can be filled gets no report, and a syntax error is reported where it is thrown', () => {
  const counts = { filled: 0, syntax: 0 };
  const property = fc.property(fc.oneof(template, spoilt), (source) => {
    const code = `fmt(${JSON.stringify(source)}, ${JSON.stringify(SCOPE)})`;
    const reports = lint(code, 'valid-template', { rules: { 'sayfmt/known-names': 'error' } });
    const error = tryToFill(source);
    if (!error) {
      counts.filled++;
      // A misspelt member prints as undefined under `!r` and `=`, and is still a mistake.
      expect(reports.filter(({ message }) => !TRAP.test(message) && !/no member/.test(message))).toEqual([]);
    } else if (error.code === 'syntax') {
      counts.syntax++;
      const lines = source.split('\n').slice(0, error.line);
      const before = [...lines.slice(0, -1), [...lines.at(-1)].slice(0, error.column - 1).join('')].join(
        '\n',
      );
      const column = `fmt(${JSON.stringify(before)}`.length;
      expect(reports).toMatchObject([{ column, message: error.reason }]);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 400 });
  expect(Math.min(counts.filled, counts.syntax)).toBeGreaterThan(40);
});

function tryToFill(source) {
  try {
    fmt(source, SCOPE);
    return undefined;
  } catch (error) {
    if (error instanceof TemplateError) return error;
    throw error;
  }
}
