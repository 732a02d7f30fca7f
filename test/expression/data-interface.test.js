import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { Cell } from '../../src/data/cells/cell.ts';
import { readRows } from '../../src/data/index.ts';
import { DataValue, isDataGetter } from '../../src/expression/data-interface.ts';
import { Template } from '../../src/text/template.ts';

class Stand extends DataValue {
  constructor(give) {
    super();
    this.unwrap = this.toReceiver = this.toArgument = this.toEquatable = give;
  }
}

const standFor = (value) => new Stand(() => value);
const fill = (expression, scope) => new Template(`$<${expression}>`).render(scope);

test('a value of a data file learns which member is read', () => {
  const x = new Stand((key) => (key === 'toFixed' ? 1.5 : '1.50'));
  expect(fill('x.toFixed(3) + " " + x.length', { x })).toBe('1.500 4');
});

test('?. stops at a value of a data file that stands for null', () => {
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

test('a proxy is asked for no key but those of the template', () => {
  const strict = (target) => {
    const check = (key) =>
      Object.hasOwn(target, key) || key === 'nick' ? key : expect.unreachable(String(key));
    return new Proxy(target, { get: (_, key) => target[check(key)], has: (_, key) => check(key) in target });
  };
  const scope = strict({ user: strict({ name: 'Ada' }) });
  expect(fill('user.name', scope)).toBe('Ada');
  expect(fill('user && (user.nick ?? user?.name)', scope)).toBe('Ada');
});

test('the rows of a second copy of the package work as our own do', async ({ onTestFinished }) => {
  const folder = mkdtempSync(join(tmpdir(), 'sayfmt-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const file = join(folder, 'orders.csv');
  writeFileSync(file, 'Qty,Unit Price,Paid,Note,Day\n3,1.10,no,,2030-06-21\n');
  vi.resetModules();
  const second = await import('../../src/data/index.ts');
  expect(second.readRows).not.toBe(readRows);
  const [[theirs], [ours]] = [second.readRows(file), readRows(file)];

  const source =
    "$<qty + 1> $<qty * unitPrice> $<paid ? 'y' : 'n'> $<note ?? '-'> $<unitPrice:.1f> $<day:%d> $<index>" +
    " $<Number.isInteger(qty)> $<[qty].map(Number.isFinite)> $<row.nope ?? 'none'> $<qty.length>";
  expect(new Template(source).render(theirs)).toBe('4 3.3 n - 1.1 21 1 true [true] none 1');
  expect(fill('order.qty + 1', { order: theirs })).toBe('4');
  expect(new Template('[$<row.nope + 1>]', { missing: 'empty' }).render(theirs)).toBe('[]');
  for (const expression of ['paid * 2', 'row.nope', 'qty / 0']) {
    const [actual, expected] = [theirs, ours].map((row) => new Template(`$<${expression}>`).check(row));
    expect(expected).toHaveLength(1);
    expect(actual.map(String)).toEqual(expected.map(String));
  }
});

test('the engine knows every getter of a cell, and a template sees none of them', () => {
  const getters = Object.entries(Object.getOwnPropertyDescriptors(Cell.prototype)).filter(
    ([, { get }]) => get,
  );
  expect(getters.map(([key]) => key).filter((key) => !isDataGetter(key))).toEqual([]);
  const x = Object.defineProperty(standFor('abc'), 'text', { value: 'hidden' });
  expect(new Template('$<x.text>$<x?.text>$<x.length>', { missing: 'empty' }).render({ x })).toBe('3');
});
