import { expect, test } from 'vitest';
import { createSandbox } from '../support/sandbox.js';
import { runTsc } from '../support/tsc.js';
import { CASES } from '../template/cases.js';

const literal = JSON.stringify;
const rejected = (code) => `// @ts-expect-error\n${code}`;

const scannerCases = CASES.flatMap(([source, scope, , required]) => {
  const render = (given) => `new Template(${literal(source)}).render(${literal(given)});`;
  const only = (names) => Object.fromEntries(names.map((name) => [name, 0]));
  return [
    render(scope),
    render(only(required)),
    ...required.map((name) => rejected(render({ ...only(required), [name]: undefined }))),
  ];
});

const lines = (count) =>
  Array.from(
    { length: count },
    (_, index) => `Line ${index}: $<a${index}.b:>8> and $<c${index}> $<f(x, 'y')>`,
  ).join('\n');
const scopeFor = (count) =>
  Object.fromEntries(
    Array.from({ length: count }, (_, index) => [
      [`a${index}`, 0],
      [`c${index}`, 0],
    ]).flat(),
  );

const program = `
  import { fmt, interpolator, Item, Say, say, Template, Text } from 'sayfmt';
  declare const anyText: string, anyValue: any, unknownValue: unknown, record: Record<string, unknown>, object: object;
  declare const either: 'a $<a>' | 'b $<b>', options: import('sayfmt').TemplateOptions, partly: \`$<a> \${string}\`;
  interface Person { name: string; age?: number }
  declare const person: Person, optional: { name?: string }, union: { name: 1 } | { name: 2; b: 3 };
  class Member { get name() { return ''; } }

  const letter = new Template('Dear $<name>');
  for (const scope of [person, new Member()]) letter.render(scope);
  letter.render({ name: 'Joe', extra: 1 });
  letter.render(new Map([['name', 1]]));
  letter.render(new Item({}));
  letter.render(anyValue);
  letter.render(record);
  letter.render(object);
  letter.render(optional);
  letter.render(union);
  letter.renderAll([person]);
  letter.renderAll([{ name: 1, extra: 2 }]);
  letter.check({});
  letter.check({}, { locale: 'de' });
  letter.render({ name: 'Joe' }, { locale: 'de', conversions: { up: (text) => text.toUpperCase() } });
  letter.render({}, { missing: 'empty' });
  letter.renderAll([{}], { scope: { name: 'Joe' } });
  [person].map(letter.render, letter);
  ${rejected(`letter.render({}, { locale: 'de' });`)}
  ${rejected(`letter.render(person, { escape: 'htlm' });`)}
  new Template("$<#embed 'a'>$<b>$<#override c(d)>$<d>$<#super>$<#end override>$<#end>$<e>").render({ e: 1 });
  ${rejected(`new Template('$<#define a(b)>$<b>$<#body>$<#end>$<#slot c>$<#end slot>$<d>').render({});`)}
  letter.render(); // The source transform supplies the names.
  export function generic<Row extends Person>(row: Row, rows: Row[]) { return [letter.render(row), letter.renderAll(rows), say(row), say('a $<name>', row)]; }
  export const general: Template = letter;
  export const list: Template[] = [letter, new Template('{a}', { placeholders: '{}' }), Template.readFrom('a')];
  ${rejected(`letter.render({ nmae: 'Joe' });`)}
  ${rejected(`letter.render({});`)}
  ${rejected(`letter.renderAll([{ nmae: 'Joe' }]);`)}
  ${rejected(`new Template('$<a>', { escape: 'html' }).render({ b: 1 });`)}
  ${rejected(`new Template('$<a>', { missing: 'throw' }).render({ b: 1 });`)}
  ${rejected(`new Template('a', { escpae: 'html' });`)}

  new Template('plain').render();
  new Template(anyText).render();
  new Template(anyText).render({ a: 1 });
  new Template(either).render({ a: 1 });
  new Template(partly).render({ a: 1 });
  new Template('$<a>', { scope: { a: 1 } }).render();
  new Template('$<a>', { missing: 'keep' }).render({});
  new Template('$<a>', { missing: (text) => text.trim() }).render({});
  new Template('$<a>', { placeholders: '{}' }).render({});
  new Template('$<a>', options).render({});
  new Template('$<a!up>', { conversions: { up: (text) => text.toUpperCase() } }).render({ a: '' });

  new Template(${literal(lines(200))}).render(${literal(scopeFor(200))});
  ${rejected(`new Template(${literal(lines(200))}).render(${literal(scopeFor(199))});`)}
  new Template(${literal(lines(600))}).render(${literal(scopeFor(600))});

  export const texts: string[] = [say\`a \${1}\`, say(), say('a'), say(1, 'a'), say(unknownValue), say(unknownValue, 1), say(anyValue, 1), fmt.title\`a\`];
  say('$<indent>', { indent: 1 });
  say('{indent}', { indent: 1 });
  say(anyText, { indent: 1 });
  say('plain', { indent: 1, other: 2 });
  say('plain', {});
  say('plain', record);
  say('plain', anyValue);
  say('plain', undefined, { indent: '+1' });
  ${rejected(`say('plain words', { indent: 1 });`)}
  ${rejected(`say('total', 5);`)}
  ${rejected(`say('a', {}, { indnet: 1 });`)}
  ${rejected(`say.title('a', { width: 'wide' });`)}
  export const bytes: Uint8Array = fmt('é', {}, { encoded: 'latin1' }), hex: string = fmt('é', {}, { encoded: 'hex' });
  ${rejected(`export const unsure: string = fmt('é', {}, { encoded: true });`)}
  export const child: Say = new Say().clone().with({}).setFiles('a', new Text(), console.log).set({ wrap: true });
  export const size: number = interpolator((text) => text.length).with({})\`a\`;
  export const promised: Promise<number> = say.settings({ indent: 1 }, async () => 1);
  export const line: string | undefined = new Text('a').add\`b\`.replace({ a: 'b' })[0];
  { using _ = say.settings({ indent: 1 }); }
`;

test('the compiler accepts the right calls and rejects the wrong ones', () => {
  const sandbox = createSandbox({ 'main.ts': [program, ...scannerCases].join('\n') });
  sandbox.link('@types/node');
  const flags = '--noEmit --strict --module nodenext --target es2022 --lib es2022 --types node'.split(' ');
  const { stdout, status } = runTsc(sandbox, [...flags, '--skipDefaultLibCheck', 'main.ts']);
  const source = sandbox.read('main.ts').split('\n');
  expect(
    stdout.replace(
      /^main\.ts\((\d+),.*/gm,
      (message, line) =>
        `${message}\n${source
          .slice(line - 1, Number(line) + 1)
          .join('\n')
          .slice(0, 200)}`,
    ),
  ).toBe('');
  expect(status).toBe(0);
});
