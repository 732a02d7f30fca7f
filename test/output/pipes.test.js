import { existsSync, lstatSync, readdirSync, symlinkSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { createSandbox } from '../support/sandbox.js';

const PRELUDE = `import { say, stdout, stderr, Text } from 'sayfmt';
const attempt = (action) => { try { action(); } catch (error) { console.error(error.message); } };`;

const createProgram = (code, files) => createSandbox({ 'main.js': `${PRELUDE}\n${code}`, ...files });
const outputOf = ({ stdout, stderr }) => ({ stdout, stderr });
const numberLines = (count) => Array.from({ length: count }, (_, n) => `${n}\n`).join('');
const hasFullDevice = existsSync('/dev/full');

describe('nothing is lost', () => {
  test('500 kB before process.exit reach a reader that waits a second', () => {
    const { sh } = createProgram('for (let n = 0; n < 90_000; n++) say(n); process.exit(0);');
    expect(outputOf(sh('node main.js | (sleep 1; cat)'))).toEqual({
      stdout: numberLines(90_000),
      stderr: '',
    });
  });

  test('nor when stderr starts to share the pipe', () => {
    const { sh } = createProgram(
      "say('a'); console.error('b'); say.verbatim('c'.repeat(500_000)); process.exit(0);",
    );
    expect(sh('node main.js 2>&1 | (sleep 1; cat)').stdout).toBe(`a\nb\n${'c'.repeat(500_000)}\n`);
  });

  test('a child that has left the shared pipe non-blocking costs no byte', () => {
    const { sh } = createProgram(`import { spawnSync } from 'node:child_process';
      say('a');
      spawnSync(process.execPath, ['-e', 'process.stdout; process.kill(process.pid, 9)'], { stdio: 'inherit' });
      say('c'.repeat(500_000));
      process.exit(0);`);
    expect(sh('node main.js | (sleep 1; cat)').stdout).toBe(`a\n${'c'.repeat(500_000)}\n`);
  });

  test('lines before a SIGKILL are in the file and on stdout', () => {
    const { node, read } = createProgram(`say.setFiles(stdout, 'log.txt');
      for (let n = 0; n < 1000; n++) say(n);
      process.kill(process.pid, 'SIGKILL');`);
    expect(node(['main.js'])).toMatchObject({ signal: 'SIGKILL', stdout: numberLines(1000) });
    expect(read('log.txt')).toBe(numberLines(1000));
  });

  test.each(['| cat', '> out.txt; cat out.txt'])(
    'say and console.log keep their order, with %s',
    (redirect) => {
      const { sh } =
        createProgram(`const all = [say, console.log, say.but({ files: '/dev/stdout' }), say.but({ files: process.stdout })];
      for (let n = 0; n < 20_000; n++) all[n % 4](n);`);
      expect(sh(`node main.js ${redirect}`).stdout).toBe(numberLines(20_000));
    },
  );

  test('two sayers share a path, and keep it when the working folder changes', () => {
    const { node, read } = createProgram(
      `const first = say.clone().setFiles('log.txt');
      first('one');
      process.chdir('sub');
      say.clone().setFiles('../log.txt')('two');
      first.close();
      first('three');
      say('four', {}, { files: 'log.txt' });`,
      { 'log.txt': 'old\n', 'sub/log.txt': 'old\n' },
    );
    expect(node(['main.js']).stderr).toBe('');
    expect([read('log.txt'), read('sub/log.txt')]).toEqual(['one\ntwo\nthree\n', 'four\n']);
  });

  test('a named pipe stays open until its last sayer closes it', () => {
    const { sh } = createProgram(`import { spawnSync } from 'node:child_process';
      say.setFiles('pipe');
      say('one', {}, { files: 'pipe' });
      say(spawnSync('sleep', ['0.2']).status);
      say.close();
      spawnSync('sh', ['-c', 'until test -e done; do sleep 0.05; done'], { timeout: 20_000 });
      console.log('closed');`);
    expect(sh('mkfifo pipe; (cat pipe; echo end; touch done) & exec node main.js').stdout).toBe(
      'one\n0\nend\nclosed\n',
    );
  });

  test('more files than the process may have open', () => {
    const { sh, read } =
      createProgram(`const all = Array.from({ length: 300 }, (_, n) => say.clone().setFiles(n + '.txt'));
      for (const word of ['one', 'two']) for (const each of all) each(word);`);
    expect(sh('ulimit -n 128; node main.js').stderr).toBe('');
    expect(Array.from({ length: 300 }, (_, n) => read(`${n}.txt`))).toEqual(Array(300).fill('one\ntwo\n'));
  });
});

describe('a closed pipe ends its target quietly', () => {
  test('100,000 lines into head', () => {
    const { sh, read } = createProgram(`say.setFiles(stdout, 'log.txt');
      for (let n = 0; n < 100_000; n++) say(n);
      console.error('waiting:', process.stdout.writableLength);
      setTimeout(() => say(100_000));`);
    expect(outputOf(sh('(node main.js; echo "status: $?" >&2) | head -n 2'))).toEqual({
      stdout: '0\n1\n',
      stderr: 'waiting: 0\nstatus: 0\n',
    });
    expect(read('log.txt')).toBe(numberLines(100_001));
  });

  test.each([
    "say.setFiles('pipe'); for (let n = 0; n < 100_000; n++) say(n);",
    "new Text().addVerbatim(Array.from({ length: 100_000 }, (_, n) => String(n))).writeTo('pipe');",
  ])('a named pipe: %s', (code) => {
    const { sh, path } = createProgram(code);
    expect(outputOf(sh('mkfifo pipe; head -n 2 pipe & node main.js; wait'))).toEqual({
      stdout: '0\n1\n',
      stderr: '',
    });
    expect(lstatSync(path('pipe')).isFIFO()).toBe(true);
  });
});

describe('a failing target is named, and the others get the line', () => {
  test('a missing folder', () => {
    const { node } = createProgram("say.setFiles('logs/a.txt', stdout); attempt(() => say('one'));");
    expect(outputOf(node(['main.js']))).toEqual({
      stdout: 'one\n',
      stderr: 'Cannot write to "logs/a.txt". Its folder does not exist. Create the folder first.\n',
    });
  });

  test.runIf(hasFullDevice).each([
    ["'/dev/full'", '', '"/dev/full"'],
    ['stdout', '> /dev/full', 'stdout'],
  ])('a full disk behind %s', (target, redirect, name) => {
    const { sh, read } = createProgram(`say.setFiles(${target}, 'log.txt');
      attempt(() => say(0));
      attempt(() => say(1));
      setTimeout(() => attempt(() => say(2)));`);
    expect(sh(`node main.js ${redirect}`)).toMatchObject({
      status: 0,
      stderr: `Cannot write to ${name}. The disk is full.\n`.repeat(3),
    });
    expect(read('log.txt')).toBe(numberLines(3));
  });
});

describe('Text#writeTo', () => {
  test.each([false, true])(
    'leaves the old file whole when the system stops the write, with append %s',
    (append) => {
      const { sh, path, read } = createProgram(
        `process.on('SIGXFSZ', () => {});
      attempt(() => new Text('x'.repeat(100_000)).writeTo('out/a.txt', { append: ${append} }));`,
        { 'out/a.txt': 'old\n' },
      );
      expect(sh('ulimit -f 8; node main.js').stderr).toMatch(/^Cannot write to "out\/a.txt". EFBIG/);
      expect([readdirSync(path('out')), read('out/a.txt')]).toEqual([['a.txt'], 'old\n']);
    },
  );

  test('leaves a read-only file alone', () => {
    const { sh, read } = createProgram(
      `if (process.getuid() === 0) process.setuid(65534);
      attempt(() => new Text('new').writeTo('a.txt'));`,
      { 'a.txt': 'old\n' },
    );
    expect(sh('chmod 777 .; chmod 444 a.txt; node main.js').stderr).toMatch(
      /^Cannot write to "a.txt". Permission is denied./,
    );
    expect(read('a.txt')).toBe('old\n');
  });

  test.each(['', '| cat', '> out.txt; cat out.txt'])(
    'takes /dev/stdout for the stream, with "%s"',
    (redirect) => {
      const { sh, path } = createProgram(`console.log(0);
      ['/dev/stdout', '/dev/fd/1', 'link'].forEach((path, n) => new Text(String(n + 1)).writeTo(path));
      new Text('err').writeTo('/dev/stderr');
      new Text('gone').writeTo('/dev/null');
      console.log(4);`);
      symlinkSync('/dev/stdout', path('link'));
      expect(outputOf(sh(`node main.js ${redirect}`))).toEqual({ stdout: numberLines(5), stderr: 'err\n' });
    },
  );

  test('writes to a pipe that has only a number', () => {
    const { sh } = createProgram(
      "new Text('one').writeTo('/dev/fd/3'); say('two', {}, { files: '/dev/fd/3' });",
    );
    expect(sh('node main.js 3>&1 >/dev/null | cat').stdout).toBe('one\ntwo\n');
  });
});

describe('encodings on stdout', () => {
  test('base64 adds no newline, and each call is complete', () => {
    const { node } = createProgram(
      "for (const line of ['I am a truck!', 'a']) say(line, {}, { encoding: 'base64' });",
    );
    expect(node(['main.js']).stdout).toBe('SSBhbSBhIHRydWNrIQo=YQo=');
  });

  test('a byte-order mark is written once, though two runs append', () => {
    const { sh, read } = createProgram("say.set({ encoding: 'utf-16' }); say('a'); say('b');");
    sh('node main.js > out.txt; node main.js >> out.txt');
    expect(read('out.txt', 'utf16le')).toBe('\uFEFFa\nb\na\nb\n');
  });

  test('iconv-lite is loaded only for an encoding that needs it', () => {
    const { node } = createProgram(
      `import { createRequire } from 'node:module';
      const isLoaded = () => Object.keys(createRequire(import.meta.url).cache).some((path) => path.includes('iconv-lite'));
      for (const encoding of ['UTF-8', 'base64', 'hex', 'rot13']) say('a', {}, { encoding, files: [stderr, 'a.txt'] });
      Text.readFrom('wide.txt');
      say(isLoaded());
      say('a', {}, { encoding: 'latin1', files: stderr });
      say(isLoaded());`,
      { 'wide.txt': Buffer.from('feff0061', 'hex') },
    );
    expect(node(['main.js']).stdout).toBe('false\ntrue\n');
  });
});
