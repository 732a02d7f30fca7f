// Tries the built package on whichever runtime runs this file, and prints what works there:
//   node test/smoke.js      bun test/smoke.js      deno run -A test/smoke.js
// The rows after the first group differ by runtime, and by whether `sayfmt/register` is loaded.
import assert from 'node:assert/strict';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import process from 'node:process';
import { setTimeout } from 'node:timers/promises';
import { fmt, Item, pretty, say, show, Template, Text, trace, width, wrap } from 'sayfmt';

const folder = mkdtempSync(join(tmpdir(), 'sayfmt-'));
const path = join(folder, 'a.txt');

const REQUIRED = {
  templates() {
    assert.equal(fmt('$<n * 2:>8,.1f> $<xs!and>', { n: 617.25, xs: ['a', 'b'] }), ' 1,234.5 a and b');
    assert.equal(fmt`$<${new Date(0)}:%Y>`.length, 4);
    assert.equal(new Template('$<a.b.c ?? "none">').render({ a: new Item({}) }), 'none');
    assert.throws(() => fmt('$<s.constructor>', { s: '' }), { code: 'forbidden' });
  },
  layout() {
    assert.deepEqual([width('山👩‍🚀é'), wrap('one two', 4)], [5, 'one\ntwo']);
    assert.equal(pretty(new Map([['a', [1n]]])), "Map {'a' => [1n]}");
  },
  files() {
    const log = say.clone().setFiles(path);
    log('one');
    log.close();
    Text.readFrom(path).add`ping $<${'a b'}!sh>`.writeTo(path);
    assert.equal(readFileSync(path, 'utf8'), "one\nping 'a b'\n");
  },
  'lazy loading'() {
    new Text('é').writeTo(path, { encoding: 'cp437' });
    assert.deepEqual([...readFileSync(path)], [0x82, 10]);
    assert.match(
      capture(() => void show.chars('é')),
      /LATIN SMALL LETTER E WITH ACUTE/,
    );
  },
  async 'settings across await'() {
    const task = (prefix) => fmt.settings({ prefix }, async () => (await setTimeout(1), fmt('x')));
    assert.deepEqual(await Promise.all([task('a'), task('b')]), ['ax', 'bx']);
  },
  require() {
    assert.equal(createRequire(import.meta.url)('sayfmt').say, say);
  },
  'labels and places'() {
    const total = 5;
    assert.equal(
      capture(() => void show(total + 1)),
      'total + 1: 6',
    );
    assert.match(
      capture(() => void show.here()),
      /^here \S*smoke\.js:\d+/,
    );
  },
  trace() {
    const add = (a, b) => a + b;
    assert.equal(
      capture(() => trace(add, { only: 'out' })(1, 2)),
      'add(a=1, b=2) -> 3',
    );
  },
};

const OPTIONAL = {
  locals() {
    function look(n) {
      show.locals();
      return n;
    }
    assert.equal(
      capture(() => look(4)),
      'n: 4',
    );
  },
  "the caller's scope"() {
    const n = 4;
    assert.equal(fmt`$<n>`, String(n));
  },
  assignments() {
    assert.match(
      capture(() => trace((a) => (a.n += 1), { assignments: true })({ n: 1 })),
      /^ {4}a\.n = 2$/m,
    );
  },
};

for (const [name, check] of Object.entries({ ...REQUIRED, ...OPTIONAL })) {
  try {
    await check();
    say.verbatim(`${name}: yes`);
  } catch (error) {
    say.verbatim(`${name}: no`);
    if (name in OPTIONAL) continue;
    console.error(error);
    process.exitCode = 1;
  }
}
rmSync(folder, { recursive: true });

function capture(fn) {
  const printed = [];
  show.settings({ files: (text) => printed.push(text), color: false }, fn);
  return printed.join('\n');
}
