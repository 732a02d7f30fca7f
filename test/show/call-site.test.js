// What the source transform relies on, and what is left in a browser.
import { parseExpressionAt } from 'acorn';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { host } from '../../src/host/index.ts';
import { show as root } from '../../src/index.ts';
import { describeArguments } from '../../src/callsite/argument-labels.ts';
import { parseStack } from '../../src/callsite/stack-frames.ts';
import { CallInfoArgument } from '../../src/template/transform-protocol.ts';
import { capture } from './support.js';

const [show, take] = capture(root);

function createSite(call, rest) {
  const args = describeArguments(parseExpressionAt(call, 0, { ecmaVersion: 'latest' }), call);
  return { file: 'src/app.ts', line: 21, functionName: 'load', args, ...rest };
}

afterEach(() => vi.restoreAllMocks());

test('each argument has its text and its kind', () => {
  expect(createSite('f("a", `b`, `${c}`, {\n  d, // e\n}, ...g, [h,,])').args).toEqual([
    { text: '"a"', kind: 'string' },
    { text: '`b`', kind: 'string' },
    { text: '`${c}`', kind: 'interpolated' },
    { text: '{ d }', kind: 'object' },
    { text: '...g', kind: 'spread' },
    { text: '[h,,]', kind: 'expression' },
  ]);
});

describe('a supplied site', () => {
  const supply = (call, rest) =>
    new CallInfoArgument({ site: createSite(call, rest), names: [['n', () => 3]] });

  test('gives the labels, the place and the variables, in place of the stack', () => {
    const locals = [
      ['n', () => 3],
      ['later', () => JSON.parse('')],
    ];
    const spy = vi.spyOn(Error, 'captureStackTrace');
    show.but({ where: true })(supply('f(total)'), 5);
    show.items(supply('f(rows)'), [1]);
    show(supply('f("$<n> done")'), '$<n> done');
    show.locals(supply('f()', { locals }));
    expect(spy).not.toHaveBeenCalled();
    expect(take()).toBe('src/app.ts:21 load  total: 5\nrows (1 item): [1]\n3 done\nn: 3');
  });

  test.each([true, false])('is no part of the result (show: %s)', (isOn) => {
    const clone = show.but({ show: isOn });
    expect([clone(supply('f(a)'), 5), clone.items(supply('f(a)'), 6)]).toEqual([5, 6]);
    take();
  });
});

test('an assignment is printed by the traced call that asked for them', () => {
  let report;
  function sum(a) {
    report('a', a + 1);
    return a + 1;
  }
  const caller = new CallInfoArgument({ watch: (given) => (report = given) });
  show.inout(caller, sum, { assignments: true })(2);
  show.inout(sum, { only: 'in' })(1);
  expect(take()).toBe('sum(a=2)\n    a = 3\nsum(a=2) -> 3\nsum(a=1)');
});

test('with no system, all that needs no file works, without labels', () => {
  vi.spyOn(host, 'hasSystem', 'get').mockReturnValue(false);
  for (const name of ['builtin', 'load']) {
    vi.spyOn(host, name).mockImplementation(() => {
      throw new Error('There is none.');
    });
  }
  const n = 3;
  show(n, [n]);
  show`${n} done`;
  show.chars('a');
  show.changed({ n });
  show.inout((a) => a, { only: 'out' })(n);
  show.here();
  expect(take()).toMatch(
    /^3 {2}\[3\]\n3 done\n1 code point:\n {4}U\+0061 {3}a\nn: 3\n\(anonymous\)\(a=3\) -> 3\nhere \S+site\.test\.js:\d+$/,
  );
});

test.each([
  ['    at async load (/a (1)/b:2.js:3:4)', { file: '/a (1)/b:2.js', functionName: 'load', isAsync: true }],
  ['    at file:///a%20(1)/b.js:3:4', { file: 'file:///a%20(1)/b.js', functionName: '' }],
  ['    at C:\\a (1)\\b.js:3:4', { file: 'C:\\a (1)\\b.js', functionName: '' }],
  ['load@http://localhost/@a/b.js:3:4', { file: 'http://localhost/@a/b.js', functionName: 'load' }],
])('reads the frame %s', (text, frame) => {
  expect(parseStack(`Error\n${text}`)).toEqual([{ line: 3, column: 4, isAsync: false, ...frame }]);
});
