import jsep, { Jsep } from 'jsep';
import { expect, onTestFinished, test } from 'vitest';
import { parseExpression } from '../../src/expression/parse.ts';

const SOURCES = [
  'a + b * c ** d ** e',
  '-a ? !b : null',
  'a in b',
  'yes',
  '$a',
  '#a',
  'a |> b',
  '@a',
  'a ∧ b',
];

function attempt(parse, source) {
  try {
    return parse(source);
  } catch (error) {
    return error.message;
  }
}

test("another package's operators, literals and hooks do not reach a template", () => {
  const before = SOURCES.map((source) => attempt(parseExpression, source));
  const saved = { ...Jsep, hooks: Jsep.hooks };
  onTestFinished(() => Object.assign(Jsep, saved));
  Object.assign(Jsep, structuredClone({ ...saved, hooks: undefined, plugins: undefined }), {
    hooks: new Jsep.hooks.constructor(),
  });
  Jsep.addBinaryOp('|>', 1).addBinaryOp('∧', 2).addBinaryOp('+', 20, true).addBinaryOp('**', 11, false);
  Jsep.addUnaryOp('@').removeUnaryOp('!').addLiteral('yes', true).removeLiteral('null');
  Jsep.addIdentifierChar('#').removeIdentifierChar('$');
  Jsep.hooks.add(
    'gobble-token',
    (env) => (env.node = env.context.char === '-' ? expect.unreachable() : undefined),
  );
  Jsep.hooks.add('after-token', (env) => Object.assign(env.node, { isMarked: true }));

  expect(SOURCES.map((source) => attempt(parseExpression, source))).toEqual(before);
  expect(jsep('yes |> #a')).toMatchObject({ operator: '|>', left: { value: true, isMarked: true } });
});

test('our operators do not reach another package, even after a mistake', () => {
  const before = { ...Jsep };
  parseExpression('typeof a in b');
  expect(() => parseExpression('a in')).toThrow('Expected a value.');
  for (const [key, table] of Object.entries(before)) expect(Jsep[key]).toBe(table);
  expect(jsep('typeof a in this').body.map(({ type }) => type)).toEqual([
    'Identifier',
    'Identifier',
    'Identifier',
    'ThisExpression',
  ]);
});

test.each([
  ['a[b', 'Expected "]".', 3],
  ['a[b c]', 'Expected "]", but found "c".', 4],
  ['a + €', 'Expected a value, but found "€".', 4],
  ['a.€', 'Expected a name, but found "€".', 2],
  ['[a b]', 'Expected "," or "]", but found "b".', 3],
  ['-', 'Expected a value.', 1],
])('%s has our message and offset', (source, message, offset) => {
  expect(() => parseExpression(source)).toThrow(expect.objectContaining({ message, offset }));
});

test('any white space ends a word, and a string keeps its own', () => {
  expect(parseExpression("'\u00a0?.5'\u00a0in\u00a0b")).toMatchObject({
    operator: 'in',
    left: { value: '\u00a0?.5' },
    right: { name: 'b', start: 10 },
  });
});
