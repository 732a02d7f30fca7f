// The command streams: ten times the rows take ten times as long, in the same memory.
import { spawnSync } from 'node:child_process';
import {
  appendFileSync,
  closeSync,
  mkdtempSync,
  openSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { reportFigure } from './measure.js';

const BIN = join(import.meta.dirname, '../../dist/cli.js');
const REPORT_MEMORY =
  "data:text/javascript,process.on('exit',()=>console.error(process.resourceUsage().maxRSS))";
const TEMPLATE = '$<index> $<name> owes $<qty * unitCost:,.2f> since $<joined:%Y/%m/%d>\n';
const HEADER = 'Name,Qty,Unit Cost,Joined\n';

const day = (n) => String((n % 28) + 1).padStart(2, '0');
const toObject = (n) =>
  `{"name":"Lee, ${n}","qty":${n % 9},"unitCost":${n % 500}.25,"joined":"2024-03-${day(n)}"}`;
const JOBS = {
  CSV: { head: HEADER, toLine: (n) => `"Lee, ${n}",${n % 9},${n % 500}.25,2024-03-${day(n)}\n` },
  'CSV through a pipe, read twice to settle its dates': {
    head: HEADER,
    toLine: (n) => `"Lee, ${n}",${n % 9},${n % 500}.25,${day(n)}/03/2024\n`,
    isPiped: true,
  },
  'a JSON array on one line': { head: '[', toLine: (n) => (n > 0 ? ',' : '') + toObject(n), tail: ']' },
  'JSON Lines': {
    head: '',
    toLine: (n) => `${toObject(n)}\n`,
  },
};

const folder = mkdtempSync(join(tmpdir(), 'sayfmt-bench-'));
try {
  writeFileSync(join(folder, 'template'), TEMPLATE);
  for (const [name, job] of Object.entries(JOBS)) {
    const [small, large] = [100_000, 1_000_000].map((rows) => measure(job, rows));
    console.log(`\nsayfmt render, ${name}`);
    reportFigure('1,000,000 rows', large.seconds, ' s');
    reportFigure('that over the time of 100,000', large.seconds / small.seconds, '×', 13);
    reportFigure('peak memory', large.megabytes, ' MB', 200);
  }
} finally {
  rmSync(folder, { recursive: true });
}

function measure({ head, toLine, tail = '', isPiped }, rows) {
  const [data, output] = [join(folder, 'data'), join(folder, 'output')];
  writeFileSync(data, head);
  for (let start = 0; start < rows; start += 10_000) {
    appendFileSync(data, Array.from({ length: 10_000 }, (_, n) => toLine(start + n)).join(''));
  }
  appendFileSync(data, tail);

  const command = [process.execPath, '--import', REPORT_MEMORY, BIN, 'render', 'template', '--data'];
  const script = isPiped ? 'cat data | "$@" -' : '"$@" data; exit';
  const fd = openSync(output, 'w');
  const started = performance.now();
  const { status, stderr } = spawnSync('sh', ['-c', script, 'sh', ...command], {
    cwd: folder,
    stdio: ['ignore', fd, 'pipe'],
  });
  const seconds = (performance.now() - started) / 1000;
  closeSync(fd);

  const last = `${rows} Lee, ${rows - 1} owes 0.00 since 2024/03/${day(rows - 1)}\n`;
  if (status !== 0 || readFileSync(output).subarray(-last.length).toString() !== last) {
    throw new Error(`The command did not end with ${last}${stderr}`);
  }
  return { seconds, megabytes: Number(stderr) / 1024 };
}
