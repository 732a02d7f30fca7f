import fc from 'fast-check';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { planCompletions } from '../../../src/typescript/completions.ts';
import { generateScript } from '../../../src/typescript/virtual/script.ts';
import { Workspace } from '../../../src/typescript/workspace.ts';

const PIECES = [
  ...'$< $< $< > > > a b.c class . ?. ( ) [ ] { } , : ! = ... ?? - ** ? 1 😀 / " \\n \\\\ \\` ${a} !upper :.2f'.split(
    ' ',
  ),
  ...[
    '#if ',
    '#else',
    '#else if ',
    '#end',
    '#for x of ',
    '#let y = ',
    '#raw',
    '#end raw',
    '#define d(p)',
    '#slot s',
    '#embed ',
  ].map((word) => `$<${word}`),
  ...[' ', '\n', 'x => ', '$<#override s(q)>', '$<#if a>', '$<#end>', '$<#for [k, v = a] of b>', '$<a>'],
];
const texts = fc.array(fc.constantFrom(...PIECES), { maxLength: 12 }).map((pieces) => pieces.join(''));
const HEAD = "import { say } from 'sayfmt';\nconst a = 1, b = { c: 2 };\n";
const workspace = new Workspace({ listFiles: () => [], readFile: () => undefined });

const countLines = (text) => text.slice(0, text.indexOf('function last')).split('\n').length;

test('whatever is typed into a template, the code around it keeps its place and its meaning', () => {
  const property = fc.property(texts, (text) => {
    const source = `${HEAD}say.with(b)\`${text}\`;\nfunction last() {}`;
    const code = generateScript(source, 'a.ts');
    if (!code || code.templates.length === 0) return;
    const { statements, parseDiagnostics } = ts.createSourceFile('a.ts', code.text, ts.ScriptTarget.Latest);
    expect(parseDiagnostics.map(({ messageText }) => messageText)).toEqual([]);
    expect(statements[3].name.text).toBe('last');
    expect(countLines(code.text)).toBe(countLines(source));
    for (let offset = HEAD.length; offset < source.length; offset++) {
      planCompletions(code, offset, workspace);
      for (const hit of code.toVirtual(offset, 'rename')) {
        const { start, end } = code.toSource({ start: hit.offset, end: hit.offset }, 'rename');
        expect(start >= 0 && start === end && end <= source.length).toBe(true);
      }
    }
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});

test('a file that cannot be parsed has no code', () => {
  expect(generateScript(`${HEAD}function f() { say\`$<a>\``, 'a.ts')).toBeUndefined();
});

test.each(['const c = ;', 'b.\nconst d = 1;', 'if (a {\n}', 'say("a, b);'])(
  'a line such as %j is read past',
  (line) => {
    expect(generateScript(`${HEAD}${line}\nsay\`$<a>\`;`, 'a.ts').templates).toHaveLength(1);
  },
);

test.each(['say`$<b.', "say('$<b.", 'say(say`$<b.'])('the literal of %j ends with its line', (line) => {
  const source = `${HEAD}${line}\nconst after = ` + '`${a}`;';
  const code = generateScript(source, 'a.ts');
  expect(planCompletions(code, HEAD.length + line.length, workspace).isMember).toBe(true);
  const start = code.text.indexOf('after');
  expect(code.toSource({ start, end: start + 5 }, 'rename').start).toBe(source.indexOf('after'));
});
