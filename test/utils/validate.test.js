import { runInNewContext } from 'node:vm';
import { expect, test } from 'vitest';
import {
  checkOptions,
  COLUMNS,
  LIMIT,
  isIterable,
  isPlainObject,
  messageOf,
  oneOf,
} from '../../src/utils/validate.ts';

const SCHEMA = { width: COLUMNS, rows: LIMIT, mode: oneOf('keep', false, Function) };

test.each([{}, { width: Infinity, rows: 0 }, { width: undefined }, { mode: false }, { mode: () => 1 }])(
  'accepts %o',
  (options) => {
    expect(() => checkOptions(options, SCHEMA)).not.toThrow();
  },
);

test.each([
  [null, TypeError, 'The options must be an object, not null.'],
  [[], TypeError, 'The options must be an object, not an array.'],
  [{ widht: 1 }, TypeError, 'Unknown option "widht". Did you mean "width"?'],
  [{ toString: 1 }, TypeError, 'Unknown option "toString". The options here are width, rows, mode.'],
  [{ width: '5' }, TypeError, `The option "width" must be a whole number from 1, not '5'.`],
  [{ width: 5n }, TypeError, 'The option "width" must be a whole number from 1, not 5n.'],
  [{ rows: 1.5 }, RangeError, 'The option "rows" must be a whole number from 0, or Infinity, not 1.5.'],
  [{ mode: true }, RangeError, `The option "mode" must be 'keep', false or a function, not true.`],
  [
    { mode: Object.create(null) },
    TypeError,
    `The option "mode" must be 'keep', false or a function, not an object.`,
  ],
])('refusal %# names the mistake', (options, Kind, message) => {
  expect(() => checkOptions(options, SCHEMA)).toThrow(Kind);
  expect(() => checkOptions(options, SCHEMA)).toThrow(message);
});

test('a plain object may be of another realm, or have no prototype', () => {
  const values = [{}, runInNewContext('({})'), Object.create(null), [], new Map(), null];
  expect(values.map(isPlainObject)).toEqual([true, true, true, false, false, false]);
});

test('a string does not count as iterable', () => {
  expect([[], new Set(), 'ab', {}, null].map(isIterable)).toEqual([true, true, false, false, false]);
});

test('anything thrown has a message', () => {
  expect([new Error('late'), 'late', undefined].map(messageOf)).toEqual(['late', "'late'", 'undefined']);
});
