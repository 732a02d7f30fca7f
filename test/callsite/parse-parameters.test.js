import { expect, test } from 'vitest';
import { runInNewContext } from 'node:vm';
import { readParameters } from '../../src/callsite/parse-parameters.ts';

// The functions are made from text, so that no compiler or formatter changes how they are written.
const read = (source) => readParameters(runInNewContext(`(${source})`));

test.each([
  ['function (a, b) {}', ['a', 'b']],
  ['function* named /* (x) */ () {}', []],
  ['a => (b) => a', ['a']],
  ['async é => 1', ['é']],
  ['async (a, ...rest) => 1', ['a', '...rest']],
  ['(a = f(1, 2), b = [3, 4], c = { d: 5, e: 6 },) => 1', ['a', 'b', 'c']],
  [`(a = ',)', b = "\\",", c = /[,)/]\\//g, d = 4 / 2, e = 6 / 3) => 1`, ['a', 'b', 'c', 'd', 'e']],
  ['(a = `,${`)${{ x: 1, y: 2 }.x}`}}`, b) => 1', ['a', 'b']],
  ['(a = (x, y) => x >= y, b = a == 1, c) => 1', ['a', 'b', 'c']],
  ['(a, // first, (\n  /* second, */ b) => 1', ['a', 'b']],
  ['({ a, b: c = 1, ...d } = {}, [e = 2, , f]) => 1', ['{ a, b: c, ...d }', '[e, , f]']],
  ['({\n  a,\n  b = 1,\n}) => 1', ['{ a, b }']],
  ["{ ['(' + String(1)](a, b) {} }['(1']", ['a', 'b']],
  ["{ async *'x(y'(a) {} }['x(y']", ['a']],
  ['{ class(a) {} }.class', ['a']],
  ['class extends Object(Array) { m(x) { this.constructor(x); } constructor(a, b = 1) {} }', ['a', 'b']],
  ['class { m(x) {} }', []],
  ['Math.max', []],
  ['(function (a) {}).bind(null)', []],
])('the parameters of %s', (source, names) => {
  expect(read(source).map(({ name }) => name)).toEqual(names);
});

test('the text keeps the defaults', () => {
  expect(read("(a = 'x',\n { b = 1 } = {}) => 1").map(({ text }) => text)).toEqual([
    "a = 'x'",
    '{ b = 1 } = {}',
  ]);
});
