// Real shells. They get no PATH, so a script can run nothing but their own commands.
import { spawnSync } from 'node:child_process';
import { tmpdir } from 'node:os';

export const SHELLS = ['sh', 'bash'].map((name) => ({
  name,
  lacks: spawnSync(name, ['-c', ':']).status !== 0 && name,
  run: (script) =>
    spawnSync(name, [...(name === 'bash' ? ['-O', 'extglob'] : []), '-c', `PATH=/dev/null\n${script}`], {
      cwd: tmpdir(),
      env: { PATH: process.env.PATH, LANG: 'C.UTF-8' },
      stdio: ['ignore', 'pipe', 'pipe'],
      encoding: 'utf8',
      timeout: 60_000,
    }),
}));
