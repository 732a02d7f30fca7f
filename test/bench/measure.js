const ROUNDS = 25;
const ROUND_MS = 20;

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

/** The nanoseconds that one call of each contestant takes, from rounds in which they take turns. */
export function race(contestants) {
  const runs = Object.entries(contestants).map(([name, fn]) => {
    // A first call may load a parser, and would alone fill a round.
    consume(fn(0));
    let count = 1;
    while (timeBatch(fn, count) < ROUND_MS) count *= 2;
    return { name, fn, count, times: [] };
  });
  for (let round = 0; round < ROUNDS; round++) {
    for (const { fn, count, times } of runs) times.push((timeBatch(fn, count) * 1e6) / count);
  }
  return Object.fromEntries(runs.map(({ name, times }) => [name, findQuartile(times)]));
}

/** The lower quartile, since whatever else the machine does can only add time. */
export function findQuartile(times) {
  return times.toSorted((a, b) => a - b)[times.length >> 2];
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
 * `limits` gives the highest ratio that is good enough, by peer. A miss is marked, and under `--strict` fails the run.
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

export const GROWTH_TITLE =
  '\nThe time for ten times the input: each step from 10,000 to 10,000,000 characters, and the mean';

/** One step alone may cross the size from which the engine's heap costs more. Quadratic time would show 100 in each. */
export function reportGrowth(label, makeText, run) {
  const times = [1e4, 1e5, 1e6, 1e7].map((size) => {
    const text = flatten(makeText(size));
    const runs = Array.from({ length: Math.max(3, 3e6 / size) }, () => timeBatch(() => run(text), 1));
    return findQuartile(runs);
  });
  const steps = times.slice(1).map((time, index) => (time / times[index]).toFixed(0).padStart(4));
  reportFigure(label.padEnd(38) + steps.join(''), Math.cbrt(times[3] / times[0]), '×', 25);
}

/** An engine keeps a joined string in pieces until it is read, which would be timed as the reader's work. */
export function flatten(text) {
  return JSON.parse(JSON.stringify(text));
}

function judge(value, limit) {
  if (limit === undefined) return '';
  if (value > limit && process.argv.includes('--strict')) process.exitCode = 1;
  return `   ${value > limit ? 'MISSES' : 'within'} ${Number(limit.toPrecision(3))}`;
}

function formatTime(ns) {
  const [size, unit] = ns >= 1e9 ? [1e9, 's'] : ns >= 1e6 ? [1e6, 'ms'] : ns >= 1e3 ? [1e3, 'µs'] : [1, 'ns'];
  return `${(ns / size).toPrecision(3)} ${unit}`;
}
