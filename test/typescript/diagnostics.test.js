import { expect, test } from 'vitest';
import { FILES, MARKED, removeMarks } from './cases.js';
import { checkProjects } from './support.js';

const SAY = "import { say } from 'sayfmt';\n";

/** Each project's reports, and its stretches between « and », which they should be. */
function expectMarks(projects, settings) {
  const plain = projects.map((files) =>
    Object.fromEntries(Object.entries(files).map(([name, text]) => [name, removeMarks(text)])),
  );
  const reported = checkProjects(plain, settings).map(({ mapped }) => mapped.map(({ text }) => text));
  expect(reported).toEqual(
    projects.map(
      (files) =>
        Object.values(files)
          .join()
          .match(/(?<=«)[^]*?(?=»)/g) ?? [],
    ),
  );
}

const withoutFolder = (files) =>
  Object.fromEntries(Object.entries(files).map(([name, text]) => [name.slice(4), text]));

test('the planted mistakes are reported, and nothing else', () => expectMarks([withoutFolder(MARKED)]));

test('the messages name the mistake and the fix', () => {
  const messages = checkProjects([withoutFolder(FILES)])[0].mapped.map(({ message }) => message);
  expect(messages).toEqual(
    expect.arrayContaining([
      '"cuont" is not in scope. Did you mean "count"?',
      '"apq" is not in scope. Did you mean "app"?',
      '"user.nick" may be undefined. Give it a default with ??, or test it with #if.',
      'The spec ".2f" is for numbers, and user.tags is not one.',
      "'user.address' is possibly 'undefined'.",
      'Unknown conversion "!uper". Did you mean "upper"?',
      `"Date" is not in scope. A template cannot reach JavaScript's globals. Put it in the scope.`,
    ]),
  );
  expect(messages.join()).not.toContain('__sayfmt');
});

test('what another file sets is taken into account', () => {
  const project = (setUp, marked) => ({
    'set-up.ts': SAY + setUp,
    'main.ts': `${SAY}const n = 1;\n${marked}`,
  });
  expectMarks([
    project('say.set({ indent: 1 });', 'say`$<n> $<«app»>`;'),
    project('say.set({ scope: { app: 1 } });', 'say`$<n> $<app> $<«other»>`;'),
    project("say.set({ missing: 'empty' });", 'say`$<n> $<app> $<n.x>`;'),
    project("say.set({ placeholders: '{}' });", 'say`$<n> $<app> $<(>`;'),
    project('say.set(JSON.parse(""));', 'say`$<n!mine> $<app> $<n:«.2q»>`;'),
    project(
      'say.set({ conversions: { mine: String } }).style({ warn: "red" });',
      'say`$<n!mine:style=warn> $<n!«yours»>`;',
    ),
    project('say.clone().set({ scope: { app: 1 } });', 'say`$<n> $<«app»>`;'),
    {
      'log.ts': `${SAY}export default say.with({ a: 1 });`,
      'child.ts':
        "import log from './log.js';\nconst child = log.with({ b: 1 });\nexport { child };\nlog.set({ scope: { c: 1 } });",
      'main.ts': "import * as all from './child.js';\nall.child`$<a> $<b> $<c> $<«d»>`;",
    },
  ]);
});

test('JavaScript, CommonJS and JSX are checked, and the directives in comments apply', () =>
  expectMarks([
    {
      'a.js': `${SAY}const text = 'a', list = [1];\nsay\`$<text.«lenght»> $<«list»:d> $<«nope»> $<len(list):d>\`;`,
    },
    { 'a.cjs': "const { say } = require('sayfmt');\nconst n = 1\nsay`$<n> $<«m»>`" },
    {
      'a.tsx': `${SAY}declare global { namespace JSX { interface IntrinsicElements { b: { id: string } } } }\nconst n = 1;\nexport const b = <b id={say\`$<n>\`}>{say('$<n.«x»>')}</b>;`,
    },
    { 'a.ts': `// @ts-nocheck\n${SAY}say\`$<a> $<b:.2q>\`;` },
    { 'a.ts': `${SAY}// @ts-ignore\nsay\`$<a>\n$<b:.2q>\`;\n«// @ts-expect-error»\nsay\`$<1>\`;` },
    { 'a.ts': `${SAY}const n = 1;\r\nsay\`\r\n  $<n\r\n  + «m»>\r\n\`;\r\nsay('$<n\\x2e«x»>');` },
  ]));

test('a condition vouches for an index, which TypeScript does not narrow', () => {
  const head = `${SAY}const list: Date[] = [], ages: Record<string, number> = {}, key = () => 'a';\n`;
  const templates = [
    '$<#if list.length > 0>$<list[0].getDay()>$<#end> $<«list[1]»>',
    '$<#if key() in ages>$<ages[key()]>$<#end> $<«ages.other»>',
    '$<#if ages[key()]>$<ages[key()]:d>$<#end> $<«list[0]»>',
  ];
  const code = head + templates.map((template) => `say\`${template}\`;`).join('');
  expectMarks([{ 'a.ts': code }], { flags: ['--noUncheckedIndexedAccess'] });
});

test('without strict null checks, nothing may be undefined', () =>
  expectMarks(
    [{ 'a.ts': `${SAY}const a: { b?: string } = {};\nsay\`$<a.b> $<a.b.length:d> $<a.«c»> $<null>\`;` }],
    {
      flags: ['--strict', 'false'],
    },
  ));

test("the file's own errors and types stay as they are", () => {
  const code = `import { fmt, say, show, Template } from 'sayfmt';
declare function take(n: number): void;
declare function assert(message: string, condition: unknown): asserts condition;
export function run(text: string | undefined) {
  take(fmt\`$<text!r>\`);
  take('$<text>');
  say('$<text!r>', { text }, { indnet: 1 });
  new Template('$<a>').render({ a: 1 }).nothing;
  if (text === '') show.exit('$<text>');
  assert('$<text>', text);
  text.length satisfies string;
}`;
  const [{ mapped, plain }] = checkProjects([{ 'a.ts': code }], { plain: true });
  expect(plain).toHaveLength(5);
  expect(mapped).toEqual(plain);
});
