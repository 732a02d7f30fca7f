// How soon the sandbox stops each hostile template, under its default limits.
import { Template } from 'sayfmt';
import { createScope, HOSTILE, OPTIONS } from '../sandbox/hostile.js';
import { reportFigure } from './measure.js';

const results = HOSTILE.map(({ name, source, options }) => {
  globalThis.gc();
  const [start, before] = [performance.now(), process.memoryUsage.rss()];
  let code;
  try {
    new Template(source, { ...OPTIONS, ...options }).render(createScope());
  } catch (error) {
    code = error.code;
  }
  if (code !== 'limit' && code !== 'forbidden') throw new Error(`The sandbox did not stop "${name}".`);
  return { name, time: performance.now() - start, memory: (process.memoryUsage.rss() - before) / 1e6 };
});

function reportWorst(title, figure, unit, limit) {
  console.log(`\n${title} of ${results.length} hostile templates`);
  for (const result of results.toSorted((a, b) => b[figure] - a[figure]).slice(0, 3))
    reportFigure(result.name.slice(0, 50), result[figure], unit, limit);
}

reportWorst('The slowest', 'time', ' ms', 1000);
reportWorst('The largest', 'memory', ' MB', 100);
