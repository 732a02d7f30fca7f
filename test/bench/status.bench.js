// The cost of an update of the status line. The terminal is a stand-in that writes to /dev/null.
import { openSync, writeSync } from 'node:fs';
import { devNull } from 'node:os';
import { fmt, Say } from 'sayfmt';
import { median, race, report, reportFigure } from './measure.js';

const total = 1_000_000;
const fd = openSync(devNull, 'w');
const terminal = { isTTY: true, columns: 80, write: (chunk) => writeSync(fd, chunk) };
const say = new Say({ files: terminal });
const styled = say.but({ prefix: 'web| ', style: 'dim' });
process.env.TERM = 'xterm';

const UPDATES = {
  'a count': (done) => say.status`${done} of ${total}`,
  'a bar and a count': (done) => say.status('$<done / total!bar(20)> $<done> of $<total>', { done, total }),
  'the same with a prefix and a style': (done) =>
    styled.status('$<done / total!bar(20)> $<done> of $<total>', { done, total }),
};

report(
  'One update of the status line',
  race({
    'say.status': UPDATES['a count'],
    fmt: (done) => fmt`${done} of ${total}`,
    'a write with \\r': (done) => writeSync(fd, `\r${done} of ${total}\x1b[K`),
  }),
  { fmt: 2, 'a write with \\r': 1 },
);

console.log('\nThe CPU time of a million updates');
for (const [label, update] of Object.entries(UPDATES)) {
  const times = Array.from({ length: 3 }, () => {
    const before = process.cpuUsage();
    for (let done = 0; done < total; done++) update(done);
    const { user, system } = process.cpuUsage(before);
    return (user + system) / 1000;
  });
  reportFigure(label, median(times), ' ms', 1000);
}
