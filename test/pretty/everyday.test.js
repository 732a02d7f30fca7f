import { createHash } from 'node:crypto';
import { EventEmitter } from 'node:events';
import { readFileSync, statSync } from 'node:fs';
import { parse } from 'node:path';
import { PassThrough, Readable } from 'node:stream';
import { inspect } from 'node:util';
import { expect, test } from 'vitest';
import { width } from '../../src/layout/width.ts';
import { pretty } from '../../src/pretty/pretty.ts';

const range = (length, toItem = (index) => index) => Array.from({ length }, (_, index) => toItem(index));

function catchError(fn) {
  try {
    return fn();
  } catch (error) {
    return error;
  }
}

const form = new FormData();
form.append('name', 'Ann');

// Each value, with text that tells what is in it.
const VALUES = {
  'a URL': [new URL('https://example.com/a?b=1'), 'https://example.com/a?b=1'],
  'a query': [new URLSearchParams('a=1&b=2'), "'b' => '2'"],
  'a response': [new Response('x', { status: 404 }), 'status: 404'],
  'a request': [new Request('https://example.com/', { method: 'POST', body: 'x' }), "method: 'POST'"],
  headers: [new Headers({ accept: 'text/html' }), "accept: 'text/html'"],
  'a form': [form, "name: 'Ann'"],
  'a blob': [new Blob(['abc']), 'size: 3'],
  'a readable stream': [Readable.from(['a']), 'highWaterMark: 1'],
  'a duplex stream': [new PassThrough(), 'allowHalfOpen: true'],
  'a web stream': [new ReadableStream(), 'locked: false'],
  'a short Buffer': [Buffer.from('hello, big world'), '68 65 6c'],
  'a long Buffer': [Buffer.alloc(1000), '900 more'],
  'an ArrayBuffer': [new ArrayBuffer(16), '00 00'],
  'a typed array': [Float64Array.from(range(40, (index) => index / 7)), '0.14285714285714285'],
  'an environment': [{ HOME: '/home/ann', PATH: '/usr/local/bin:'.repeat(12), LANG: 'C' }, "LANG: 'C'"],
  'a long list of numbers': [range(1000), '98, 99'],
  'a list of words': [range(40, (index) => `word${index}`), "'word39'"],
  "a table's rows": [range(9, (id) => ({ id, name: `Name ${id}`, email: `${id}@example.com` })), 'id: 8'],
  'a matrix': [range(8, (row) => range(8, (column) => row * column)), '42, 49'],
  'an error with a code': [catchError(() => readFileSync('absent')), "code: 'ENOENT'"],
  "one of Node's errors": [catchError(() => parse(1)), "code: 'ERR_INVALID_ARG_TYPE'"],
  'several errors': [new AggregateError([new Error('a'), new Error('b')]), "Error('b')"],
  'a Map': [new Map(range(9, (id) => [`key${id}`, { id }])), "'key8' => {id: 8}"],
  'a Set': [new Set(range(50)), '48, 49'],
  'a date': [new Date(0), '1970-01-01'],
  'a promise': [Promise.resolve({ ids: [1, 2] }), 'ids: [1, 2]'],
  'an emitter': [new EventEmitter().on('ready', function onReady() {}), 'ready: [Function onReady]'],
  'an AbortController': [new AbortController(), 'aborted: false'],
  "a file's stats": [statSync(import.meta.dirname), 'size: '],
  'a hash': [createHash('sha256'), 'Hash'],
  'a match': [/(?<letter>b)/.exec('abc'), "letter: 'b'"],
  'a paragraph': ['lorem ipsum dolor '.repeat(14), 'lorem ipsum'],
};

// `inspect` leaves long lines for the terminal to wrap, so the rows of the terminal are counted.
const countRows = (text) =>
  text.split('\n').reduce((rows, line) => rows + (Math.ceil(width(line) / 80) || 1), 0);

test.each(Object.keys(VALUES))('%s fits the width, in at most twice the rows of util.inspect', (name) => {
  const [value, telling] = VALUES[name];
  const text = pretty(value);
  expect(text).toContain(telling);
  expect(text.split('\n').filter((line) => width(line) > 80)).toEqual([]);
  expect(countRows(text)).toBeLessThanOrEqual(2 * countRows(inspect(value)));
});

test("one of Node's errors has the name of its class", () => {
  expect(pretty(catchError(() => parse(1)))).toMatch(/^TypeError\(/);
});
