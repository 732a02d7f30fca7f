import fs from 'node:fs';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { checkOptions } from '../../src/utils/validate.ts';
import { closeSinks } from '../../src/output/sink.ts';
import { openSinks, writeToSinks } from '../../src/output/write-to-sinks.ts';
import { WRITE_SCHEMA, writeText } from '../../src/output/write-file.ts';
import { createSandbox } from '../support/sandbox.js';

const isRoot = process.getuid?.() === 0;
const modeOf = (path) => fs.statSync(path).mode & 0o7777;
const systemError = (code) => Object.assign(new Error(code), { code });

function spyOnFs(method) {
  const spy = vi.spyOn(fs, method);
  onTestFinished(() => spy.mockRestore());
  return spy;
}

test('it replaces, appends, and ends lines as asked', () => {
  const { path, read } = createSandbox({ 'a.txt': 'a longer old text\n' });
  writeText(path('a.txt'), 'one\n');
  writeText(path('a.txt'), 'two\n\n', { append: true, eol: '\r\n' });
  writeText(path('b.txt'), 'new\n', { append: true });
  expect([read('a.txt'), read('b.txt')]).toEqual(['one\ntwo\r\n\r\n', 'new\n']);
});

test.each([
  ['\r\n', 'p\r\nq\r\n'],
  ['\r', 'p\rq\r'],
])('the line end %j also takes the place of a CRLF', (eol, content) => {
  const { path, read } = createSandbox();
  writeText(path('a.txt'), 'p\r\nq\n', { eol });
  expect(read('a.txt')).toBe(content);
});

test('a byte-order mark is written only at the start', () => {
  const { path, read } = createSandbox({ 'a.txt': '' });
  for (const text of ['a', 'b']) writeText(path('a.txt'), text, { append: true, encoding: 'utf-16' });
  expect(read('a.txt', 'hex')).toBe('fffe61006200');
  writeText(path('a.txt'), 'c', { encoding: 'utf-16' });
  expect(read('a.txt', 'hex')).toBe('fffe6300');
});

test('it goes on after short writes and EAGAIN', () => {
  const { path, read } = createSandbox();
  const { writeSync } = fs;
  let calls = 0;
  spyOnFs('writeSync').mockImplementation((fd, chunk) => {
    if (calls++ % 2 === 1) throw systemError('EAGAIN');
    return writeSync(fd, Buffer.from(chunk).subarray(0, 2));
  });
  writeText(path('a.txt'), '山川 😀\n');
  expect(read('a.txt')).toBe('山川 😀\n');
});

test('a sayer goes on in the file that took the place of its own', () => {
  const { path, read } = createSandbox();
  const sinks = openSinks([path('a.txt')], 'now');
  writeToSinks(sinks, 'before\n', { color: 'auto' });
  writeText(path('a.txt'), 'replaced\n');
  writeToSinks(sinks, 'after\n', { color: 'auto' });
  closeSinks(sinks);
  expect(read('a.txt')).toBe('replaced\nafter\n');
});

describe('permissions', () => {
  test('a file keeps its mode, and a new one gets the usual', () => {
    const { path } = createSandbox({ 'run.sh': '', usual: '' });
    fs.chmodSync(path('run.sh'), 0o771);
    writeText(path('run.sh'), 'echo\n');
    writeText(path('new'), 'echo\n');
    expect([modeOf(path('run.sh')), modeOf(path('new'))]).toEqual([0o771, modeOf(path('usual'))]);
  });

  test.each([false, true])('a given mode is set exactly, with append %s', (append) => {
    const { path } = createSandbox({ old: '' });
    for (const name of ['old', 'new']) writeText(path(name), 'echo\n', { mode: 0o777, append });
    expect([modeOf(path('old')), modeOf(path('new'))]).toEqual([0o777, 0o777]);
  });

  test.runIf(isRoot)('a file keeps its owner', () => {
    const path = createSandbox({ 'a.txt': '' }).path('a.txt');
    fs.chownSync(path, 1234, 5678);
    writeText(path, 'new\n');
    expect(fs.statSync(path)).toMatchObject({ uid: 1234, gid: 5678 });
  });

  test('an owner that cannot be kept does not stop it', () => {
    const { path, read } = createSandbox({ 'a.txt': '' });
    spyOnFs('fchownSync').mockImplementation(() => {
      throw systemError('EPERM');
    });
    writeText(path('a.txt'), 'new\n');
    expect(read('a.txt')).toBe('new\n');
  });
});

describe('symbolic links', () => {
  test.each([{ 'real/a.txt': 'old\n' }, { 'real/other': '' }])('are followed and kept, with %o', (files) => {
    const { path, read } = createSandbox(files);
    fs.symlinkSync('a.txt', path('real/second'));
    fs.symlinkSync('real/second', path('first'));
    writeText(path('first'), 'new\n');
    expect([read('real/a.txt'), fs.readlinkSync(path('first'))]).toEqual(['new\n', 'real/second']);
  });

  test('.. goes up from where a link leads', () => {
    const { dir, path, read } = createSandbox({ 'deep/er/other': '' });
    fs.symlinkSync('deep/er', path('link'));
    writeText(`${dir}/link/../a.txt`, 'new\n');
    expect(read('deep/a.txt')).toBe('new\n');
  });

  test('a loop is an error', () => {
    const path = createSandbox().path('loop');
    fs.symlinkSync('loop', path);
    expect(() => writeText(path, 'new\n')).toThrow(
      `Cannot write to "${path}". Its symbolic links form a loop.`,
    );
  });
});

describe('a failure leaves the folder as it was', () => {
  function expectNoChange(name, options, reason) {
    const { path, read } = createSandbox({ 'out/a.txt': 'old\n' });
    expect(() => writeText(path(name), 'new é\n', options)).toThrow(
      `Cannot write to "${path(name)}". ${reason}`,
    );
    expect([fs.readdirSync(path('out')), read('out/a.txt')]).toEqual([['a.txt'], 'old\n']);
  }

  test.each([
    ['out/a.txt', { encoding: 'ascii' }, 'The encoding ascii has no "é"'],
    ['out/none/a.txt', {}, 'Its folder does not exist. Create the folder first.'],
    ['out/none/', {}, 'Its folder does not exist.'],
    ['out', {}, 'It is a folder.'],
  ])('for %s with %o', expectNoChange);

  test.each([
    ['out/a.txt', false],
    ['out/a.txt', true],
    ['out/new.txt', false],
    ['out/new.txt', true],
  ])('when the disk fills half way through %s, with append %s', (name, append) => {
    const { writeSync } = fs;
    spyOnFs('writeSync')
      .mockImplementationOnce((fd) => writeSync(fd, 'ne'))
      .mockImplementationOnce(() => {
        throw systemError('ENOSPC');
      });
    expectNoChange(name, { append }, 'The disk is full.');
  });

  test('when the rename is refused', () => {
    spyOnFs('renameSync').mockImplementation(() => {
      throw systemError('EACCES');
    });
    expectNoChange('out/a.txt', {}, 'Permission is denied.');
  });
});

test.each([
  [{ eol: 'crlf' }, `The option "eol" must be '\\n', '\\r\\n' or '\\r', not 'crlf'.`],
  [{ mode: '755' }, `The option "mode" must be permissions from 0 to 0o7777, such as 0o755, not '755'.`],
  [{ mode: -1 }, 'The option "mode" must be permissions from 0 to 0o7777, such as 0o755, not -1.'],
])('%o is refused', (options, message) => {
  expect(() => checkOptions(options, WRITE_SCHEMA)).toThrow(message);
});

test('an error spells out the control characters of a path', () => {
  const { path } = createSandbox();
  expect(() => writeText(path('\x1b[2J\nOK/a.txt'), 'a', {})).toThrow('\\x1b[2J\\nOK/a.txt". Its folder');
});
