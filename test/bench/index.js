// Runs each `*.bench.js` in a process of its own. Arguments pick some by name: `npm run bench -- render page`.
// With `--strict`, a figure that misses its limit fails the run.
import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { cpus } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';

const { values, positionals: wanted } = parseArgs({
  options: { strict: { type: 'boolean' } },
  allowPositionals: true,
});
const flags = values.strict ? ['--strict'] : [];
const all = readdirSync(import.meta.dirname).flatMap((file) => /^(.+)\.bench\.js$/.exec(file)?.[1] ?? []);
const unknown = wanted.filter((name) => !all.includes(name));
if (unknown.length > 0)
  throw new Error(`No benchmark is named ${unknown.join(', ')}. There are ${all.join(', ')}.`);

console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0]?.model}`);
console.log("A ratio is sayfmt's time over the peer's: under 1, sayfmt is faster.");
for (const name of wanted.length > 0 ? wanted : all) {
  const file = join(import.meta.dirname, `${name}.bench.js`);
  if (spawnSync(process.execPath, ['--expose-gc', file, ...flags], { stdio: 'inherit' }).status !== 0)
    process.exitCode = 1;
}
