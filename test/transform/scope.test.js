import { describe, expect, test, vi } from 'vitest';
import { fmt } from '../../src/index.ts';
import { rewrite, run } from './support.js';

const MISSING = /"secret" is not in scope/;

describe('a literal reads the variables of its caller', () => {
  test.each([
    ['say`Nums has $<n> items`', 'Nums has 4 items'],
    ["say('Nums has $<n> items')", 'Nums has 4 items'],
    ['say(`$<n * 2=>`)', 'n * 2=8'],
    ["say('$<n' + ' + 1>')", '5'],
    ["say(n > 1 ? '$<n> items' : '$<w> item')", '4 items'],
    ['say`$<${n + 1}:>$<w>> $<n:>${2}>`', '  5  4'],
    ["say('\\x24<n>')", '4'],
    ['say`$<[1, 2].map((x) => x * n)>`', '[4, 8]'],
    ['const 山 = 1; say`$<山>`', '1'],
    ["say.but({ placeholders: '<>' })`<n>`", '4'],
    ["say('{n:>{w}}', {}, { placeholders: '{}' })", '  4'],
    ['print(fmt`$<n>`)', '4'],
    ['say.clone().with({ k: 1 })`$<n + k>`', '5'],
    ["new Say({ files: print })('$<n>')", '4'],
    ['print(interpolator((text) => `[${text}]`)`$<n>`)', '[4]'],
    ["say.title('$<n>', { width: 7 })", '-- 4 --'],
    ['say.sep`$<n>`', '\n-- 4'],
    ["print(Text.script`\\1 $<n>`.add`\\u $<w>`.add(Text.script('$<-n>')).text)", '\\1 4\n\\u 3\n-4'],
    ["const sh = Text.script; print(sh`$<'a1'.replace(/\\d/, n)>`.text)", 'a4'],
    ['const { title } = say; title`$<n>`', '--------------- 4 ---------------'],
    [
      "print(new Text('$<n>').add`$<w>`.append('$<n>').extend(['$<w>']).insert(0, '$<-n>').text)",
      '-4\n4\n3\n4\n3',
    ],
    [
      "const o = { log: say }; o.log('$<n>'); o['log']`$<w>`; (o.log)('$<n>'); (0, o.log)('$<w>')",
      '4\n3\n4\n3',
    ],
    [
      "const o = { log: say }; o?.log('$<n>'); o.log?.('$<w>'); o?.log.clone()('$<n>'); o.no?.log('$<n>')",
      '4\n3\n4',
    ],
    ["print(new Text()?.add('$<n>').add('$<w>').text)", '4\n3'],
    ["new (class { #log = say; constructor() { this.#log('$<n>'); } })()", '4'],
    ["print(new (class extends Text { go() { return super.add('$<n>'); } })().go().text)", '4'],
    ["const one = 1\nsay('$<n>')\nsay`$<one>`", '4\n1'],
  ])('%s', async (code, expected) => {
    expect(await run(`const n = 4, w = 3; ${code}`)).toBe(expected);
  });

  test('through a sayer that came from elsewhere under any name', async () => {
    const shout = fmt.clone({ suffix: '!' });
    expect(await run('const n = 4; print(anything`$<n>`)', { anything: shout })).toBe('4!');
  });
});

describe('a name means what the language says', () => {
  test.each([
    ['shadowing', 'const n = 1; { const n = 2; say`$<n>`; } say`$<n>`', '2\n1'],
    ['a closure', 'let n = 1; const f = () => say`$<n>`; n = 2; f()', '2'],
    [
      'a loop',
      'const fs = []; for (let i = 0; i < 2; i++) fs.push(() => say`$<i>`); for (const f of fs) f()',
      '0\n1',
    ],
    ['parameters', '(({ a, b: [c] = [2] }, ...rest) => say`$<a> $<c> $<rest>`)({ a: 1 }, 3)', '1 2 [3]'],
    ['a hoisted var', 'say`$<v!r>`; { var v = 1; } say`$<v>`', 'undefined\n1'],
    ['a hoisted function', 'say`$<f(2)>`; function f(x) { return x * 2; }', '4'],
    ['a caught error', 'try { throw 5; } catch (error) { say`$<error>`; }', '5'],
    [
      'own names',
      '(function me() { say`$<me.name>`; })(); (class K { static { say`$<K.name>`; } })',
      'me\nK',
    ],
    ['a default', 'const b = 1; (function (a = say`$<b>`) { var b = 2; })()', '1'],
    ['no this', "function f() { 'use strict'; return typeof this; } say`$<f()>`", 'undefined'],
    ['a value that the arguments change', 'let n = 1; say`$<n> ${n++}`', '2 1'],
    ['a branch that is not taken', 'const ok = true; say`$<ok ? 1 : later>`; let later', '1'],
    [
      'a name of the added code',
      'const _sayfmt = 1, Symbol = 2, globalThat = 3; say`$<_sayfmt + Symbol>`',
      '3',
    ],
  ])('%s', async (_, code, expected) => {
    expect(await run(code)).toBe(expected);
  });

  test.each(['$<n>', '$<typeof n>', '$<n ?? 0>'])('%s fails before n is initialised', async (template) => {
    await expect(run(`say('${template}'); let n = 1;`)).rejects.toMatchObject({
      code: 'evaluation',
      cause: expect.any(ReferenceError),
    });
  });

  test.each([
    ['a global', 'say`$<process.pid>`'],
    ["another block's", '{ let process = 1; } say`$<process>`'],
    [
      "the called function's",
      'function f() { say`$<process>`; } (function () { const process = 1; f(); })()',
    ],
  ])('%s is not in scope', async (_, code) => {
    await expect(run(code)).rejects.toThrow(/"process" is not in scope/);
  });
});

test("the order is the call's scope, the sayer's, the variables, the built-ins", async () => {
  const code = `
    const a = 'variable', b = 'variable', len = 'variable';
    say.with({ a: 'sayer', b: 'sayer' })('$<a> $<b> $<len> $<Math.abs(-1)>', { a: 'call' });`;
  expect(await run(code)).toBe('call sayer variable 1');
});

describe('a Template', () => {
  test("of a literal reads the variables where it is rendered, under the call's scope", async () => {
    const code = `
      const source = '$<word>, $<name>', letter = new Template(source), word = 'Dear';
      for (const name of ['Ann', 'Joe']) print(letter.render());
      print(letter.render({ name: 'Sue', word: 'Hi' }));
      print([...letter.renderAll([{ name: 'Al' }])].join());
      print(letter.check().length);`;
    expect(await run(code)).toBe('Dear, Ann\nDear, Joe\nHi, Sue\nDear, Al\n1');
  });

  test('of another file does not', async () => {
    let other;
    await run("const secret = 1, t = new Template('$<secret>'); t.render(); keep(t);", {
      keep: (t) => (other = t),
    });
    await expect(
      run("const secret = 2; new Template('$<secret>'); other.render();", { other }),
    ).rejects.toThrow(MISSING);
    expect(() => other.render()).toThrow(MISSING);
  });
});

describe('a template that arrives at run time reads no variable', () => {
  const start = "const secret = 7; fmt`$<secret>`; new Template('$<secret>').render();";

  test.each([
    'say(input)',
    "say(input + '$<secret>')",
    'say(`${input}$<secret>`)',
    "say(input ? input : '$<secret>')",
    'say(...[input], {}, ...[])',
    'say(fmt`$<secret>` && input)',
    'say.title(input)',
    "new Text('$<secret>').add(input)",
    "new Text().extend(['$<secret>', input])",
    "new Text().insert(...[0, input], '$<secret>' && {})",
    "({ insert: say.title }).insert(input, '$<secret>' && {})",
    'new Template(input).render()',
    "let source = '$<secret>'; source = input; new Template(source).render()",
    "const wrapper = (text) => say(input); wrapper('$<secret>')",
    "new Proxy(say, { apply: (target) => target(input) })('$<secret>')",
    "new (class extends Template { constructor() { super(input); } })('$<secret>').render()",
    'const inner = () => fmt(input); say`$<secret> $<inner()>`',
    'say`$<secret> ${fmt(input)}`',
  ])('%s', async (code) => {
    await expect(run(`${start} ${code}`, { input: '$<secret>' })).rejects.toThrow(MISSING);
  });

  test('as a value, in a message of show, or from the option missing', async () => {
    const code = `${start} const text = input;
      say('$<text> $<nope>', {}, { missing: () => input }); show('$<secret>', text);`;
    expect(await run(code, { input: '$<secret>' })).toBe("$<secret> $<secret>\n7  text: '$<secret>'");
  });
});

test('without the transform, the error offers three ways', () => {
  expect(() => fmt`$<n>`).toThrow(/\.with\(\{ n \}\).*\$\{n\}.*sayfmt\/register/);
});

test('a spy or a wrapper gets the arguments as they are written', async () => {
  const spy = vi.fn();
  Object.setPrototypeOf(spy, fmt);
  await run("const n = 1; spy('$<n>')", { spy });
  expect(spy.mock.calls).toEqual([['$<n>']]);
});

describe('in TypeScript', () => {
  const read = (code) => [...rewrite(code, 'main.ts').matchAll(/\["(\w+)",\(\)=>/g)].map(([, name]) => name);

  test('types are no variables', () => {
    const code = `
      import type { A } from 'a'; import { type B } from 'b'; interface C {} type D = 1; declare const E: 1;
      namespace F { export type X = 1 } namespace G { export const x = 1 } enum H { x } abstract class I {}
      class J { constructor(private k: number) { say\`$<[A, B, C, D, E, F, G, H, I, k]>\`; } }`;
    expect(read(code)).toEqual(['G', 'H', 'I', 'k']);
  });

  test('a call signature may have a const type parameter', () => {
    expect(read('interface F { <const T>(x: T): T } let n; say`$<n>`')).toEqual(['n']);
  });

  test("an import that may be a type is not kept for another function's text", () => {
    const head = "import { Item, used } from 'a'; let x: Item = used;";
    expect(read(`${head} log('List<Item> {used}')`)).toEqual(['used']);
    expect(read(`${head} log('$<Item>'); fmt('{Item}')`)).toEqual(['Item', 'Item']);
  });
});
