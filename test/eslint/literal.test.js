import { describe, expect, test } from 'vitest';
import ts from 'typescript-eslint';
import { markReports } from './support.js';

// Each has a place for the mistake.
const LITERALS = [
  String.raw`say('a\tb\n\u00e9\u{1F600}\x41\'\\ HERE')`,
  "say('😀 山 HERE')",
  "say('one \\\n  two HERE')",
  "say('one \\\r\n  two HERE')",
  'say(`one\n  two\\n HERE`)',
  'say(`one\r\n\r\n  two HERE`)',
  'say`\\u{1F600}😀\\n ${a} and ${{ b }.b}\\t HERE`',
  'say`one\r\n${\n  a\n} \\\n${b} HERE`',
  "say('one\\n' +\n  `two ` + ('HERE'))",
  'new Text().add`\n    if ${a}; then\n\n      echo \\` HERE\n    fi\n  `',
  "new Text(['one', '  two\\r\\n', 'HERE'])",
  'new Template(`\n    Dear,\n      HERE\n  `).render({})',
];

describe.each([
  ['the default parser', {}],
  ["typescript-eslint's parser", { languageOptions: { parser: ts.parser } }],
])('with %s', (_, options) => {
  test.each(LITERALS)('a name in %j', (literal) => {
    const code = literal.replace('HERE', () => '$<1 + «name»>');
    expect(markReports(code, 'known-names', options)).toBe(code);
  });

  test.each(LITERALS)('a syntax error in %j', (literal) => {
    const code = literal.replace('HERE', () => '$<a «b»>');
    expect(markReports(code, 'valid-template', options)).toBe(code);
  });
});

test.each([String.raw`say('$<«\u006eame»>')`, "say('$<«na' + 'me»>')", 'say`$<«n\\x61me»>`'])(
  'a name that is written in parts: %s',
  (code) => expect(markReports(code, 'known-names')).toBe(code),
);

test('a string with an octal escape is reported as a whole', () => {
  const code = String.raw`require('sayfmt').say(«'\033 $<name>'»)`;
  expect(markReports(code, 'known-names', { imports: '', languageOptions: { sourceType: 'commonjs' } })).toBe(
    code,
  );
});
