import { expect, test } from 'vitest';
import { check } from '../../src/utils/validate.ts';
import { file, stderr, stdout, TARGETS } from '../../src/output/targets.ts';

const checkFiles = (value) => check('The option "files"', value, TARGETS);

test('every kind of target is accepted, alone and in an array', () => {
  const all = [
    stdout,
    stderr,
    'a.txt',
    new URL('file:///a'),
    file('a'),
    process.stdout,
    { write() {} },
    () => {},
  ];
  for (const value of [...all, all, []]) expect(() => checkFiles(value)).not.toThrow();
});

test.each([[1], [null], [''], ['a\0b'], [{}], [{ path: 'a' }], [new URL('data:,a')], [[stdout]]])(
  '%o is not a target',
  (value) => {
    expect(() => checkFiles([stdout, value])).toThrow(
      /^Each target in "files" must be stdout, stderr, a path/,
    );
  },
);

test.each([
  [[undefined], 'The path must be a path or a file URL, not undefined.'],
  [['a', { apend: true }], 'Unknown option "apend". Did you mean "append"?'],
  [['a', { encoding: 'utf-9' }], 'The option "encoding" must be the name of an encoding'],
  [['a', 'utf-8'], "The options must be an object, not 'utf-8'."],
])('file refuses %o', (args, message) => {
  expect(() => file(...args)).toThrow(message);
});
