import { Console } from 'node:console';
import { Writable } from 'node:stream';
import CliTable from 'cli-table3';
import { stripStyles, styled, table } from 'sayfmt';
import { table as drawTable } from 'table';
import { checkEqual, race, report, reportFigure } from './measure.js';

const LICENCES = ['MIT', 'ISC', 'Apache-2.0', 'BSD-3-Clause'];

const makeRows = (length, name = (index) => `package-${index % 1000}`) =>
  Array.from({ length }, (_, index) => ({
    name: name(index),
    version: `${index % 9}.${index % 23}.${index % 5}`,
    licence: LICENCES[index % LICENCES.length],
    size: (index * 7919) % 1_000_000,
  }));

/** What `console.table` prints. It goes to a stream that only keeps it, so no time is spent on writing. */
function consoleTable(rows) {
  let printed;
  const stdout = Object.assign(new Writable(), { write: (text) => (printed = text) });
  new Console({ stdout, colorMode: false }).table(rows);
  return printed;
}

function cliTable(rows) {
  const drawn = new CliTable({ head: Object.keys(rows[0]), style: { compact: true } });
  for (const row of rows) drawn.push(Object.values(row));
  return drawn.toString();
}

/** The cells alone, without borders, quotes, and the column of indexes that `console.table` adds. */
function listWords(text) {
  const cells = stripStyles(text).replace(/^│ +(?:\d+|\(index\)) +│/gm, '');
  return cells.replace(/[\u2500-\u257f'\s]+/g, ' ').trim();
}

function raceTable(job, rows, peers, limits) {
  const all = {
    'console.table': () => consoleTable(rows),
    table: () => drawTable([Object.keys(rows[0]), ...rows.map(Object.values)], { singleLine: true }),
    'cli-table3': () => cliTable(rows),
  };
  const contestants = {
    sayfmt: () => table(rows, { border: 'single' }),
    ...Object.fromEntries(peers.map((peer) => [peer, all[peer]])),
  };
  checkEqual(contestants, listWords);
  report(job, race(contestants), limits);
}

raceTable('A table of 1,000 rows', makeRows(1000), ['console.table', 'table', 'cli-table3'], {
  'console.table': 1 / 3,
});
// `console.table` would spell the styles out.
raceTable(
  'A table of 1,000 rows with styled CJK',
  makeRows(1000, (index) => styled(`部品-${index}`, 'green')),
  ['table', 'cli-table3'],
  { table: 1 },
);

console.log('\nThe time for 100,000 rows over that for 1,000');
const [few, many] = [makeRows(1000), makeRows(100_000)];
for (const [label, options] of Object.entries({
  'keys as columns': { border: 'single' },
  templates: { columns: { Package: '$<name>@$<version>', Size: '$<size:,>' } },
  'wrapped cells': { width: 30 },
})) {
  const times = race({ few: () => table(few, options), many: () => table(many, options) });
  reportFigure(label, times.many / times.few, '×', 200);
}
