// A signal's listener cannot run during synchronous work. Node can stop a script of `node:vm` on Ctrl-C, however, with
// all that it has called.
import { runInNewContext } from 'node:vm';

/** Runs `action`. Ctrl-C stops it at once, and then runs `cleanUp` before it ends the process. */
export function runInterruptibly<Result>(action: () => Result, cleanUp: () => void): Result {
  try {
    return runInNewContext('action()', { action }, { breakOnSigint: true, displayErrors: false }) as Result;
  } catch (error) {
    if ((error as NodeJS.ErrnoException | null)?.code === 'ERR_SCRIPT_EXECUTION_INTERRUPTED') {
      cleanUp();
      process.kill(process.pid, 'SIGINT');
    }
    throw error;
  }
}
