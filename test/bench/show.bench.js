// Races `show` and `console.error` in a child process whose stderr is redirected, and which reports on stdout.
import { show } from 'sayfmt';
import { checkEqual, race, report } from './measure.js';
import { capture, raceRedirected } from './redirect.js';

const nums = [0, 1, 2, 3];
const user = { id: 7, name: 'Fred', tags: ['a', 'b'] };
const off = show.but({ show: false });
const tagged = show.tag('unnamed');

const JOBS = {
  'a number': {
    show: (count) => show(count),
    'console.error': (count) => console.error('count:', count),
  },
  'a number and an array': {
    show: (count) => show(count, nums),
    'console.error': (count) => console.error('count:', count, 'nums:', nums),
    'show, switched off': (count) => off(count, nums),
    'show, with a tag off': (count) => tagged(count, nums),
  },
  'an object': {
    show: () => show(user),
    'console.error': () => console.error('user:', user),
  },
};

if (process.argv[2] === 'race') {
  console.log(JSON.stringify(Object.entries(JOBS).map(([job, contestants]) => [job, race(contestants)])));
} else {
  for (const { show: ours, 'console.error': theirs } of Object.values(JOBS)) {
    const outputs = {
      show: () => capture(process.stderr, ours),
      'console.error': () => capture(process.stderr, theirs),
    };
    checkEqual(outputs, (text) => text.replace(/\x1b\[\d+m| /g, ''));
  }
  measure('a file', '2> out.txt');
  measure('a pipe', '2>&1 >&3 | cat > /dev/null');
}

function measure(target, redirect) {
  for (const [job, times] of JSON.parse(raceRedirected(import.meta.filename, redirect).stdout)) {
    const { 'console.error': peer, ...ours } = times;
    for (const [name, time] of Object.entries(ours)) {
      const title = `Show ${job}, with stderr redirected to ${target}`;
      report(title, { [name]: time, 'console.error': peer }, { 'console.error': name === 'show' ? 3 : 0.01 });
    }
  }
}
