import { expect, test } from 'vitest';
import { Coercible } from '../../src/expression/coercible.ts';
import { Template } from '../../src/text/template.ts';

class Stand extends Coercible {
  constructor(coerce) {
    super();
    this.coerce = coerce;
  }
}

const standFor = (value) => new Stand(() => value);
const fill = (expression, scope) => new Template(`$<${expression}>`).render(scope);

test('a coercible learns which member is read', () => {
  const x = new Stand((_, key) => (key === 'toFixed' ? 1.5 : '1.50'));
  expect(fill('x.toFixed(3) + " " + x.length', { x })).toBe('1.500 4');
});

test('?. stops at a coercible that stands for null', () => {
  expect(fill('[x?.a.b, y?.length]', { x: standFor(null), y: standFor('ab') })).toBe('[undefined, 2]');
});

test('a search in an array finds what === would', () => {
  const scope = { two: standFor(2), list: [standFor(1), standFor(2), 2] };
  const searches =
    '[list.indexOf(2), list.lastIndexOf(2), list.includes(3), list.includes(1, 1), [NaN].includes(NaN)]';
  expect(fill(searches, scope)).toBe('[1, 2, false, false, true]');
  expect(fill('[1, 2].includes(two)', scope)).toBe('true');
});

test('a callback gets what a call would give it', () => {
  const list = [standFor('abc'), standFor(2)];
  expect(fill('[list.slice(0, 1).map(len), list.findIndex(Number.isInteger)]', { list })).toBe('[[3], 1]');
});
