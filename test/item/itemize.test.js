import { expect, test } from 'vitest';
import { Empty, itemize, itemizeAll, repr } from '../../src/index.ts';

test.each([['id name'], [' id,name '], ['id,\n  name'], [['id', 'name']]])(
  'takes the fields %j',
  (fields) => {
    expect(repr(itemizeAll([[1, 'Joe']], { fields }))).toBe("[Item {id: 1, name: 'Joe'}]");
  },
);

test('takes objects, Maps, short tuples and scalars', () => {
  const rows = [{ z: 1 }, new Map([['y', 2]]), [{}], 'text', null, new Date(0)];
  expect(itemizeAll(rows, { fields: 'a b' }).map(repr)).toEqual([
    'Item {z: 1}',
    'Item {y: 2}',
    'Item {a: Item {}}',
    "Item {a: 'text'}",
    'Item {a: null}',
    'Item {a: 1970-01-01T00:00:00.000Z}',
  ]);
});

test('with fields, a string gives a row for each character', () => {
  expect(itemizeAll('ae😀', { fields: 'sign' }).map(({ sign }) => sign)).toEqual(['a', 'e', '😀']);
});

test('Empty has no rows', () => {
  expect(itemizeAll(Empty)).toEqual([]);
});

test('reads no more rows than are asked for, and closes their source', () => {
  const log = [];
  function* count() {
    try {
      for (let n = 1; ; n++) yield log.push(n);
    } finally {
      log.push('closed');
    }
  }
  const items = itemize(count(), { fields: 'n' });
  expect(log).toEqual([]);
  const [first, second] = items;
  expect([first.n, second.n, log]).toEqual([1, 2, [1, 2, 'closed']]);
});

test('names a row that does not fit', () => {
  expect(() => itemizeAll([{}, [1]])).toThrow(
    'Row 2 is an array, which has no keys. Name them in the option "fields".',
  );
  expect(() => itemizeAll([[1, 2]], { fields: 'a' })).toThrow(
    'Row 1 has 2 values, but the option "fields" names 1. Give each a name.',
  );
});

test('checks its arguments before the first row', () => {
  expect(() => itemize('abc')).toThrow("The rows must be an array or another iterable, not 'abc'.");
  expect(() => itemize([], { feilds: 'a' })).toThrow(/Unknown option "feilds".*fields/);
  for (const fields of ['', 'a a', [], [1], {}, 3]) {
    expect(() => itemize([], { fields })).toThrow('The option "fields" must be one or more different names');
  }
});
