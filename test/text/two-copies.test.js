// The source and the build are two copies of the package, as two versions in one program are.
import { createRequire } from 'node:module';
import { expect, test } from 'vitest';
import { Text } from '../../src/index.ts';

const other = createRequire(import.meta.url)('sayfmt');
const createOther = () => new other.Text('  $<1+1>\n', {}, { interpolate: false, dedent: false });

test("another copy's Text is taken as it is", () => {
  expect(other.Text).not.toBe(Text);
  const { lines } = createOther();
  expect(lines[0]).toBe('  $<1+1>');
  for (const text of [
    new Text(createOther()),
    new Text().add(createOther()),
    new Text().extend(createOther()),
    new Text().insert(0, createOther()),
  ]) {
    expect(text.lines).toEqual(lines);
  }
  expect(new Text('a').replace('a', createOther()).lines[0]).toBe('  $<1+1>');
});

test('so is one of a release that has no brand', () => {
  class Released {
    lines = ['$<1+1>'];
    setLine() {}
    writeTo() {}
  }
  expect(new Text().add(new Released()).text).toBe('$<1+1>');
  expect(new Text().add(new Set(['$<1+1>'])).text).toBe('2');
});
