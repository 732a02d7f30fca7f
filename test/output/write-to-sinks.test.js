import fs from 'node:fs';
import { PassThrough, Writable } from 'node:stream';
import { setImmediate } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { host } from '../../src/host/index.ts';
import { closeSinks } from '../../src/output/sink.ts';
import { findColumns, openSinks, writeToSinks } from '../../src/output/write-to-sinks.ts';
import { file, stdout } from '../../src/output/targets.ts';
import { createSandbox } from '../support/sandbox.js';

const write = (sinks, text, encoding) => writeToSinks(sinks, text, { color: 'auto', encoding });

function open(targets, when = 'now') {
  const sinks = openSinks(targets, when);
  onTestFinished(() => closeSinks(sinks));
  return sinks;
}

function createFailingStream(code) {
  return new Writable({
    write: (_chunk, _encoding, done) => done(Object.assign(new Error('it broke'), { code })),
  });
}

describe('files', () => {
  test('naming one empties it, at once or on the first write', () => {
    const { path, read } = createSandbox({ a: 'old\n', b: 'old\n' });
    open([path('a')]);
    const later = open([path('b')], 'onWrite');
    expect([read('a'), read('b')]).toEqual(['', 'old\n']);
    write(later, 'new\n');
    expect(read('b')).toBe('new\n');
  });

  test('every name of one leads to the same file, which is emptied once', () => {
    const { dir, path, read } = createSandbox({ 'logs/other': '' });
    fs.symlinkSync('logs/a', path('dangling'));
    fs.symlinkSync('logs', path('folder'));
    const url = pathToFileURL(path('logs/a'));
    const names = [path('dangling'), path('folder/a'), `${dir}/logs/../logs/./a`, url, url.href, file(url)];
    const all = names.map((name, index) => {
      const sinks = open([name]);
      write(sinks, `${index}`);
      return sinks;
    });
    for (const sinks of all) write(sinks, '.');
    expect(read('logs/a')).toBe('012345......');
  });

  test('one that was named for appending is never emptied', () => {
    const { path, read } = createSandbox({ a: 'old\n' });
    write(open([file(path('a'), { append: true })]), 'one\n');
    write(open([path('a')]), 'two\n');
    expect(read('a')).toBe('old\none\ntwo\n');
  });

  test('after a close, writes open it again and append', () => {
    const { path, read } = createSandbox();
    const [first, second] = [open([path('a')]), open([path('a')])];
    write(first, 'one\n');
    closeSinks(first);
    write(second, 'two\n');
    closeSinks(second);
    fs.renameSync(path('a'), path('a.1'));
    write(first, 'three\n');
    expect([read('a.1'), read('a')]).toEqual(['one\ntwo\n', 'three\n']);
  });

  test('one that was deleted is made again when it is named again', () => {
    const { path, read } = createSandbox();
    write(open([path('a')], 'onWrite'), 'one\n');
    fs.rmSync(path('a'));
    write(open([path('a')], 'onWrite'), 'two\n');
    expect(read('a')).toBe('two\n');
  });

  test('a missing folder fails each write, until it is made', () => {
    const { path, read } = createSandbox();
    const sinks = open([path('logs/a'), path('b')]);
    const message = `Cannot write to "${path('logs/a')}". Its folder does not exist. Create the folder first.`;
    expect(() => write(sinks, 'one\n')).toThrow(expect.objectContaining({ code: 'ENOENT', message }));
    fs.mkdirSync(path('logs'));
    write(sinks, 'two\n');
    expect([read('logs/a'), read('b')]).toEqual(['two\n', 'one\ntwo\n']);
  });

  test('a byte-order mark is written once, and not after old content', () => {
    const { path, read } = createSandbox({ old: Buffer.from('fffe7800', 'hex'), empty: '' });
    const targets = [path('new'), ...['old', 'empty'].map((name) => file(path(name), { append: true }))];
    const sinks = open(targets);
    write(sinks, 'a', 'utf-16');
    write(sinks, 'b', 'utf-16');
    closeSinks(sinks);
    write(open(targets), 'c', 'utf-16');
    expect(['new', 'old', 'empty'].map((name) => read(name, 'hex'))).toEqual([
      'fffe610062006300',
      'fffe7800610062006300',
      'fffe610062006300',
    ]);
  });

  test('a character that one file cannot hold leaves that file as it was', () => {
    const { path, read } = createSandbox({ a: 'old\n' });
    const sinks = open([path('a'), file(path('b'), { encoding: 'utf-8' })], 'onWrite');
    expect(() => write(sinks, '5 €\n', 'latin1')).toThrow(
      `Cannot write to "${path('a')}". The encoding latin1 has no "€" (U+20AC).`,
    );
    write(open([file(path('a'), { append: true })]), 'new\n');
    expect([read('a'), read('b')]).toEqual(['old\nnew\n', '5 €\n']);
  });
});

describe('functions and objects', () => {
  test.each([
    ['one\ntwo\n\n', undefined, 'one\ntwo\n', 'one\ntwo\n\n'],
    ['one\r\n', undefined, 'one', 'one\r\n'],
    ['one', undefined, 'one', 'one'],
    ['山\n', 'latin1', '山', '山\n'],
    ['one\n', 'rot13', 'bar', 'bar\n'],
    ['one\n', 'base64', 'b25lCg==', 'b25lCg=='],
  ])('get strings, for %j in %s', (text, encoding, line, chunk) => {
    const [logger, object] = [vi.fn(), { write: vi.fn() }];
    write(open([logger, object]), text, encoding);
    expect([logger.mock.calls, object.write.mock.calls]).toEqual([[[line]], [[chunk]]]);
  });

  test('each failure is named, after the other targets were written', () => {
    const cause = Object.assign(new Error('no settings file'), { code: 'ENOENT' });
    function log() {
      throw cause;
    }
    const last = vi.fn();
    expect(() => write(open([log, { write: log }, last]), 'one\n')).toThrow(
      expect.objectContaining({
        name: 'AggregateError',
        message:
          'Cannot write to the function log. no settings file\nCannot write to the object in "files". no settings file',
        errors: [expect.objectContaining({ cause }), expect.objectContaining({ cause })],
      }),
    );
    expect(last.mock.calls).toEqual([['one']]);
  });
});

describe('streams', () => {
  test('one gets bytes, with one byte-order mark among all its sayers', () => {
    const stream = new PassThrough();
    for (const text of ['a', 'b']) write(open([stream]), text, 'utf-16');
    expect(stream.read().toString('hex')).toBe('fffe61006200');
  });

  test('a closed pipe ends it quietly, and nothing piles up', async () => {
    const stream = createFailingStream('EPIPE');
    const sinks = open([stream]);
    for (let count = 0; count < 50; count++) write(sinks, 'one\n');
    expect([stream.writableLength, stream.listenerCount('error')]).toEqual([0, 1]);
    await setImmediate();
    expect(stream.listenerCount('error')).toBe(0);
  });

  test('any other failure is thrown by each write', () => {
    const stream = createFailingStream('EIO');
    const sinks = open([stream]);
    for (let count = 0; count < 50; count++) {
      expect(() => write(sinks, 'one\n')).toThrow('Cannot write to the Writable in "files". it broke');
    }
    expect([stream.writableLength, stream.listenerCount('error')]).toEqual([0, 1]);
  });

  test.each(['end', 'destroy'])('a write after %s() is not dropped in silence', (method) => {
    const stream = new PassThrough()[method]();
    expect(() => write(open([stream]), 'one\n')).toThrow(
      'Cannot write to the PassThrough in "files". It is closed.',
    );
  });
});

test.each([
  [[], 80],
  [[120], 120],
  [[120, 2], 2],
  [[0], 80],
  [[undefined, 120], 80],
])('terminals of %j columns give %i', (widths, expected) => {
  const terminals = widths.map((columns) => ({ write() {}, isTTY: true, columns }));
  expect(findColumns(open([() => {}, { write() {}, columns: 1 }, ...terminals]))).toBe(expected);
});

test("without Node's modules, stdout works and a file is refused at once", () => {
  const stream = { write: vi.fn() };
  onTestFinished(() => vi.restoreAllMocks());
  vi.spyOn(host, 'stream').mockReturnValue(stream);
  vi.spyOn(host, 'builtin').mockImplementation(() => {
    throw new Error('There are no files here.');
  });
  write(open([stdout]), 'one\n', 'hex');
  expect(stream.write.mock.calls).toEqual([['6f6e650a']]);
  expect(() => open(['a.txt'])).toThrow('There are no files here.');
});
