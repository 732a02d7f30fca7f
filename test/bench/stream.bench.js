// Relays a child's output through `say.stream()` to a slow reader, in a process of its own that reports on stderr.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { text } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { say } from 'sayfmt';
import { report, reportFigure } from './measure.js';

const PREFIX = 'web| ';
const LINE_LENGTH = 100;
const SOURCES = {
  lines: `yes ${'x'.repeat(LINE_LENGTH - 1)}`,
  'no line break': "tr '\\0' x < /dev/zero",
};
const RELAYS = {
  'say.stream': (input) => input.pipe(say.stream({ prefix: PREFIX })),
  'readline, console.log': (input) =>
    createInterface({ input }).on('line', (line) => console.log(PREFIX + line)),
};

if (process.argv[2] === 'relay') {
  const [relay, command] = process.argv.slice(3);
  RELAYS[relay](spawn('sh', ['-c', command], { stdio: ['ignore', 'pipe', 'ignore'] }).stdout);
  process.on('exit', () => console.error(JSON.stringify(process.resourceUsage())));
} else {
  const times = {};
  for (const relay of Object.keys(RELAYS)) times[relay] = (await measure(relay, 'lines', 20, 0)).cpuNs;
  report("The CPU time to give 20 MB of a child's lines a prefix", times);

  console.log('\nThe peak memory with a slow reader');
  for (const source of Object.keys(SOURCES)) {
    const small = await measure('say.stream', source, 100, 1);
    reportFigure(`say.stream, 100 MB, ${source}`, small.peakMb, ' MB', 150);
    const large = await measure('say.stream', source, 200, 1);
    reportFigure('  the gain with 200 MB', large.peakMb - small.peakMb, ' MB', 20);
  }
  const peer = await measure('readline, console.log', 'lines', 100, 1);
  reportFigure('readline, console.log, 100 MB, lines', peer.peakMb, ' MB');
}

/** The reader pauses after each 64 kB. Throws unless all of the text came, with a prefix on each line. */
async function measure(relay, source, megabytes, pauseMs) {
  const size = megabytes * 1e6;
  const child = spawn(process.execPath, [
    import.meta.filename,
    'relay',
    relay,
    `${SOURCES[source]} | head -c ${size}`,
  ]);
  const [usage, closed] = [text(child.stderr), once(child, 'close')];
  let [bytes, lines, pausedAt] = [0, 0, 0];
  for await (const chunk of child.stdout) {
    bytes += chunk.length;
    for (let at = -1; (at = chunk.indexOf('\n', at + 1)) !== -1;) lines++;
    for (; pauseMs > 0 && bytes - pausedAt > 65_536; pausedAt += 65_536) await sleep(pauseMs);
  }
  await closed;
  const expected = source === 'lines' ? size - size / LINE_LENGTH : size;
  const relayed = bytes - lines * (PREFIX.length + 1);
  if (relayed !== expected) throw new Error(`${relay} relayed ${relayed} characters of ${expected}.`);
  const { userCPUTime, systemCPUTime, maxRSS } = JSON.parse(await usage);
  return { cpuNs: (userCPUTime + systemCPUTime) * 1000, peakMb: maxRSS / 1000 };
}
