import { WriteStream } from 'node:tty';
import { afterEach, beforeEach, expect, onTestFinished, test, vi } from 'vitest';
import { host } from '../../src/host/index.ts';
import { openSinks, wantsColor, writeToSinks } from '../../src/output/write-to-sinks.ts';
import { stdout } from '../../src/output/targets.ts';

const FULL = '\x1b[38;2;255;0;0mlate\x1b[39m\n';
const OF_256 = '\x1b[38;5;196mlate\x1b[39m\n';
const OF_16 = '\x1b[91mlate\x1b[39m\n';
const PLAIN = 'late\n';

beforeEach(() => {
  for (const name of ['TMUX', 'TERM_PROGRAM']) vi.stubEnv(name, undefined);
  vi.stubEnv('TERM', 'xterm-256color');
});
afterEach(() => vi.unstubAllEnvs());

/** A function that writes a coloured line to a new target of that kind, and returns what the target got. */
function createWriter(kind) {
  const write = vi.fn();
  const stream = {
    write,
    isTTY: kind.includes('terminal'),
    getColorDepth: WriteStream.prototype.getColorDepth,
  };
  const spy = vi.spyOn(host, 'stream').mockReturnValue(stream);
  onTestFinished(() => spy.mockRestore());
  const others = { function: (line) => write(`${line}\n`), object: stream, 'other terminal': stream };
  const sinks = openSinks([others[kind] ?? stdout], 'now');
  return (color) => {
    writeToSinks(sinks, FULL, { color });
    const [written] = write.mock.lastCall;
    expect(wantsColor(sinks, color)).toBe(written !== PLAIN);
    return written;
  };
}

test.each([
  ['terminal', 'auto', {}, OF_256],
  ['terminal', 'auto', { COLORTERM: 'truecolor' }, FULL],
  ['terminal', 'auto', { TERM: 'linux' }, OF_16],
  ['terminal', 'auto', { TERM: 'dumb', COLORTERM: 'truecolor' }, PLAIN],
  ['terminal', 'auto', { NO_COLOR: '1' }, PLAIN],
  ['terminal', 'auto', { NO_COLOR: '', FORCE_COLOR: '' }, OF_256],
  ['terminal', 'auto', { FORCE_COLOR: '0' }, PLAIN],
  ['terminal', 'auto', { FORCE_COLOR: 'false' }, PLAIN],
  ['terminal', false, { FORCE_COLOR: '3' }, PLAIN],
  ['terminal', true, { NO_COLOR: '1' }, FULL],
  ['pipe', 'auto', {}, PLAIN],
  ['pipe', 'auto', { FORCE_COLOR: '1', NO_COLOR: '1' }, OF_16],
  ['pipe', 'auto', { FORCE_COLOR: 'true' }, OF_16],
  ['pipe', 'auto', { FORCE_COLOR: '2' }, OF_256],
  ['pipe', 'auto', { FORCE_COLOR: '3' }, FULL],
  ['other terminal', 'auto', { FORCE_COLOR: '3' }, OF_256],
  ['other terminal', 'auto', { NO_COLOR: '1' }, PLAIN],
  ['object', 'auto', { FORCE_COLOR: '3' }, PLAIN],
  ['object', true, {}, FULL],
  ['function', 'auto', { FORCE_COLOR: '3' }, PLAIN],
  ['function', true, {}, FULL],
])('%s, with color %s and %o', (kind, color, env, expected) => {
  for (const [name, value] of Object.entries(env)) vi.stubEnv(name, value);
  expect(createWriter(kind)(color)).toBe(expected);
});

test('a switch that changes while the program runs is obeyed', () => {
  const write = createWriter('terminal');
  expect(write('auto')).toBe(OF_256);
  vi.stubEnv('NO_COLOR', '1');
  expect(write('auto')).toBe(PLAIN);
  vi.stubEnv('FORCE_COLOR', '3');
  expect(write('auto')).toBe(FULL);
});
