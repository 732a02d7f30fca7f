import { runInNewContext } from 'node:vm';
import { expect, test } from 'vitest';
import { fmt } from '../../../src/index.ts';

const describeError = (error) => fmt('$<error!stack>', { error });

/** Gives `error` one frame, in the function `name`. */
const thrownIn = (name, error) => Object.assign(error, { stack: `${error}\n    at ${name} (app.js:1:2)` });

test('an error has its frames, fields, causes and members below it', () => {
  const missing = Object.assign(thrownIn('read', new TypeError('No file\nnamed a')), { code: 'ENOENT' });
  const all = thrownIn('build', new AggregateError([missing, 'timeout'], 'Two failed'));
  expect(describeError(thrownIn('main', new Error('No release', { cause: all }))).split('\n')).toEqual([
    'Error: No release',
    '    at main (app.js:1:2)',
    '    cause: AggregateError: Two failed',
    '        at build (app.js:1:2)',
    '        errors[0]: TypeError: No file',
    '            named a',
    '            at read (app.js:1:2)',
    "            code: 'ENOENT'",
    "        errors[1]: 'timeout'",
  ]);
});

test.each([
  ['this realm', new RangeError('far')],
  ['another realm', runInNewContext("new RangeError('far')")],
])('a real error of %s has its frames', (_, error) => {
  expect(describeError(error)).toMatch(/^RangeError: far\n( {4}at .*\n)* {4}at .*stack\.test\.js/);
});

test.each([
  ['no stack', { stack: undefined }, 'Error: a'],
  ['no message', { message: '', stack: 'Error\n    at f (a.js:1:2)' }, 'Error\n    at f (a.js:1:2)'],
  [
    'a changed message',
    { message: 'b', stack: 'Error: a\n    at f (a.js:1:2)' },
    'Error: b\n    at f (a.js:1:2)',
  ],
  ["Firefox's stack", { stack: 'f@http://a.test/a.js:1:2\n' }, 'Error: a\n    f@http://a.test/a.js:1:2'],
  ['a frame in its message', { message: 'a\n at b', stack: 'Error: a\n at b' }, 'Error: a\n     at b'],
  ['terminal codes', { message: '\x1b[31ma\x07\r', stack: '' }, 'Error: a\\x07'],
  [
    'a deep field',
    { stack: '', a: { b: { c: { d: { e: 1 } } } } },
    'Error: a\n    a: {b: {c: {d: {… 1 more}}}}',
  ],
])('an error with %s', (_, fields, text) => {
  expect(describeError(Object.assign(new Error('a'), fields))).toBe(text);
});

test('a cycle of causes ends, and so does a very long chain', () => {
  const error = Object.assign(new Error('a'), { stack: '' });
  error.cause = error;
  expect(describeError(error)).toBe('Error: a\n    cause: Error: a (see above)');
  let chain;
  for (let n = 0; n < 5000; n++) chain = Object.assign(new Error('b'), { stack: '', cause: chain });
  expect(describeError(chain).split('\n').slice(50)).toEqual([`${' '.repeat(200)}cause: Error: b …`]);
});

test('anything else that was thrown prints as it would without the conversion', () => {
  expect(['oops', 7, null, { code: 1 }].map(describeError)).toEqual(['oops', '7', 'null', '{code: 1}']);
});
