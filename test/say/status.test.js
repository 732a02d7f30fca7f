// What a real terminal makes of the status line is tested in ../output/status-line.test.js.
import { afterEach, beforeEach, expect, onTestFinished, test, vi } from 'vitest';
import { Say, say as standardSay, Text } from '../../src/index.ts';
import { runModule } from '../support/sandbox.js';

beforeEach(() => {
  vi.useFakeTimers();
  vi.stubEnv('TERM', 'xterm');
});
afterEach(() => {
  vi.useRealTimers();
  vi.restoreAllMocks();
  vi.unstubAllEnvs();
});

/** A sayer on a terminal. `draws` lists each status that was drawn. */
function openTerminal(options = {}) {
  const draws = [];
  const write = (chunk) => draws.push(...(/(?<=\x1b\[\?7l).*(?=\x1b\[\?7h)/s.exec(chunk) ?? []));
  const terminal = { isTTY: true, columns: 20, write };
  const say = new Say({ files: terminal, ...options });
  onTestFinished(() => say.status());
  return { say, draws, terminal };
}

test('it is called as a sayer is, and needs no this', () => {
  const { say, draws } = openTerminal({ scope: { n: 1 } });
  const { status } = say;
  status('$<n> of $<total>', { total: 3 });
  status`$<n> ${'$<n>'}`;
  status('a', {}, { prefix: '> ' });
  status(42);
  expect(draws).toEqual(['1 of 3', '1 $<n>', '> a', '42']);
  expect(() => status('total', 5)).toThrow('followed by a scope');
});

test('a mistake in the template is an error with no terminal too', () => {
  expect(() => new Say({ files: new Text() }).status('$<nope>')).toThrow('"nope"');
});

test('it has the prefix, indent, style and suffix of its sayer, on one line', () => {
  const layout = { prefix: '> ', suffix: '<', indent: 1, style: 'red', wrap: 8, vsep: 2, end: '!' };
  const { say, draws } = openTerminal(layout);
  say.status('one\r\ntwo');
  say.status('plain', {}, { color: false });
  expect(draws).toEqual(['>     \x1b[31mone two\x1b[39m<', '>     plain<']);
});

test('a value cannot move the cursor or leave a style on', () => {
  const { say, draws } = openTerminal();
  say.status`${'a\x1b[2J\x1b[1Ab\tc\bd\x9be\x1bc\x1b[1mf'}`;
  expect(draws).toEqual(['ab c d e c\x1b[1mf\x1b[22m']);
});

test.each([
  ['one template', (say, n) => say.status`at ${n}`],
  ['a new template each time', (say, n) => say.status(`at ${n}`)],
  ['a clearing each time', (say, n) => [say.status(), say.status`at ${n}`]],
])('with %s, no second has more than 20 draws, and the last update is drawn', (_, update) => {
  const { say, draws } = openTerminal();
  for (let ms = 0; ms <= 3000; ms++) {
    update(say, ms);
    vi.advanceTimersByTime(1);
  }
  const times = draws.map((draw) => Number(draw.slice(3)));
  expect(times.length).toBeGreaterThan(45);
  expect(Math.min(...times.slice(20).map((time, index) => time - times[index]))).toBeGreaterThanOrEqual(1000);
  vi.advanceTimersByTime(300);
  expect(draws.at(-1)).toBe('at 3000');
});

test('an update that is drawn late has the values of its call', () => {
  const { say, draws } = openTerminal();
  const scope = { n: 0 };
  for (; scope.n < 3; scope.n++) say.status('at $<n>', scope);
  vi.advanceTimersByTime(100);
  expect(draws).toEqual(['at 0', 'at 2']);
});

test('clearing drops a waiting update, and leaves no timer, listener or wrapper', () => {
  const { say, draws, terminal } = openTerminal();
  const readState = () => [terminal.write, ...['exit', 'SIGINT'].map((name) => process.listenerCount(name))];
  const before = readState();
  say.status('first');
  vi.advanceTimersByTime(100);
  for (const n of [1, 2]) say.status`at ${n}`;
  say.but({ silent: true }).status();
  expect([readState(), vi.getTimerCount()]).toEqual([before, 0]);
  say('line');
  expect(draws).toEqual(['first', 'at 1']);
});

test('a spy that is put on the stream during a status outlasts it', () => {
  const { say, terminal } = openTerminal();
  say.status('busy');
  const spy = vi.spyOn(terminal, 'write');
  say.status();
  spy.mockClear();
  say('line');
  expect(spy.mock.calls).toEqual([['line\n']]);
});

test('a silent sayer and a dumb terminal show nothing', () => {
  const { say, draws } = openTerminal();
  say.but({ silent: () => true }).status('quiet');
  vi.stubEnv('TERM', 'dumb');
  say.status('dumb');
  expect(draws).toEqual([]);
});

test('it reaches a terminal through other sayers, with their layout, unless one is silent', () => {
  const { say: screen, draws } = openTerminal({ prefix: 'a ' });
  const [text, lines] = [new Text(), []];
  const say = new Say({ files: [screen, text, (line) => lines.push(line)], prefix: 'b ' });
  say.status('$<"busy":style=red>');
  screen.settings({ silent: true }, () => say.status('quiet'));
  say.status();
  screen('line');
  expect([draws, text.text, lines]).toEqual([['a b \x1b[31mbusy\x1b[39m'], '', []]);
});

test('a pipe gets nothing, even with forced colour, and the process is not kept alive', () => {
  const code = "import { say } from 'sayfmt'; say.status('busy'); say('line'); say.status('more');";
  expect(runModule(code, { env: { FORCE_COLOR: '1' } })).toMatchObject({
    stdout: 'line\n',
    stderr: '',
    status: 0,
  });
});

test('the transform hands it the variables of its caller', () => {
  const code = `import { Say } from 'sayfmt';
    const say = new Say({ files: { isTTY: true, write: (chunk) => console.log(/\\d of \\d/.exec(chunk)?.[0] ?? '') } });
    const done = 1, total = 2;
    say.status\`$<done> of $<total>\`;
    say.status('$<total> of $<total>');`;
  expect(runModule(code, { flags: ['--import', 'sayfmt/register'] }).stdout).toBe('1 of 2\n2 of 2\n\n');
});

test.each(['status', 'stream'])('a subclass or an instance may have a %s of its own', (name) => {
  class WithMethod extends Say {
    [name]() {
      return 'method';
    }
  }
  class WithField extends Say {
    [name] = 'field';
  }
  const assigned = standardSay.clone();
  assigned[name] = 'assigned';
  const found = [new WithMethod().clone()[name](), new WithField()[name], assigned[name]];
  expect(found).toEqual(['method', 'field', 'assigned']);
  expect(standardSay[name]).toBeTypeOf('function');
});
