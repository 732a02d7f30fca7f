// The oracles are Python, whose specs these are, and exact arithmetic.
import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import Big from 'big.js';
import Decimal from 'decimal.js';
import fc from 'fast-check';
import { Fault } from '../../../src/utils/fault.ts';
import { format } from '../../format/support.js';
import { join, mix, pick } from '../generators.js';

const PYTHON = `
import datetime, json, sys
read = {'float': float, 'int': int, 'text': str, 'date': datetime.datetime.fromisoformat}
def answer(kind, text, spec):
    try: return format(read[kind](text), spec)
    except (ValueError, OverflowError): return None
print(json.dumps([answer(*case) for case in json.load(sys.stdin)]))`;
// Decimal lays out "e" and "g" in its own way, so for those it gives only the rounded value.
const PYTHON_DECIMAL = `
import decimal, json, sys
def answer(text, spec, rounding):
    mode = decimal.ROUND_HALF_UP if rounding == 'half-up' else decimal.ROUND_HALF_EVEN
    with decimal.localcontext(decimal.Context(prec=1000, rounding=mode)):
        return format(decimal.Decimal(text), spec)
print(json.dumps([answer(*case) for case in json.load(sys.stdin)]))`;
const READ = { float: Number, int: BigInt, text: String, date: (text) => new Date(text) };
// The option "z" is new in 3.11, and Windows lacks some date codes.
const hasPython =
  process.platform !== 'win32' && spawnSync('python3', ['-c', 'format(0.0, "z")']).status === 0;

const maybe = (part) => fc.oneof(fc.constant(''), part);
const seldom = (list) => pick(['', '', '', '', ...list]);
const alignment = maybe(join(maybe(pick('*0 <x')), pick('<>^=')));
const width = maybe(fc.nat(30).map(String));
const precision = join('.', fc.oneof(fc.nat(6), fc.nat(40), fc.nat(400)));
const start = join(alignment, seldom('+- '), seldom('z'), seldom('#'), seldom('0'), width, seldom(',_'));

const float = fc.oneof(
  fc.double(),
  fc.tuple(fc.integer(), fc.nat(12)).map(([whole, halvings]) => whole / 2 ** halvings),
  // Ties in decimal, and the edges at which a number gains a digit or an exponent.
  join(pick(['', '-']), mix('0599', 8), pick('159'), 'e', fc.integer({ min: -25, max: 22 })).map(Number),
);
const date = fc.date({ min: new Date('1000-01-08'), max: new Date('9999-12-20'), noInvalidDate: true });
const dateCode = pick([...'aAbBCdDeFgGHIjmMpRSTuUVwWyY', '-d', '-m', '-H', '-I', '-j', '_m', '^B']);

const question = fc.oneof(
  fc.tuple(
    fc.constant('float'),
    float.map((value) => (Object.is(value, -0) ? '-0' : String(value))),
    // With neither a type nor a precision, the digits are JavaScript's.
    join(start, fc.oneof(join(maybe(precision), pick('eEfFgG%')), precision)),
  ),
  fc.tuple(
    fc.constant('int'),
    fc.oneof(fc.integer(), fc.bigInt()).map(String),
    join(start, seldom(['.2']), maybe(pick('dboxXeEfFgG%s'))),
  ),
  fc.tuple(
    fc.constant('text'),
    mix('ab é', 9),
    join(alignment, seldom('0+'), width, maybe(precision), seldom('s')),
  ),
  fc.tuple(
    fc.constant('date'),
    date.map((value) => value.toISOString()),
    join('%', dateCode, pick([' ', '/', '%%']), '%', dateCode),
  ),
);

const digits = fc.oneof(mix('0123456789', 25), mix('0599', 6));
const decimal = join(
  pick(['', '-']),
  digits,
  pick('0159'),
  maybe(join('.', digits, pick('055'))),
  seldom(['e-30', 'e-3', 'E2', 'e+25']),
);
const places = join('.', fc.oneof(fc.nat(4), fc.nat(30)));
const decimalQuestion = fc.tuple(
  fc.oneof(
    decimal,
    decimal.map((text) => new Decimal(text)),
    decimal.map((text) => new Big(text)),
    decimal.map(Number).filter(Boolean),
  ),
  fc.oneof(
    join(seldom(['>', '*^']), seldom('+ '), seldom(['40']), seldom(','), places, pick('fF%')),
    join(seldom('+'), '040', seldom(','), places, 'f'),
    join(places, pick('eEgG')),
  ),
  pick(['half-even', 'half-up']),
);

export default [
  {
    name: "decimal digits round as Python's Decimal does, and so do a number's under half-up",
    lacks: !hasPython && 'Python 3.11',
    input: fc.array(decimalQuestion, { maxLength: 1000, size: 'max' }),
    runs: 5,
    check(batch) {
      const questions = batch.map(([value, spec, rounding]) => [
        value,
        spec,
        typeof value === 'number' ? 'half-up' : rounding,
      ]);
      const input = JSON.stringify(questions.map(([value, ...rest]) => [String(value), ...rest]));
      const answers = JSON.parse(execFileSync('python3', ['-c', PYTHON_DECIMAL], { input }));
      return questions.map(([value, spec, rounding], index) => {
        const read = /[eg]$/i.test(spec) ? (text) => new Decimal(text).toExponential() : String;
        const ours = read(format(value, spec, { rounding }));
        return assert.deepEqual([String(value), spec, ours], [String(value), spec, read(answers[index])]);
      });
    },
  },
  {
    name: "a spec gives Python's answer, or is refused as it is there",
    lacks: !hasPython && 'Python 3.11',
    input: fc.array(question, { maxLength: 1000, size: 'max' }),
    runs: 5,
    check(questions) {
      const answers = JSON.parse(
        execFileSync('python3', ['-c', PYTHON], { input: JSON.stringify(questions) }),
      );
      return questions.map(([kind, text, spec], index) => {
        const ours = tryFormat(READ[kind](text), spec);
        assert.deepEqual([text, spec, ours], [text, spec, answers[index]]);
        return ours === null ? 'refused' : undefined;
      });
    },
  },
  {
    name: 'any spec on any value gives text, or a fault of ours',
    input: fc.tuple(
      fc.oneof(float, decimal, fc.bigInt(), fc.date(), fc.string({ unit: 'binary' }), fc.anything()),
      mix([...'<>^=+- z#019,_.sdxcefgnL%Y山😀\u0301\n', 'style=', 'red'], 5),
    ),
    runs: 3000,
    check([value, spec]) {
      const text = tryFormat(value, spec);
      return text === null ? 'refused' : assert.equal(typeof text, 'string');
    },
  },
  {
    name: 'fixed digits are the exact ones, rounded half to even',
    input: fc.tuple(fc.nat(), fc.nat(30), fc.nat(18)),
    runs: 3000,
    check([whole, halvings, places]) {
      // Such a fraction has at most 30 decimals, so the engine can write it with no rounding.
      const value = whole / 2 ** halvings;
      const unit = 10n ** BigInt(30 - places);
      const exact = BigInt(value.toFixed(30).replace('.', ''));
      const isUp = (exact % unit) * 2n + ((exact / unit) % 2n) > unit;
      assert.equal(BigInt(format(value, `.${places}f`).replace('.', '')), exact / unit + (isUp ? 1n : 0n));
    },
  },
  {
    name: '17 significant digits read back as the same number',
    input: fc.tuple(fc.double({ noNaN: true, noDefaultInfinity: true }), pick(['.16e', '.17g', '.17'])),
    runs: 1000,
    check: ([value, spec]) => assert.equal(Number(format(value, spec)), value),
  },
];

function tryFormat(value, spec) {
  try {
    return format(value, spec);
  } catch (error) {
    if (error instanceof Fault) return null;
    throw error;
  }
}
