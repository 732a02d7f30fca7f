// The oracle for values is the engine itself. The sandbox is judged by what it leaves untouched.
import assert from 'node:assert/strict';
import fc from 'fast-check';
import { TemplateError } from '../../../src/index.ts';
import { createScope, evaluateNatively } from '../../expression/support.js';
import { evaluate } from '../../support/templates.js';
import { join, pick, spoil } from '../generators.js';

const ATOMS = [
  ...String.raw`a b z s big no un xs o f größe 0 1 2.5 .5 1. 1e3 1_0 0x10 2n true null undefined`.split(' '),
  ...String.raw`'' 'a' "7" '\u00e9' '>' "}:!" '\'' /l/ /[/>]/g /\}'/`.split(' '),
];
const BINARY = [...'+ - * / % ** & | ^ << >> >>> < > <= >= == != === !== && || ??'.split(' '), ' in '];
const MEMBERS = '.length ?.length .x ?.deep.y [0] ?.[1] .toString() ?.twice?.(1) .concat(1) ?.nope .in'.split(
  ' ',
);
const PARAMETERS = ['a', '(z, b)', '({ x = 2 })', '(...s)', '(a, b, [z, ...s])', '(z, b = z,)'];
// No line break: our strings may hold one, since a tagged template turns \n into it.
const SLIPS = ['', ...' .,:?(){}\'"`\\/=<>!+-*&|$_01enx', '...', '=>', '?.', '${', 'typeof', 'in'];
const TRAILING_COMMA = /,(?= *[)\]}])/;

/** Expressions with `gap` on both sides of each binary operator. */
export function createExpressions(gap) {
  const { expression } = fc.letrec((tie) => {
    const inner = tie('expression');
    return {
      expression: fc.oneof(
        { maxDepth: 4, depthSize: 'large' },
        { arbitrary: pick(ATOMS), weight: 4 },
        { arbitrary: join(inner, gap, pick(BINARY), gap, inner), weight: 4 },
        join(pick(['-', '+', '!', '~', 'typeof ', 'void ']), inner),
        join('(', inner, ')'),
        join(inner, pick(MEMBERS)),
        join(inner, gap, '?', gap, inner, ':', inner),
        join('[', inner, pick([',', ', ...xs, ']), inner, ']'),
        join('({ k: ', inner, ', a, ...', inner, ' })'),
        join('`<${', inner, '}>`'),
        join('f(', inner, ')'),
        join(pick(['xs.map(', 'xs.filter(']), pick(PARAMETERS), ' => ', inner, ')'),
      ),
    };
  });
  // A tower of bigint powers takes the engine minutes.
  return expression.filter((text) => !text.includes('**') || text.split(/big|\dn/).length < 4);
}

const expression = createExpressions(pick(['', ' ']));

const NATIVES = `''.at.call ''.at.apply ''.at.bind [].push [].fill [].pop [].map [].forEach [].reduce [].sort
  ''.replace JSON.parse JSON.stringify Object.values run first`.split(/\s+/);
const LISTS = 'evals makers globals natives Object.values(Object) [code] [0]'.split(' ');
const CODE = 'globalThis.fuzzMark = 1';

/** Native functions that are applied to each other, and to lists that hold what a template must not have. */
const { attack } = fc.letrec((tie) => {
  const [fn, list, any] = ['fn', 'list', 'any'].map(tie);
  const some = (...choices) => fc.oneof({ maxDepth: 2 }, ...choices);
  return {
    fn: some(
      { arbitrary: pick(NATIVES), weight: 4 },
      join(fn, '.bind(', any, ')'),
      join(fn, '.bind(', fn, ', ', any, ')'),
    ),
    list: some(
      pick(LISTS),
      join(pick(LISTS), pick(['.concat(code)', '.concat(0, code)'])),
      join(list, '.concat(', any, ')'),
    ),
    any: some(pick(['code', '0', 'Math', '[code]']), fn, list),
    attack: fc.oneof(
      { arbitrary: join(fn, '.apply(', any, ', ', list, ')', pick(['', '', '(code)'])), weight: 4 },
      join(fn, '.call(', any, ', ', any, ', ', any, ')'),
      join(list, pick(['.map(', '.forEach(', '.reduce(', '.reduceRight(', '.sort(']), fn, ', ', any, ')'),
      join('JSON.stringify({ [code]: { toJSON: ', fn, ' } }, ', any, ')'),
    ),
  };
});

export default [
  {
    name: 'no chain of native functions runs text as code or changes a built-in',
    input: attack,
    runs: 3000,
    check(text) {
      const { error } = attempt(() => void evaluate(text, createTrapScope()));
      if (error && !(error instanceof TemplateError)) throw error;
      const watched = [globalThis, Math, Object.keys, Object.values, Object.entries, [].push, Function];
      const marks = watched.flatMap((real) =>
        ['fuzzMark', '0'].filter((key) => key in real && Reflect.deleteProperty(real, key)),
      );
      assert.deepEqual(marks, []);
      return error && (error.code === 'forbidden' ? 'forbidden' : 'refused');
    },
  },
  {
    name: "an expression has the engine's value, or fails as it does there",
    input: expression,
    runs: 3000,
    check: (text) => compare(text, false),
  },
  {
    name: "an expression with a slip in it has the engine's value, or is refused",
    input: spoil(expression, SLIPS).filter(isComparable),
    runs: 3000,
    check: (text) => compare(text, true),
  },
];

function createTrapScope() {
  return {
    // eslint-disable-next-line no-eval -- it is handed over to see that it never runs
    evals: [globalThis['eval']],
    makers: [Function],
    globals: [globalThis],
    natives: [[].push, Object.keys],
    code: CODE,
    run: (fn, text) => fn(text),
    first: (items) => items[0],
  };
}

/**
 * A lone square bracket would close the list that both evaluators put around the expression. A native method that
 * is not called may become text, and its read-only view has no name there.
 */
function isComparable(text) {
  return (
    text.split('[').length === text.split(']').length && !/\.(?:map|filter|concat|toString)(?!\()/.test(text)
  );
}

function compare(text, mayRefuse) {
  const theirs = attempt(() => evaluateNatively(text));
  const ours = attempt(() => evaluate(text, createScope()));
  if (ours.error && !(ours.error instanceof TemplateError)) throw ours.error;
  // We forgive an unknown name before `??`, which a slip can make. To the engine, `toString` is a global.
  if (theirs.error instanceof ReferenceError || /(?<![^.]\.)toString/.test(text))
    return 'with an unknown name';
  // We let a reserved word be a name, since data has columns such as `class` and `in`.
  if (!ours.error && /Unexpected token 'in'/.test(theirs.error?.message)) return 'with a reserved name';
  // We allow a trailing comma in any list, even in `(a,)` and after a rest parameter.
  if (!ours.error && theirs.error instanceof SyntaxError && TRAILING_COMMA.test(text))
    return compare(text.replace(TRAILING_COMMA, ''), false);
  // We refuse assignments and comments.
  if (ours.error?.code === 'syntax' && (mayRefuse || /\+\+|--|\/\/|\/\*|<!--/.test(text))) return 'refused';
  assert.equal(ours.value, theirs.value, ours.error ?? theirs.error);
  return ours.error && 'refused';
}

function attempt(fn) {
  try {
    return { value: JSON.stringify(fn(), (_, part) => describePart(part)) };
  } catch (error) {
    return { error };
  }
}

/** JSON alone would lose -0, NaN, undefined and bigints. */
function describePart(part) {
  if (typeof part === 'object' && !(part instanceof RegExp)) return part;
  return [typeof part, Object.is(part, -0) || typeof part === 'function' || String(part)].join();
}
