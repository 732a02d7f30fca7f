import { describe, expect, test } from 'vitest';
import { createSandbox, runModule } from '../support/sandbox.js';
import { IMPORT, lines, runShow } from '../show/support.js';

const VALUES = 'const a = 1, b = 2, xs = [7, 8], tail = "!";';

/** Runs one case a line, and compares each with what it should print. */
function checkCases(cases) {
  const code = cases.map(([source]) => `${source};\nconsole.error('--');`).join('\n');
  const printed = runShow(`${VALUES}\n${code}`).split('\n--\n');
  expect(cases.map(([source], index) => [source, printed[index]])).toEqual(cases);
}

describe('labels', () => {
  test('are the source of each argument', () => {
    checkCases([
      ['show(a, xs)', 'a: 1  xs: [7, 8]'],
      ['show(\n  a,\n  b +\n    1,\n  xs,\n)', 'a: 1  b + 1: 3  xs: [7, 8]'],
      ["show('a,b)' + tail)", "'a,b)' + tail: 'a,b)!'"],
      ['show(a); show(b)', 'a: 1\nb: 2'],
      ['show(show(a) + 1)', 'a: 1\nshow(a) + 1: 2'],
      ['show(/* ) */ a /* , */, // (\n b)', 'a: 1  b: 2'],
      ['show(Math.max(\n  a, // low\n  b,\n))', 'Math.max(a, b): 2'],
      ['show(xs\n  .map((x) => x + 1)\n  .length)', 'xs.map((x) => x + 1).length: 2'],
      ['show(`x\n// ${a}`.length)', '`x\\n// ${a}`.length: 6'],
      ['show(/[)/]/.test(tail), (a, b))', '/[)/]/.test(tail): false  (a, b): 2'],
      ['show(a < b, b > (a))', 'a < b: true  b > (a): true'],
      ['show(await a, import.meta.url.length > 0)', 'await a: 1  import.meta.url.length > 0: true'],
      ['const g = (function* () { show(yield); })(); g.next(); g.next(5)', 'yield: 5'],
      [
        'new (class { #p = 3; constructor() { show(this.#p, !new.target); } })()',
        'this.#p: 3  !new.target: false',
      ],
      ['const 山 = 4; show(山)', '山: 4'],
      ['[show(a), ...xs]', 'a: 1'],
    ]);
  });

  test('are found however the function is reached', () => {
    checkCases([
      ['const s = show; s(a)', 'a: 1'],
      ['const o = { show }; o.show(a); o["show"](b)', 'a: 1\nb: 2'],
      ['show?.(a); (0, show)(b); (show) (a)', 'a: 1\nb: 2\na: 1'],
      ['show.clone()(a)', 'a: 1'],
      ['show.bind(null)(a)', 'a: 1'],
      ['xs.forEach((x) => show(x))', 'x: 7\nx: 8'],
    ]);
  });

  test('are left out where the arguments are not the values', () => {
    checkCases([
      ['[7].forEach(show)', '7  0  [7]'],
      ['Array.from([7], show)', '7  0'],
      ['show(...xs)', '7  8'],
      ['show(a, ...xs, b)', 'a: 1  7  8  b: 2'],
      ['show(...[], a, ...xs)', '1  7  8'],
      ['show.call(a, b)', '2'],
      ['show.apply(a, xs)', '7  8'],
      ['show["apply"](a, xs)', '7  8'],
      ['Reflect.apply(show, a, [1, 2, 3])', '1  2  3'],
      ['show.bind(null, a)(b)', '1  2'],
      ['show.bind(null, a)(b, ...xs)', '1  2  7  8'],
      ['await Promise.resolve(a).then(show)', '1'],
      ['await (Promise.resolve(a).then(show))', '1'],
      ['await new Promise((done) => { setTimeout(show, 0, a); setTimeout(done, 1); })', '1'],
      ['Object.defineProperty({}, "p", { set: show }).p = Math.abs(a)', '1'],
      ['eval("show(a)"); new Function("show", "b", "show(b)")(show, 2)', '1\n2'],
    ]);
  });

  test('are left out where they would repeat the value', () => {
    checkCases([
      ['show(42, -1, null, undefined, true, [1,"x"], {})', "42  -1  null  undefined  true  [1, 'x']  {}"],
      ['show(0xff, 6 * 7, [a])', '0xff: 255  6 * 7: 42  [a]: [1]'],
    ]);
  });

  test('stay right in a loop that the engine optimises', () => {
    const code = `
      const seen = new Set(), s = show.clone({ files: (text) => seen.add(text) });
      const a = 1, b = 2, pair = [1];
      const direct = (flag) => (flag ? s(a) : s(b)), indirect = () => Array.from(pair, s);
      for (let i = 0; i < 30000; i++) direct(i % 2), indirect();
      console.error([...seen].join());`;
    expect(runShow(code)).toBe('b: 2,1  0,a: 1\n');
  });
});

describe('code with no file', () => {
  const code = "require('sayfmt').show(6 * 7)";

  test.each([
    ['node -e', ['--input-type=commonjs', '-e', code]],
    ['node -e, as a module', ['--input-type=module', '-e', `${IMPORT} show(6 * 7)`]],
    ['standard input', ['--input-type=commonjs'], code],
    ['the REPL', ['-i'], `${code}\n`],
  ])('has no label and no error under %s', (_, args, input) => {
    expect(createSandbox().node(args, { input })).toMatchObject({ stderr: '42\n', status: 0 });
  });
});

describe('places and labels', () => {
  const body = [
    'const at = show.but({ where: true }), n = 3;',
    'function load() {',
    '  at(n);',
    '}',
    'load();',
  ];

  test.each([
    ['CRLF', [IMPORT, ...body].join('\r\n')],
    ['a byte-order mark', `\ufeff${[IMPORT, ...body].join('\n')}`],
    ['a shebang', ['#!/usr/bin/env node', IMPORT + body[0], ...body.slice(1)].join('\n')],
  ])('are right in a file with %s', (_, code) => {
    expect(runModule(code).stderr).toBe(`main.js:4 load  n: 3\n`);
  });

  test.each(['', '\ufeff'])('are right in CommonJS, on the first line too (%#)', (mark) => {
    const code = `${mark}const { show } = require('sayfmt'), m = 1; show(m);\r\n${body.join('\r\n')}`;
    expect(createSandbox({ 'main.cjs': code }).node(['main.cjs']).stderr).toBe(
      lines('m: 1', 'main.cjs:4 load  n: 3'),
    );
  });

  test.each(['js', 'cjs'])('are right in a folder with an odd name (.%s)', (extension) => {
    const file = `my (new) [проект] 山 #1 100%/a:1:2.${extension}`;
    const head = extension === 'js' ? IMPORT : "const { show } = require('sayfmt');";
    const sandbox = createSandbox({ [file]: [head, ...body].join('\n') });
    expect(sandbox.node([file]).stderr).toBe(`${file}:4 load  n: 3\n`);
  });

  test.each([
    ['no stack traces', 'Error.stackTraceLimit = 0;'],
    ['a formatter that gives frames', 'Error.prepareStackTrace = (_, frames) => frames;'],
    ['a formatter that throws', 'Error.prepareStackTrace = () => { throw 1; };'],
    ['a formatter with a text of its own', "Error.prepareStackTrace = () => 'Oh\\n    at x (/y.js:1:1)';"],
  ])('are right with %s, which stays', (_, setUp) => {
    const state = '[Error.stackTraceLimit, Error.prepareStackTrace]';
    const check = `console.error(${state}.every((value, index) => value === before[index]));`;
    expect(runShow(`${setUp} const before = ${state}; ${body.join('\n')}\n${check}`)).toBe(
      lines('main.js:4 load  n: 3', 'true'),
    );
  });

  test('are left out, with no error, where Error is frozen', () => {
    expect(runShow('Object.freeze(Error); const n = 3; show(n);')).toBe('3\n');
  });

  test('a callback has the place of the call that it was given to', () => {
    expect(runShow('\n[7].forEach(show.but({ where: true }));')).toBe('main.js:3  7  0  [7]\n');
  });
});

describe('a file that changes while the program runs', () => {
  const start = `import fs from 'node:fs'; const a = 1, b = 2, self = import.meta.filename;\n`;
  const swapped = `fs.readFileSync(self, 'utf8').replace(/show.a.;/, 'show(b);')`;

  test('keeps the labels of the code that runs', () => {
    expect(runShow(`${start}fs.writeFileSync(self, ${swapped});\nshow(a);`)).toBe('a: 1\n');
  });

  test('is not fooled by a replacement with an old date', () => {
    const replace = `fs.writeFileSync('new', ${swapped}); fs.utimesSync('new', 1, 1); fs.renameSync('new', self);`;
    expect(runShow(`${start}${replace}\nshow(a);`)).toBe('a: 1\n');
  });

  test('has no labels once it is deleted', () => {
    expect(runShow(`${start}fs.rmSync(self);\nshow(a);`)).toBe('1\n');
  });

  test('has new labels when it is loaded again', () => {
    const code = `
      import fs from 'node:fs'; import { createRequire } from 'node:module';
      const require = createRequire(import.meta.url);
      for (const name of ['a', 'b']) {
        fs.writeFileSync('part.cjs', 'const a = 1, b = 2;\\nrequire("sayfmt").show(' + name + ');');
        require('./part.cjs');
        delete require.cache[require.resolve('./part.cjs')];
      }`;
    expect(runShow(code)).toBe(lines('a: 1', 'b: 2'));
  });

  test('a loader that shifts lines without a map does not shift the labels', () => {
    const files = {
      'hook.cjs': `require.extensions['.cjs'] = (module, file) =>
        module._compile('\\n' + require('fs').readFileSync(file, 'utf8'), file);`,
      'main.cjs': lines("const { show } = require('sayfmt'), a = 1, b = 2;", 'show(a);', 'show(b);'),
    };
    expect(createSandbox(files).node(['-r', './hook.cjs', 'main.cjs']).stderr).toBe(lines('a: 1', 'b: 2'));
  });
});
