// Times whole processes, each of which imports one library and prints one line with it.
import { spawnSync } from 'node:child_process';
import { checkEqual, findQuartile, report } from './measure.js';

const ROUNDS = 41;
const PROGRAMS = {
  sayfmt: "import { say } from 'sayfmt'; say('Hello, $<name>', { name: 'Joe' });",
  'bare Node': "console.log('Hello, Joe');",
  chalk: "import chalk from 'chalk'; console.log(`Hello, ${chalk.bold('Joe')}`);",
  picocolors: "import colors from 'picocolors'; console.log(`Hello, ${colors.bold('Joe')}`);",
  Eta: "import { Eta } from 'eta'; console.log(new Eta().renderString('Hello, <%~ it.name %>', { name: 'Joe' }));",
  Handlebars: "import H from 'handlebars'; console.log(H.compile('Hello, {{name}}')({ name: 'Joe' }));",
};

const runs = Object.entries(PROGRAMS).map(([name, code]) => {
  const options = { cwd: import.meta.dirname, encoding: 'utf8', env: {} };
  const run = () => spawnSync(process.execPath, ['--input-type=module', '-e', code], options).stdout;
  return { name, run, times: [] };
});
checkEqual(Object.fromEntries(runs.map(({ name, run }) => [name, run])));

for (let round = 0; round < ROUNDS; round++) {
  for (const { run, times } of runs) {
    const start = performance.now();
    run();
    times.push((performance.now() - start) * 1e6);
  }
}
const results = Object.fromEntries(runs.map(({ name, times }) => [name, findQuartile(times)]));
report('Start, import and print one line', results, { chalk: 1.45, Handlebars: 1 });
