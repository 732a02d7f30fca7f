import { spawnSync } from 'node:child_process';
import { onTestFinished, vi } from 'vitest';
import { createSandbox } from './sandbox.js';

export const hasTmux = spawnSync('tmux', ['-V']).status === 0;

/** Runs a shell command in a real terminal. When it ends, the shell prints `[exit N]` at the cursor. */
export function openTerminal(command, files, { columns = 40, rows = 12 } = {}) {
  // The trap keeps the shell alive through Ctrl-C, as an interactive one would be.
  const script = `trap : INT\n${command}\necho "[exit $?]"\nexec sleep 100\n`;
  const sandbox = createSandbox({ ...files, 'run.sh': script });
  function tmux(...args) {
    const { status, stdout, stderr } = sandbox.spawn('tmux', [
      '-u',
      '-S',
      'socket',
      '-f',
      '/dev/null',
      ...args,
    ]);
    if (status !== 0) throw new Error(`tmux ${args[0]} failed: ${stderr}`);
    return stdout;
  }
  tmux('new-session', '-d', '-x', `${columns}`, '-y', `${rows}`, '-c', sandbox.dir, 'sh', 'run.sh');
  onTestFinished(() => void tmux('kill-server'));

  /** The rows of the screen and of its history. */
  const readRows = () => tmux('capture-pane', '-p', '-S', '-').trimEnd().split('\n');
  return {
    ...sandbox,
    press: (key) => tmux('send-keys', key),
    resize: (width) => tmux('resize-window', '-x', `${width}`),
    /** Calls `check` with the rows until it stops throwing, and returns them. */
    waitFor: (check) =>
      vi.waitFor(
        () => {
          const found = readRows();
          check(found);
          return found;
        },
        { timeout: 20_000, interval: 25 },
      ),
  };
}
