// Runs examples in colour, and draws what they print: `node docs/pictures.js [FOLDER]`.
import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fmt, width } from 'sayfmt';

const PICTURES = {
  'show.svg': {
    title: 'Values, a trace, a diff and an error, as show prints them',
    examples: ['debugging.js'],
    lineHeight: 20,
  },
  'tables.svg': {
    title: 'A table, a tree and a box in a terminal',
    examples: ['outdated.js', 'dependency-tree.js', 'update-notice.js'],
    // Any higher, and the borders would have gaps.
    lineHeight: 16,
  },
};
const [COLUMNS, CELL, MARGIN] = [80, 8.4, 16];

// What each colour code changes.
const CODES = {
  1: { weight: 'bold' },
  2: { weight: 'dim' },
  22: { weight: '' },
  31: { color: 'red' },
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
    .red { fill: #f28b82 }
    .green { fill: #8fd48a }
    .yellow { fill: #f0c674 }
    .magenta { fill: #d9a0f0 }
    .cyan { fill: #70cfe0 }
  `;

const [folder = import.meta.dirname] = process.argv.slice(2);
for (const [name, picture] of Object.entries(PICTURES))
  writeFileSync(join(folder, name), drawTerminal(picture));

/** The command, and what it prints. Each example writes either to stdout or to stderr. */
function runExample(name) {
  const path = `docs/examples/${name}`;
  const options = { cwd: join(import.meta.dirname, '..'), env: { FORCE_COLOR: '1' }, encoding: 'utf8' };
  const { status, stdout, stderr } = spawnSync(process.execPath, [path], options);
  if (status !== 0) throw new Error(`${path} failed:\n${stderr}`);
  return `\x1b[2m$ node ${path}\x1b[22m\n${(stdout + stderr).trimEnd()}`;
}

function drawTerminal({ title, examples, lineHeight }) {
  const lines = examples.map(runExample).join('\n\n').split('\n');
  const [across, down] = [COLUMNS * CELL + 2 * MARGIN, lines.length * lineHeight + 2 * MARGIN];
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${across}" height="${down}" viewBox="0 0 ${across} ${down}" role="img">
  <title>${title}</title>
  <style>${STYLE}</style>
  <rect width="100%" height="100%" rx="8" fill="#1b1f27"/>
${lines.map((line, row) => drawLine(line, MARGIN + (row + 0.75) * lineHeight)).join('\n')}
</svg>
`;
}

function drawLine(line, baseline) {
  if (width(line) > COLUMNS) throw new Error(`This line is wider than the picture:\n${line}`);
  const state = {};
  const spans = Array.from(line.matchAll(/\x1b\[([\d;]*)m|[^\x1b]+/g), ([text, codes]) => {
    if (codes !== undefined) {
      for (const code of codes.split(';')) {
        if (!CODES[code]) throw new Error(`The picture has no style for the code ${code}. Add it to CODES.`);
        Object.assign(state, CODES[code]);
      }
      return '';
    }
    const classes = Object.values(state).filter(Boolean).join(' ');
    const escaped = fmt`$<${text}!html>`;
    return classes ? `<tspan class="${classes}">${escaped}</tspan>` : escaped;
  });
  return `  <text x="${MARGIN}" y="${baseline}" xml:space="preserve">${spans.join('')}</text>`;
}
