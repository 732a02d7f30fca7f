import { describe, expect, test } from 'vitest';
import { show as root } from '../../../src/index.ts';
import { createSandbox } from '../../support/sandbox.js';
import { capture, lines, runShow, TSX } from '../support.js';

const [show, take] = capture(root);

describe('locals', () => {
  test("lists the function's variables, the innermost of each name", () => {
    const code = `const outer = 0;
      function load(id, _secret, helper = () => {}) {
        const size = 1, rows = [id];
        for (const size of [2]) show.locals();
        show.locals({ omit: 'r*' });
        show.locals({ more: outer }, { omit: ['id', 'rows'] });
        const later = 3;
      }
      load(7, 'x');
      show.locals();
      (() => show.locals())();`;
    expect(runShow(code, { flags: ['--disallow-code-generation-from-strings'] })).toBe(
      lines('id: 7  size: 2  rows: [7]', 'id: 7  size: 1', 'size: 1  more: 0', 'outer: 0', '(no variables)'),
    );
  });

  test('has the names of the source, where a compiler has numbered them', () => {
    const code = `import { show } from 'sayfmt';
      export const user = 'outer', v1 = 0;
      function greet(user: string, v1: number, md5: string) {
        { const user = 'inner'; show.locals(); }
      }
      greet('Ann', 1, 'x');`;
    expect(createSandbox({ 'main.ts': code }).node([TSX, 'main.ts']).stderr).toBe(
      "user: 'inner'  v1: 1  md5: 'x'\n",
    );
  });

  test('leaves out what CommonJS adds', () => {
    const sandbox = createSandbox({
      'main.cjs': "const api = require('sayfmt'), n = 1;\napi.show.locals();",
    });
    expect(sandbox.node(['main.cjs']).stderr).toBe('n: 1\n');
  });

  test('gives no wrong value in a function that the engine has optimised', () => {
    const code = `function sum(n, isLast) {
        const unused = n * 2; let total = 0;
        for (let i = 0; i < n; i++) { total += i; if (isLast && i === n - 1) show.locals({ omit: 'i*' }); }
        return total;
      }
      for (let round = 0; round < 20000; round++) sum(100, false);
      sum(100, true);`;
    expect(runShow(code)).toMatch(/^n: 100 {2}(unused: 200 {2})?total: 4950\n$/);
  });

  test('says what it needs where there is no inspector', () => {
    const code = 'Object.freeze(Error); const n = 1; show.locals(); show.changed({ n });';
    expect(runShow(code)).toMatch(
      /^<the caller's variables cannot be read here: .*sayfmt\/register.*>\nn: 1\n$/,
    );
  });
});

describe('changed', () => {
  test('prints what differs from the last call in the same function, in-place changes too', () => {
    function run() {
      let count = 0;
      const long = Array(150).fill(0);
      show.changed({ omit: 'long' });
      show.but({ maxItems: 1 }).changed();
      count++;
      show.changed();
      show.changed();
      long[149] = count;
      show.but({ maxItems: 1 }).changed({ extra: 1 });
    }
    run();
    expect(take().split('\n')).toEqual([
      'count: 0',
      'long: [0, … 149 more]',
      'count: 1',
      '(no changes)',
      'long[149]: 0 → 1',
      'extra: 1',
    ]);
  });

  test('finds a change among objects that all point at each other', () => {
    function run(nodes) {
      for (const node of nodes) node.peers = [...nodes];
      const brief = show.but({ formatter: () => 'a graph' });
      brief.changed({ omit: 'brief' });
      brief.changed({ omit: 'brief' });
      nodes[29].peers[0] = nodes[1];
      brief.changed({ omit: 'brief' });
      return nodes;
    }
    run(Array.from({ length: 30 }, (_, id) => ({ id })));
    expect(take()).toMatch(/^nodes: a graph\n\(no changes\)\nnodes\[29\]\.peers\[0\]\.id: 0 → 1$/);
  });

  test('prints a variable whole when it holds another object, and not at all when that is equal', () => {
    for (const user of [{ id: 1 }, { id: 1 }, { id: 2 }]) show.changed({ user }, { omit: 'show,take' });
    expect(take()).toBe('user: {id: 1}\n(no changes)\nuser: {id: 2}');
  });

  test('goes on watching a variable that it was given', () => {
    const code = 'function run(_p, _q) { show.changed({ _p }); _p = _q = 2; show.changed(); }\nrun(1, 1);';
    for (const flags of [[], ['--import', 'sayfmt/register']]) {
      expect(runShow(code, { flags })).toBe('_p: 1\n_p: 2\n');
    }
  });

  test('keeps functions apart, also those with no name', () => {
    const steps = [(n) => show.changed({ n }), (n) => show.changed({ n })];
    for (const step of [...steps, ...steps]) step(1);
    expect(take()).toBe('n: 1\nn: 1\n(no changes)\n(no changes)');
  });
});
