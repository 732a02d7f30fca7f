// A sheet is streamed: ten times the rows take ten times as long, and only the shared strings stay in memory.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createParts, createRow, createZip } from '../data/xlsx/write.js';
import { reportFigure } from './measure.js';

const BIN = join(import.meta.dirname, '../../dist/cli.js');
const REPORT_MEMORY =
  "data:text/javascript,process.on('exit',()=>console.error(process.resourceUsage().maxRSS))";
const TEMPLATE =
  '$<id> $<name> <$<email>> owes $<qty> × $<unitCost> = $<qty * unitCost:,.2f> since $<joined:%F>\n';
const NAMES = ['Id', 'Name', 'Email', 'Qty', 'Unit Cost', 'Joined'];

const folder = mkdtempSync(join(tmpdir(), 'sayfmt-bench-'));
try {
  writeFileSync(join(folder, 'template'), TEMPLATE);
  const [small, large] = [20_000, 200_000].map((count) => measure('data.xlsx', createWorkbook(count), count));
  const csv = measure('data.csv', createCsv(200_000), 200_000);
  if (csv.output !== large.output) throw new Error('The workbook and the CSV give different letters.');

  console.log('\nsayfmt render, a workbook with six columns and two new strings in each row');
  reportFigure('200,000 rows', large.seconds, ' s');
  reportFigure('that over the time of 20,000', large.seconds / small.seconds, '×', 13);
  reportFigure('that over the time of the same rows in CSV', large.seconds / csv.seconds, '×');
  reportFigure('peak memory', large.megabytes, ' MB', 300);
} finally {
  rmSync(folder, { recursive: true });
}

/** The cells are written as Excel writes them, with references, styles and shared strings. */
function createWorkbook(count) {
  const rows = [createRow(...NAMES)];
  const strings = [];
  for (let n = 0; n < count; n++) {
    strings.push(`<t>Zoë Lee ${n}</t>`, `<t>lee${n}@example.org</t>`);
    const cells = [
      ['s="1"', n],
      ['t="s"', 2 * n],
      ['t="s"', 2 * n + 1],
      ['s="0"', n % 9],
      ['s="2"', `${n % 900}.25`],
      ['s="3"', 43831 + (n % 1500)],
    ].map(
      ([attribute, value], column) => `<c r="${'ABCDEF'[column]}${n + 2}" ${attribute}><v>${value}</v></c>`,
    );
    rows.push(`<row r="${n + 2}" spans="1:6">${cells.join('')}</row>`);
  }
  return createZip(createParts({ rows: rows.join(''), strings, formats: ['000000', '"£"#,##0.00', 14] }));
}

function createCsv(count) {
  const toLine = (_, n) => {
    const day = new Date(Date.UTC(2020, 0, 1 + (n % 1500))).toISOString().slice(0, 10);
    return `${String(n).padStart(6, '0')},Zoë Lee ${n},lee${n}@example.org,${n % 9},£${n % 900}.25,${day}\n`;
  };
  return `${NAMES}\n${Array.from({ length: count }, toLine).join('')}`;
}

function measure(file, content, count) {
  writeFileSync(join(folder, file), content);
  // A process starts with the peak memory of the one that forked it, so a small shell does that.
  const command = [process.execPath, '--import', REPORT_MEMORY, BIN, 'render', 'template', '--data', file];
  const started = performance.now();
  const { status, stdout, stderr } = spawnSync('sh', ['-c', '"$@"; exit', 'sh', ...command], {
    cwd: folder,
    encoding: 'utf8',
    maxBuffer: Infinity,
  });
  const seconds = (performance.now() - started) / 1000;
  if (status !== 0 || stdout.split('\n').length !== count + 1) {
    throw new Error(`The command did not write ${count} lines.\n${stderr}`);
  }
  return { seconds, megabytes: Number(stderr) / 1024, output: stdout };
}
