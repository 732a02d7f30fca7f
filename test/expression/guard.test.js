import { runInNewContext } from 'node:vm';
import { Template } from '../../src/index.ts';
import { describe, expect, test } from 'vitest';
import { fmt } from '../../src/index.ts';
import { errorOf } from '../support/templates.js';

class Cart {
  #items = [2, 3];
  get sum() {
    return this.#items[0] + this.#items[1];
  }
  count() {
    return this.#items.length;
  }
}

const createScope = () => {
  let calls = 0;
  return {
    s: 'text',
    o: {},
    cart: new Cart(),
    Cart,
    fn: function named() {},
    sloppy: new Function('return this'),
    // eslint-disable-next-line no-eval -- the test hands it over, to see it refused
    holder: { Function, global: globalThis, run: globalThis['eval'], Async: (async () => {}).constructor },
    foreign: runInNewContext('({ Function, list: [] })'),
    shifty: { toString: () => (calls++ === 0 ? 'length' : 'constructor') },
  };
};

describe('a template cannot reach code, a prototype or a global', () => {
  test.each(
    String.raw`
    s.constructor ; s['con' + 'structor'] ; s[['constructor']] ; s[{ toString: () => 'constructor' }] ; s?.constructor ; o.__proto__
    cart.constructor ; Cart.prototype ; fn.caller ; fn.arguments ; fn.prototype ; len.constructor ; (x => x).constructor ; /a/.constructor
    o.__defineGetter__('x', fn) ; o.__lookupGetter__('__proto__') ; o.__defineSetter__ ; o.__lookupSetter__ ; constructor ; __proto__
    (({ constructor }) => 1)(s) ; (({ ['__pro' + 'to__']: p }) => 1)(o) ; [s].map(({ trim: { constructor: F } }) => 1) ; ({ __proto__: o })
    fn.call.constructor ; fn.bind(o).constructor ; fn.apply.call.bind.constructor ; String.prototype ; Number.constructor ; Math.__proto__
    Object.keys.constructor ; Object.prototype ; JSON.stringify(o, ['__proto__']) ; JSON.stringify.call(0, cart, ['constructor'])
    ({ constructor: fn }).constructor ; sloppy.call() ; [0].map(sloppy)[0] ; [0].map(sloppy).map(g => 1) ; [0].map(sloppy).map(({ process }) => 1)
    holder.Function ; holder.Function('1') ; holder.global ; holder.run ; holder.Async ; foreign.Function ; foreign.list.constructor
    ['1'].map(...Object.values(holder)) ; Object.values(holder).at(0) ; Object.values(holder).map(F => 1)`
      .trim()
      .split(/ ; |\n\s*/),
  )('%s', (expression) => {
    expect(errorOf(() => fmt(`$<[${expression}]>`, createScope())).code).toBe('forbidden');
  });

  test.each([
    'process',
    'globalThis',
    'require',
    'Function',
    'Reflect',
    'Array',
    'toString',
    'hasOwnProperty',
    'Object.assign',
    'Object.getPrototypeOf',
  ])('%s is not there', (expression) =>
    expect(errorOf(() => fmt(`$<${expression}>`, {})).code).toBe('missing'),
  );

  test('a key is converted once', () => {
    expect(fmt('$<s[shifty]>', createScope())).toBe('4');
  });

  test('a class instance as the scope does not give its class', () => {
    expect(errorOf(() => fmt('$<constructor>', new Cart())).code).toBe('forbidden');
  });
});

describe('a template cannot change the built-ins', () => {
  const targets = [
    'Math',
    'JSON',
    'Object',
    'String',
    'Number',
    'Boolean',
    'len',
    'format',
    'Math.max',
    'JSON.stringify',
    '[].map',
    'Object.keys',
    'Object.values(Object)[0]',
  ];
  const attacks = [
    '[].push.call(X, 1)',
    '[].unshift.apply(X, [1])',
    '[].push.bind(X)(1)',
    '[1].forEach([].push, X)',
  ];

  test.each(targets)('%s', (target) => {
    for (const attack of attacks) {
      expect(errorOf(() => fmt(`$<${attack.replace('X', target)}>`)).code).toMatch(/forbidden|evaluation/);
      expect(fmt(`$<Object.keys(${target}).filter(key => key >= 0)>`)).toBe('[]');
    }
    for (const real of [Math, JSON, Object, String, Number, Boolean, Math.max, [].map, Object.keys])
      expect(Object.keys(real)).toEqual([]);
  });
});

describe('a native function hands on nothing that the sandbox has not seen', () => {
  const createTrapScope = () => ({
    // eslint-disable-next-line no-eval -- the test hands it over, to see it refused
    list: [globalThis['eval']],
    makers: [Function],
    globals: [globalThis],
    natives: [[].push, Object.keys],
    code: 'globalThis.sandboxMark = 1',
    run: (fn, text) => fn(text),
    first: (items) => items[0],
    sloppy: new Function('return this'),
    url: new URL('https://example.com'),
    shared: { Math, Intl, prototype: Array.prototype },
  });

  test.each(
    String.raw`
    ''.at.call.apply(''.at.call, list.concat(0, code)) ; ''.at.call.apply(''.at.apply, list.concat(0, [[code]]))
    ''.at.call.apply(''.at.bind, list.concat(0, code))() ; ''.at.call.apply(''.at.call, makers.concat(0, code))()
    [].map.apply([code], list) ; [].forEach.bind.apply([].forEach, [[code]].concat(list))() ; code.replace.apply(code, [code].concat(list))
    list.concat(0).reduce(''.at.bind.call.bind(''.at.bind))(code) ; list.map(''.at.call.bind(''.at.bind))[0](code)
    run.apply(0, list.concat(code)) ; list.concat(code).reduce(run) ; [code].concat(list).sort(run) ; [code].concat(list).reduceRight(run)
    JSON.stringify({ [code]: JSON.parse('{"toJSON":0}', [{}].concat(list).pop.bind([{}].concat(list))) })
    JSON.parse('{"toJSON":0}', first.bind(0, list)) ; JSON.stringify(0, first.bind(0, globals)) ; 'a'.replace('a', first.bind(0, list))
    JSON.stringify(globals, ['process', 'version']) ; JSON.stringify({ toJSON: sloppy.bind(null) }, ['process', 'version'])
    list.map(run) ; globals.filter(first) ; [0].map(first.bind(0, list)) ; JSON.stringify({ a: globals }, ['a', 'process'])
    globals.flatMap(Object.keys) ; Object.values.apply(0, globals) ; [].push.call.apply([].push, globals.concat(1))
    '' + { toString: ''.at.call.apply.bind(''.at.call, ''.at.call, list.concat(0, code)) }
    [].fill.call.apply([].fill, Object.values(Object).slice(0, 1).concat('mark'))[0] ; ''.at.call.apply(''.at.call, natives.concat(1))
    [].forEach.apply([1], natives) ; Object.values(Object).forEach([].push.call.bind([].push)) ; [].push.call(url.toString, 1)
    [].push.call(shared.Math, 1) ; [].push.call(shared.Intl, 1) ; shared.prototype.push(1) ; [].push.call(run, 1)`
      .trim()
      .split(/ ; |\n\s*/),
  )('%s', (expression) => {
    expect(errorOf(() => fmt(`$<[${expression}]>`, createTrapScope())).code).toBe('forbidden');
    expect(globalThis.sandboxMark).toBeUndefined();
    for (const real of [Object.keys, Math, Intl, Array.prototype, URL.prototype.toString, globalThis])
      expect(real[0]).toBeUndefined();
  });

  test.each([
    '$<#for fn of list>$<fn(code)>$<#end>',
    '$<#for [fn] of [list]>$<fn(code)>$<#end>',
    '$<#let [fn] = list>$<fn(code)>',
    '$<#for { process } of globals>$<process.version>$<#end>',
    '$<#for fn of natives>$<[].push.call(fn, 1)>$<#end>',
  ])('%s', (template) => {
    expect(errorOf(() => fmt(template, createTrapScope())).code).toBe('forbidden');
  });

  test.each([
    ['Math.max.apply(null, [1, 3])', '3'],
    ["[].map.call('ab', (c) => c + c)", "['aa', 'bb']"],
    ["''.concat.bind('a', 'b')('c')", 'abc'],
    ['cart.count.call(cart) + cart.count.apply(cart) + cart.count.bind(cart)()', '6'],
    ['[].push.call({ length: 2 }, 1)', '3'],
    ["[' a '].map(''.trim.call.bind(''.trim))", "['a']"],
    ['types.map(isString)', '[false, true]'],
    ['isString.apply(null, types.slice(1))', 'true'],
    ['[isString].includes(isString)', 'true'],
    ['[1].reduce((sum, n) => sum + n)', '1'],
    ["JSON.parse('[1]', (key, n) => (key ? n + 1 : n))", '[2]'],
    [
      "JSON.stringify({ 1: 1, b: [{ b: 2, c: 3 }], cart }, ['b', 1, 'b', 'cart', 'sum'])",
      '{"b":[{"b":2}],"1":1,"cart":{"sum":5}}',
    ],
  ])('%s still works', (expression, expected) => {
    const scope = { cart: new Cart(), types: [Number, String], isString: (type) => type === String };
    expect(fmt(`$<${expression}>`, scope)).toBe(expected);
  });
});

test('the guards hide no ordinary member', () => {
  expect(fmt('$<cart.sum> $<cart.count()> $<code.trim()>', { cart: new Cart(), code: ' a ' })).toBe('5 2 a');
  expect(fmt('$<sum> $<count()>', new Cart())).toBe('5 2');
});

test("a refused name is still plain data's own field", () => {
  const car = JSON.parse('{ "constructor": "Lotus", "prototype": true, "__proto__": 1, "arguments": [2] }');
  expect(
    fmt('$<car.constructor> $<car.prototype> $<car.__proto__> $<constructor> $<arguments[0]>', {
      car,
      ...car,
    }),
  ).toBe('Lotus true 1 Lotus 2');
  expect(fmt('$<constructor>', new Map([['constructor', 'Lotus']]))).toBe('Lotus');
});

test.each(['o.g.process.version', 'g.process.version', 'o.g'])(
  'the path %s cannot pass the global object',
  (path) => {
    const scope = { o: { g: globalThis }, g: globalThis };
    for (const source of [`$<${path}>`, `$<#if ${path}>yes$<#end>`])
      expect(errorOf(() => new Template(source).render(scope)).code).toBe('forbidden');
  },
);
