import { describe, expect, test } from 'vitest';
import { ROOT } from '../../support/sandbox.js';
import { hasTmux, openTerminal } from '../../support/tmux.js';

// The first row is slow enough for the count to show, and the second waits until the test makes the file `go`.
const FILES = {
  'rows.csv': 'name,n\nAda,1\nBo,2\n',
  'letter.txt': '$<name!wait>\n',
  'wait.js': `import { existsSync } from 'node:fs';
    export function wait(name) {
      const until = Date.now() + 550;
      while (String(name) === 'Ada' ? Date.now() < until : !existsSync('go'));
      return name;
    }`,
};

function start(flags) {
  const command = `node '${ROOT}/dist/cli.js' render letter.txt --data rows.csv --conversions wait.js ${flags}`;
  return openTerminal(command, FILES, { columns: 80 });
}

describe.runIf(hasTmux)('in tmux', () => {
  test.each(['--out out.txt', '> out.txt'])(
    'a long run with %s counts its rows until it ends',
    async (flags) => {
      const { read, waitFor, write } = start(flags);
      await waitFor((rows) => expect(rows).toEqual([expect.stringMatching(/^ {2}1 row, \d+ s$/)]));
      write('go', '');
      const rows = await waitFor((found) => expect(found.at(-1)).toBe('[exit 0]'));
      expect(rows.join('\n')).not.toMatch(/, \d+ s/);
      expect(read('out.txt')).toBe('Ada\nBo\n');
    },
  );

  test('Ctrl-C ends a fill, and clears the count', async () => {
    const { press, waitFor } = start('--out out.txt');
    await waitFor((rows) => expect(rows[0]).toContain('1 row'));
    press('C-c');
    await waitFor((rows) => expect(rows).toEqual(['[exit 130]']));
  });
});
