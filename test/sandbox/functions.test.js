import { runInNewContext } from 'node:vm';
import { describe, expect, test, vi } from 'vitest';
import { Item, Template } from '../../src/index.ts';
import { failureOf, fill } from './support.js';

const lines = (text) => text.trim().split(/ ; |\n\s*/);

class Account {
  balance = 5;
  close() {
    this.balance = 0;
  }
  get summary() {
    return `has ${this.balance}`;
  }
  toString() {
    return 'an account';
  }
}

function createScope() {
  const user = { name: 'Ada', erase: () => void (user.name = '') };
  return {
    a: [3, 1, 2],
    s: 'Hello',
    user,
    account: new Account(),
    labelled: {
      name: 'a',
      toString() {
        return `${this.name}`;
      },
    },
    map: new Map([['k', 1]]),
    set: new Set([1]),
    date: new Date(0),
    bytes: new Uint8Array(2),
    pattern: /l/g,
    numbers: [1, 2].values(),
    twice: (n) => n * 2,
    run: (fn) => fn(),
    curried: () => user.erase,
  };
}

describe('a template changes nothing', () => {
  test.each(
    lines(String.raw`
    a.push(1) ; a.pop() ; a.shift() ; a.unshift(1) ; a.sort() ; a.reverse() ; a.splice(0) ; a.fill(0) ; a.copyWithin(0, 1)
    a.sort ; a['pu' + 'sh'] ; a?.push?.(1) ; (a.push)(1) ; [1].forEach(a.push, a) ; [a].map(({ push }) => 1) ; a.map.call(a, twice)
    twice.apply(null, [1]) ; twice.call(null, 1) ; twice.bind(null) ; a.map ; [1].map(s.repeat, s) ; ({ f: a.join })
    user.erase() ; user.erase ; account.close() ; account.toString() ; ({ ...user }).erase() ; curried() ; run(user.erase)
    Object.values(user).at(1) ; Object.values(user).map((f) => f) ; Object.values(user).slice(1).map(run) ; run(...Object.values(user).slice(1))
    [1].map(...Object.values(user).slice(1)) ; Object.fromEntries([['toString'].concat(Object.values(user).slice(1))])
    map.set('k', 2) ; map.clear() ; map.delete('k') ; set.add(2) ; date.setTime(1) ; bytes.fill(1) ; numbers.next()
    ({ ...labelled, name: a }) ; (({ ...rest }) => 1)(labelled) ; ({ toString: () => 'x' }) ; ({ ['value' + 'Of']: twice }) ; Object.fromEntries([['toJSON', () => 1]]) ; '' + twice ; String.raw(s)
    /l/ ; s.match('l') ; s.search('(a+)+$') ; s.matchAll('l') ; s.replace(pattern, '') ; s.split(pattern) ; pattern.test(s)
    JSON.parse('1', twice) ; JSON.stringify(a, twice) ; (1).toLocaleString({ length: 4e9 })`),
  )('%s is forbidden', (expression) => {
    const scope = createScope();
    expect(failureOf(`$<(${expression})>`, scope).code).toBe('forbidden');
    const { a, user, account, map, set, date, bytes, pattern } = createScope();
    expect(scope).toMatchObject({ a, user: { name: user.name }, account, map, set, date, bytes });
    expect([scope.pattern.lastIndex, ...scope.numbers]).toEqual([pattern.lastIndex, 1, 2]);
  });

  test.each([
    '$<#let { push } = a>',
    '$<#let [, f] = Object.values(user)>$<f>',
    '$<#for f of Object.values(user)>$<#if f>$<#end>$<#end>',
    '$<#if user.erase>$<#end>',
    "$<#include 'part' with user>",
    "$<#include 'part' with { ...user } only>",
  ])('%s is forbidden', (source) => {
    const scope = createScope();
    expect(failureOf(source, scope, { includes: { part: '$<erase()>' } }).code).toBe('forbidden');
    expect(scope.user.name).toBe('Ada');
  });

  test("a method of the scope's class is a method of the data", () => {
    const account = new Account();
    expect(failureOf('$<close()>', account).code).toBe('forbidden');
    expect(fill('$<summary>', account)).toBe('has 5');
  });

  test("a subclass's own method is not the built-in one", () => {
    const map = vi.fn();
    const list = new (class extends Array {
      map() {
        map();
      }
    })();
    expect(failureOf('$<list.map((x) => x)>', { list }).code).toBe('forbidden');
    expect(map).not.toHaveBeenCalled();
  });

  test.each([
    ['a.sort()', 'Use toSorted.'],
    ['a.reverse()', 'Use toReversed.'],
    ["s.search('l')", 'Use indexOf.'],
    ['s.trim', 'value.trim(…)'],
  ])('the message for %s names what works', (expression, advice) => {
    expect(failureOf(`$<${expression}>`, createScope()).reason).toContain(advice);
  });
});

describe('what is allowed gives what it gives outside', () => {
  test.each(
    lines(String.raw`
    a.toSorted() ; a.toSorted((p, q) => q - p) ; a.toReversed() ; a.map(twice) ; a.map(String).map(Number) ; a.filter(Boolean)
    a.reduce((sum, n) => sum + n, 0) ; a.flatMap((n) => [n, n]).join('-') ; [[1, [2]]].flat(Infinity) ; [...a.entries()]
    s.replaceAll('l', '$&$$') ; s.replace('l', (l) => l.toUpperCase()) ; s.split('') ; s.padStart(8, '.') ; s.localeCompare('a', 'de')
    run(() => 1) ; ({ f: twice }).f(2) ; [(n) => n][0](1) ; account ; account.summary ; '' + account ; [account].join()
    map.get('k') ; [...map] ; set.has(1) ; date.getUTCFullYear() ; date.toISOString() ; [...numbers] ; len(map) ; Math.max(...a)
    (1234.5).toLocaleString('de') ; (1.5).toFixed(2) ; 2n ** 100n ; format(1.5, '>8.2f') ; escape(s) ; range(3) ; JSON.stringify(a, null, 1)
    Object.groupBy(a, (n) => n % 2) ; Object.fromEntries(map) ; Array.from(a, twice) ; JSON.parse('[1]') ; ({ ...user }).name ; a instanceof Number`),
  )('%s', (expression) => {
    const source = `$<(${expression})>`;
    expect(fill(source, createScope())).toBe(new Template(source).render(createScope()));
  });

  test('a function of any scope that the program gives, in an include too', () => {
    const part = new Template('$<own()>$<given()>$<option()>$<arrow()>', { scope: { own: () => 1 } });
    const scope = new Map(Object.entries({ part, given: () => 2 }));
    expect(fill('$<#let arrow = () => 4>$<#include part>', scope, { scope: { option: () => 3 } })).toBe(
      '1234',
    );
  });

  test('the methods of an array from another realm', () => {
    expect(fill('$<list.map((n) => n + 1).join()>', { list: runInNewContext('[1, 2]') })).toBe('2,3');
  });

  test('an Item, with what it lacks', () => {
    expect(fill('[$<nick.trim().length>$<name>]', new Item({ name: 'Ada' }))).toBe('[Ada]');
  });
});
