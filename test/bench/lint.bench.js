// The lint plugin's time grows with the number of calls, also if they share a sayer and a scope.
import { Linter } from 'eslint';
import sayfmt from '../../dist/eslint.js';
import { reportFigure } from './measure.js';

const HEAD =
  "import { say } from 'sayfmt';\nconst log = say.clone({ prefix: '> ' });\nconst scope = { a: 1, b: { c: 2 } };\n";

function measure(count) {
  const calls = Array.from({ length: count }, (_, n) => `log('$<a> $<b.c> ${n}', scope);\n`);
  const started = performance.now();
  const reports = new Linter().verify(`${HEAD}${calls.join('')}log('$<d>', scope);`, [
    sayfmt.configs.recommended,
  ]);
  if (reports.length !== 1) throw new Error(`Expected one report, not ${reports.length}.`);
  return performance.now() - started;
}

measure(1200);
const [small, large] = [1200, 12_000].map(measure);
console.log('\nESLint with the plugin, on calls that share a sayer and a scope');
reportFigure('1,200 calls', small, ' ms');
reportFigure('12,000 calls, over that', large / small, '×', 15);
