// Writes programs of generated calls, runs them, and compares each label with the source that it came from.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { createSandbox } from '../support/sandbox.js';
import { TSX } from '../show/support.js';

const CALLS = 400;

const HEAD = `import { show as base } from 'sayfmt';
import * as api from 'sayfmt';
base.set({ width: Infinity, stacked: true, formatter: () => 'V' });
const show = base, s = show.clone(), o = { show, deep: { s } }, a = 1, é = 2, $_ = [3], 山 = { b: 4 };
const f = (...xs) => xs.length, tag = () => 0, id = (x) => x;
`;

// A piece of code is its `source`, the `label` that is right for it, and the `inner` lines that running it prints.
const plain = (text) => ({ source: text, label: text, inner: [] });
const space = fc.constantFrom('', '', '\n', '\n    ', ' /* ) , ( */ ', ' // ), "\n', '\r\n\t');

function join(open, parts, close, [before, between, after], hasTrailingComma = false) {
  const sources = parts.map(({ source }) => source).join(`,${between || ' '}`);
  return {
    source: open + before + sources + (hasTrailingComma ? ',' : '') + after + close,
    label: open + parts.map(({ label }) => label).join(', ') + close,
    inner: parts.flatMap(({ inner }) => inner),
  };
}

function createCalls(isTypeScript) {
  const atoms = [
    ...['a', 'é', '$_[0]', '山?.b', 'a < é', 'a / é / 2', "'a,b)' + a", '"\\")//" + a', "'😀' + a"],
    ...["/[)/,]'/.test('')", '/\\/*\\(/.source', '`,${`)${a}`}/*`.length', 'tag`(${a}`', 'typeof a'],
    ...['() => { return a; }', 'function (x, y) {}', 'class { m(x, y) {} }', 'new Map([[1, 2]])', 'await a'],
    ...(isTypeScript ? ['a as number', '$_[0]!', 'id<Map<1, 2> | 1>(a)', '<T,>(x: T): T => x', '<1>a'] : []),
  ];
  const callees = [
    ...['show', 's', 'o.show', 'o.deep.s', 'api.show', 'o?.show', 's.clone()', 'base', 'o\n  .show'],
    ...(isTypeScript ? ['show<any>', 's!'] : ['o["show"]', 'show?.', '(0, s)']),
  ];
  const spaces = fc.tuple(space, space, space);
  return fc.letrec((tie) => ({
    list: fc.array(tie('expression'), { minLength: 1, maxLength: 3 }),
    expression: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom(...atoms).map(plain),
      fc.tuple(tie('list'), spaces, fc.boolean()).map(([list, ...rest]) => join('f(', list, ')', ...rest)),
      fc.tuple(tie('list'), spaces).map(([list, gaps]) => join('[', list, '].length', gaps)),
      tie('call'),
    ),
    call: fc
      .tuple(fc.constantFrom(...callees), tie('list'), spaces, fc.boolean())
      .map(([callee, list, ...rest]) => {
        const { source, label, inner } = join(`${callee}(`, list, ')', ...rest);
        const own = list.map((argument) => `${argument.label}: V`);
        return { source, label: label.replace('\n  ', ''), inner: [...inner, ...own] };
      }),
  })).call;
}

test.each([
  ['Node', 'main.js', []],
  ['tsx', 'main.ts', [TSX]],
])('under %s, each label of generated calls is right', (_, file, runner) => {
  const separator = fc.constantFrom(';\n', '; ', ';\n\n// show(a)\n', '; /* 😀 */ ');
  const calls = fc.sample(fc.tuple(createCalls(file.endsWith('.ts')), separator), CALLS);
  // A line stays short enough not to pass for minified code.
  const body = calls.map(([{ source }, end], index) => source + end + (index % 2 ? '\n' : '')).join('');
  const { stderr } = createSandbox({ [file]: HEAD + body }).node([...runner, file]);
  const expected = calls.flatMap(([{ inner }]) => inner);
  expect(expected.length).toBeGreaterThan(CALLS * 2);
  expect(stderr.trimEnd().split('\n')).toEqual(expected);
});
