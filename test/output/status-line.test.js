import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, test } from 'vitest';
import { hasTmux, openTerminal } from '../support/tmux.js';

// `next()` waits until the test calls `proceed`, and `spin()` does the same without returning to the event loop.
// `settle()` waits until the status line listens for signals.
const PRELUDE = `
  import { existsSync, rmSync } from 'node:fs';
  import { setTimeout as sleep } from 'node:timers/promises';
  import { say, show, stderr, stdout } from 'sayfmt';
  const isTold = () => existsSync('go') && !rmSync('go');
  const next = async () => { while (!isTold()) await sleep(10); };
  const spin = (step) => { for (let n = 0; !isTold(); n++) step?.(n); };
  const settle = async () => { while (process.listenerCount('SIGTERM') === 0) await sleep(10); };
`;

function start(code, { redirect = '', ...size } = {}) {
  const terminal = openTerminal(`node main.js ${redirect}`, { 'main.js': PRELUDE + code }, size);
  return {
    ...terminal,
    proceed: () => terminal.write('go', ''),
    expectRows: (...rows) => terminal.waitFor((found) => expect(found).toEqual(rows)),
  };
}

describe.runIf(hasTmux)('in tmux', () => {
  test('the status stays below warnings, show and the console, and is gone at the end', async () => {
    const { expectRows, proceed } = start(`
      say.status('a status that is longer than the lines');
      say.but({ files: stderr })('warning');
      const n = 1;
      show(n);
      say('two\\nlines');
      console.error('error');
      process.stdout.write(Buffer.from('bytes\\n'));
      await next();`);
    const lines = ['warning', 'n: 1', 'two', 'lines', 'error', 'bytes'];
    await expectRows(...lines, 'a status that is longer than the lines');
    proceed();
    await expectRows(...lines, '[exit 0]');
  });

  test('it leaves no copy in the history, at the top of the screen or at the bottom', async () => {
    const code = `for (let n = 0; n < 8; n++) { say.status\`step \${n}\`; await sleep(20); say(n); }`;
    await start(code, { rows: 4 }).expectRows(...'01234567', '[exit 0]');
  });

  test('it waits for an unfinished line, from before it or after', async () => {
    const { expectRows, proceed } = start(`
      say('one', {}, { end: '' });
      say.status('busy');
      say.but({ files: stderr })(' two');
      process.stdout.write('three');
      say.status('still busy');
      await next();
      say(' four');
      await next();`);
    await expectRows('one two', 'three');
    proceed();
    await expectRows('one two', 'three four', 'still busy');
  });

  test('it does not wait for ever for a line that was unfinished before it', async () => {
    const code = "say('Go on? ', {}, { end: '' }); say.status('busy'); await next();";
    await start(code).expectRows('Go on?', 'busy');
  });

  test('a status on stderr is cleared by a sayer whose stdout is redirected', async () => {
    const code = "say.status('busy', {}, { files: stderr }); await next(); say.status(); await next();";
    const { expectRows, proceed } = start(code, { redirect: '> out.txt' });
    await expectRows('busy');
    proceed();
    await expectRows('');
  });

  test('wide characters are cut to the window, and again when it narrows or widens', async () => {
    const { expectRows, proceed, resize } = start(
      `say('a\\nb\\nc'); say.status('山川'.repeat(15)); await next(); say('d');`,
      { rows: 4 },
    );
    await expectRows('a', 'b', 'c', `${'山川'.repeat(9)}山…`);
    resize(15);
    await expectRows('a', 'b', 'c', `${'山川'.repeat(3)}山…`);
    resize(60);
    await expectRows('a', 'b', 'c', '山川'.repeat(15));
    proceed();
    await expectRows('a', 'b', 'c', 'd', '[exit 0]');
  });

  test('a window that narrows during a synchronous loop gets no trail of lines', async () => {
    const { expectRows, proceed, resize, waitFor } = start(
      `say('a\\nb\\nc'); spin((n) => say.status\`\${n} \${'x'.repeat(50)}\`);`,
      { rows: 4 },
    );
    await waitFor((rows) => expect(rows[3]).toMatch(/x…$/));
    resize(15);
    await sleep(200);
    proceed();
    await expectRows('a', 'b', 'c', '[exit 0]');
  });

  test('the last of a burst of updates is drawn', async () => {
    await start('for (let n = 0; n <= 5000; n++) say.status`at ${n}`; await next();').expectRows('at 5000');
  });

  test('a new template is drawn at once, even after a burst and before synchronous work', async () => {
    const code = "for (let n = 0; n < 5000; n++) say.status`at ${n}`; say.status('linking'); spin();";
    await start(code).expectRows('linking');
  });

  test.each([
    ['process.exit()', 'process.exit(3)', 3],
    ['an update in an exit listener', "process.on('exit', () => say.status('late'))", 0],
    ['SIGTERM', 'await settle(); process.kill(process.pid); await next()', 143],
  ])('it is gone after %s', async (_, ending, code) => {
    const { waitFor } = start(`say('kept'); say.status('a long status line'); ${ending};`);
    const rows = await waitFor((found) => expect(found.at(-1)).toBe(`[exit ${code}]`));
    expect(rows.slice(0, -1).filter((row) => row !== 'Terminated')).toEqual(['kept']);
  });

  test.each(["throw new Error('boom')", "Promise.reject(new Error('boom'))"])(
    'it is gone before the report of %s',
    async (failure) => {
      const code = `say.status('#'.repeat(200)); setTimeout(() => { ${failure}; });`;
      const { waitFor } = start(code, { columns: 200 });
      const rows = await waitFor((found) => expect(found.at(-1)).toBe('[exit 1]'));
      expect(rows).toContain('Error: boom');
      expect(rows.join('\n')).not.toContain('##');
    },
  );

  test.each([
    ['no listener', '', ['[exit 130]']],
    [
      'a listener that exits',
      "process.on('SIGINT', () => { say('bye'); process.exit(5); })",
      ['bye', '[exit 5]'],
    ],
    [
      'a listener that is used once, and takes its time',
      "process.once('SIGINT', async () => { await sleep(100); say('bye'); process.exit(5); })",
      ['bye', '[exit 5]'],
    ],
    [
      'a listener that ends the process only if it is alone',
      `process.on('SIGINT', function end() {
        if (process.listenerCount('SIGINT') === 1) process.off('SIGINT', end).kill(process.pid, 'SIGINT');
      })`,
      ['[exit 130]'],
    ],
  ])('Ctrl-C clears it, in a program with %s', async (_, listen, ending) => {
    const { expectRows, press } = start(
      `${listen}; say.status('busy'); await settle(); say('ready'); await next();`,
    );
    await expectRows('ready', 'busy');
    press('C-c');
    await expectRows('ready', ...ending);
  });

  test.each([
    ['from the start', ''],
    ['after the program has waited', "say.status('waiting'); await settle();"],
  ])('a synchronous loop %s is drawn, and Ctrl-C ends it', async (_, before) => {
    const { press, waitFor } = start(`${before}
      const began = Date.now();
      spin(() => say.status\`busy \${process.listenerCount('SIGINT')} \${Date.now() - began > 200}\`);`);
    await waitFor((rows) => expect(rows).toEqual(['busy 0 true']));
    press('C-c');
    await waitFor((rows) => expect(rows.join('\n')).toContain('[exit 130]'));
  });

  test('a Ctrl-C during one slow call is not lost when the status is then changed and cleared', async () => {
    const { expectRows, press, proceed } = start(`
      say.status('busy'); await settle(); say('ready');
      spin(); say.status('done'); say.status();
      await sleep(5000); say('not interrupted');`);
    await expectRows('ready', 'busy');
    press('C-c');
    await sleep(200);
    proceed();
    await expectRows('ready', '[exit 130]');
  });

  test.each([
    ['a file', '> out.txt'],
    ['a pipe', '| cat > out.txt'],
  ])('with stdout sent to %s, only the terminal gets it', async (_, redirect) => {
    const { expectRows, proceed, read } = start(
      `say.setFiles(stdout, stderr, 'run.log'); say.status('busy'); say('line'); await next();`,
      { redirect },
    );
    await expectRows('line', 'busy');
    proceed();
    await expectRows('line', '[exit 0]');
    expect([read('out.txt'), read('run.log')]).toEqual(['line\n', 'line\n']);
  });
});
