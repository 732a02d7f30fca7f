import { describe, expect, test } from 'vitest';
import * as sayfmt from '../../../src/index.ts';
import { lint, markReports } from '../support.js';

const check = (code, options) => expect(markReports(code, 'no-dynamic-template', options)).toBe(code);
const fix = (code) => lint(code, 'no-dynamic-template', { fix: true });

describe('reports', () => {
  test.each([
    'say(`Hello ${«name»} and ${other}`)',
    "fmt('Hello\\n' +\n  «name»)",
    "const name = 'Joe'; say(«name» + '!')",
    "say(ok ? `a ${«b»}` : 'c' + «d»)",
    'const line = `Hello ${«name»}`; say(line); fmt(line);',
    'say.title(`${«a»}`); say.box(`${«a»}`); say.positional(`${«a»} {}`, 1); show.sep(`${«a»}`);',
    "new Text(`${«a»}`).add(['b', `${«c»}`]).insert(0, 'd' + «e»); new Template(`${«f»}`).render();",
  ])('%s', (code) => check(code));

  test('a sayer or a Text that only its type gives away', () => {
    const code = `
      export function f(log: Say | undefined, to: { text: Text }, other: (text: string) => void, a: string) {
        log?.(\`\${«a»}\`); log?.title('b' + «a»); to.text.add('b' + «a»); other('b' + a); log?.verbatim('b' + a);
      }`;
    check(code, { types: true });
  });
});

test.each([
  "say`Hello ${name}`; say(`Hello`); say('a' + 'b'); say(text); say(a + b);",
  "say('a' + (ok ? 'b' : 'c')); say(`a ${ok ? 'b' : ''}`);",
  "const HEAD = '$<title>: '; say(HEAD + '$<body>', scope);",
  "say('Hello ' + escapeTemplate(name));",
  "say.verbatim(`a ${b}`); show(`a ${b}`); show('a' + b); console.log('a' + b);",
  'new Text().addVerbatim(`a ${b}`).add(`a ${b}`, {}, { interpolate: false });',
])('is silent for %s', (code) => check(code));

describe('the fix', () => {
  test.each([
    ['fmt(`Hello ${name}`)', 'fmt`Hello ${name}`'],
    ["fmt('Hello ' + name + '!')", 'fmt`Hello ${name}!`'],
    ["fmt(n + n + ' is ' + (n * 2) + `, ${name}`)", 'fmt`${n + n} is ${n * 2}, ${name}`'],
    ["fmt('it\\'s `$' + '{a}` \\\\\\u00e9 $' + name)", "fmt`it's \\`\\${a}\\` \\\\\\u00e9 $${name}`"],
    ['fmt(`$<n:>${n}> ${name}`, { n })', 'fmt.with({ n })`$<n:>${n}> ${name}`'],
    ['(fmt.but({ indent: 1 }))(`${name}`)', '(fmt.but({ indent: 1 }))`${name}`'],
    ["fmt.title('a ' + name)", 'fmt.title`a ${name}`'],
    ['String(new Text().add(`\n  a\n    ${name}\n`))', 'String(new Text().add`\n  a\n    ${name}\n`)'],
  ])('of %s gives the same text', (before, after) => {
    expect(fix(before)).toBe(after);
    const run = (code, name) => new Function('{ fmt, Text }, n, name', `return ${code}`)(sayfmt, 3, name);
    expect(run(after, 'Joe')).toBe(run(before, 'Joe'));
    expect(run(after, '$<1 + 1>')).toContain('$<1 + 1>');
  });

  test.each([
    'say(`$<${key}>`, { a })',
    'say(`$<a ${b}`)',
    'say(`${a}`, scope)',
    'say(`${a}`, {}, { indent: 1 })',
    'say?.(`${a}`)',
    "say('a' + /* why */ b)",
    'say(ok ? `${a}` : b)',
    "new Text().add('  a\\n  ' + b)",
    'new Template(`${a}`)',
  ])('leaves %s to its author', (code) => {
    expect(lint(code, 'no-dynamic-template')).toHaveLength(1);
    expect(fix(code)).toBe(code);
  });
});

test('a script is fixed, unless its tag would keep an escape of the string', () => {
  expect(fix("Text.script('ls `a` ' + dir)")).toBe('Text.script`ls \\`a\\` ${dir}`');
  for (const code of ["Text.script('a\\tb' + c)", "Text.script().append('a\\\\b' + c)"]) {
    expect(lint(code, 'no-dynamic-template')).toHaveLength(1);
    expect(fix(code)).toBe(code);
  }
});
