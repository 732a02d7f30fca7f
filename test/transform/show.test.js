import { describe, expect, test, vi } from 'vitest';
import { lines, rewrite, run } from './support.js';

describe('show', () => {
  test.each([
    ['show(a, xs)', 'a: 1  xs: [7, 8]'],
    ['show(\n  (a), // one\n  a +\n    1,\n)', 'a: 1  a + 1: 2'],
    ['show(show(a) + 1)', 'a: 1\nshow(a) + 1: 2'],
    ['show(a, ...xs, (xs, a))', 'a: 1  7  8  (xs, a): 1'],
    ['show({ a, total: a + 1 })', 'a: 1  total: 2'],
    ["show('$<a> done', xs, '$<xs.length>')", '1 done  xs: [7, 8]  2'],
    ['show`$<a> of ${2}`', '1 of 2'],
    ['show.items(xs); const { items } = show; items(xs)', 'xs (2 items): [7, 8]\nxs (2 items): [7, 8]'],
    ["const log = show.but({ prefix: '> ' }); log(a); log?.(a)", '> a: 1\n> a: 1'],
    ["show.title('$<a>', { width: 7 })", '-- 1 --'],
    ['print(show.format(a))', 'a: 1'],
    ['function load() {\n  show();\n}\nload()', 'here main.js:2 load'],
    ['const load = () => show\n  .here(); load()', 'here main.js:2 load'],
    [
      'new (class Job { constructor() { this.go(); show(); } go() { show(); } })()',
      'here main.js:1 go\nhere main.js:1 Job',
    ],
    ['debug(xs)', 'main.js:1\n    xs: [7, 8] (Array) len=2'],
    ['(function (p, _q) { { let hidden; } const r = 3; show.locals(); let later; })(2)', 'p: 2  r: 3'],
    ['(function () { let i = 0, j = 0; show.changed(); j++; show.changed(); })()', 'i: 0  j: 0\nj: 1'],
  ])('%s needs no stack', async (code, expected) => {
    const spy = vi.spyOn(Error, 'captureStackTrace');
    try {
      expect(await run(`const a = 1, xs = [7, 8]; ${code}`)).toBe(expected);
      expect(spy).not.toHaveBeenCalled();
    } finally {
      spy.mockRestore();
    }
  });

  test('a clone under another name has its messages, and its labels if it is listed', async () => {
    const code = "const app = { log: show }, a = 1; app.log('$<a> done'); app.log(a);";
    expect(await run(code)).toBe('1 done\n1');
    expect(await run(code, {}, { shows: ['log'] })).toBe('1 done\na: 1');
  });

  test.each([
    "import { show as s } from 'sayfmt'; s(a)",
    "import * as lib from 'sayfmt'; lib.debug(a)",
    "import { show } from './log.js'; show(a)",
    "const { show: s } = require('sayfmt'); s(a)",
    "const lib = await import('sayfmt'); lib.show.tag('db')(a)",
    'globalThis.show(a)',
  ])('is found in %s', (code) => {
    expect(rewrite(code)).toContain('"text":"a"');
  });

  test.each([
    'modal.show(a); console.debug(a); console.trace(() => {})',
    "import debug from 'debug'; debug(a)",
    "const debug = require('debug')('app'); debug(a)",
    'function show() {} show(a)',
    'var a = a.b; a()',
  ])('is not found in %s', (code) => {
    expect(rewrite(code)).toBe(code);
  });
});

describe('trace', () => {
  const watch = async (body) =>
    (await run(`trace(function f(a) {\n${body}\n}, { assignments: true, only: 'in' })(1);`))
      .split('\n    ')
      .slice(1);

  test.each([
    ['a += 1; a *= 3; a = -a', ['a = 2', 'a = 6', 'a = -6']],
    ['print(`    got ${a++}`); --a', ['a = 2', 'got 1', 'a = 1']],
    ['const b = a + 1, [c, { d = 4 }] = [3, {}]; let e;', ['b = 2', 'c = 3', 'd = 4']],
    ['let b; a ||= 5; b ??= 6', ['b = 6']],
    ['let b; [a, b] = [2, a]', ['a = 2', 'b = 1']],
    ['const o = { n: 1n }; o.n++; [o.n] = [5]', ['o = {n: 1n}', 'o.n = 2n', '[o.n] = [5]']],
    ['const xs = [5, 6]; xs[a--] += 1', ['xs = [5, 6]', 'a = 0', 'xs[a--] = 7']],
    ['for (let i = 0; i < 1; i++) a += i', ['i = 0', 'a = 1', 'i = 1']],
    ['for (const x of [7]) a = x\nfor (const k in { p: 0 });', ['x = 7', 'a = 7', "k = 'p'"]],
    ['[2].forEach((x) => (a += x))', ['a = 3']],
    ['a++\n[0].map(String)\nif (a) a--\nelse a = 9', ['a = 2', 'a = 1']],
    ['let g; const h = () => {}\n[g ||= () => {}]', ['h = [Function h]', 'g = [Function g]']],
  ])('prints the assignments of %s', async (body, expected) => {
    expect(await watch(body)).toEqual(expected);
  });

  test('follows a name to its function, across await, and leaves plain calls silent', async () => {
    const code = `
      async function sum(xs, total = 0) { for (const x of xs) total += await x; return total; }
      const options = { assignments: true }, traced = trace(sum, options);
      return traced([5]).then(() => sum([1]));`;
    expect(`${await run(code)}\n`).toBe(
      lines('sum(xs=[5], total=0)', '    x = 5', '    total = 5', 'sum(xs=[5], total=0) -> 5'),
    );
  });

  test('says so if it cannot be sure of the function', async () => {
    const code = 'function f(a) { a++; } f = function g(b) {}; trace(f, { assignments: true })(1);';
    expect(await run(code)).toMatch(/^g\(b=1\)\n {4}<assignments need the source transform/);
  });
});
