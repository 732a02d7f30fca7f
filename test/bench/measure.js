const ROUNDS = 9;
const ROUND_MS = 60;

// Exported, so that nothing can tell that it is never read.
export let sink = 0;

/** Reads a result's characters, so that an engine cannot put off joining a string. */
function consume(result) {
  sink ^= typeof result === 'string' ? result.charCodeAt(result.length >> 1) : 1;
}

function timeBatch(fn, count) {
  const start = performance.now();
  for (let index = 0; index < count; index++) consume(fn(index));
  return performance.now() - start;
}

/** The nanoseconds that one call of each contestant takes: the median of rounds in which they take turns. */
export function race(contestants) {
  const runs = Object.entries(contestants).map(([name, fn]) => {
    let count = 1;
    while (timeBatch(fn, count) < ROUND_MS) count *= 2;
    return { name, fn, count, times: [] };
  });
  for (let round = 0; round < ROUNDS; round++) {
    for (const { fn, count, times } of runs) times.push((timeBatch(fn, count) * 1e6) / count);
  }
  return Object.fromEntries(runs.map(({ name, times }) => [name, median(times)]));
}

export function median(values) {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

/** Throws unless all contestants give the same text, after `normalize`. */
export function checkEqual(contestants, normalize = (text) => text) {
  const [[, first], ...others] = Object.entries(contestants);
  for (const [name, fn] of others) {
    const [ours, theirs] = [normalize(first(0)), normalize(fn(0))];
    if (ours !== theirs) throw new Error(`${name} gives another text:\n${theirs}\nOurs is:\n${ours}`);
  }
}

/**
 * Prints one job. The first entry of `times` is ours, and each ratio is our time over the peer's.
 * `limits` gives the highest ratio that is good enough, by peer. A miss fails the run.
 */
export function report(job, times, limits = {}) {
  const [[name, ours], ...peers] = Object.entries(times);
  console.log(`\n${job}\n  ${name.padEnd(24)}${formatTime(ours).padStart(10)}`);
  for (const [peer, time] of peers) {
    const ratio = ours / time;
    console.log(
      `  ${peer.padEnd(24)}${formatTime(time).padStart(10)}${ratio.toPrecision(3).padStart(9)}×${judge(ratio, limits[peer])}`,
    );
  }
}

/** Prints a figure that is not a race, such as growth or memory, against its limit. */
export function reportFigure(label, value, unit, limit) {
  console.log(`  ${label.padEnd(52)}${value.toFixed(1).padStart(8)}${unit}${judge(value, limit)}`);
}

/** Prints how much longer `run` takes for 300,000 characters than for 30,000. */
export function reportGrowth(label, makeText, run) {
  const [short, long] = [30_000, 300_000].map((size) => flatten(makeText(size)));
  const times = race({ short: () => run(short), long: () => run(long) });
  reportFigure(label, times.long / times.short, '×', 25);
}

/** An engine keeps a joined string in pieces until it is read, which would be timed as the reader's work. */
export function flatten(text) {
  return JSON.parse(JSON.stringify(text));
}

function judge(value, limit) {
  if (limit === undefined) return '';
  if (value > limit) process.exitCode = 1;
  return `   ${value > limit ? 'MISSES' : 'within'} ${Number(limit.toPrecision(3))}`;
}

function formatTime(ns) {
  const [size, unit] = ns >= 1e9 ? [1e9, 's'] : ns >= 1e6 ? [1e6, 'ms'] : ns >= 1e3 ? [1e3, 'µs'] : [1, 'ns'];
  return `${(ns / size).toPrecision(3)} ${unit}`;
}
