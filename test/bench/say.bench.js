// Races `say` and `console.log` in a child process whose stdout is redirected, and which reports on stderr.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { say } from 'sayfmt';
import { checkEqual, race, report } from './measure.js';

const name = 'Joe';
const contestants = {
  'say`${…}`': (count) => say`${name} has ${count} items`,
  'say(string, scope)': (count) => say('$<name> has $<count> items', { name, count }),
  'console.log': (count) => console.log(`${name} has ${count} items`),
  'process.stdout.write': (count) => process.stdout.write(`${name} has ${count} items\n`),
};

if (process.argv[2] === 'race') {
  process.stderr.write(JSON.stringify(race(contestants)));
} else {
  checkEqual(
    Object.fromEntries(Object.entries(contestants).map(([label, fn]) => [label, () => capture(fn)])),
  );
  const folder = mkdtempSync(join(tmpdir(), 'sayfmt-'));
  try {
    measure('a file', '> out.txt', folder);
    measure('a pipe', '| cat > /dev/null', folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function measure(target, redirect, cwd) {
  const args = ['-c', `"$0" "$1" race ${redirect}`, process.execPath, import.meta.filename];
  const times = Object.entries(JSON.parse(spawnSync('sh', args, { cwd, encoding: 'utf8' }).stderr));
  const peers = times.filter(([label]) => !label.startsWith('say'));
  for (const ours of times.filter(([label]) => label.startsWith('say'))) {
    report(`One line, with stdout redirected to ${target}`, Object.fromEntries([ours, ...peers]), {
      'console.log': 1,
    });
  }
}

function capture(fn) {
  let written = '';
  process.stdout.write = (chunk) => (written += chunk);
  fn(0);
  delete process.stdout.write;
  return written;
}
