// Races `say` and `console.log` in a child process whose stdout is redirected, and which reports on stderr.
import { say } from 'sayfmt';
import { checkEqual, race, report } from './measure.js';
import { capture, raceRedirected } from './redirect.js';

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
    Object.fromEntries(
      Object.entries(contestants).map(([label, fn]) => [label, () => capture(process.stdout, fn)]),
    ),
  );
  measure('a file', '> out.txt');
  measure('a pipe', '| cat > /dev/null');
}

function measure(target, redirect) {
  const times = Object.entries(JSON.parse(raceRedirected(import.meta.filename, redirect).stderr));
  const peers = times.filter(([label]) => !label.startsWith('say'));
  for (const ours of times.filter(([label]) => label.startsWith('say'))) {
    report(`One line, with stdout redirected to ${target}`, Object.fromEntries([ours, ...peers]), {
      'console.log': 1,
    });
  }
}
