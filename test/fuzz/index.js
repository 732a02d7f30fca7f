// Tries generated input for a given time: `npm run fuzz -- [targets] --seconds N --seed S`.
import { randomInt } from 'node:crypto';
import { parseArgs } from 'node:util';
import { runRound, TARGETS } from './run.js';

const { names, seconds, seed } = readArguments();
console.log(`Seed ${seed}, ${seconds} s for each target`);
for (const name of names) fuzz(name);

function readArguments() {
  try {
    const { values, positionals } = parseArgs({
      allowPositionals: true,
      options: {
        seconds: { type: 'string', default: '10' },
        seed: { type: 'string', default: String(randomInt(1e9)) },
      },
    });
    const unknown = positionals.find((name) => !Object.hasOwn(TARGETS, name));
    if (unknown)
      throw new Error(`No target is named ${unknown}. There are ${Object.keys(TARGETS).join(', ')}.`);
    for (const [option, value] of Object.entries(values)) {
      if (!/^\d{1,10}$/.test(value)) throw new Error(`--${option} must be a whole number, not '${value}'.`);
    }
    const names = positionals.length > 0 ? positionals : Object.keys(TARGETS);
    return { names, seconds: Number(values.seconds), seed: Number(values.seed) };
  } catch (error) {
    console.error(`${error.message}\nUsage: npm run fuzz -- [targets] --seconds N --seed S`);
    process.exit(2);
  }
}

/** Each round has a seed of its own, so that a failure is repeated by that round alone. */
function fuzz(name) {
  console.log(`\n${name}`);
  const tallies = new Map();
  for (const property of TARGETS[name]) {
    if (property.lacks) console.log(`  skipped, since there is no ${property.lacks}: ${property.name}`);
    else tallies.set(property, {});
  }

  const end = performance.now() + seconds * 1000;
  for (let round = seed; tallies.size > 0 && (round === seed || performance.now() < end); round++) {
    for (const [property, tally] of tallies) {
      const failure = runRound(property, round, tally);
      if (failure === undefined) continue;
      console.log(`  FAILED: ${property.name}\n${failure}`);
      console.log(`  To repeat it: npm run fuzz -- ${name} --seconds 0 --seed ${round}\n`);
      tallies.delete(property);
      process.exitCode = 1;
    }
  }
  for (const [property, tally] of tallies) {
    const counts = Object.entries(tally).map(
      ([outcome, count]) => `${count.toLocaleString('en')} ${outcome}`,
    );
    console.log(`  ${property.name}: ${counts.join(', ')}`);
    for (const line of property.summarize?.() ?? []) console.log(`    ${line}`);
  }
}
