// Shows that time grows as the input does, and that memory does not grow with the number of calls.
import { fmt, say, Template, Text } from 'sayfmt';
import { GROWTH_TITLE, median, reportFigure, reportGrowth } from './measure.js';

const MILLION = 1_000_000;
const scope = { name: 'Joe', n: 7 };
const fill = (source) => new Template(source).render(scope);
const row = new Template('$<name> has $<n:>3> items');

function* makeRows(count) {
  for (let n = 0; n < count; n++) yield { name: 'Joe', n };
}

function reportLines(label, run) {
  const time = (count) => {
    globalThis.gc();
    const start = performance.now();
    run(count);
    return performance.now() - start;
  };
  const ratios = Array.from({ length: 3 }, () => time(MILLION) / time(MILLION / 10));
  reportFigure(label, median(ratios), '×', 25);
}

/** The most that the live heap gains after the first 100,000 steps. */
function reportMemory(label, step) {
  const sizes = [];
  for (let index = 1; index <= MILLION; index++) {
    step(index);
    if (index % 100_000 !== 0) continue;
    globalThis.gc();
    sizes.push(process.memoryUsage().heapUsed / 1e6);
  }
  reportFigure(label, Math.max(...sizes) - sizes[0], ' MB', 10);
}

console.log(GROWTH_TITLE);
reportGrowth('a long template', (size) => 'Dear $<name>,\n'.repeat(size / 14), fill);
reportGrowth('a template of one long line', (size) => '$<n:>3> and '.repeat(size / 12), fill);
reportGrowth('text full of a plain $<', (size) => '$< $<<'.repeat(size / 6), fill);
reportGrowth('a deeply indented template', (size) => `\n${' '.repeat(size / 10)}$<n>`.repeat(10), fill);
reportGrowth(
  'a script with escaped values',
  (size) => 'echo "$<name>"\n'.repeat(size / 15),
  (source) => new Template(source, { escape: 'sh' }).render(scope),
);
reportGrowth(
  'a query of one long line',
  (size) => "($<n>, 'Dear $<name>'), ".repeat(size / 24),
  (source) => new Template(source, { escape: 'sql' }).render(scope),
);
reportGrowth(
  'many lines, indented and prefixed',
  (size) => 'one line\n'.repeat(size / 9),
  fmt.but({ indent: 8, prefix: '> ' }).verbatim,
);

console.log('\nThe time for 1,000,000 lines, over that for 100,000');
reportLines('Text#add', (count) => {
  const text = new Text();
  for (let n = 0; n < count; n++) text.add`line ${n}`;
});
reportLines("Text#add with escape: 'sh'", (count) => {
  const text = new Text('', {}, { escape: 'sh' });
  for (let n = 0; n < count; n++) text.add`echo "line ${n}"`;
});
reportLines("Text#insert before the last line, with escape: 'sh'", (count) => {
  const text = new Text('exit', scope, { escape: 'sh' });
  for (let n = 0; n < count; n++) text.insert(-1, 'echo $<name>');
});
reportLines('Template#renderAll', (count) => {
  for (const line of row.renderAll(makeRows(count))) line.charCodeAt(5);
});

console.log('\nThe memory gained from 100,000 calls to 1,000,000');
const rows = row.renderAll(makeRows(MILLION));
const quiet = say.but({ silent: true });
reportMemory('Template#renderAll', () => rows.next());
reportMemory('distinct template strings', (index) => fmt(`${index}: $<name> has $<n + ${index}>`, scope));
reportMemory('calls of with', (n) => quiet.with({ n })`$<n> items`);
