// What the source transform relies on, and what is left in a browser.
import { parseExpressionAt } from 'acorn';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { host } from '../../src/host/index.ts';
import { show as root } from '../../src/index.ts';
import { describeArguments } from '../../src/show/arguments.ts';
import { parseStack } from '../../src/show/frames.ts';
import { markInstrumented, reportAssignment } from '../../src/show/running.ts';
import { supplySite } from '../../src/show/site.ts';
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
  test('gives the labels, the place and the variables, in place of the stack', () => {
    const locals = () => ({
      n: 3,
      get later() {
        throw new ReferenceError();
      },
    });
    const spy = vi.spyOn(Error, 'captureStackTrace');
    show.but({ where: true })(...supplySite(createSite('f(total)'), [5]));
    show.items(...supplySite(createSite('f(rows)'), [[1]]));
    show(...supplySite(createSite('f("$<n> done")', { locals }), ['$<n> done']));
    show.locals(...supplySite(createSite('f()', { locals })));
    expect(spy).not.toHaveBeenCalled();
    expect(take()).toBe('src/app.ts:21 load  total: 5\nrows (1 item): [1]\n3 done\nn: 3');
  });

  test('serves one call, and only one with its values', () => {
    const n = 5;
    show.but({ show: false })(...supplySite(createSite('f(first)'), [n]));
    show(n);
    String(...supplySite(createSite('f(second)'), [6]));
    show(n);
    expect(take()).toBe('n: 5\nn: 5');
  });
});

test('an assignment is printed by the traced call that asked for them', () => {
  const body = function sum(a) {
    return reportAssignment('a', a + 1);
  };
  expect(reportAssignment('a', 1)).toBe(1);
  show.inout(body, { only: 'in' })(1);
  show.inout(body, markInstrumented({ assignments: true }))(2);
  expect(take()).toBe('sum(a=1)\nsum(a=2)\n    a = 3\nsum(a=2) -> 3');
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
