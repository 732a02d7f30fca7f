// Runs the debugging example in colour, and draws what it prints: `node docs/pictures.js [FILE]`.
import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fmt, width } from 'sayfmt';

const EXAMPLE = 'docs/examples/debugging.js';
const [COLUMNS, CELL, LINE, MARGIN] = [80, 8.4, 20, 16];

// What each colour code changes.
const CODES = {
  1: { weight: 'bold' },
  2: { weight: 'dim' },
  22: { weight: '' },
  32: { color: 'green' },
  33: { color: 'yellow' },
  35: { color: 'magenta' },
  36: { color: 'cyan' },
  39: { color: '' },
};

const STYLE = `
    text { font: 14px ui-monospace, Menlo, Consolas, 'DejaVu Sans Mono', monospace; fill: #d5dae2; white-space: pre }
    .bold { font-weight: bold; fill: #fff }
    .dim { fill: #8f98a6 }
    .green { fill: #8fd48a }
    .yellow { fill: #f0c674 }
    .magenta { fill: #d9a0f0 }
    .cyan { fill: #70cfe0 }
  `;

const [file = join(import.meta.dirname, 'show.svg')] = process.argv.slice(2);
writeFileSync(file, drawTerminal([`\x1b[2m$ node ${EXAMPLE}\x1b[22m`, ...runExample()]));

function runExample() {
  const options = { cwd: join(import.meta.dirname, '..'), env: { FORCE_COLOR: '1' }, encoding: 'utf8' };
  const { status, stderr } = spawnSync(process.execPath, [EXAMPLE], options);
  if (status !== 0) throw new Error(`${EXAMPLE} failed:\n${stderr}`);
  return stderr.trimEnd().split('\n');
}

function drawTerminal(lines) {
  const [across, down] = [COLUMNS * CELL + 2 * MARGIN, lines.length * LINE + 2 * MARGIN];
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${across}" height="${down}" viewBox="0 0 ${across} ${down}" role="img">
  <title>The output of show, trace and debug in a terminal</title>
  <style>${STYLE}</style>
  <rect width="100%" height="100%" rx="8" fill="#1b1f27"/>
${lines.map(drawLine).join('\n')}
</svg>
`;
}

function drawLine(line, row) {
  if (width(line) > COLUMNS) throw new Error(`This line is wider than the picture:\n${line}`);
  const state = {};
  const spans = Array.from(line.matchAll(/\x1b\[([\d;]*)m|[^\x1b]+/g), ([text, code]) => {
    if (code !== undefined) {
      if (!CODES[code]) throw new Error(`The picture has no style for the code ${code}. Add it to CODES.`);
      Object.assign(state, CODES[code]);
      return '';
    }
    const classes = Object.values(state).filter(Boolean).join(' ');
    const escaped = fmt`$<${text}!html>`;
    return classes ? `<tspan class="${classes}">${escaped}</tspan>` : escaped;
  });
  return `  <text x="${MARGIN}" y="${MARGIN + 15 + row * LINE}" xml:space="preserve">${spans.join('')}</text>`;
}
