import { describe, expect, test, vi } from 'vitest';
import { show as root } from '../../src/index.ts';
import { createSandbox } from '../support/sandbox.js';
import { runTsc } from '../support/tsc.js';
import { capture, lines, runShow } from './support.js';

const [show, take] = capture(root);

describe('the option show', () => {
  test('off, nothing is printed, formatted or read from the stack, and the values come back', () => {
    const formatter = vi.fn();
    const off = show.but({ show: false, where: true, formatter });
    const spy = vi.spyOn(Error, 'captureStackTrace');
    const results = [off(1), off(1, 2), off.items(3), off.timer('t', () => 4), off.inout(() => 5)()];
    for (const name of ['here', 'locals', 'stack', 'banner', 'breakpoint', 'hr', 'blankLines']) off[name]();
    off.title`$<missing>`;
    const captures = spy.mock.calls.length;
    spy.mockRestore();
    expect([results, captures, formatter.mock.calls, take()]).toEqual([[1, [1, 2], 3, 4, 5], 0, [], '']);
  });

  test('a function is asked once for each call', () => {
    let calls = 0;
    const sampled = show.but({ show: () => calls++ % 2 });
    for (const n of [1, 2, 3, 4]) sampled(n);
    expect(take()).toBe('n: 2\nn: 4');
  });
});

describe('SAYFMT_SHOW', () => {
  const code = `
    for (const name of ['db', 'dbx', 'http.get', 'httpXget']) show.tag(name)(name);
    show('plain'); show.hr({ width: 2 }); trace(function f() {}, { only: 'in' })();
    show.enable('dbx', () => show.tag('dbx')('enabled'));`;
  const always = ['plain', '--', 'f()', 'enabled'];

  test.each([
    ['', always],
    ['0', []],
    ['db,http.*', ["name: 'db'", "name: 'http.get'", ...always]],
    ['*x', ["name: 'dbx'", ...always]],
  ])('=%s', (SAYFMT_SHOW, expected) => {
    expect(runShow(code, { env: { SAYFMT_SHOW } })).toBe(lines(...expected));
  });
});

describe('show.enable', () => {
  test('with a function, it holds across await and for that task alone', async () => {
    const db = show.tag('db');
    const query = async (id) => (await null, db(id));
    expect(await Promise.all([show.enable('db', () => query(1)), query(2)])).toEqual([1, 2]);
    db('after');
    expect(take()).toBe('id: 1');
  });

  test('without one, it holds from then on', () => {
    expect(runShow("const db = show.tag('db'); db('a'); show.enable(['db']); db('b');")).toBe('b\n');
  });
});

test('an environment that may not be read leaves show on', () => {
  const refuse =
    'process.env = new Proxy({}, { get(_, name) { if (/SHOW|COLOR/.test(name)) throw new Error(); } });';
  expect(runShow(`${refuse} show('on');`)).toBe('on\n');
});

describe('sayfmt/global', () => {
  test('shares its state with the package, by import and by require', () => {
    const code =
      "const n = 1;\nshow(n); require('sayfmt').show.set({ show: false }); debug(n); trace(() => {})();";
    const sandbox = createSandbox({ 'main.cjs': code });
    for (const flag of ['--import', '--require']) {
      expect(sandbox.node([flag, 'sayfmt/global', 'main.cjs'])).toMatchObject({
        stderr: 'n: 1\n',
        status: 0,
      });
    }
  });

  test('has types, which follow the values through', () => {
    const code = `import 'sayfmt/global';
      const one: number = show(1), two: [number, string] = debug(1, 'a'), list: number[] = show.items([1]);
      const add: (a: number) => string = trace((a: number) => String(a), { time: true });
      const ran: Promise<number> = show.tag('db').timer('t', async () => 1);
      const kept: number | undefined = trace.record(() => 1).result;
      [1].forEach(show);
      Promise.resolve(1).then(show).then((n) => n.toFixed());
      show\`\${one}\`;
      show.title('A', { width: 'full', where: true });
      @trace class A { @trace m(n: number) { return n; } @trace({ only: 'in' }) static s() {} @show.inout o() {} }
      // @ts-expect-error
      const wrong: string = show(1);
      // @ts-expect-error
      trace(add, { only: 'both' });`;
    const sandbox = createSandbox({ 'main.ts': code });
    const flags = ['--noEmit', '--strict', '--skipLibCheck', '--module', 'nodenext', 'main.ts'];
    expect(runTsc(sandbox, flags).stdout).toBe('');
    expect(runTsc(sandbox, ['--experimentalDecorators', ...flags]).stdout).toBe('');
  });
});
