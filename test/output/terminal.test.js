import { spawnSync } from 'node:child_process';
import { describe, expect, test } from 'vitest';
import { createSandbox } from '../support/sandbox.js';

// Runs a shell command on a pseudo-terminal of the given width, and prints what the terminal got.
const DRIVER = `
import fcntl, os, struct, subprocess, sys, termios, tty
screen, terminal = os.openpty()
tty.setraw(terminal)
fcntl.ioctl(terminal, termios.TIOCSWINSZ, struct.pack('4H', 24, int(sys.argv[2]), 0, 0))
subprocess.Popen(sys.argv[1], shell=True, stdout=terminal, stderr=terminal)
os.close(terminal)
try:
    while data := os.read(screen, 4096):
        sys.stdout.buffer.write(data)
except OSError:
    pass
`;
const hasTerminal = spawnSync('python3', ['-c', DRIVER, 'test -t 1 && echo yes', '80']).stdout?.includes(
  'yes',
);

function runOnTerminal(code, { redirect = '', columns = 80, env } = {}) {
  const { spawn, read } = createSandbox({
    'main.js': `import { say, stdout, stderr } from 'sayfmt';\n${code}`,
  });
  const args = ['-c', DRIVER, `node main.js ${redirect}`, String(columns)];
  return { read, screen: spawn('python3', args, { env: { TERM: 'xterm-256color', ...env } }).stdout };
}

const RED = '\x1b[31mlate\x1b[39m\n';

describe.runIf(hasTerminal)('on a pseudo-terminal, which needs python3', () => {
  test('one sayer gives colour on the terminal and clean text in the file', () => {
    const { screen, read } = runOnTerminal("say.clone().setFiles(stderr, 'error.txt')`$<'late':style=red>`;");
    expect([screen, read('error.txt')]).toEqual([RED, 'late\n']);
  });

  test('a worker thread gets the colours and the width of the terminal', () => {
    const code = `import { isMainThread, Worker } from 'node:worker_threads';
      if (isMainThread) new Worker(new URL(import.meta.url));
      else say.hr({ width: 'full', style: '#ff8700' });`;
    expect(runOnTerminal(code, { columns: 5 }).screen).toBe('\x1b[38;5;208m-----\x1b[39m\n');
  });

  test.each(['>', '2>'])('with %s to a file, only the other stream has colour', (operator) => {
    const code = "say('late', {}, { style: 'red', files: [stdout, stderr] });";
    const { screen, read } = runOnTerminal(code, { redirect: `${operator} out.txt` });
    expect([screen, read('out.txt')]).toEqual([RED, 'late\n']);
  });

  test.each([
    [{ COLORTERM: 'truecolor' }, '\x1b[38;2;255;135;0mlate\x1b[39m\n'],
    [{}, '\x1b[38;5;208mlate\x1b[39m\n'],
    [{ TERM: 'linux' }, '\x1b[33mlate\x1b[39m\n'],
    [{ TERM: 'dumb' }, 'late\n'],
    [{ NO_COLOR: '1' }, 'late\n'],
    [{ NO_COLOR: '1', FORCE_COLOR: '1' }, '\x1b[33mlate\x1b[39m\n'],
  ])('orange with %o', (env, expected) => {
    expect(runOnTerminal("say('late', {}, { style: '#ff8700' });", { env }).screen).toBe(expected);
  });

  test.each([
    [120, 120],
    [2, 2],
    [0, 80],
  ])('%i columns give a full rule of %i', (columns, width) => {
    expect(runOnTerminal("say.hr({ width: 'full' });", { columns }).screen).toBe(`${'-'.repeat(width)}\n`);
  });
});
