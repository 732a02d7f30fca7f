import { existsSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, onTestFinished, test } from 'vitest';
import { fmt, Say, styled, Template, Text } from '../../src/index.ts';
import { capture } from '../support/capture.js';
import { createSandbox } from '../support/sandbox.js';

const quiet = (options) => new Say({ silent: true, indentStr: '.', ...options });

describe('children', () => {
  test('a clone follows later changes, except where it has its own value, and a fork follows none', () => {
    const parent = quiet({ prefix: 'a', suffix: 'a' });
    const [clone, fork] = [parent.clone({ prefix: 'c' }), parent.fork({ prefix: 'f' })];
    const grandchild = clone.with({});
    expect(parent.set({ prefix: 'b', suffix: 'b' })).toBe(parent);
    expect([parent, clone, grandchild, fork].map((say) => say('-'))).toEqual(['b-b', 'c-b', 'c-b', 'f-a']);
  });

  test('a child changes nothing of its parent', () => {
    const parent = quiet();
    parent.clone().set({ prefix: '>' }).title.set({ char: '=' });
    expect(parent.title('a', { width: 5 })).toBe('- a -');
  });

  test('undefined goes back to the inherited value', () => {
    expect(quiet({ prefix: 'a' }).but({ prefix: 'b' }).set({ prefix: undefined })('-')).toBe('a-');
  });

  test('conversions and styles add to the inherited ones', () => {
    const parent = quiet({ conversions: { a: () => 'A' } }).style({ one: 'bold' });
    const child = parent
      .but({ conversions: { b: () => 'B' } })
      .set({ conversions: { c: () => 'C' } })
      .style({ two: 'one+red' });
    expect(child('$<0!a>$<0!b>$<0!c:style=two>')).toBe(`AB${styled('C', 'bold+red')}`);
  });

  test("a later change to the caller's options object changes nothing", () => {
    const options = { prefix: 'a', vsep: [1, 0] };
    const say = quiet().but(options);
    options.prefix = 'b';
    options.vsep[0] = 2;
    expect(say('-')).toBe('\na-');
  });
});

test('a relative indent adds up, follows the parent, and stops at the margin', () => {
  const parent = quiet({ indent: 1 });
  const child = parent.but({ indent: '+1' }).set({ indent: '+1' });
  expect([child('a'), child('a', {}, { indent: '-1' }), child('a', {}, { indent: 0 })]).toEqual([
    '...a',
    '..a',
    'a',
  ]);
  parent.set({ indent: '-5' });
  expect([parent('a'), child('a')]).toEqual(['a', '..a']);
  expect(quiet().set({ indent: '-1' }).set({ indent: '+1' })('a')).toBe('.a');
});

test('Say.set reaches sayers that exist, and is where a new Text or Template starts', () => {
  const [say, early] = [quiet(), new Text()];
  onTestFinished(() => Say.set({ missing: undefined, suffix: undefined }));
  Say.set({ missing: 'keep', suffix: '!' });
  expect([say('$<a>'), fmt('$<a>'), new Template('$<a>').render({}), new Text('$<a>').text]).toEqual([
    '$<a>!',
    '$<a>',
    '$<a>',
    '$<a>',
  ]);
  expect(() => early.add('$<a>')).toThrow('not in scope');
});

test("a method's defaults hold for that method, in the sayer and its clones", () => {
  const say = quiet();
  const clone = say.clone();
  say.title.set({ char: '=', width: 7 }).set({ indent: 1 });
  say.verbatim.set({ sep: '/' });
  clone.title.set({ sep: '*' });
  expect([say.title('a'), clone.title('a'), clone.title('a', { char: '~' }), say.hr({ width: 3 })]).toEqual([
    '.== a ==',
    '.** a **',
    '.~~ a ~~',
    '---',
  ]);
  expect([clone.verbatim(1, 2), clone(1, 2)]).toEqual(['1/2', '1 2']);
});

describe('settings', () => {
  test('a block returns its result, nests, and is undone, also by a throw', () => {
    const say = quiet();
    const clone = say.clone();
    expect(
      say.settings({ indent: '+1' }, () => [say('a'), say.settings({ indent: '+1' }, () => clone('b'))]),
    ).toEqual(['.a', '..b']);
    expect(() => say.settings({ indent: 3 }, () => say('$<no>'))).toThrow('not in scope');
    expect(say('c')).toBe('c');
  });

  test('a change inside a block ends with it', () => {
    const say = quiet();
    expect(say.settings({ indent: 1 }, () => say.set({ indent: '+1', prefix: '>' })('a'))).toBe('>..a');
    expect(say('a')).toBe('a');
  });

  test('disposing undoes it, in any order and only once', () => {
    const say = quiet();
    const [outer, inner] = [say.settings({ indent: 1 }), say.settings({ prefix: '>' })];
    expect(say('a')).toBe('>.a');
    outer[Symbol.dispose]();
    outer[Symbol.dispose]();
    expect(say('a')).toBe('>a');
    inner[Symbol.dispose]();
    expect(say('a')).toBe('a');
  });

  test("concurrent tasks do not see each other's", async () => {
    const { say, take } = capture({ indentStr: '.' });
    const gates = {};
    const task = (name, indent) =>
      say.settings({ indent }, async () => {
        say(name);
        await new Promise((resolve) => (gates[name] = resolve));
        return say(name);
      });
    const tasks = [task('a', 1), task('b', 2)];
    say('main');
    gates.a();
    gates.b();
    expect(await Promise.all(tasks)).toEqual(['.a', '..b']);
    expect(take()).toBe('.a\n..b\nmain\n.a\n..b\n');
  });

  test('a rejection reaches the caller, and work that outlives a block does not keep its settings', async () => {
    const say = quiet();
    await expect(say.settings({ indent: 1 }, () => Promise.reject(new Error('no')))).rejects.toThrow('no');
    let late;
    say.settings({ indent: 1 }, () => void (late = sleep(1).then(() => say('a'))));
    expect(await late).toBe('a');
  });
});

describe('a wrong option is named, and changes nothing', () => {
  test.each([
    [{ indnet: 1 }, TypeError, 'Unknown option "indnet". Did you mean "indent"?'],
    [{ indent: -1 }, RangeError, '"indent"'],
    [{ indent: '2' }, RangeError, '"indent"'],
    [{ wrap: 0 }, RangeError, '"wrap"'],
    [{ wrap: '80' }, TypeError, '"wrap"'],
    [{ vsep: [1] }, TypeError, '"vsep"'],
    [
      { style: 'blod' },
      RangeError,
      'The option "style" is wrong. Unknown style "blod". Did you mean "bold"?',
    ],
    [{ missing: 'ignore' }, RangeError, '"missing"'],
    [{ placeholders: '[]' }, RangeError, '"placeholders"'],
    [{ conversions: { a: 1 } }, TypeError, '"conversions"'],
    [{ timeZone: 'Mars/Base' }, RangeError, '"timeZone"'],
    [{ encoding: 'klingon' }, RangeError, '"encoding"'],
    [{ color: 'red' }, RangeError, 'a colour goes in "style"'],
    [{ files: 'stderr' }, RangeError, "Import stderr from sayfmt, or write './stderr'."],
    [{ scope: [] }, TypeError, '"scope"'],
    [{ char: '=' }, TypeError, '"char"'],
  ])('%j', (wrong, Kind, words) => {
    const { say, take } = capture();
    const path = createSandbox().path('log.txt');
    const options = { prefix: '>', files: path, ...wrong };
    const ways = [
      () => new Say(options),
      () => say.set(options),
      () => say.but(options),
      () => say('a', {}, options),
      () => say.settings(options),
      () => Say.set(options),
    ];
    for (const way of ways) {
      expect(way).toThrow(Kind);
      expect(way).toThrow(words);
    }
    say('b');
    expect(take()).toBe('b\n');
    expect(existsSync(path)).toBe(false);
  });
});
